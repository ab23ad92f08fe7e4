import type { Tree } from '../../engine/blocks/tree';
import { firstWhere } from '../../engine/values/bisect';
import { neighbourOf } from '../browse/cursor';
import type { Matches } from '../browse/matches';

/** The blocks that are shown under a filter: its matches, and those that were asked for beside them. */
export class ShownBlocks {
  /** In ascending order. */
  private context: number[] = [];

  constructor(
    private readonly tree: Tree,
    readonly matches: Matches,
  ) {}

  get hasContext(): boolean {
    return this.context.length > 0;
  }

  /** The kind of the blocks that count as context. Without one, the records do. */
  get kind(): string | undefined {
    const { kind } = this.matches.query;
    return kind?.includes(',') ? undefined : kind?.toLowerCase();
  }

  /** All of them, in ascending order. */
  get ids(): Uint32Array {
    const { list } = this.matches;
    const others = this.context.filter((id) => !this.isMatch(id));
    const ids = new Uint32Array(list.length + others.length);
    ids.set(list.slice(0, list.length));
    ids.set(others, list.length);
    return others.length > 0 ? ids.sort() : ids;
  }

  isMatch(id: number): boolean {
    const { list } = this.matches;
    return list.at(list.countBefore(id)) === id;
  }

  has(id: number): boolean {
    return this.context[this.contextBefore(id)] === id || this.isMatch(id);
  }

  /** The first that is this block or comes after it. */
  from(id: number): number | undefined {
    const { list } = this.matches;
    const first = Math.min(
      list.at(list.countBefore(id)) ?? Infinity,
      this.context[this.contextBefore(id)] ?? Infinity,
    );
    return first === Infinity ? undefined : first;
  }

  /** The last that comes before this block. */
  before(id: number): number | undefined {
    const { list } = this.matches;
    const last = Math.max(
      list.at(list.countBefore(id) - 1) ?? -1,
      this.context[this.contextBefore(id) - 1] ?? -1,
    );
    return last < 0 ? undefined : last;
  }

  add(id: number): void {
    if (!this.has(id)) this.context.splice(this.contextBefore(id), 0, id);
  }

  /** Adds the next blocks after a line, or those before it, as far as the next that is shown. */
  addBeside(line: number, step: 1 | -1, count: number): void {
    for (let left = count, at = line; left > 0; left--) {
      const block = neighbourOf(this.tree, at, step, this.kind);
      if (!block || this.has(block.id)) return;
      this.add(block.id);
      at = step > 0 ? block.endLine : block.startLine;
    }
  }

  /** Forgets the context from this block on. */
  dropContext(from = 0): void {
    this.context = this.context.slice(0, this.contextBefore(from));
  }

  private contextBefore(id: number): number {
    return firstWhere(this.context.length, (i) => (this.context[i] as number) >= id);
  }
}
