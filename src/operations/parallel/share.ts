import { fieldKey } from '../../engine/blocks/kind';
import { Tree } from '../../engine/blocks/tree';
import { LF } from '../../engine/lines/bytes';
import { Counter } from '../aggregate/count';
import { COUNTED, type Division, type Findings, type Parsing } from '../runtime/division';
import type { Output } from '../runtime/output';
import type { Input, Run } from '../runtime/run';
import {
  type Answer,
  canBeShared,
  type Helper,
  type Job,
  SIZES,
  type Sizes,
  type Task,
  type TaskResult,
  type Threads,
  workOf,
} from './job';
import { type Boundary, PartReader } from './part-reader';
import { exportsInContext, runJob } from './run-job';
import { BufferPool, Schedule } from './schedule';

// The main thread scans the inputs in order, as it would alone, but jumps over what a helper has
// done. It takes a helper's result only if that starts where it stands and holds nothing that a
// note would tell. Otherwise it reads on. So the answer and the notes never depend on the threads.

/** A helper does not know at which line its part starts. */
const LINE_FIELDS = ['line', '@line'];

/** Joins the helpers' results to the main thread's own, in order. */
class Joiner implements Output {
  private count = 0;
  private readonly counter: Counter;
  private readonly holders: (() => void)[] = [];
  private lastByte = LF;

  constructor(
    job: Job,
    private readonly out: Output,
  ) {
    this.counter = new Counter(job.operation === 'countBy' ? `values of "${job.field}"` : 'values');
  }

  write(bytes: Uint8Array): void {
    this.lastByte = bytes[bytes.length - 1] ?? this.lastByte;
    this.out.write(bytes);
  }

  onFlush(writeHeld: () => void): void {
    this.holders.push(writeHeld);
    this.out.onFlush?.(writeHeld);
  }

  /** Refuses a result that would run on in an unfinished line. */
  add(result: TaskResult): boolean {
    for (const writeHeld of this.holders) writeHeld();
    if (this.lastByte !== LF) return false;
    this.write(result.bytes);
    this.tally(result);
    return true;
  }

  with(own: Answer): Answer {
    this.tally(own);
    return { count: this.count, tallies: own.tallies && this.counter.ranked() };
  }

  private tally({ count, tallies = [] }: Answer): void {
    this.count += count;
    for (const { value, count: times } of tallies) this.counter.add(value, times);
  }
}

class SharedScan implements Division {
  private fields: readonly string[] = [];
  private findings: () => Findings = () => [];
  private helpers: readonly Helper[] | undefined = undefined;
  /** The inputs that are handed over whole: each one's batch, and its place in that. */
  private readonly places = new Map<number, readonly [batch: number, place: number]>();
  private files: Schedule | undefined = undefined;
  private batch: ReturnType<Schedule['take']> = undefined;
  private isExportInContext = false;
  private readonly buffers: BufferPool;

  constructor(
    private readonly inputs: readonly Input[],
    private readonly job: Job,
    private readonly threads: Threads,
    private readonly sizes: Sizes,
    private readonly joiner: Joiner,
  ) {
    this.buffers = new BufferPool(sizes);
  }

  begin(fields: readonly string[], findings: () => Findings): void {
    [this.fields, this.findings] = [fields.map(fieldKey), findings];
    const batches: Task[][] = [];
    let [filled, total] = [Infinity, 0];
    for (const [i, { path, name, size }] of this.inputs.entries()) {
      if (path === undefined || size === undefined || size > this.sizes.part) continue;
      if (filled >= this.sizes.batch) {
        batches.push([]);
        filled = 0;
      }
      this.places.set(i, [batches.length - 1, (batches.at(-1) as Task[]).push({ path, name }) - 1]);
      [filled, total] = [filled + size, total + size];
    }
    // Small files cost more for their size than large ones, since each is opened and detected.
    if (total * 4 >= this.sizes.least && batches.length > 1)
      this.files = new Schedule(this.started(), batches, this.buffers);
  }

  async isDone(input: number): Promise<boolean> {
    const [batch, place] = this.places.get(input) ?? [];
    if (batch === undefined || place === undefined) return false;
    if (place === 0) this.batch = this.files?.take(batch);
    const result = (await this.batch)?.[place];
    return result !== undefined && result.notes.length === 0 && this.take(result);
  }

  async read(input: number, parsing: Parsing): Promise<boolean> {
    const { tree } = parsing;
    const { path, name } = this.inputs[input] as Input;
    const file = tree.source.randomAccess;
    this.isExportInContext ||= exportsInContext(this.job, tree);
    if (!file || path === undefined || file.size < this.sizes.least || !this.canCut(parsing))
      return false;

    const { size } = file;
    const parts = Array.from({ length: Math.ceil(size / this.sizes.part) }, (_, i) => {
      const [from, to] = [i * this.sizes.part, (i + 1) * this.sizes.part];
      return { from, to: to < size ? to : Infinity, size };
    });
    const schedule = new Schedule(
      this.started(),
      parts.map((part) => [{ path, name, part }]),
      this.buffers,
    );
    const reader = new PartReader(parsing, file, this.sizes, 0);
    let at: Boundary = { id: 0, number: 1, offset: 0 };
    /** The parser stands at this boundary, while `at` has gone on by the helpers' results. */
    let left: Boundary | undefined;
    for (const [i, { to }] of parts.entries()) {
      // A long record may have covered the whole part.
      if (to <= at.offset) continue;
      const [result] = (await schedule.take(i)) ?? [];
      const isKnown = (note: string): boolean => tree.notes.has(note);
      if (result?.extent?.start === at.offset && result.notes.every(isKnown) && this.take(result)) {
        left ??= at;
        at = { ...at, number: at.number + result.extent.lines, offset: result.extent.end };
        if (to < Infinity) continue;
      }
      if (left) reader.jump(left, at);
      [at, left] = [await reader.visitTo(to), undefined];
    }
    schedule.release();
    file.finish();
    return true;
  }

  private canCut({ tree, head }: Parsing): boolean {
    const cutting = tree.format.cutting?.(head);
    if (!cutting || this.isExportInContext) return false;
    return ![...LINE_FIELDS, ...cutting.fieldsFromAbove].some((key) => this.fields.includes(key));
  }

  private take(result: TaskResult): boolean {
    const own = this.findings();
    const isNew = (finding: string): boolean => finding === COUNTED || !own.includes(finding);
    return !this.isExportInContext && !result.findings.some(isNew) && this.joiner.add(result);
  }

  private started(): readonly Helper[] {
    const { threads, job, inputs } = this;
    const sizes = (): number[] => inputs.map(({ size = 0 }) => size);
    return (this.helpers ??= threads.start(job, workOf(job, sizes())));
  }
}

/** Runs a job, with more threads where there are some and the inputs are large enough. */
export async function share(run: Run, job: Job, out: Output, threads?: Threads): Promise<Answer> {
  const inputs = run.inputs.filter((input): input is Input => !(input instanceof Tree));
  const sizes = threads?.sizes ?? SIZES;
  const total = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
  const isWorthIt = inputs.length === run.inputs.length && total * 4 >= sizes.least;
  if (!threads || !isWorthIt || !canBeShared(job)) return runJob(run, job, out);
  const joiner = new Joiner(job, out);
  const division = new SharedScan(inputs, job, threads, sizes, joiner);
  try {
    return joiner.with(await runJob({ ...run, division }, job, joiner));
  } finally {
    await threads.stop();
  }
}
