import type { Gesture, Screen, TimelineBar, ViewerStatus } from '../../api/types';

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
  'filterBlocks',
  'clearFilter',
  'goToBlock',
  'goToLine',
  'copyBlock',
  'exportToEditor',
  'showCommands',
] as const;
export type ViewerCommand = (typeof VIEWER_COMMANDS)[number];

export type FromViewer =
  | { readonly type: 'ready' }
  | { readonly type: 'gesture'; readonly gesture: Gesture }
  | { readonly type: 'find'; readonly text: string; readonly step: 1 | -1 }
  | { readonly type: 'follow'; readonly following: boolean }
  | { readonly type: 'reload' }
  | { readonly type: 'command'; readonly name: ViewerCommand };

export type ToViewer =
  | { readonly type: 'screen'; readonly screen: Screen }
  /** Each gesture gets one, after its screen or its error. */
  | { readonly type: 'done' }
  | { readonly type: 'status'; readonly status: ViewerStatus }
  | { readonly type: 'timeline'; readonly bars: readonly TimelineBar[] }
  | { readonly type: 'found'; readonly text: string }
  | { readonly type: 'error'; readonly message: string };
