import type { BlockLists } from '../browse/block-lists';
import { queryOfFilter } from '../filter/complete';
import { FilterError } from '../filter/syntax';
import type { Observer } from '../runtime/run';
import type { Query } from '../select/query';
import type { FilterRemark } from './screen';

/** Filters by the text of a box. A text with a mistake leaves the matches as they were. */
export async function applyFilter(
  lists: BlockLists,
  observer: Observer,
  text: string,
): Promise<FilterRemark | undefined> {
  let query: Query;
  try {
    (await import('../filter/compile')).compileFilter(text);
    query = queryOfFilter(text);
  } catch (error) {
    if (!(error instanceof FilterError)) throw error;
    return { message: error.reason, at: error.at };
  }
  const remarks: FilterRemark[] = [];
  const note: Observer['note'] = (message, kind) => {
    // What was guessed about the file is told beside it, whatever the filter.
    if (!lists.tree.notes.has(message)) remarks.push({ message, kind });
  };
  await lists.filter({ ...observer, note, quiet: false }, query.where ? query : undefined);
  return remarks[0];
}
