import type {
  Display,
  FieldSample,
  FilterRemark,
  Gesture,
  Screen,
  SourceLink,
  Timeline,
  ViewerStatus,
} from '../../api/types';

// Every message between the extension and its pages.

export interface Bar {
  readonly label: string;
  readonly count: number;
  /** The filter for the blocks that it counts. Without one, it cannot be clicked. */
  readonly filter?: string;
}

/** What the page of figures and charts shows. */
export interface Report {
  readonly title: string;
  readonly subtitle: string;
  readonly figures: readonly { readonly label: string; readonly value: string }[];
  readonly charts: readonly { readonly title: string; readonly bars: readonly Bar[] }[];
}

export type FromReport =
  { readonly type: 'ready' } | { readonly type: 'filter'; readonly filter: string };

/** The commands that the viewer's page may run, less their `blockwise.`. */
export const VIEWER_COMMANDS = [
  'goToBlock',
  'goToLine',
  'goToTime',
  'copyBlock',
  'exportToEditor',
  'exportBookmarks',
  'showCommands',
] as const;
export type ViewerCommand = (typeof VIEWER_COMMANDS)[number];

export interface NamedFilter {
  readonly name: string;
  readonly filter: string;
}

/** What a merged view's page keeps, so that it opens again when the window is reloaded. */
export interface MergedState {
  readonly files: readonly string[];
  readonly zone: string | undefined;
}

export type FromViewer =
  | { readonly type: 'ready' }
  | { readonly type: 'gesture'; readonly gesture: Gesture }
  | { readonly type: 'find'; readonly text: string; readonly step: 1 | -1 }
  | { readonly type: 'filter'; readonly text: string }
  /** The user has settled on a filter, or wants to give it a name. */
  | { readonly type: 'rememberFilter' | 'nameFilter'; readonly text: string }
  | { readonly type: 'forgetFilter'; readonly name: string }
  /** Asks for `completions`. */
  | { readonly type: 'complete'; readonly kind: string | undefined }
  | { readonly type: 'bookmark'; readonly line: number }
  | { readonly type: 'hideFiles'; readonly hidden: readonly number[] }
  | { readonly type: 'openSource'; readonly links: readonly SourceLink[] }
  | { readonly type: 'countBy'; readonly field: string; readonly kind: string | undefined }
  | { readonly type: 'pickColumns'; readonly columns: readonly string[] }
  /** Exports all that is shown: with columns, as a table. */
  | { readonly type: 'export'; readonly columns: readonly string[] | undefined }
  | { readonly type: 'follow'; readonly following: boolean }
  | { readonly type: 'pickZone' }
  | { readonly type: 'reload' }
  | { readonly type: 'command'; readonly name: ViewerCommand };

export type ToViewer =
  | { readonly type: 'screen'; readonly screen: Screen }
  /** Each gesture gets one, after its screen or its error. */
  | { readonly type: 'done' }
  | { readonly type: 'status'; readonly status: ViewerStatus }
  | { readonly type: 'timeline'; readonly timeline: Timeline | undefined }
  | { readonly type: 'found'; readonly text: string }
  /** Each filter that was not overtaken by another gets one. */
  | { readonly type: 'filtered'; readonly text: string; readonly remark: FilterRemark | undefined }
  | {
      readonly type: 'completions';
      readonly fields: readonly FieldSample[];
      readonly named: readonly NamedFilter[];
      readonly recent: readonly string[];
    }
  | { readonly type: 'display'; readonly changes: Partial<Display> }
  /** What the worker is busy with, or nothing once it is done. */
  | { readonly type: 'busy'; readonly text: string }
  | { readonly type: 'state'; readonly state: MergedState }
  | { readonly type: 'error'; readonly message: string };
