// Questions about a tree that is already parsed, as an open document's is.

export { BlockLists, MATCHES } from '../operations/browse/block-lists';
export { summaryOf } from '../operations/browse/block-path';
export { captionOf } from '../operations/browse/caption';
export { blockAt, idsIn, neighbourOf } from '../operations/browse/cursor';
export { shortened } from '../operations/browse/entry';
export { foldsOf, gapsAround } from '../operations/browse/folds';
export { Matches } from '../operations/browse/matches';
export { symbolsOf } from '../operations/browse/symbols';
export { describeContrast } from '../operations/compare/group';
export { mayHaveReferences } from '../operations/references/occurrences';
export { References } from '../operations/references/references';
export { whyNotNamed, whyNotRenamable } from '../operations/references/rename';
export { problemOf } from '../operations/references/undefined-names';
