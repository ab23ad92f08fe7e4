import type { Block } from '../../engine/blocks/block';
import type { GrowingList } from '../browse/id-list';
import type { IndexedFile } from './indexed-file';

/**
 * Which lines are shown, under the folds and the filter. It only ever steps from one line to its
 * neighbour, so nothing in it grows with the file.
 */
export class Visibility {
  private allFolded = false;
  /** The blocks that are the other way than all. */
  private readonly exceptions = new Set<number>();

  constructor(private readonly file: IndexedFile) {}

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
    const around = this.file.tree.blocksAt(line).reverse();
    const inMatch = this.matches
      ? around.slice(
          Math.max(
            0,
            around.findIndex((it) => this.isMatch(it)),
          ),
        )
      : around;
    return inMatch.filter(({ startLine, endLine }) => endLine > startLine);
  }

  isMatch({ id }: Block): boolean {
    return this.matches?.at(this.matches.countBefore(id)) === id;
  }

  /** Whether a line is left in by the filter. */
  passes(line: number): boolean {
    return !this.matches || this.file.tree.blocksAt(line).some((block) => this.isMatch(block));
  }

  /** The line itself if it is shown, else the nearest shown line above it. */
  atOrBefore(wanted: number): number | undefined {
    const { tree } = this.file;
    let line = Math.min(wanted, tree.lineCount);
    if (line < 1) return undefined;
    if (this.matches && !this.passes(line)) {
      const id = this.matches.at(this.matches.countBefore(tree.index.firstAfter(line)) - 1);
      if (id === undefined) return undefined;
      // The last match to start may lie inside one that ends later.
      const around = tree.blocksAt(tree.index.startLine(id));
      line = around.findLast((block) => this.isMatch(block))?.endLine ?? line;
    }
    return this.foldable(line).find((block) => this.isFolded(block))?.startLine ?? line;
  }

  /** The last line that a shown one stands for: itself, unless it heads a fold. */
  endOfRow(line: number): number {
    return this.foldable(line).find((block) => this.isFolded(block))?.endLine ?? line;
  }

  /** The first shown line below one that is shown, or below 0. */
  after(line: number): number | undefined {
    const { tree } = this.file;
    const next = this.endOfRow(line) + 1;
    if (next > tree.lineCount) return undefined;
    if (!this.matches || this.passes(next)) return next;
    const id = this.matches.at(this.matches.countBefore(tree.index.firstAfter(next)));
    return id === undefined ? undefined : tree.index.startLine(id);
  }

  /** The shown line nearest to any line; 0 when nothing is shown. */
  nearest(line: number): number {
    return this.atOrBefore(line) ?? this.after(0) ?? 0;
  }

  /** The shown line that is this many rows below, or above, or the last there is. */
  step(from: number, rows: number): number {
    let line = from;
    for (let left = Math.abs(rows); left > 0; left--) {
      const next = rows > 0 ? this.after(line) : this.atOrBefore(line - 1);
      if (next === undefined) break;
      line = next;
    }
    return line;
  }

  /** How far down a line is, from 0 to 1: among the lines, or under a filter among the matches. */
  fractionAt(line: number): number {
    const { matches, file } = this;
    if (!matches) return (line - 1) / Math.max(1, file.tree.lineCount);
    return (
      (matches.countBefore(file.tree.index.firstAfter(line)) - 1) / Math.max(1, matches.length)
    );
  }

  lineAt(fraction: number): number {
    const { matches, file } = this;
    if (!matches) return this.nearest(1 + Math.round(fraction * file.tree.lineCount));
    const id = matches.at(Math.round(fraction * matches.length));
    return this.nearest(id === undefined ? Infinity : file.tree.index.startLine(id));
  }

  private get matches(): GrowingList | undefined {
    return this.file.lists.matches?.list;
  }
}
