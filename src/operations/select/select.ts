import { UserError } from '../../engine/errors';
import { quietly, type Run } from '../runtime/run';
import { selectionPass } from './selection-pass';
import { MatchWindow } from './match-window';
import type { Query } from './query';
import { distinctBelow, seededRandom } from './random';
import type { Sink } from './sink';

/** The last and random blocks cannot be known before all are counted, which takes a first pass. */
async function windowFor(run: Run, query: Query): Promise<MatchWindow> {
  const { skip = 0, limit = Infinity, last, sample, seed } = query;
  if (last === undefined && sample === undefined) return new MatchWindow(skip, skip + limit);
  let total = 0;
  const counter: Sink = {
    textless: true,
    again: true,
    add: () => total++,
    addAll: (_, rows) => (total += rows.length),
  };
  const matches = { ...query, before: 0, after: 0 };
  await selectionPass(quietly(run), matches, new MatchWindow(skip, skip + limit), counter);
  const size = Math.min(total, last ?? total);
  const picks = sample === undefined ? undefined : distinctBelow(size, sample, seededRandom(seed));
  return new MatchWindow(skip + total - size, skip + total, picks);
}

/** Hands the selected blocks of every input to a sink, and stops reading once it has them all. */
export async function select(run: Run, query: Query, sink: Sink): Promise<void> {
  if (query.last !== undefined && query.sample !== undefined) {
    throw new UserError('Take the last blocks or a sample, not both.');
  }
  if (query.namesField !== undefined && !query.names) {
    throw new UserError('--names-field needs a list of names: add --names-from.');
  }
  if (query.reverse && query.sort === undefined) {
    throw new UserError('--reverse needs --sort. For the last block first, add --sort line.');
  }
  if (query.merge && sink.needsFileOrder) {
    throw new UserError(
      '--merge cannot be used with --outside or --with-references. A filter with "not" gives the other messages.',
    );
  }
  const window = await windowFor(run, query);
  if (query.sort === undefined || ((sink.isOrderFree ?? sink.needsFileOrder) && window.isOpen)) {
    await selectionPass(run, query, window, sink);
  } else await (await import('../sort/sort')).chooseSorted(run, query, query.sort, window, sink);
}
