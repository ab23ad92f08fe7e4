import { NO_PARENT } from '../../engine/blocks/block-index';
import { InstantReader } from '../../engine/blocks/instant-reader';
import type { Parser } from '../../engine/blocks/parser';
import type { Tree } from '../../engine/blocks/tree';
import { type LogStart, logStartAt } from './log-start';
import type { Lane } from './merge-queue';
import type { PieceSource } from './pieces';

/** A file's first time is looked for in this many bytes. */
export const TIME_REACH = 8 << 20;

/** One log of a merge, and the place that the merge has reached in it. */
export class LogLane implements Lane {
  /** The next block to hand on. */
  id = 0;
  /** A block with no time has that of the one before, so that it stays behind it. */
  instant = -Infinity;
  private firstTimed = 0;
  private readonly instants = new InstantReader();

  /** A tree that is already parsed needs no `feed`. */
  constructor(
    readonly tree: Tree,
    readonly rank: number,
    private feed?: { readonly parser: Parser; readonly source: PieceSource },
  ) {}

  get hasBlock(): boolean {
    return this.id < this.tree.settled;
  }

  /** Reads on to the first block with a time. */
  async findStart(): Promise<LogStart | undefined> {
    const { tree } = this;
    do {
      for (; this.firstTimed < tree.settled; this.firstTimed++) {
        if (tree.index.start(this.firstTimed) > TIME_REACH) return undefined;
        const start = this.mayHaveTime(this.firstTimed) && logStartAt(tree.block(this.firstTimed));
        if (start) return start;
      }
    } while (tree.byteCount <= TIME_REACH && (await this.readPiece()));
    return undefined;
  }

  /** Settles the year of a log that states none, and stands at its first time. */
  start(anchor: number): void {
    const block = this.tree.block(this.firstTimed);
    const { clock } = block.kind.declaration;
    if (clock && !clock.statesYear) clock.placeNear(anchor);
    this.instant = this.instants.read(this.tree, this.firstTimed) ?? this.instant;
  }

  step(): void {
    this.id++;
    this.readInstant();
  }

  /** Reads until it has a block again, and says whether it has. */
  async refill(): Promise<boolean> {
    while (!this.hasBlock) if (!(await this.readPiece())) return false;
    this.readInstant();
    return true;
  }

  async close(): Promise<void> {
    await this.feed?.source.close();
  }

  private readInstant(): void {
    if (!this.hasBlock || !this.mayHaveTime(this.id)) return;
    this.instant = this.instants.read(this.tree, this.id) ?? this.instant;
  }

  /** Without a clock, a record stays whole with the blocks in it. */
  private mayHaveTime(id: number): boolean {
    const { index, format } = this.tree;
    return format.timed === true || index.parent(id) === NO_PARENT;
  }

  private async readPiece(): Promise<boolean> {
    if (!this.feed) return false;
    const { parser, source } = this.feed;
    const piece = await source.next();
    if (piece) parser.push(piece);
    else {
      parser.end();
      this.feed = undefined;
    }
    return true;
  }
}
