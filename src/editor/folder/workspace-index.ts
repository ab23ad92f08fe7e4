import { Disposable, type Uri, workspace } from 'vscode';
import type { InputLoader } from '../../api/inputs';
import { TimeSlicer } from '../../api/runtime';
import { type SymbolHit, SymbolSearch } from '../../api/symbol-search';
import type { Observer } from '../../api/types';
import { COMPRESSED_SUFFIX } from '../../engine/lines/encoding';
import type { DiskSymbols } from '../disk';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Files } from '../resources/files';
import type { ListedFile } from '../resources/resource';
import type { Rules } from '../rules/rules';
import { listFiles, reachableAmong, workspaceNameOf } from './listing';
import { otherLanguageTest } from './other-languages';

/** The settings that decide which files are indexed, and how they are read. */
const SETTINGS = ['files.exclude', 'search.exclude', 'files.associations', 'files.encoding'];
/** After more changes than this, as at a checkout, it is quicker to start again. */
const MOST_CHANGES = 500;

export interface IndexHost {
  readonly files: Files;
  readonly rules: Rules;
  readonly overrides: FormatOverrides;
}

export interface Found {
  readonly hits: readonly (SymbolHit & { readonly uri: Uri })[];
  readonly total: number;
}

/** The symbols of the workspace's files. It notes changes as they come, and reads them when asked. */
export class WorkspaceIndex {
  /** The files that have been read, by name. */
  private readonly uris = new Map<string, Uri>();
  private readonly changed = new Map<string, Uri>();
  private isOutdated = true;
  private onDisk: DiskSymbols | undefined = undefined;
  private virtual: SymbolSearch<InputLoader> | undefined = undefined;
  private readonly subscriptions: Disposable;

  constructor(private readonly host: IndexHost) {
    const outdate = (): void => void (this.isOutdated = true);
    const note = (uri: Uri): void => this.noteChange(uri);
    const watcher = workspace.createFileSystemWatcher('**/*');
    this.subscriptions = Disposable.from(
      watcher,
      watcher.onDidCreate(note),
      watcher.onDidDelete(note),
      // Some systems report a folder as changed whenever a file in it is.
      watcher.onDidChange((uri) => this.uris.has(workspaceNameOf(uri)) && note(uri)),
      workspace.onDidChangeTextDocument(({ document }) => note(document.uri)),
      // Closing a document drops its unsaved edits.
      workspace.onDidCloseTextDocument(({ uri }) => note(uri)),
      // The watcher is a moment late, and does not look under `files.watcherExclude`.
      workspace.onDidCreateFiles(({ files }) => files.forEach(note)),
      workspace.onDidDeleteFiles(({ files }) => files.forEach(note)),
      workspace.onDidRenameFiles(({ files }) =>
        files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]).forEach(note),
      ),
      workspace.onDidChangeWorkspaceFolders(outdate),
      workspace.onDidChangeConfiguration((event) => {
        if (SETTINGS.some((setting) => event.affectsConfiguration(setting))) outdate();
      }),
      host.rules.onDidChange(outdate),
      host.overrides.onDidChange(note),
    );
  }

  get hasChanges(): boolean {
    return this.isOutdated || this.changed.size > 0;
  }

  /** Reads what has changed. Only one update may run at a time. */
  async update(observer: Observer): Promise<void> {
    const { isOutdated } = this;
    const changed = [...this.changed.values()];
    this.isOutdated = false;
    this.changed.clear();
    try {
      await (isOutdated ? this.clear() : this.forget(changed));
      const folders = workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
      await this.read(isOutdated ? folders : await reachableAmong(changed, observer), observer);
    } catch (error) {
      this.isOutdated = true;
      throw error;
    }
  }

  async find(typed: string, most: number): Promise<Found> {
    const parts = await Promise.all(
      [this.onDisk?.search, this.virtual].map(async (search) => search?.find(typed, most)),
    ).catch((error: unknown) => {
      // The worker has stopped, so the next query starts another.
      this.isOutdated = true;
      throw error;
    });
    const hits = parts
      .flatMap((part) => part?.hits ?? [])
      .sort((a, b) => a.rank - b.rank)
      .slice(0, most)
      .map((hit) => ({ ...hit, uri: this.uris.get(hit.file) as Uri }));
    return { hits, total: parts.reduce((sum, part) => sum + (part?.total ?? 0), 0) };
  }

  dispose(): void {
    this.subscriptions.dispose();
    void this.clear();
  }

  private noteChange(uri: Uri): void {
    if (this.isOutdated || !workspace.getWorkspaceFolder(uri)) return;
    const name = workspaceNameOf(uri);
    // Git writes many files in its own folder.
    if (!/(?:^|\/)\./.test(name) || this.uris.has(name)) this.changed.set(name, uri);
    if (this.changed.size > MOST_CHANGES) this.isOutdated = true;
  }

  private async clear(): Promise<void> {
    const { onDisk } = this;
    this.onDisk = this.virtual = undefined;
    this.uris.clear();
    await onDisk?.close();
  }

  /** Forgets these files, and those in these folders. */
  private async forget(changed: readonly Uri[]): Promise<void> {
    const names = new Set(changed.map(workspaceNameOf));
    const isChanged = (name: string): boolean =>
      names.has(name) || (name.includes('/') && isChanged(name.slice(0, name.lastIndexOf('/'))));
    const gone = [...this.uris.keys()].filter(isChanged);
    for (const name of gone) this.uris.delete(name);
    this.virtual?.remove(gone);
    await this.onDisk?.search.remove(gone);
  }

  private async read(roots: readonly Uri[], observer: Observer): Promise<void> {
    const { files } = this.host;
    const wanted = await this.worthReading(await listFiles(roots, observer), observer);
    for (const { name, uri } of wanted) this.uris.set(name, uri);
    const isOnDisk = ({ uri }: ListedFile): boolean => !!files.disk && uri.scheme === 'file';
    const [local, others] = [wanted.filter(isOnDisk), wanted.filter((file) => !isOnDisk(file))];
    if (files.disk && local.length > 0) {
      const localRoots = roots.filter(({ scheme }) => scheme === 'file');
      this.onDisk ??= files.disk.symbols();
      await this.onDisk.search.add(observer, await files.fileSetFor(localRoots, local));
    }
    if (others.length > 0) {
      this.virtual ??= new SymbolSearch((load) => load);
      await this.virtual.add(observer, () => files.virtualInputs(roots, others));
    }
  }

  /** Those that would have an outline if they were opened, as far as their names tell. */
  private async worthReading(
    all: readonly ListedFile[],
    observer: Observer,
  ): Promise<ListedFile[]> {
    const { rules, overrides } = this.host;
    const [isOtherLanguage, slicer] = [otherLanguageTest(), new TimeSlicer(observer)];
    const isClaimed = async (uri: Uri): Promise<boolean> =>
      overrides.of(uri) !== undefined || (await rules.rulesFor(uri)).some(({ rule }) => rule.files);
    const wanted: ListedFile[] = [];
    for (const file of all) {
      await slicer.step(file.name, undefined);
      if (COMPRESSED_SUFFIX.test(file.name)) continue;
      if (!isOtherLanguage(file.uri) || (await isClaimed(file.uri))) wanted.push(file);
    }
    return wanted;
  }
}
