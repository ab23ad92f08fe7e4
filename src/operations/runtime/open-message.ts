import type { Tree } from '../../engine/blocks/tree';
import type { Run } from './run';

/**
 * The last message of a log on a slow pipe. Nothing says that it is whole until the next one
 * starts, which may take hours, so it is shown once the pipe pauses.
 */
export class OpenMessage {
  /** The message that was shown while it was open, and its last line at the time. */
  private shown: { readonly id: number; endLine: number } | undefined = undefined;

  constructor(
    private readonly run: Run,
    private readonly tree: Tree,
    /** Hands one block to the visitor, and says whether it wants to stop. */
    private readonly visit: (id: number) => boolean,
  ) {}

  /** The first block that has not been shown. */
  get nextId(): number {
    return (this.shown?.id ?? -1) + 1;
  }

  /** Call it when the pipe has paused and every closed block has been visited. */
  show(): boolean {
    const { format, index, settled: id } = this.tree;
    if (!format.timed || index.size !== id + 1) return false;
    if (this.shown?.id === id) return this.showGrowth();
    this.shown = { id, endLine: this.tree.block(id).endLine };
    return this.visit(id);
  }

  /** Call it before the blocks that have just closed are visited. */
  finish(): boolean {
    if (!this.shown || this.shown.id >= this.tree.settled) return false;
    const enough = this.showGrowth();
    this.shown.endLine = Infinity;
    return enough;
  }

  private showGrowth(): boolean {
    const { shown, run, tree } = this;
    if (!shown || shown.endLine === Infinity) return false;
    const { startLine, endLine } = tree.block(shown.id);
    if (endLine <= shown.endLine) return false;
    shown.endLine = endLine;
    if (run.live?.resumesBlocks) return this.visit(shown.id);
    run.observer.note(
      `${tree.source.name}:${startLine}: more of this message came after a pause, and is left out.`,
    );
    return false;
  }
}
