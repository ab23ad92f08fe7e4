import type { BlockLists } from '../operations/browse/block-lists';
import type { Eventual } from '../api/eventual';
import type { Targets } from '../operations/runtime/output';
import type { Observer } from '../operations/runtime/run';
import type { Service } from '../api/service';
import type { Inspector, Setup } from '../api/file-set';
import type { ViewerControls } from '../operations/viewer/screen';

/** A file that a worker keeps open and indexed. */
export interface ViewedFile {
  readonly viewer: Eventual<ViewerControls>;
  readonly lists: Eventual<BlockLists>;
  service(observer: Observer): Eventual<Service>;
  close(): Promise<void>;
}

/** What the editor can do only where it runs on Node, beside the files. */
export interface Disk {
  /** Streams the files anew for each call, in a worker of its own. */
  service(setup: Setup, observer: Observer): Eventual<Service>;
  inspector(setup: Setup): Eventual<Inspector>;
  view(setup: Setup, changed: () => void): ViewedFile;
  /** Writes `file:` URIs, and never over one of these paths. */
  targets(inputs: readonly string[]): Targets;
}
