import type { Uri } from 'vscode';
import { allOf, filterFor } from '../../api/queries';
import { SILENT } from '../../api/runtime';
import { isNamed, UserError } from '../../engine/errors';
import type { Entry, FileMatches, Query } from '../../api/types';
import type { Files } from '../resources/files';
import type { ListedFile, Target } from '../resources/resource';

export interface FileResult extends ListedFile {
  count: number;
  readonly entries: Entry[];
}

/** A whole file's matches, or one of them. */
export interface Choice {
  readonly file: FileResult;
  readonly entry?: Entry | undefined;
}

/** The parts of a query that judge each block by itself, whatever other files are read. */
const SELF_CONTAINED = new Set(['kind', 'where', 'names', 'namesField', 'namesFrom', 'seed']);

let searchCount = 0;

/** One run of Find Blocks in Folder, with what it has found so far. */
export class Search {
  readonly id = ++searchCount;
  state: 'running' | 'done' | 'stopped' = 'running';
  /** By name, in the order found. */
  readonly results = new Map<string, FileResult>();
  /** The reason for each skipped file. */
  readonly skipped = new Set<string>();
  count = 0;
  /** The files that have been edited since they were searched, each with its latest edit. */
  private readonly edited = new Map<string, number>();
  private editCount = 0;
  private readonly listed: ReadonlyMap<string, ListedFile>;
  private readonly places: ReadonlyMap<string, number>;

  constructor(
    private readonly files: Files,
    readonly roots: readonly [Uri, ...Uri[]],
    listed: readonly ListedFile[],
    readonly query: Query,
  ) {
    this.listed = new Map(listed.map((file) => [file.name, file]));
    this.places = new Map(listed.map(({ name }, i) => [name, i]));
  }

  /** The progress of the whole search, given the progress in one file. */
  fractionAt(name: string, fraction = 0): number | undefined {
    const place = this.places.get(name);
    return place === undefined ? undefined : (place + fraction) / this.listed.size;
  }

  add({ file, count, entries }: FileMatches): void {
    const result = this.results.get(file) ?? {
      ...(this.listed.get(file) as ListedFile),
      count: 0,
      entries: [],
    };
    this.results.set(file, result);
    result.count += count;
    result.entries.push(...entries);
    this.count += count;
  }

  /** Says whether the document is one of those searched. Its rows' lines no longer hold. */
  noteEdit(name: string): boolean {
    if (this.listed.has(name)) this.edited.set(name, ++this.editCount);
    return this.listed.has(name);
  }

  /** Searches the edited files again, where one file can be searched by itself. */
  async followEdits(): Promise<void> {
    if (this.state !== 'done' || !this.isSelfContained) return;
    for (const [name, edit] of [...this.edited]) {
      const { resource } = await this.targetIn([this.listed.get(name) as ListedFile], this.query);
      const found: FileMatches[] = [];
      try {
        await resource.service(SILENT).findByFile(this.query, (matches) => found.push(matches));
      } catch (error) {
        // Half-typed text may fit no format, and then has no matches.
        if (!isNamed(error, 'UnknownFormat')) throw error;
      }
      if (this.edited.get(name) !== edit) continue;
      this.edited.delete(name);
      this.replace(name, found);
    }
  }

  /** All that has been found, for a command to work on. */
  async target(): Promise<Target> {
    const files = this.isSelfContained ? this.results : this.listed;
    return this.targetIn([...files.values()], this.query);
  }

  /** Some of what has been found. */
  async targetOf(choices: readonly Choice[]): Promise<Target> {
    const files = [...new Set(choices.map(({ file }) => file))];
    const edited = files.find(({ name }) => this.edited.has(name));
    if (edited) throw new UserError(`${edited.name} has been edited since it was searched.`);
    const [first, ...others] = files.map(({ uri }) => uri);
    if (first && this.isSelfContained && choices.every(({ entry }) => !entry))
      return this.targetIn(files, this.query, [first, ...others]);
    const picked = choices.flatMap(({ file, entry }) =>
      this.isSelfContained || entry
        ? [{ file, entry }]
        : file.entries.map((it) => ({ file, entry: it })),
    );
    const places = picked.map(({ file, entry }) =>
      allOf(filterFor('@file', file.name), entry ? `@line=${entry.startLine}` : ''),
    );
    const { kind, where = '', names, namesField } = this.query;
    const anyPlace = places.map((place) => `(${place})`).join(' or ');
    return this.targetIn(files, { kind, names, namesField, where: allOf(where, anyPlace) });
  }

  private get isSelfContained(): boolean {
    const parts = Object.entries(this.query).filter(([, value]) => value !== undefined);
    return parts.every(([part]) => SELF_CONTAINED.has(part));
  }

  /** A file that still has matches keeps its place in the list. */
  private replace(name: string, found: readonly FileMatches[]): void {
    const earlier = this.results.get(name);
    this.count -= earlier?.count ?? 0;
    if (found.length === 0) this.results.delete(name);
    else if (earlier) this.results.set(name, { ...earlier, count: 0, entries: [] });
    for (const matches of found) this.add(matches);
  }

  private async targetIn(
    listed: readonly ListedFile[],
    query: Query,
    roots = this.roots,
  ): Promise<Target> {
    const files = listed.map(({ uri, name }) => ({ uri, name }));
    const resource = await this.files.resource(roots, files);
    return { resource: { ...resource, isSearched: true }, query };
  }
}
