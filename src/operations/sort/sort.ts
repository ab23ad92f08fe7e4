import { quietly, type Run } from '../runtime/run';
import { selectionPass } from '../select/selection-pass';
import { wantsContext } from '../select/context';
import { MatchWindow } from '../select/match-window';
import type { Query } from '../select/query';
import type { Sink } from '../select/sink';
import { type Ranked, Ranking, type Wanted } from './ranking';
import { SortOrder } from './sort-key';
import { Sorter } from './sorter';

const everything = (): MatchWindow => new MatchWindow(0, Infinity);

/** What must be kept for a window on the sorted blocks, and the window on what is kept. */
function narrowed(query: Query, window: MatchWindow): [Wanted, MatchWindow] {
  const { start, end } = window;
  if (query.last === undefined || query.limit !== undefined)
    return [{ count: end, fromEnd: false }, window];
  return [{ count: end - start, fromEnd: true }, everything()];
}

/** A first pass, which turns a window on the sorted matches into one on the matches as they come. */
async function unsortedWindow(
  run: Run,
  query: Query,
  order: SortOrder,
  sorted: MatchWindow,
): Promise<MatchWindow> {
  const [wanted, window] = narrowed(query, sorted);
  const ranking = new Ranking<Ranked>(order, wanted);
  let position = 0;
  await selectionPass(quietly(run), { ...query, before: 0, after: 0 }, everything(), {
    again: true,
    add(block) {
      const entry = { key: order.keyOf(block), position: position++ };
      if (ranking.admits(entry)) ranking.entries.push(entry);
      if (ranking.isOverfull) ranking.trim();
    },
  });
  const taken = ranking.sorted().filter(() => window.admits());
  return new MatchWindow(0, Infinity, Float64Array.from(taken, (entry) => entry.position).sort());
}

/** Hands a sink the blocks that a window admits once they are sorted by `field`. Context stays with its match. */
export async function chooseSorted(
  run: Run,
  query: Query,
  field: string,
  window: MatchWindow,
  sink: Sink,
): Promise<void> {
  const newOrder = (): SortOrder => new SortOrder(field, query.reverse === true);
  if (sink.needsFileOrder)
    return selectionPass(run, query, await unsortedWindow(run, query, newOrder(), window), sink);
  // Which blocks are context depends on which matches are taken.
  const picksFirst = wantsContext(query) && !window.isOpen;
  const before = picksFirst ? await unsortedWindow(run, query, newOrder(), window) : everything();
  const [wanted, after] = picksFirst ? narrowed({}, everything()) : narrowed(query, window);
  const order = newOrder();
  const sorter = new Sorter(order, wanted, sink);
  await selectionPass(run, query, before, sorter);
  await sorter.handOn(after, run.observer);
  for (const note of order.notes()) run.observer.note(note);
}
