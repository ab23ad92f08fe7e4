import type { Overview } from '../browse/block-lists';
import type { Purpose } from '../browse/cursor';
import type { Query } from '../select/query';
import type { Observer } from '../runtime/run';
import type { TimelineBar } from './timeline';

// What the Block Viewer shows, and what its user can do. Both cross threads and pages as they are.

export interface Row {
  readonly line: number;
  readonly text: string;
  /** How many bytes of a long line are left out. */
  readonly clipped: number;
  /** A block starts here. */
  readonly header: boolean;
  /** For a header that can be folded: how many lines it hides, which is 0 when it is open. */
  readonly hides: number | undefined;
  readonly level: string | undefined;
  readonly selected: boolean;
}

export interface Screen {
  readonly rows: readonly Row[];
  /** The headers of the blocks that the first row is in, outermost first. */
  readonly sticky: readonly Row[];
  readonly cursor: number;
  /** Where the scroll bar's thumb stands, from 0 to 1, and what share of the track it takes. */
  readonly position: number;
  readonly extent: number;
  readonly lineCount: number;
}

export type Gesture =
  | { readonly type: 'resize'; readonly rows: number }
  | { readonly type: 'scroll'; readonly rows: number }
  | { readonly type: 'drag'; readonly position: number }
  | { readonly type: 'move'; readonly rows: number; readonly extend: boolean }
  | { readonly type: 'jump'; readonly to: 'start' | 'end'; readonly extend: boolean }
  | { readonly type: 'neighbour'; readonly step: 1 | -1; readonly kind?: string | undefined }
  | { readonly type: 'click'; readonly line: number; readonly how: 'only' | 'extend' | 'add' }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'fold'; readonly line: number; readonly folded: boolean }
  | { readonly type: 'foldAll'; readonly folded: boolean }
  | { readonly type: 'selectAll' }
  | { readonly type: 'refresh' };

export interface ViewerStatus {
  readonly overview: Overview;
  /** From 0 to 1, until the whole file is indexed. */
  readonly progress: number | undefined;
  /** Absent for a file that cannot be followed, since it is unpacked or converted. */
  readonly following: boolean | undefined;
  readonly notice: string | undefined;
}

/** A file that is open in the viewer. */
export interface ViewerControls {
  act(gesture: Gesture): Promise<Screen>;
  status(): Promise<ViewerStatus>;
  selected(purpose: Purpose): Promise<Query | undefined>;
  /** Moves to the next line that holds a text, and says whether there is one. */
  find(observer: Observer, text: string, step: 1 | -1): Promise<boolean>;
  timeline(): Promise<TimelineBar[]>;
  follow(following: boolean): Promise<void>;
  /** Reads the file anew, under the same filter. */
  reload(): Promise<void>;
}
