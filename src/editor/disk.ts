import type { BlockLists } from '../operations/browse/block-lists';
import type { Eventual } from '../api/eventual';
import type { Targets } from '../operations/runtime/output';
import type { Observer } from '../operations/runtime/run';
import type { Service } from '../api/service';
import type { Inspector, FileSet } from '../api/file-set';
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
  service(fileSet: FileSet, observer: Observer): Eventual<Service>;
  inspector(fileSet: FileSet): Eventual<Inspector>;
  view(fileSet: FileSet, changed: () => void): ViewedFile;
  /** Writes `file:` URIs, and never over one of these paths. */
  targets(inputs: readonly string[]): Targets;
}
