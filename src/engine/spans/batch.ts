import type { Block } from '../blocks/block';
import { Flag, NO_PARENT, type Origin } from '../blocks/block-index';
import type { Tree } from '../blocks/tree';
import { RowFlag } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { LIST, ROW_LIMIT, ROWS, TEXT, TEXT_SIZE } from '../kernel/memory';
import { endText } from './search';
import { firstWhere } from '../values/bisect';

/** Some of a batch's rows, in ascending order. */
export type Rows = Uint16Array;

const EVERY_ROW = Uint16Array.from({ length: ROW_LIMIT }, (_, row) => row);

/** Room for a list of rows. */
export function newRows(): Rows {
  return new Uint16Array(ROW_LIMIT);
}

let list: Uint16Array | undefined;

/** Has the kernel's functions work on these rows. */
export function useRows(rows: Rows): void {
  const { bytes, useList } = kernel();
  (list ??= new Uint16Array(bytes.buffer, LIST, ROW_LIMIT)).set(rows);
  useList(rows.length);
}

/**
 * Neighbouring blocks of one tree, whose text the kernel searches and whose fields it reads all at
 * once. Each block is a row. The kernel holds one batch, so a batch is used up before anything is awaited.
 */
export class Batch {
  tree!: Tree;
  size = 0;
  /** By row. */
  readonly ids = new Int32Array(ROW_LIMIT);
  /** What its blocks are, and by row the place of each among these. */
  readonly origins: Origin[] = [];
  readonly places = new Uint16Array(ROW_LIMIT);
  /** Whether some row is inside another block. */
  hasParents = false;
  /** The rows that the kernel cannot read, since they hold terminal noise or are too large. */
  readonly unreadable: number[] = [];

  /** The offsets in the source of the text that the rows cover. */
  private start = 0;
  private end = 0;
  private hasText = false;
  private lastBlock: Block | undefined;

  /** With `isTextless`, only its blocks' ids and kinds are asked for, and they may still be open. */
  constructor(private readonly isTextless = false) {}

  get rows(): Rows {
    return EVERY_ROW.subarray(0, this.size);
  }

  /** Several fields of one row are read from one block, which takes its text apart once. */
  block(row: number): Block {
    const id = this.ids[row] as number;
    return this.lastBlock?.id === id ? this.lastBlock : (this.lastBlock = this.tree.block(id));
  }

  /**
   * Becomes as many of the blocks from `from` on as fit, of those that `takes` accepts. Returns
   * the id that the next batch starts from.
   */
  fill(
    tree: Tree,
    from: number,
    to: number,
    takes: (origin: Origin, flags: number) => boolean,
  ): number {
    const { index } = tree;
    const most = Math.min(to - from, ROW_LIMIT);
    const reach = index.start(from) + TEXT_SIZE;
    const stop =
      from + (this.isTextless ? most : firstWhere(most, (i) => index.start(from + i) > reach));
    [this.tree, this.hasText, this.lastBlock] = [tree, false, undefined];
    this.unreadable.length = this.origins.length = 0;
    const found = (this.size = index.gather(from, stop, takes, this));
    if (this.isTextless) return stop;
    this.size = this.placeRows(found);
    this.setAsideNoise();
    return this.size < found ? (this.ids[this.size] as number) : stop;
  }

  /** Copies its text to the kernel, unless it is there. */
  loadText(): void {
    if (this.hasText) return;
    const { tree, start, end } = this;
    const { bytes } = kernel();
    // Only the first block may have begun in an earlier chunk, which costs a read from the disk.
    const cut = Math.min(end, Math.max(start, tree.index.end(this.ids[0] as number)));
    if (cut > start) bytes.set(tree.source.read(start, cut), TEXT);
    if (end > cut) bytes.set(tree.source.read(cut, end), TEXT + cut - start);
    endText(end - start);
    this.hasText = true;
  }

  /** Describes the first of so many rows to the kernel, as far as their text fits, and gives their number. */
  private placeRows(count: number): number {
    const { ids, places, origins } = this;
    const { index } = this.tree;
    const { words } = kernel();
    const serials = origins.map(({ kind }) => kind.serial);
    const headers = origins.map(({ format }) => (format.headerLines ? RowFlag.HasOtherLines : 0));
    const base = count > 0 ? index.start(ids[0] as number) : 0;
    let [last, hasParents, row] = [base, false, 0];
    for (; row < count; row++) {
      const id = ids[row] as number;
      const start = index.start(id);
      const end = index.end(id);
      const isOversized = end - start > TEXT_SIZE;
      if (start < base || (end - base > TEXT_SIZE && !isOversized)) break;
      const flags = index.flags(id);
      const place = places[row] as number;
      const hasOtherLines =
        (flags & Flag.EndMarker) !== 0 || (id + 1 < index.size && index.parent(id + 1) === id);
      const at = ROWS / 4 + row * 4;
      words[at] = TEXT + start - base;
      words[at + 1] = TEXT + end - base;
      words[at + 2] = serials[place] as number;
      words[at + 3] =
        (flags & Flag.StartMarker ? RowFlag.HasHeader : 0) |
        (hasOtherLines ? RowFlag.HasOtherLines : (headers[place] as number));
      hasParents ||= index.parent(id) !== NO_PARENT;
      if (isOversized) this.setAside(row);
      else if (end > last) last = end;
    }
    [this.start, this.end, this.hasParents] = [base, last, hasParents];
    return row;
  }

  private setAsideNoise(): void {
    const { index, text } = this.tree;
    if (!text.stamp && !text.noise.touches(this.start, this.end)) return;
    for (let row = 0; row < this.size; row++) {
      const id = this.ids[row] as number;
      if (text.stamp ?? text.noise.touches(index.start(id), index.end(id))) this.setAside(row);
    }
  }

  /** The kernel sees such a row as empty, and what it says of it is not used. */
  private setAside(row: number): void {
    const { words } = kernel();
    words[ROWS / 4 + row * 4] = words[ROWS / 4 + row * 4 + 1] = TEXT;
    this.unreadable.push(row);
  }
}
