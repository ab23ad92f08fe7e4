import { LEVELS } from '../../engine/values/levels';
import type { Tree } from '../../engine/blocks/tree';
import { slicesOf } from '../browse/time-slices';
import { type Observer, TimeSlicer } from '../runtime/run';

export interface TimelineBar {
  readonly label: string;
  /** Of its first message, or of the next one if it has none. */
  readonly line: number;
  /** How many messages it has of each of `LEVELS`, and last of those with no level. */
  readonly counts: readonly number[];
}

const MOST_BARS = 120;
/** Counts are kept for runs of this many blocks, so that a growing log is not counted again. */
const RUN = 512;
const WIDTH = LEVELS.length + 1;

/** A log's messages by time and level. */
export class Timeline {
  /** `WIDTH` counts for each whole run. */
  private readonly runs: number[] = [];

  constructor(private readonly tree: Tree) {}

  rewind(id: number): void {
    this.runs.length = Math.min(this.runs.length, Math.floor(id / RUN) * WIDTH);
  }

  async bars(observer: Observer): Promise<TimelineBar[]> {
    const { tree, runs } = this;
    if (!tree.format.timed) return [];
    const slicer = new TimeSlicer(observer);
    for (let from; (from = (runs.length / WIDTH) * RUN) + RUN <= tree.settled;) {
      runs.push(...this.counted(from, from + RUN));
      await slicer.step(tree.source.name, undefined);
    }
    return slicesOf(tree, MOST_BARS).map(({ label, from, to }) => ({
      label,
      line: tree.index.startLine(Math.min(from, tree.index.size - 1)),
      counts: this.summed(from, to),
    }));
  }

  private counted(from: number, to: number, counts = new Array<number>(WIDTH).fill(0)): number[] {
    for (let id = from; id < to; id++) {
      if (!this.tree.isRecord(id)) continue;
      const level = this.tree.block(id).field('level');
      const rank = (LEVELS as readonly unknown[]).indexOf(level);
      (counts[rank < 0 ? LEVELS.length : rank] as number)++;
    }
    return counts;
  }

  private summed(from: number, to: number): number[] {
    const [first, last] = [
      Math.ceil(from / RUN),
      Math.min(Math.floor(to / RUN), this.runs.length / WIDTH),
    ];
    if (first >= last) return this.counted(from, to);
    const counts = this.counted(last * RUN, to, this.counted(from, first * RUN));
    for (let i = first * WIDTH; i < last * WIDTH; i++)
      (counts[i % WIDTH] as number) += this.runs[i] as number;
    return counts;
  }
}
