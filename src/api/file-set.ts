import type { Rule } from '../formats/rules/rule';
import type { FormatOverride } from './format-override';

/** Files on a disk, and the editor's state for them. A worker is started with this. */
export interface FileSet {
  readonly files: readonly { readonly path: string; readonly name: string }[];
  /** What the editor has found in those folders, to be read in place of all that they hold. */
  readonly listed?: FileSet['files'] | undefined;
  /** The formats and rules that the user has set, by path. */
  readonly overrides: Readonly<Record<string, FormatOverride>>;
  /** For a viewer that shows them as one log: what it is called, and the zone of times that state none. */
  readonly merged?: { readonly name: string; readonly zone?: string | undefined } | undefined;
  readonly userRules: readonly Rule[];
  /** The text of the files that have unsaved edits, by path. */
  readonly unsaved: Readonly<Record<string, string>>;
  /**
   * The editor's encoding for files and folders, by path. A file takes the nearest entry, unless its
   * own bytes show a byte-order mark or UTF-16.
   */
  readonly encodings?: Readonly<Record<string, string>> | undefined;
}

/** Equal for two spellings of one path. On Windows, case and the kind of slash mean nothing. */
export function pathKey(path: string): string {
  const isWindows = /^(?:[a-z]:[\\/]|\\\\)/i.test(path);
  return isWindows ? path.replaceAll('/', '\\').toLowerCase() : path;
}
