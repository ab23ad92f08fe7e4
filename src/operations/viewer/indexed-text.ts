import type { Tree } from '../../engine/blocks/tree';
import { BlockLists } from '../browse/block-lists';
import type { Observer } from '../runtime/run';
import { MessageTimes } from './message-times';

/** A line of one of the files that are shown. */
export interface Place {
  readonly file: number;
  readonly line: number;
}

export interface LineFinder {
  offsetOf(line: number): number;
  lineAt(offset: number): number;
}

/** What the viewer shows: a file, or several logs as one. Its blocks are all kept in an index. */
export abstract class IndexedText {
  readonly lists: BlockLists;
  readonly times: MessageTimes;
  /** Each is told the first block and line that are about to be read anew. */
  readonly rewindListeners = new Set<(id: number, line: number) => void>();
  abstract readonly lines: LineFinder;
  /** What a `Place` counts among. */
  abstract readonly files: readonly IndexedText[];
  /** Every block has been read. */
  isComplete = false;
  /** Its stamps are of several zones, so they cannot be compared by eye. */
  mixesZones = false;

  constructor(readonly tree: Tree) {
    this.lists = new BlockLists(tree);
    this.times = new MessageTimes(tree);
  }

  abstract placeOf(line: number): Place;
  /** Nothing for a line that is not shown, or not yet. */
  abstract lineOf(place: Place): number | undefined;

  protected async rewind(id: number, line: number): Promise<void> {
    await this.lists.matches?.rewind(id);
    this.isComplete = false;
    for (const listener of this.rewindListeners) listener(id, line);
    this.lists.kindIndex.rewind(id);
    this.times.rewind(id);
    this.tree.rewind(id, line);
  }

  /** A filter's own faults have been reported to whoever set it. */
  protected async keepFiltering({ progress }: Observer): Promise<void> {
    const observer = { note: () => undefined, quiet: true, progress };
    await this.lists.matches?.catchUp(observer).catch(() => undefined);
  }
}
