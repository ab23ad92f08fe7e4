import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import { counted } from '../../engine/values/numbers';
import type { Run } from '../runtime/run';
import { scan } from '../runtime/scan';
import { Context, wantsContext } from './context';
import { Doubts } from './doubts';
import { FileRuns } from './file-runs';
import type { MatchWindow } from './match-window';
import type { Query } from './query';
import { Selector } from './selector';
import type { Sink } from './sink';

function noteProblems(run: Run, { problems: [first], problemCount, source }: Tree): void {
  if (!first) return;
  const more = problemCount > 1 ? ` (the first of ${counted(problemCount, 'problem')})` : '';
  run.observer.note(`${source.name}:${first.line}: ${first.message}${more}`);
}

/** One pass over the inputs, which hands a sink the matches that a window admits, and their context. */
export async function selectionPass(
  run: Run,
  query: Query,
  window: MatchWindow,
  sink: Sink,
): Promise<void> {
  const filter = query.where
    ? (await import('../filter/compile')).compileFilter(query.where)
    : undefined;
  const merges = query.merge === true && query.ids === undefined;
  const runs = merges && !sink.takesFilesAtOnce ? new FileRuns(sink) : undefined;
  const add = (block: Block): void => (runs ?? sink).add(block);
  const context = wantsContext(query)
    ? new Context(query, (tree, id) => selector.isCandidate(tree, id), add, sink.lead?.bind(sink))
    : undefined;
  const matches: Sink = context
    ? { fields: sink.fields, add: (block) => context.match(block) }
    : runs
      ? { ...sink, add, addAll: undefined }
      : sink;
  const selector: Selector = new Selector(query, filter, window, matches);
  const doubts = new Doubts(run, query, filter, selector);
  run.division?.begin(selector.fields, () => selector.findings());
  await (merges ? (await import('../merge/merge')).scanMerged : scan)(run, {
    ...sink,
    ids: query.ids,
    textless: sink.textless === true && selector.tests.length === 0 && !context,
    shallow: query.kind === undefined && !sink.deep,
    oldestNeeded: context && ((tree) => context.oldestNeeded(tree)),
    begin(tree, input) {
      doubts.begin(tree, input);
      if (!merges) context?.reset();
      if (!runs) sink.begin?.(tree, input);
    },
    blocks(tree, from, to) {
      context?.open(from);
      if (!window.done) selector.pick(tree, from, to);
      context?.passTo(tree, to);
      return window.done && !sink.readsAll && !context?.isWaiting;
    },
    end(tree) {
      // Whoever holds a parsed tree has its problems already.
      if (!run.inputs.includes(tree)) noteProblems(run, tree);
      doubts.end(tree);
      runs?.mention(tree);
      return runs ? undefined : sink.end?.(tree);
    },
  });
  runs?.finish();
  await doubts.tell(window.done, Boolean(sink.from));
}
