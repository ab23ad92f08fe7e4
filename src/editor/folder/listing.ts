import { FileType, Uri, workspace } from 'vscode';
import { TimeSlicer } from '../../api/runtime';
import type { Observer } from '../../api/types';
import { messageOf, UserError } from '../../engine/errors';
import type { ListedFile } from '../resources/resource';
import { nameOf } from '../text';
import { type Exclusions, exclusionsAt } from './exclusions';

// The files of a search. VS Code's own `findFiles` needs a search provider, which many virtual
// workspaces lack, and it cannot apply `search.exclude`.

/** Its path in the workspace, which tells it from every other file. */
export function workspaceNameOf(uri: Uri): string {
  const folders = workspace.workspaceFolders ?? [];
  const folder = workspace.getWorkspaceFolder(uri);
  if (!folder) return uri.scheme === 'untitled' ? nameOf(uri) : uri.path;
  const isAmbiguous = folders.filter(({ name }) => name === folder.name).length > 1;
  const top = isAmbiguous ? `${folder.name} (${folder.index + 1})` : folder.name;
  const below = uri.path.slice(folder.uri.path.length).replace(/^\//, '');
  return [folders.length > 1 ? top : '', below].filter(Boolean).join('/');
}

class Listing {
  /** By name, so that a file under two of the roots comes once. */
  readonly files = new Map<string, ListedFile>();
  private readonly slicer: TimeSlicer;

  constructor(private readonly observer: Observer) {
    this.slicer = new TimeSlicer(observer);
  }

  async add(uri: Uri, type: FileType, isExcluded: Exclusions): Promise<void> {
    const name = workspaceNameOf(uri);
    await this.slicer.step(name, undefined);
    if (type & FileType.File) this.files.set(name, { uri, name });
    else if (type === FileType.Directory) await this.addFolder(uri, name, isExcluded);
    // A loop of links cannot be detected through the editor's file systems.
    else if (type & FileType.Directory)
      this.observer.note(`Skipped ${name}: it is a link to a folder.`);
  }

  private async addFolder(uri: Uri, name: string, isExcluded: Exclusions): Promise<void> {
    const entries = await workspace.fs.readDirectory(uri).then(undefined, (error: unknown) => {
      this.observer.failed?.(new UserError(`Cannot read ${name}: ${messageOf(error)}`));
      return [];
    });
    const siblings = new Set(entries.map(([entry]) => entry));
    for (const [entry, type] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
      const inner = Uri.joinPath(uri, entry);
      if (!entry.startsWith('.') && !isExcluded(inner, siblings))
        await this.add(inner, type, isExcluded);
    }
  }
}

/**
 * The files at these URIs, in name order. A URI that is given directly is listed even if it is
 * excluded.
 */
export async function listFiles(roots: readonly Uri[], observer: Observer): Promise<ListedFile[]> {
  const listing = new Listing(observer);
  for (const root of roots) {
    const { type } =
      root.scheme === 'untitled'
        ? { type: FileType.File }
        : await workspace.fs.stat(root).then(undefined, (error: unknown) => {
            throw new UserError(`Cannot read ${nameOf(root)}: ${messageOf(error)}`);
          });
    await listing.add(root, type & ~FileType.SymbolicLink, exclusionsAt(root));
  }
  return [...listing.files.values()];
}

/** Of some paths in the workspace, those that exist and are not excluded. */
export async function reachableAmong(uris: readonly Uri[], observer: Observer): Promise<Uri[]> {
  const slicer = new TimeSlicer(observer);
  const folders = new Map<string, { names: ReadonlySet<string>; isExcluded: Exclusions }>();
  async function holds(folder: Uri, entry: string): Promise<boolean> {
    let known = folders.get(folder.toString());
    if (!known) {
      const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
      known = { names: new Set(entries.map(([name]) => name)), isExcluded: exclusionsAt(folder) };
      folders.set(folder.toString(), known);
    }
    return known.names.has(entry) && !known.isExcluded(Uri.joinPath(folder, entry), known.names);
  }
  async function isReachable(uri: Uri): Promise<boolean> {
    let at = workspace.getWorkspaceFolder(uri)?.uri;
    if (!at) return false;
    for (const entry of uri.path.slice(at.path.length).split('/').filter(Boolean)) {
      if (entry.startsWith('.') || !(await holds(at, entry))) return false;
      at = Uri.joinPath(at, entry);
    }
    return true;
  }
  const reachable: Uri[] = [];
  for (const uri of uris) {
    await slicer.step(nameOf(uri), undefined);
    if (await isReachable(uri)) reachable.push(uri);
  }
  return reachable;
}

/** Whether a note is about a skipped file, which most folders have. */
export function isSkipNote(note: string): boolean {
  return note.startsWith('Skipped');
}
