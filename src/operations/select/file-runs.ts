import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import type { Sink } from './sink';

/** For blocks whose files take turns: a sink's `begin` and `end` enclose each run from one file. */
export class FileRuns {
  private current: Tree | undefined = undefined;
  private readonly shown = new WeakSet<Tree>();

  constructor(private readonly sink: Sink) {}

  add(block: Block, file = block.tree): void {
    if (file !== this.current) this.turnTo(file);
    this.sink.add(block);
  }

  /** A file with no selected blocks gets an empty run, as it does when files come one by one. */
  mention(file: Tree): void {
    if (!this.shown.has(file)) this.turnTo(file);
  }

  finish(): void {
    if (this.current) void this.sink.end?.(this.current);
    this.current = undefined;
  }

  private turnTo(file: Tree): void {
    this.finish();
    this.shown.add((this.current = file));
    this.sink.begin?.(file, file);
  }
}
