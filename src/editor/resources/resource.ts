import type { Uri } from 'vscode';
import type { BlockLists } from '../../operations/browse/block-lists';
import type { Purpose } from '../../operations/browse/cursor';
import type { Query } from '../../operations/select/select';
import type { Eventual } from '../../api/eventual';
import type { Observer } from '../../operations/runtime/run';
import type { Service } from '../../api/service';
import type { Analysis } from '../documents/analysis';
import { type Retry, task } from '../task';

/** What a command works on: a document, a file in the viewer, or files that are not open. */
export interface Resource {
  /** Of the first file. */
  readonly uri: Uri;
  /** The files and folders as the user named them. */
  readonly uris: readonly Uri[];
  readonly name: string;
  service(observer: Observer): Eventual<Service>;
}

/** A resource that is on the screen, with a cursor and an index. */
export interface OpenResource extends Resource {
  /** Absent in the viewer. */
  readonly analysis?: Analysis;
  readonly lists: Eventual<BlockLists>;
  readonly cursorLine: number;
  /** The blocks at the cursors and selections. */
  selected(purpose: Purpose): Query | undefined | Promise<Query | undefined>;
  /** Moves the cursor to a line. With `preview`, the keyboard stays where it is. */
  reveal(line: number, preview?: boolean): Promise<void>;
  /** Gives a way back to the place where the user is now. */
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

export function isOpen(resource: Resource): resource is OpenResource {
  return 'lists' in resource;
}

/** Runs an operation on a target, with progress and notes. */
export function perform<T>(
  { resource, retry }: Target,
  title: string,
  work: (service: Eventual<Service>) => T,
): Promise<Awaited<T>> {
  return task(title, (observer) => work(resource.service(observer)), retry);
}
