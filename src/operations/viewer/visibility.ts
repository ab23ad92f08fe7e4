import type { Block } from '../../engine/blocks/block';
import type { IndexedText } from './indexed-text';
import { ShownBlocks } from './shown-blocks';

/**
 * Which lines are shown, under the folds and the filter. It only ever steps from one line to its
 * neighbour, so nothing in it grows with the file.
 */
export class Visibility {
  private allFolded = false;
  /** The blocks that are the other way than all. */
  private readonly exceptions = new Set<number>();
  private latest: ShownBlocks | undefined = undefined;

  constructor(private readonly text: IndexedText) {
    text.rewindListeners.add((first) => {
      // The first of them comes back as it was, but for having grown.
      const from = first > 0 ? first + 1 : 0;
      for (const id of this.exceptions) if (id >= from) this.exceptions.delete(id);
      this.latest?.dropContext(first);
    });
  }

  /** Absent when there is no filter. A new filter starts with no context. */
  get blocks(): ShownBlocks | undefined {
    const { tree, lists } = this.text;
    const { matches } = lists;
    if (this.latest?.matches !== matches) this.latest = matches && new ShownBlocks(tree, matches);
    return this.latest;
  }

  foldAll(folded: boolean): void {
    this.allFolded = folded;
    this.exceptions.clear();
  }

  fold({ id }: Block, folded: boolean): void {
    if (folded === this.allFolded) this.exceptions.delete(id);
    else this.exceptions.add(id);
  }

  isFolded({ id }: Block): boolean {
    return this.allFolded !== this.exceptions.has(id);
  }

  /** The blocks around a line that can be folded, outermost first. Under a filter, a match is one. */
  foldable(line: number): Block[] {
    const around = this.text.tree.blocksAt(line).reverse();
    const { blocks } = this;
    const outermost = blocks ? around.findIndex(({ id }) => blocks.has(id)) : 0;
    return around
      .slice(Math.max(0, outermost))
      .filter(({ startLine, endLine }) => endLine > startLine);
  }

  /** Under a filter, the innermost block around a line that is shown for its own sake. */
  blockAt(line: number): Block | undefined {
    const { blocks } = this;
    return blocks && this.text.tree.blocksAt(line).find(({ id }) => blocks.has(id));
  }

  /** Whether a line is left in by the filter. */
  passes(line: number): boolean {
    return !this.blocks || this.blockAt(line) !== undefined;
  }

  /** The line itself if it is shown, else the nearest shown line above it. */
  atOrBefore(wanted: number): number | undefined {
    const { tree } = this.text;
    const { blocks } = this;
    let line = Math.min(wanted, tree.lineCount);
    if (line < 1) return undefined;
    if (blocks && !this.passes(line)) {
      const id = blocks.before(tree.index.firstAfter(line));
      if (id === undefined) return undefined;
      // The last match to start may lie inside one that ends later.
      const around = tree.blocksAt(tree.index.startLine(id));
      line = around.findLast((block) => blocks.has(block.id))?.endLine ?? line;
    }
    return this.foldAround(line)?.startLine ?? line;
  }

  /** The last line that a shown one stands for: itself, unless it heads a fold. */
  endOfRow(line: number): number {
    return this.foldAround(line)?.endLine ?? line;
  }

  /** The first shown line below one that is shown, or below 0. */
  after(line: number): number | undefined {
    const { tree } = this.text;
    const next = this.endOfRow(line) + 1;
    if (next > tree.lineCount) return undefined;
    if (this.passes(next)) return next;
    const id = this.blocks?.from(tree.index.firstAfter(next));
    return id === undefined ? undefined : tree.index.startLine(id);
  }

  /** The shown line nearest to any line; 0 when nothing is shown. */
  nearest(line: number): number {
    return this.atOrBefore(line) ?? this.after(0) ?? 0;
  }

  /** The shown line that is this many lines below, or above, or the last there is. */
  step(from: number, count: number): number {
    let line = from;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = count > 0 ? this.after(line) : this.atOrBefore(line - 1);
      if (next === undefined) break;
      line = next;
    }
    return line;
  }

  /** How far down a line is, from 0 to 1: among the lines, or under a filter among the matches. */
  fractionAt(line: number): number {
    const { tree, lists } = this.text;
    const list = lists.matches?.list;
    if (!list) return Math.max(0, line - 1) / Math.max(1, tree.lineCount);
    const before = list.countBefore(tree.index.firstAfter(line)) - 1;
    return Math.max(0, before) / Math.max(1, list.length);
  }

  lineAt(fraction: number): number {
    const { tree, lists } = this.text;
    const list = lists.matches?.list;
    if (!list || fraction <= 0) return this.nearest(1 + Math.round(fraction * tree.lineCount));
    const id = list.at(Math.round(fraction * list.length));
    return this.nearest(id === undefined ? Infinity : tree.index.startLine(id));
  }

  private foldAround(line: number): Block | undefined {
    if (!this.allFolded && this.exceptions.size === 0) return undefined;
    return this.foldable(line).find((block) => this.isFolded(block));
  }
}
