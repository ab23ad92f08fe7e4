import type { Block } from '../blocks/block';
import type { Origin } from '../blocks/block-index';
import type { Tree } from '../blocks/tree';
import { Placed, RowFlag } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { BLOCKS, LIST, PLAN, ROW_LIMIT, ROWS, TEXT, TEXT_SIZE } from '../kernel/memory';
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
  /** The field that the kernel's first column has, and by row whether it has been read. */
  private heldKey: string | undefined;
  private readonly held = new Uint8Array(ROW_LIMIT);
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
    [this.tree, this.hasText, this.lastBlock, this.heldKey] = [tree, false, undefined, undefined];
    this.unreadable.length = this.origins.length = 0;
    const found = (this.size = index.gather(from, stop, takes, this));
    if (this.isTextless) return stop;
    if (found === 0) return stop;
    this.size = this.placeRows(from, stop, found);
    this.setAsideNoise();
    return this.size < found ? (this.ids[this.size] as number) : stop;
  }

  /** Notes that the kernel's first column is about to get a field for these rows, or something else. */
  hold(key: string | undefined, rows: Rows): void {
    this.heldKey = key;
    this.held.fill(rows.length === this.size ? 1 : 0);
    for (let i = 0; i < rows.length && rows.length < this.size; i++)
      this.held[rows[i] as number] = 1;
  }

  holds(key: string | undefined, rows: Rows): boolean {
    return key !== undefined && key === this.heldKey && rows.every((row) => this.held[row] === 1);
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
  private placeRows(from: number, to: number, count: number): number {
    const { index } = this.tree;
    const { bytes, words, placeRows } = kernel();
    const end = Math.min(to + 1, index.size);
    words.fill(0, BLOCKS / 4 + 8 * (to - from), BLOCKS / 4 + 8 * (to + 1 - from));
    for (let id = from; id < end;) {
      const part = index.bytesOf(id, end);
      bytes.set(part, BLOCKS + 32 * (id - from));
      id += part.length / 32;
    }
    const ids = PLAN / 4 + Placed.Size;
    words.set(this.ids.subarray(0, count), ids);
    words.set(new Int32Array(this.places.buffer, 0, (count + 1) >> 1), ids + ROW_LIMIT);
    this.origins.forEach(({ kind, format }, place) => {
      words[ids + 1.5 * ROW_LIMIT + 2 * place] = kind.serial;
      words[ids + 1.5 * ROW_LIMIT + 2 * place + 1] = format.headerLines ? RowFlag.HasOtherLines : 0;
    });
    const size = placeRows(count, from);
    this.start = index.start(this.ids[0] as number);
    this.end = this.start + (words[PLAN / 4 + Placed.TextSize] as number);
    this.hasParents = words[PLAN / 4 + Placed.Parents] !== 0;
    for (let row = 0; row < size && words[PLAN / 4 + Placed.Oversized] !== 0; row++) {
      if (words[ROWS / 4 + row * 4 + 1] === TEXT) this.setAside(row);
    }
    return size;
  }

  private setAsideNoise(): void {
    const { index, text } = this.tree;
    if (!text.cleanup && !text.noise.touches(this.start, this.end)) return;
    for (let row = 0; row < this.size; row++) {
      const id = this.ids[row] as number;
      if (text.cleanup ?? text.noise.touches(index.start(id), index.end(id))) this.setAside(row);
    }
  }

  /** The kernel sees such a row as empty, and what it says of it is not used. */
  private setAside(row: number): void {
    const { words } = kernel();
    words[ROWS / 4 + row * 4] = words[ROWS / 4 + row * 4 + 1] = TEXT;
    this.unreadable.push(row);
  }
}
