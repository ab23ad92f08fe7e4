import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import type { Query } from './query';

export function wantsContext({ before, after, context }: Query): boolean {
  return (before ?? context ?? 0) + (after ?? context ?? 0) > 0;
}

interface Place {
  readonly tree: Tree;
  readonly id: number;
}

/**
 * Adds the neighbours of each match, each once. It is told of each stretch of blocks before and after
 * the matches in it, and looks only at the blocks next to a match or to the stretch's end.
 */
export class Context {
  private readonly before: number;
  private readonly after: number;
  /** The first block of the stretch that has been neither handed on nor passed. */
  private next = 0;
  /** How many blocks the last match is still owed. */
  private owed = 0;
  /** The last blocks of earlier stretches that have not been handed on, oldest first. */
  private behind: Place[] = [];

  constructor(
    { before, after, context }: Query,
    private readonly isCandidate: (tree: Tree, id: number) => boolean,
    private readonly add: (block: Block) => void,
    /** Hears of a match ahead of the blocks before it. */
    private readonly lead?: (match: Block) => void,
  ) {
    this.before = before ?? context ?? 0;
    this.after = after ?? context ?? 0;
  }

  get isWaiting(): boolean {
    return this.owed > 0;
  }

  /** The blocks of one file are not the neighbours of another's. */
  reset(): void {
    [this.owed, this.behind] = [0, []];
  }

  oldestNeeded(tree: Tree): number | undefined {
    return this.behind.find((place) => place.tree === tree)?.id;
  }

  open(from: number): void {
    this.next = from;
  }

  match(block: Block): void {
    this.passTo(block.tree, block.id);
    this.lead?.(block);
    for (const { tree, id } of this.behind.splice(0)) this.add(tree.block(id));
    this.add(block);
    [this.next, this.owed] = [block.id + 1, this.after];
  }

  /** Goes up to a block, past none that matches. */
  passTo(tree: Tree, to: number): void {
    for (; this.owed > 0 && this.next < to; this.next++) {
      if (!this.isCandidate(tree, this.next)) continue;
      this.owed--;
      this.add(tree.block(this.next));
    }
    const last: Place[] = [];
    for (let id = to - 1; id >= this.next && last.length < this.before; id--) {
      if (this.isCandidate(tree, id)) last.push({ tree, id });
    }
    for (const place of last.reverse()) this.behind.push(place);
    this.behind.splice(0, this.behind.length - this.before);
    this.next = to;
  }
}
