import type { Overview } from '../browse/block-lists';
import type { CursorMode } from '../browse/cursor';
import type { FieldSample } from '../browse/field-samples';
import type { Query } from '../select/query';
import type { Observer } from '../runtime/run';
import type { BlockFields } from './block-fields';
import type { Bookmark } from './bookmarks';
import type { Place } from './indexed-text';
import type { StyledText } from './styling/styled-text';
import type { Timeline } from './timeline';

// What the Block Viewer shows, and what its user can do. Both cross threads and pages as they are.

/** As much of a line as takes one row of the screen. */
export interface Piece extends StyledText {
  /** It goes on from the piece before, where the text was wrapped. */
  readonly isWrapped: boolean;
  /** How many columns it is moved in. */
  readonly indent: number;
}

/** A line, or in a table a block. */
export interface Row {
  /** In the view. Several logs as one are numbered through. */
  readonly line: number;
  readonly place: Place;
  /** The start of what it shows. */
  readonly text: string;
  /** Those that are on the screen. In a table, its cells. */
  readonly pieces: readonly Piece[];
  readonly selected: boolean;
  readonly level: string | undefined;
  readonly isBookmarked: boolean;
  /** How many bytes of a long line are left out. */
  readonly clipped?: number;
  /** A block starts here. */
  readonly header?: boolean;
  /** For a line that can be folded: whether there is more to show. */
  readonly isFolded?: boolean | undefined;
  /** How many lines its fold hides. */
  readonly hides?: number;
  /** The filter does not take it, but it is shown beside a match. */
  readonly isContext?: boolean;
  /** How many lines the filter hides before it, and for the last that is shown, after it. */
  readonly gapAbove?: number;
  readonly gapBelow?: number;
  /** Its time on the timeline's clock, where logs of different zones are merged. */
  readonly clock?: string | undefined;
}

export interface Screen {
  readonly rows: readonly Row[];
  /** The headers of the blocks that the first row is in, outermost first. */
  readonly sticky: readonly Row[];
  readonly cursor: number;
  readonly cursorPlace: Place;
  /** Where the scroll bar's thumb stands, from 0 to 1, and what share of the track it takes. */
  readonly position: number;
  readonly extent: number;
  readonly lineCount: number;
  /** Where the first and the last row stand on the timeline's axis. */
  readonly reach: readonly [number, number] | undefined;
  /** Of the block at the cursor, while they are asked for. */
  readonly fields?: BlockFields | undefined;
  /** The names of the cells, in a table. */
  readonly columns?: readonly string[] | undefined;
}

export interface Sort {
  readonly field: string;
  readonly reverse: boolean;
}

/** How the lines are shown. */
export interface Display {
  readonly wraps: boolean;
  /** JSON and logfmt lines are shown as they are written. */
  readonly isRaw: boolean;
  readonly showsFields: boolean;
  readonly isTable: boolean;
  /** Without them, a table has the usual ones of the first blocks. */
  readonly columns?: readonly string[] | undefined;
  readonly sort?: Sort | undefined;
  /** The text in the find box. */
  readonly sought: string;
  readonly highlights: readonly { readonly text: string; readonly colour: number }[];
}

export const DEFAULT_DISPLAY: Display = {
  wraps: false,
  isRaw: false,
  showsFields: false,
  isTable: false,
  sought: '',
  highlights: [],
};

/** What moves the window or the cursor, be it over lines or over a table. */
export type Movement =
  | { readonly type: 'scroll'; readonly rows: number }
  | { readonly type: 'drag'; readonly position: number }
  | { readonly type: 'move'; readonly rows: number; readonly extend: boolean }
  | { readonly type: 'jump'; readonly to: 'start' | 'end'; readonly extend: boolean }
  | { readonly type: 'neighbour'; readonly step: 1 | -1; readonly kind?: string | undefined }
  | { readonly type: 'click'; readonly line: number; readonly how: 'only' | 'extend' | 'add' }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'selectAll' };

