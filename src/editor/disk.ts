import type { BlockLists } from '../api/browse';
import type { Observer, Targets, ViewerControls } from '../api/types';
import type { Remote } from '../api/remote';
import type { Service } from '../api/service';
import type { SymbolSearch } from '../api/symbol-search';
import type { FileSet } from '../api/file-set';

/** A file that a worker keeps open and indexed. */
export interface ViewedFile {
  readonly viewer: Remote<ViewerControls>;
  readonly lists: Remote<BlockLists>;
  service(observer: Observer): Remote<Service>;
  close(): Promise<void>;
}

/** The symbols of files on a disk, which a worker reads and keeps. */
export interface DiskSymbols {
  readonly search: Remote<SymbolSearch<FileSet>>;
  close(): Promise<void>;
}

/** What the editor can do only where it runs on Node, with direct access to the files. */
export interface Disk {
  /** Good for one call, which streams the files in a worker of its own. */
  service(fileSet: FileSet, observer: Observer): Remote<Service>;
  view(fileSet: FileSet, changed: () => void): ViewedFile;
  symbols(): DiskSymbols;
  /** Writes `file:` URIs, and never over one of these paths. */
  targets(inputs: readonly string[]): Targets;
}
