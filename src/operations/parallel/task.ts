import type { Tree } from '../../engine/blocks/tree';
import { LF } from '../../engine/lines/bytes';
import type { Division, Findings, Parsing } from '../runtime/division';
import { MemoryOutput, type Output } from '../runtime/output';
import { type Run, SILENT } from '../runtime/run';
import type { Job, Part, Sizes, TaskResult } from './job';
import { PartReader } from './part-reader';
import { exportsInContext, runJob } from './run-job';

/** Fills a buffer, and throws a `RangeError` at its end. */
class FixedOutput implements Output {
  length = 0;

  constructor(private readonly buffer: Uint8Array) {}

  write(bytes: Uint8Array): void {
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }
}

/** Restricts a helper's scan to its task, and watches for what only the main thread can deal with. */
class TaskScan implements Division {
  findings: () => Findings = () => [];
  tree: Tree | undefined = undefined;
  extent: TaskResult['extent'] = undefined;
  /** The lines of the tree that belong to the task. */
  private lines = { from: 0, to: Infinity };

  constructor(
    private readonly part: Part | undefined,
    private readonly sizes: Sizes,
  ) {}

  get hasProblems(): boolean {
    const { tree, lines } = this;
    if (!tree || tree.problemCount > tree.problems.length) return true;
    return tree.problems.some(({ line }) => line >= lines.from && line < lines.to);
  }

  begin(_: readonly string[], findings: () => Findings): void {
    this.findings = findings;
  }

  isDone(): Promise<boolean> {
    return Promise.resolve(false);
  }

  async read(_: number, parsing: Parsing): Promise<boolean> {
    const { part, sizes } = this;
    const { randomAccess } = (this.tree = parsing.tree).source;
    if (!part) return false;
    // A file that has shrunk is no longer the one that the main thread reads.
    if (!randomAccess || randomAccess.size < part.size) return true;
    const file = { ...randomAccess, size: part.size };
    const reader = new PartReader(parsing, file, sizes, Math.max(0, part.from - sizes.lead));
    const start = reader.skipTo(part.from, part.to);
    if (!start) return true;
    const end = await reader.visitTo(part.to);
    this.lines = { from: start.number, to: end.offset < part.size ? end.number : Infinity };
    this.extent = { start: start.offset, end: end.offset, lines: end.number - start.number };
    return true;
  }
}

/** Does tasks on a helper's thread. */
export class TaskRunner {
  private headerLength: number | undefined = undefined;

  constructor(
    private readonly job: Job,
    private readonly sizes: Sizes,
  ) {}

  /** `run` has the task's file as its one input. Any fault is left for the main thread to meet, as is output that overflows `buffer`. */
  async run(
    run: Omit<Run, 'observer'>,
    buffer: Uint8Array,
    part?: Part,
  ): Promise<TaskResult | undefined> {
    const { job, sizes } = this;
    const scan = new TaskScan(part, sizes);
    const out = new FixedOutput(buffer);
    try {
      const answer = await runJob({ ...run, observer: SILENT, division: scan }, job, out);
      const { tree, extent } = scan;
      const findings = scan.findings();
      this.headerLength ??= await this.measureHeader(run);
      const bytes = buffer.subarray(this.headerLength, Math.max(this.headerLength, out.length));
      const endsLine = bytes.length === 0 || bytes.at(-1) === LF;
      if (!tree || !endsLine || (part && !extent)) return undefined;
      if (scan.hasProblems || exportsInContext(job, tree)) return undefined;
      return { ...answer, bytes, findings, extent, notes: [...tree.notes] };
    } catch {
      return undefined;
    }
  }

  /** What the job writes for no input at all, the main thread has written already. */
  private async measureHeader(run: Omit<Run, 'observer'>): Promise<number> {
    const out = new MemoryOutput();
    await runJob({ ...run, inputs: [], observer: SILENT }, this.job, out);
    return out.bytes.length;
  }
}
