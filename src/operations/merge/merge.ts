import { Parser } from '../../engine/blocks/parser';
import { Tree } from '../../engine/blocks/tree';
import { Cancelled, UserError } from '../../engine/errors';
import { sizeText } from '../../engine/values/numbers';
import { openInput, reportInputError } from '../runtime/open-input';
import { type Input, type Run, TimeSlicer } from '../runtime/run';
import { release, type Visitor } from '../runtime/scan';
import { LogLane, TIME_REACH } from './lane';
import { anchorOf, earliestOf, type LogStart, zoneNotes } from './log-start';
import { MergeQueue, precedes } from './merge-queue';
import { OpenFiles, PieceSource } from './pieces';

// A merge first finds each file's first time. A file then joins only when the merge has come to
// that time, so of a rotated set just one or two are being read at once.

/** Of so few inputs, none is closed and opened again between the two steps. */
const FEW_INPUTS = 8;

interface Log {
  readonly input: Input | Tree;
  readonly rank: number;
  readonly start: LogStart;
  /** Absent while the file is closed. */
  lane: LogLane | undefined;
}

class Merge {
  private readonly slicer: TimeSlicer;
  private readonly files: OpenFiles;
  private readonly queue = new MergeQueue<LogLane>();
  private readonly open = new Set<LogLane>();
  private readonly begun = new Set<LogLane>();
  private finished = 0;

  constructor(
    private readonly run: Run,
    private readonly visitor: Visitor,
  ) {
    this.slicer = new TimeSlicer(run.observer);
    this.files = new OpenFiles(run, this.slicer);
  }

  async perform(): Promise<void> {
    try {
      await this.interleave(await this.survey());
      for (const lane of this.begun) await this.finish(lane);
    } finally {
      for (const lane of this.open) await lane.close();
    }
  }

  /** The inputs that have times. The others are named. */
  private async survey(): Promise<Log[]> {
    const { inputs, observer } = this.run;
    const logs: Log[] = [];
    for (const [rank, input] of inputs.entries()) {
      const [lane, start] = await this.openLane(this.run, input, rank);
      const stays = input instanceof Tree || input.isPipe === true || inputs.length <= FEW_INPUTS;
      if (lane && !(start && stays)) await this.close(lane);
      if (start) logs.push({ input, rank, start, lane: stays ? lane : undefined });
      else if (lane) {
        const { source, byteCount } = lane.tree;
        const where = byteCount > TIME_REACH ? ` in its first ${sizeText(TIME_REACH)}` : '';
        if (byteCount > 0) observer.note(`${source.name} has no times${where}, and is left out.`);
      }
      await this.slicer.step(start?.name ?? '', 0);
    }
    const dated = logs.filter(({ start }) => start.hasDate);
    const merged = dated.length > 0 ? dated : logs;
    for (const { start } of dated.length > 0 ? logs : []) {
      if (!start.hasDate) observer.note(`${start.name} has times with no date, and is left out.`);
    }
    if (merged.length === 0 && inputs.length > 0) {
      throw new UserError('None of the files has times to merge by.');
    }
    for (const note of zoneNotes(merged.map(({ start }) => start))) observer.note(note);
    return merged;
  }

  private async interleave(logs: readonly Log[]): Promise<void> {
    const { queue, visitor } = this;
    const anchor = anchorOf(logs.map(({ start }) => start));
    const waiting = logs
      .map((log) => ({ log, earliest: earliestOf(log.start, anchor) }))
      .sort((a, b) => b.earliest - a.earliest);
    for (;;) {
      const [lane, rival] = [queue.first, queue.second];
      const next = waiting.at(-1);
      const horizon = next?.earliest ?? Infinity;
      if (next && (!lane || lane.instant >= horizon)) {
        waiting.pop();
        await this.join(next.log, anchor);
        continue;
      }
      if (!lane) return;
      const from = lane.id;
      do lane.step();
      while (lane.hasBlock && lane.instant < horizon && (!rival || precedes(lane, rival)));
      if (visitor.blocks(lane.tree, from, lane.id)) return;
      if (lane.hasBlock || (await this.refill(lane, logs.length))) queue.update();
      else {
        queue.removeFirst();
        await this.finish(lane);
      }
    }
  }

  private async join(log: Log, anchor: number): Promise<void> {
    // What there is to say of the file has been said in the survey.
    const again = { ...this.run, observer: { ...this.run.observer, note: () => undefined } };
    const [lane, start] = log.lane
      ? [log.lane, log.start]
      : await this.openLane(again, log.input, log.rank);
    log.lane = undefined;
    if (!lane) return;
    if (!start) {
      await this.close(lane);
      this.fault(
        lane,
        new UserError(`${log.start.name} was replaced while it was being read. Try again.`),
      );
      return;
    }
    lane.start(anchor);
    this.begun.add(lane);
    this.visitor.begin?.(lane.tree, log.input);
    this.queue.add(lane);
  }

  private async openLane(
    run: Run,
    input: Input | Tree,
    rank: number,
  ): Promise<[LogLane?, LogStart?]> {
    if (input instanceof Tree) {
      const lane = new LogLane(input, rank);
      return [lane, await lane.findStart()];
    }
    // A file of no known format has no times either, and is left out like one.
    const opened = await openInput(run, { ...input, optional: true }, this.visitor.again ?? false);
    if (typeof opened === 'string') return [];
    const source = new PieceSource(opened.source);
    const plan = this.visitor.shallow ? { ...opened.plan, innerFormats: [] } : opened.plan;
    const parser = new Parser(source, plan);
    const lane = new LogLane(parser.tree, rank, { parser, source });
    this.open.add(lane);
    try {
      const start = await lane.findStart();
      if (start) await this.files.admit(source, input);
      return [lane, start];
    } catch (error) {
      await this.close(lane);
      this.fault(lane, error);
      return [];
    }
  }

  private async refill(lane: LogLane, total: number): Promise<boolean> {
    const { tree, rank } = lane;
    if (tree !== this.run.inputs[rank]) release(this.visitor, tree, lane.id);
    await this.slicer.step(tree.source.name, total > 1 ? this.finished / total : undefined);
    try {
      return await lane.refill();
    } catch (error) {
      this.fault(lane, error);
      return false;
    }
  }

  private fault({ rank }: LogLane, error: unknown): void {
    const input = this.run.inputs[rank];
    if (!input || input instanceof Tree || error instanceof Cancelled) throw error;
    reportInputError(this.run, input, error);
  }

  private async finish(lane: LogLane): Promise<void> {
    this.begun.delete(lane);
    this.finished++;
    await this.visitor.end?.(lane.tree);
    for (const note of lane.tree.notes) this.run.observer.note(note);
    await this.close(lane);
  }

  private close(lane: LogLane): Promise<void> {
    this.open.delete(lane);
    return lane.close();
  }
}

/**
 * As `scan`, but the inputs are one log in order of time. Each keeps its own order, and ties go by
 * input. Several are between their `begin` and their `end` at once.
 */
export function scanMerged(run: Run, visitor: Visitor): Promise<void> {
  return new Merge(run, visitor).perform();
}
