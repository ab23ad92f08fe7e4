import type { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';

/** One way in which a log starts its messages. An instance serves one text, and may hold state. */
export interface Layout {
  /** The kind of message that a line opens, if it opens one. The line is not blank. */
  opens(line: Line): Kind | undefined;
  /**
   * A shortcut for an unindented line, `bytes[start..end]`, that starts as one before it did and so
   * holds no group's marker. It gives what `opens` would, or nothing if that takes a closer look.
   */
  opensAsBefore?(bytes: Uint8Array, start: number, end: number): Kind | undefined;
  /** Where the stamp ended in the bytes of the line that last opened a message. */
  readonly stampEnd?: number;
  /** Whether a line that opens nothing is the logger's own, and so in no message. */
  interrupts?(line: Line): boolean;
  /** What is wrong with a line that opened a message. */
  damageIn?(line: Line): string | undefined;
}

/**
 * How far a layout's first lines show that a text is a log.
 * - `telling`: only a log has them, as with a stamp and a level.
 * - `fair`: they suggest a log, as a date and time at the start do.
 * - `weak`: tables and listings have them too.
 */
export type Evidence = 'telling' | 'fair' | 'weak';

/** A layout that some of the head's lines follow. */
export interface Candidate {
  readonly create: () => Layout;
  /** The lines of the sample that open a message. */
  readonly headers: readonly string[];
  readonly evidence: Evidence;
  /** Where a first line has its stamp, in a layout that is built around one. */
  readonly stamp?: 'first' | 'inside';
}
