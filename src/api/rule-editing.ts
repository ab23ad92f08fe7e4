// Inferring rules from a text, and adding them to a file. It is large, so import it when needed.

export { withRule } from '../formats/rules/rule-file';
export { endLike, startLike } from '../operations/suggest/from-line';
export { suggest, summaryOf } from '../operations/suggest/suggest';
