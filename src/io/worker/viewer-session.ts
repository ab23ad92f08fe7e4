import { setTimeout as pause } from 'node:timers/promises';
import { SILENT, TimeSlicer } from '../../api/runtime';
import type { BookmarksByPath, FileStatus, Observer, Query } from '../../api/types';
import { type IndexedFile, MergedLog, shortNamesOf, View } from '../../api/viewer';
import { UserError } from '../../engine/errors';
import type { Reading } from './reading';
import type { ViewedFile } from './viewed-file';

/** A view of one reading. It keeps changes to the index apart from the work that relies on it. */
export class ViewerSession {
  readonly view: View;
  /** Those that are shown, as a `Place` counts them. */
  readonly files: readonly ViewedFile[];
  /** Everything has been read, and merged. */
  isDone = false;
  /** While a merged log is put in a new order, it has no screen to give. */
  reordering: Promise<unknown> | undefined = undefined;
  private readonly shortNames: readonly string[];
  private indexUsers = 0;
  private lastChange: Promise<unknown> = Promise.resolve();
  /** For the last id of each list that was given out, which block it meant. */
  private readonly given = new Map<number, string>();

  constructor(
    readonly reading: Reading,
    readonly text: IndexedFile | MergedLog,
  ) {
    this.view = new View(text);
    const shown = new Set<unknown>(text.files);
    this.files = reading.files.filter(({ indexed }) => shown.has(indexed));
    this.shortNames = shortNamesOf(this.files.map(({ path }) => path));
  }

  get isInUse(): boolean {
    return this.indexUsers > 0;
  }

  get fileStatuses(): FileStatus[] {
    const { text } = this;
    if (!(text instanceof MergedLog)) return [];
    return this.files.map(({ source }, i) => ({
      name: source.name,
      shortName: this.shortNames[i] ?? '',
      isHidden: text.isHidden(i),
    }));
  }

  get notes(): string[] {
    const ofFiles = this.files.flatMap(({ indexed }) => [...indexed.tree.notes]);
    const ofBookmarks = this.view.bookmarks.files.flatMap(({ note }) => note ?? []);
    return [...this.reading.notes, ...ofBookmarks, ...ofFiles];
  }

  get bookmarksLeft(): BookmarksByPath {
    const left = this.view.bookmarks.files.flatMap((file, i) =>
      file.note === undefined ? [] : [[this.files[i]?.path ?? '', file.stored] as const],
    );
    return Object.fromEntries(left);
  }

  restoreBookmarks(stored: BookmarksByPath): void {
    this.files.forEach(({ path }, i) => this.view.bookmarks.restore(i, stored[path] ?? []));
  }

  /** Reads to the end. */
  async finish(): Promise<void> {
    const { text, reading } = this;
    while (text instanceof MergedLog && !text.isComplete) {
      await this.inTurn(() => reading.merge(text));
      await reading.pause();
    }
    await reading.indexed();
    this.isDone = true;
  }

  /** Notes that blocks have been chosen by their ids, which mean nothing in another order. */
  give(ids: ArrayLike<number> | undefined): void {
    const last = ids?.[ids.length - 1];
    if (last !== undefined) this.given.set(last, this.keyOf(last));
  }

  /** Runs some work on the index, once every block that a query may select has been read. */
  async withIndex<T>(
    observer: Observer,
    query: Query | undefined,
    use: () => T,
  ): Promise<Awaited<T>> {
    const { tree } = this.text;
    const slicer = new TimeSlicer(observer);
    while (this.reordering ?? (query && !query.ids && !this.isDone)) {
      if (this.reading.isClosed) throw new UserError('The file was opened anew.');
      await this.reading.pause();
      await slicer.step(tree.source.name, this.reading.progress);
    }
    const last = query?.ids?.[query.ids.length - 1];
    if (last !== undefined && this.given.get(last) !== this.keyOf(last)) {
      throw new UserError(`${tree.source.name} has been read anew. Choose the blocks again.`);
    }
    while (last !== undefined && last >= tree.settled && !this.isDone) await this.reading.pause();
    this.indexUsers++;
    try {
      return await use();
    } finally {
      this.indexUsers--;
    }
  }

  /** Reads what has been appended to these files. */
  async extend(grown: readonly ViewedFile[]): Promise<void> {
    const { text, reading } = this;
    this.isDone = false;
    if (text instanceof MergedLog) {
      await this.reorder(text, async () => {
        for (const { indexed } of grown) await text.reopen(indexed);
        for (const file of grown) await reading.extend(file);
      });
    } else for (const file of grown) await reading.extend(file);
    this.isDone = true;
  }

  async hideFiles(hidden: readonly number[]): Promise<void> {
    const { text } = this;
    if (!(text instanceof MergedLog)) return;
    await this.reorder(text, async () => {
      this.given.clear();
      await text.hide(hidden);
    });
  }

  /** Makes a change that takes some of the merged messages back, and merges them again. */
  private reorder(log: MergedLog, change: () => Promise<void>): Promise<void> {
    const { lists, tree } = log;
    const work = async (): Promise<void> => {
      const [last, goBack] = [tree.settled - 1, this.view.remember()];
      const key = this.keyOf(last);
      await change();
      await this.reading.merge(log);
      // Groups are lists of ids, and so are the rows of the Blocks view.
      if (key !== this.keyOf(last)) await lists.filter(SILENT, lists.matches?.query);
      goBack();
    };
    return this.inTurn(async () => {
      while (this.isInUse) await pause(10);
      await (this.reordering = work().finally(() => (this.reordering = undefined)));
    });
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.lastChange.then(change);
    this.lastChange = done.catch(() => undefined);
    return done;
  }

  /** Tells a block from any other that may come to have its id. If it keeps its id, so do all before it. */
  private keyOf(id: number): string {
    const { index } = this.text.tree;
    return id < 0 || id >= index.size ? '' : JSON.stringify(this.text.placeOf(index.startLine(id)));
  }
}