export type ContextSide = 'above' | 'below' | 'around';

export type Gesture =
  | Movement
  | { readonly type: 'resize'; readonly rows: number; readonly columns?: number }
  | { readonly type: 'display'; readonly display: Display }
  | { readonly type: 'fold'; readonly line: number; readonly folded: boolean }
  | { readonly type: 'foldAll'; readonly folded: boolean }
  /** Shows more of what the filter hides above the block at a line, below it, or on both sides. */
  | { readonly type: 'context'; readonly line: number; readonly side: ContextSide }
  | { readonly type: 'hideContext' }
  /** Goes to a line as the cursor's file numbers it. */
  | { readonly type: 'goToLine'; readonly line: number }
  | { readonly type: 'nextBookmark'; readonly step: 1 | -1 }
  | { readonly type: 'refresh' };

export interface FileStatus {
  readonly name: string;
  /** No more of the name than tells it from the others. */
  readonly shortName: string;
  readonly isHidden: boolean;
}

export interface ViewerStatus {
  readonly overview: Overview;
  /** From 0 to 1, until the whole file is indexed. */
  readonly progress: number | undefined;
  readonly hasTimes: boolean;
  /** The filter has yet to see some of the blocks. */
  readonly isFiltering: boolean;
  /** Absent for a file that cannot be followed, since it is unpacked or converted. */
  readonly following: boolean | undefined;
  /** What went wrong, or what has become of a file. */
  readonly notice: string | undefined;
  /** What was guessed or left out. */
  readonly notes: readonly string[];
  /** Those that are merged; none where one file is shown. A `Place` counts among these. */
  readonly files: readonly FileStatus[];
  readonly bookmarkCount: number;
  /** Of the files that have lost some, since they were rewritten. */
  readonly bookmarksLeft: BookmarksByPath;
}

/** What is wrong with a filter or doubtful about it. */
export interface FilterRemark {
  readonly message: string;
  /** Where the mistake is, for a filter that cannot be read and so was not applied. */
  readonly at?: number;
  /** No record matches, but blocks of this kind do. */
  readonly kind?: string | undefined;
}

/** By the path of their file. */
export type BookmarksByPath = Readonly<Record<string, readonly Bookmark[]>>;

/** What is open in the viewer. */
export interface ViewerControls {
  /** Ends when there is a first screen. Many files take a while, and its observer is told how far they are. */
  opening(observer: Observer): Promise<void>;
  act(gesture: Gesture): Promise<Screen>;
  status(): Promise<ViewerStatus>;
  selected(mode: CursorMode): Promise<Query | undefined>;
  /** All that is shown, in its order: the matches with their context, or the rows of the table. */
  shown(observer: Observer): Promise<Query>;
  /** Applies the text of the filter box, and ends once what has been indexed is filtered. */
  filter(observer: Observer, text: string): Promise<FilterRemark | undefined>;
  /** For completion: those of the records, or of the blocks of a kind. */
  fields(kind: string | undefined): Promise<FieldSample[]>;
  /** Moves to the next line that holds a text, and says whether there is one. */
  find(observer: Observer, text: string, step: 1 | -1): Promise<boolean>;
  /** Moves to the first message at a time or after it. */
  goToTime(observer: Observer, time: string): Promise<void>;
  timeline(): Promise<Timeline | undefined>;
  /** Puts the table in the order that its display asks for. */
  sort(observer: Observer): Promise<void>;
  hideFiles(hidden: readonly number[]): Promise<void>;
  restoreBookmarks(stored: BookmarksByPath): Promise<void>;
  /** Sets or clears the one at a line, or at the cursor, and gives all that its file then has. */
  toggleBookmark(line?: number): Promise<BookmarksByPath>;
  /** The text of the bookmarked blocks. */
  bookmarkedText(observer: Observer): Promise<string>;
  follow(following: boolean): Promise<void>;
  /** Reads the files anew, under the same filter. */
  reload(): Promise<void>;
}
