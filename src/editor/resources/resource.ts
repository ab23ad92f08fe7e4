import { UserError } from '../../engine/errors';
import type { Uri } from 'vscode';
import type { BlockLists } from '../../api/browse';
import type { Observer, CursorMode, Query } from '../../api/types';
import type { Remote } from '../../api/remote';
import type { Service } from '../../api/service';
import type { Analysis } from '../documents/analysis';
import { type Retry, task } from '../task';

/** A file that was found in a folder, with the name that results and messages give it. */
export interface ListedFile {
  readonly uri: Uri;
  readonly name: string;
}

/** What a command works on: a document, a file in the viewer, or files that are not open. */
export interface Resource {
  /** Of the first file. */
  readonly uri: Uri;
  /** The files and folders as the user named them. */
  readonly uris: readonly Uri[];
  readonly name: string;
  /** It holds what Find Blocks in Folder has read of them, which may not be all. */
  readonly isSearched?: boolean;
  service(observer: Observer): Remote<Service>;
}

/** A resource that is on the screen, with a cursor and an index. */
export interface OpenResource extends Resource {
  /** Absent in the viewer. */
  readonly analysis?: Analysis;
  readonly lists: Remote<BlockLists>;
  /** It shows its files as one log, and so stands for none of them alone. */
  readonly isMerged?: boolean;
  readonly cursorLine: number;
  /** The blocks at the cursors and selections. */
  selected(mode: CursorMode): Query | undefined | Promise<Query | undefined>;
  /** Moves the cursor to a line. With `preview`, the keyboard stays where it is. */
  reveal(line: number, preview?: boolean): Promise<void>;
  /** In place of `reveal`, where the lines are not numbered as the user sees them. */
  goToLine?(line: number): Promise<void>;
  /** Gives a function that restores the current cursor and scroll position. */
  bookmark(): () => Promise<void>;
  /** Moves the cursor to the next block or the previous one. */
  step(step: 1 | -1, kind?: string): Promise<void>;
  /** Its lists have changed, and what it shows may depend on them. */
  redraw?(): void;
}

/** Some blocks of a resource. */
export interface Target {
  readonly resource: Resource;
  readonly query: Query;
  readonly retry?: Retry;
}

/** A command needs a cursor or an index, and the file has none. */
export class NotOpen extends UserError {
  constructor(
    readonly resource: Resource,
    why = `${resource.name} must be open for that.`,
  ) {
    super(`${why} The Block Viewer opens a file of any size.`);
  }
}

export function isOpen(resource: Resource): resource is OpenResource {
  return 'lists' in resource;
}

/** Runs an operation on a target, with progress and notes. */
export function perform<T>(
  { resource, retry }: Target,
  title: string,
  work: (service: Remote<Service>) => T,
): Promise<Awaited<T>> {
  return task(title, (observer) => work(resource.service(observer)), retry);
}
