import type { ParsePlan } from '../../engine/detect/detection';
import { Cancelled, type UserError } from '../../engine/errors';
import type { Source } from '../../engine/lines/source';
import type { Tree } from '../../engine/blocks/tree';
import type { Division } from './division';

/** A file, a pipe or a text that has yet to be read. */
export interface Input {
  readonly name: string;
  /** Its location, for finding the rule files that apply to it. */
  readonly path?: string;
  /** If it cannot be read as blocks, it is skipped and reported, as a folder's files are. */
  readonly optional?: boolean;
  /** In bytes, for a file on a disk. */
  readonly size?: number | undefined;
  /** It can be read only once, unless it is opened with `again`. */
  readonly isPipe?: boolean;
  /** `again`: it will be opened once more. `isLive`: its results are shown as they come. */
  open(again: boolean, isLive?: boolean): Promise<Source> | Source;
}

/** Receives an operation's notes and progress, and may cancel it. */
export interface Observer {
  /** A warning beside the result. `kind` names a kind that the user may have meant to select. */
  readonly note: (message: string, kind?: string) => void;
  /**
   * Called when one of several inputs cannot be read; the run goes on. Without it, the error is
   * thrown.
   */
  readonly failed?: ((error: UserError) => void) | undefined;
  /** Nobody reads its notes, so no work is spent on them. */
  readonly quiet?: boolean;
  readonly progress?: (name: string, fraction: number | undefined) => void;
  readonly isCancelled?: () => boolean;
  /** Awaited between two chunks, so that a slow consumer of the results holds the reading back. */
  readonly ready?: () => Promise<void> | undefined;
}

/** For results that are watched as they come, as those from `tail -f` are. */
export interface Live {
  /** Shows what has been written so far. */
  readonly flush: () => void;
  /** A block that has grown may be handed over again, and only its new lines are then written. */
  readonly resumesBlocks: boolean;
}

/** Bytes that are put aside, on a disk once they are many. */
export interface Spool {
  /** The offset just past the last byte. */
  readonly end: number;
  append(bytes: Uint8Array): void;
  /** The result is valid until the next call. */
  read(start: number, end: number): Uint8Array;
  close(): void;
}

/** An operation's inputs and its observer. */
export interface Run {
  /** A tree stands for an input that has already been parsed. */
  readonly inputs: readonly (Input | Tree)[];
  readonly observer: Observer;
  readonly live?: Live | undefined;
  /** Absent where there is no disk. */
  readonly newSpool?: (() => Spool) | undefined;
  readonly division?: Division | undefined;
  /** How to read a source, or nothing if its format is not known. */
  planFor(source: Source, input: Input): Promise<ParsePlan | undefined> | ParsePlan | undefined;
}

/** Work yields this often, so that the editor stays responsive and a cancellation gets through. */
const SLICE_MILLISECONDS = 10;
const PROGRESS_MILLISECONDS = 40;

/** Lets other work run during an operation: call `step` between small pieces of work. */
export class TimeSlicer {
  private sliceStart = Date.now();
  private reportedAt = Date.now();

  constructor(private readonly observer: Observer) {}

  async step(name: string, fraction: number | undefined): Promise<void> {
    const now = Date.now();
    if (now - this.reportedAt >= PROGRESS_MILLISECONDS) {
      this.reportedAt = now;
      this.observer.progress?.(name, fraction);
    }
    if (now - this.sliceStart >= SLICE_MILLISECONDS) {
      await new Promise((resolve) =>
        ('setImmediate' in globalThis ? setImmediate : setTimeout)(resolve),
      );
      this.sliceStart = Date.now();
    }
    await this.observer.ready?.();
    if (this.observer.isCancelled?.()) throw new Cancelled();
  }
}

/** For a first pass, whose notes the second would repeat. */
export function quietly(run: Run): Run {
  const failed = run.observer.failed && ((): void => undefined);
  return {
    ...run,
    live: undefined,
    division: undefined,
    observer: { ...run.observer, ...SILENT, failed },
  };
}

/** A run on trees that are already parsed. */
export function runOn(trees: readonly Tree[], observer: Observer): Run {
  return { inputs: trees, observer, planFor: () => undefined };
}

/** For work that nobody is watching. */
export const SILENT: Observer = { note: () => undefined, quiet: true };
