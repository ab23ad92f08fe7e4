import { UserError } from '../../engine/errors';
import type { Tree } from '../../engine/blocks/tree';
import { Doubts } from './doubts';
import type { Query } from './query';
import type { Sink } from './sink';
import { Selector } from './selector';
import { distinctBelow, seededRandom } from './random';
import { quietly, type Run } from '../runtime/run';
import { scan } from '../runtime/scan';
import { counted } from '../../engine/values/numbers';
import { MatchWindow } from './match-window';

/** The last and random blocks cannot be known before all are counted, which takes a first pass. */
async function windowFor(run: Run, query: Query): Promise<MatchWindow> {
  const { skip = 0, limit = Infinity, last, sample, seed } = query;
  if (last === undefined && sample === undefined) return new MatchWindow(skip, skip + limit);
  let total = 0;
  const counter: Sink = {
    textless: true,
    again: true,
    add: () => total++,
    addAlike: (_, count) => (total += count),
  };
  await select(quietly(run), { ...query, last: undefined, sample: undefined }, counter);
  const size = Math.min(total, last ?? total);
  const picks = sample === undefined ? undefined : distinctBelow(size, sample, seededRandom(seed));
  return new MatchWindow(skip + total - size, skip + total, picks);
}

function noteProblems(run: Run, { problems: [first], problemCount, source }: Tree): void {
  if (!first) return;
  const more = problemCount > 1 ? ` (the first of ${counted(problemCount, 'problem')})` : '';
  run.observer.note(`${source.name}:${first.line}: ${first.message}${more}`);
}

/** Hands the chosen blocks of every input to a sink, and stops reading once it has them all. */
export async function select(run: Run, query: Query, sink: Sink): Promise<void> {
  if (query.last !== undefined && query.sample !== undefined) {
    throw new UserError('Take the last blocks or a sample, not both.');
  }
  if (query.namesField !== undefined && !query.names) {
    throw new UserError('--names-field needs a list of names: add --names-from.');
  }
  const filter = query.where
    ? (await import('../filter/compile')).compileFilter(query.where)
    : undefined;
  const window = await windowFor(run, query);
  const selector = new Selector(query, filter, window, sink);
  const doubts = new Doubts(run, query, filter, selector);
  await scan(run, {
    ...sink,
    ids: query.ids,
    textless: sink.textless === true && selector.tests.length === 0,
    shallow: query.kind === undefined && !sink.deep,
    begin(tree, input) {
      doubts.begin(tree, input);
      sink.begin?.(tree, input);
    },
    blocks(tree, from, to) {
      if (!window.done) selector.pick(tree, from, to);
      return window.done && !sink.readsAll;
    },
    end(tree) {
      // Whoever holds a parsed tree has its problems already.
      if (!run.inputs.includes(tree)) noteProblems(run, tree);
      doubts.end(tree);
      return sink.end?.(tree);
    },
  });
  await doubts.tell(window.done, Boolean(sink.from));
}
