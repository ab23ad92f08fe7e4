import type { ParsePlan } from '../engine/detect/detection';
import { hasOtherCodePage } from '../engine/lines/encoding';
import type { Source } from '../engine/lines/source';
import {
  type Helper,
  type Job,
  SIZES,
  type Task,
  type TaskResult,
} from '../operations/parallel/job';
import { TaskRunner } from '../operations/parallel/task';
import type { Input } from '../operations/runtime/run';
import { resolveFormat } from './formats';
import type { InputSet } from './inputs';

export type { Helper, Job, Threads } from '../operations/parallel/job';

export interface HelperFiles extends Pick<InputSet, 'rulesFor' | 'overrideFor'> {
  open(task: Task): Promise<Source> | Source;
}

/** A helper's side of `Helper.run`. Batches are done one after another, in the order given. */
export function helperFor(job: Job, files: HelperFiles, sizes = SIZES): Helper['run'] {
  const runner = new TaskRunner(job, sizes);
  /** The parts of one file share its plan. */
  let known:
    { readonly path: string | undefined; readonly plan: ParsePlan | undefined } | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function planFor(source: Source, input: Input, task: Task): Promise<ParsePlan | undefined> {
    if (known?.path === task.path) return known.plan;
    const rules = await files.rulesFor(input);
    const { plan, mismatchNote } = await resolveFormat(source, rules, files.overrideFor(input));
    // A whole file that deserves a note is left to the main thread, as is one of unknown format.
    const needsNote =
      !task.part && (mismatchNote?.() !== undefined || hasOtherCodePage(source.head));
    known = { path: task.path, plan: needsNote ? undefined : plan };
    return known.plan;
  }

  async function runAll(
    tasks: readonly Task[],
    buffer: Uint8Array,
  ): Promise<(TaskResult | undefined)[]> {
    const results: (TaskResult | undefined)[] = [];
    let free = buffer;
    for (const task of tasks) {
      const input: Input = { name: task.name, path: task.path, open: () => files.open(task) };
      const run = { inputs: [input], planFor: (source: Source) => planFor(source, input, task) };
      const result = await runner.run(run, free, task.part);
      if (result) free = buffer.subarray(result.bytes.byteOffset + result.bytes.length);
      results.push(result);
    }
    return results;
  }

  return (tasks, buffer) => {
    const results = queue.then(() => runAll(tasks, buffer));
    queue = results;
    return results;
  };
}
