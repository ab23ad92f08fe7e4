import type { Block } from '../../engine/blocks/block';
import type { Excerpt } from './excerpt';

/** Writes the opening and closing lines of the blocks around the exported ones, once for neighbours. */
export class ParentWriter {
  /** Where the closing lines of each opened parent lie, innermost last. */
  private readonly opened: { parent: Block; start: number; end: number }[] = [];

  constructor(private readonly excerpt: Excerpt) {}

  /** Call it before the block is written. */
  openAround(block: Block): void {
    this.closeBefore(block.start);
    for (const parent of block.ancestors()) {
      if (parent.id <= (this.opened.at(-1)?.parent.id ?? -1)) continue;
      const [bodyStart, bodyEnd] = parent.body;
      this.excerpt.range(parent.tree, parent.start, bodyStart);
      this.opened.push({ parent, start: bodyEnd, end: parent.end });
    }
  }

  /** Closes the parents that end at or before an offset. */
  closeBefore(offset: number): void {
    for (let last = this.opened.at(-1); last && last.end <= offset; last = this.opened.at(-1)) {
      this.excerpt.range(last.parent.tree, last.start, last.end);
      this.opened.pop();
    }
  }
}
