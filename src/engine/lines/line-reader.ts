import type { Line } from './line';
import type { LineCursor } from './line-cursor';

/** Takes a text's lines from the scanner. A structure makes one for each text. */
export interface LineReader {
  line(line: Line): void;
  /**
   * A shortcut: passes as many of the next lines as are plain enough to be classified from the cursor
   * alone, and does just what `line` would have done with them.
   */
  skim?(cursor: LineCursor): void;
  end(): void;
}
