// Building queries and filters from what a user picks or types.

export { labelFilter } from '../operations/browse/label-filter';
export { allOf, completionsOf, queryOfFilter } from '../operations/filter/complete';
export { filterFor, quoteWord } from '../operations/filter/syntax';
export { namesIn, repeatable } from '../operations/select/query';
