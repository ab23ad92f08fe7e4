// Finding and writing rule files. The pattern engine is not loaded.

export { escapeGlob } from '../formats/rules/escape';
export { RULE_FILE_NAME, RULE_VERSION, ruleFileText } from '../formats/rules/rule';
export { readRules, RuleFinder, userRules } from './rule-finder';
