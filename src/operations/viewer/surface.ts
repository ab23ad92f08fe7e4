import type { CursorMode } from '../browse/cursor';
import type { Query } from '../select/query';
import type { Movement, Row, Screen } from './screen';

/** A row, less what is the same for lines and for a table. */
export type BareRow = Omit<Row, 'place' | 'level' | 'isBookmarked' | 'clock'>;

export interface BareScreen extends Pick<Screen, 'position' | 'extent' | 'columns'> {
  readonly rows: readonly BareRow[];
  readonly sticky: readonly BareRow[];
}

/** One way to lay out a text: as its lines, or as a table of its blocks. */
export interface Surface {
  /** The line that the cursor is seen on; 0 when nothing is shown. */
  readonly cursor: number;
  readonly isAtEnd: boolean;
  resize(rows: number): void;
  move(movement: Movement): void;
  selected(mode: CursorMode): Query | undefined;
  screen(): BareScreen;
}
