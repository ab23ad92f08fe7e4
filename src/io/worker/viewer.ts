import { setTimeout as pause } from 'node:timers/promises';
import { SILENT } from '../../api/runtime';
import type {
  BookmarksByPath,
  FieldSample,
  FilterRemark,
  Gesture,
  Observer,
  Part,
  Preview,
  CursorMode,
  Query,
  Screen,
  Timeline,
  ViewerControls,
  ViewerStatus,
} from '../../api/types';
import { applyFilter, fieldsThroughout, timelineOf } from '../../api/viewer';
import { messageOf, UserError } from '../../engine/errors';
import type { DiskFiles } from './disk-files';
import { Reading } from './reading';
import type { ViewedFile } from './viewed-file';
import { ViewerSession } from './viewer-session';

const FOLLOW_MILLISECONDS = 300;
const RETRY_MILLISECONDS = 5000;
const REPORT_MILLISECONDS = 150;
/** The first lines of a new log may have been too few to tell its format or its stamps by. */
const SMALL_FILE = 2048;
const MOST_NOTES = 200;

/** Files on a disk, open in the Block Viewer: they are indexed behind the view, and can be followed. */
export class Viewer implements ViewerControls {
  private opened: Promise<ViewerSession>;
  private latest: Reading | undefined = undefined;
  private bookmarks: BookmarksByPath = {};
  private notice: string | undefined = undefined;
  private hasFailed = false;
  private following = false;
  private isPolling = false;
  private reported = 0;
  private openedAt = 0;

  constructor(
    private readonly files: DiskFiles,
    private readonly changed: () => void,
  ) {
    this.opened = this.open();
  }

  async opening({ progress }: Observer): Promise<void> {
    const timer = setInterval(() => progress?.('', this.latest?.progress), FOLLOW_MILLISECONDS);
    await this.opened.finally(() => clearInterval(timer));
  }

  async act(gesture: Gesture): Promise<Screen> {
    return this.using(({ view }) => view.act(gesture));
  }

  status(): Promise<ViewerStatus> {
    return this.using((session) => {
      const { text, reading, files, view, isDone } = session;
      const partly = this.following && reading.followsOnlySome;
      return {
        overview: text.lists.overview(),
        progress: isDone ? undefined : reading.progress,
        hasTimes: text.tree.format.timed === true,
        isFiltering: text.lists.matches?.isBusy === true,
        following: files.some(({ canFollow }) => canFollow) ? this.following : undefined,
        notice: this.notice,
        notes: [
          ...(partly ? ['Of so many files, only those that were written last are followed.'] : []),
          ...session.notes.slice(0, MOST_NOTES),
        ],
        files: session.fileStatuses,
        bookmarkCount: view.bookmarks.lines.length,
        bookmarksLeft: session.bookmarksLeft,
      };
    });
  }

  selected(mode: CursorMode): Promise<Query | undefined> {
    return this.using((session) => {
      const query = session.view.selected(mode);
      session.give(query?.ids);
      return query;
    });
  }

  shown(observer: Observer): Promise<Query> {
    return this.withIndex(observer, {}, async (session) => {
      await session.text.lists.matches?.catchUp({ ...observer, ...SILENT });
      const query = session.view.shown;
      session.give(query.ids);
      return query;
    });
  }

  idsIn(parts: readonly Part[]): Promise<Uint32Array> {
    return this.using((session) => {
      const ids = session.text.lists.idsIn(parts);
      session.give(ids);
      return ids;
    });
  }

  filter(observer: Observer, text: string): Promise<FilterRemark | undefined> {
    this.reported = 0;
    return this.withIndex(observer, undefined, ({ text: { lists } }) =>
      applyFilter(lists, { ...observer, progress: this.report }, text),
    );
  }

  fields(kind: string | undefined): Promise<FieldSample[]> {
    return this.withIndex(SILENT, undefined, ({ text }) => fieldsThroughout(text, kind));
  }

  find(observer: Observer, text: string, step: 1 | -1): Promise<boolean> {
    return this.withIndex(observer, {}, ({ view }) => view.find(observer, text, step));
  }

  goToTime(observer: Observer, time: string): Promise<void> {
    return this.withIndex(observer, {}, ({ view }) => view.goToTime(observer, time));
  }

  /** The index may change under it, so that a large log is followed while its times are read. */
  async timeline(): Promise<Timeline | undefined> {
    const { text, reading } = await this.withIndex(SILENT, {}, (session) => session);
    return timelineOf(text, { ...SILENT, isCancelled: () => reading.isClosed });
  }

  sort(observer: Observer): Promise<void> {
    return this.withIndex(observer, {}, ({ view }) => view.sort(observer));
  }

  async hideFiles(hidden: readonly number[]): Promise<void> {
    await (await this.opened).hideFiles(hidden);
  }

  restoreBookmarks(stored: BookmarksByPath): Promise<void> {
    this.bookmarks = stored;
    return this.using((session) => session.restoreBookmarks(stored));
  }

  toggleBookmark(line?: number): Promise<BookmarksByPath> {
    return this.using(({ view, files }) => {
      const file = view.bookmarks.toggle(line ?? view.cursor);
      const changed = { [files[file]?.path ?? '']: view.bookmarks.files[file]?.stored ?? [] };
      this.bookmarks = { ...this.bookmarks, ...changed };
      return changed;
    });
  }

  bookmarkedText(observer: Observer): Promise<string> {
    return this.withIndex(observer, {}, ({ view }) => view.bookmarkedText());
  }

  async follow(following: boolean): Promise<void> {
    this.following = following;
    if (!following) return;
    await this.act({ type: 'jump', to: 'end', extend: false });
    if (!this.isPolling) void this.poll();
  }

  async reload(): Promise<void> {
    const before = await this.opened.catch(() => undefined);
    [this.notice, this.hasFailed] = [undefined, false];
    this.opened = this.open(before);
    await this.opened.finally(() => before?.reading.close());
  }

  /** Runs some work on the index. With a query, its blocks have been read and are still on the disk. */
  async withIndex<T>(
    observer: Observer,
    query: Query | undefined,
    use: (session: ViewerSession) => T,
  ): Promise<Awaited<T>> {
    const session = await this.opened;
    return session.withIndex(observer, query, async () => {
      if (query) await this.refuseRewritten(session);
      return use(session);
    });
  }

  /** Gives the first blocks of a query as soon as the rest of the file cannot change them. */
  async preview(
    observer: Observer,
    query: Query,
    most: number,
    take: (session: ViewerSession) => Promise<Preview>,
  ): Promise<Preview> {
    const early = await this.withIndex(observer, undefined, async (session) => {
      if (session.isDone || query.ids) return take(session);
      if ((query.sort ?? query.last ?? query.sample) !== undefined || query.reverse)
        return undefined;
      const preview = await take(session);
      return preview.entries.length < most ? undefined : preview;
    });
    return early ?? this.withIndex(observer, query, take);
  }

  private async using<T>(use: (session: ViewerSession) => T): Promise<T> {
    const session = await this.opened;
    while (session.reordering) await session.reordering.catch(() => undefined);
    return use(session);
  }

  private readonly report = (): void => {
    if (Date.now() - this.reported < REPORT_MILLISECONDS) return;
    this.reported = Date.now();
    this.changed();
  };

  /** A file that was renamed can still be read. One that was written over no longer fits its index. */
  private async refuseRewritten({ files }: ViewerSession): Promise<void> {
    for (const file of files) {
      if ((await file.change()) !== 'rewritten') continue;
      const notice = `${file.source.name} has been rewritten since it was read. Reload it.`;
      if (notice !== this.notice) this.changed();
      throw new UserError((this.notice = notice));
    }
  }

  private async open(before?: ViewerSession): Promise<ViewerSession> {
    this.reported = this.openedAt = Date.now();
    const reading = (this.latest = new Reading(this.files, this.report));
    const session = new ViewerSession(reading, await reading.start());
    session.restoreBookmarks(this.bookmarks);
    if (before) {
      const hidden = before.fileStatuses.filter(({ isHidden }) => isHidden).map(({ name }) => name);
      const numbers = session.fileStatuses.flatMap(({ name }, i) =>
        hidden.includes(name) ? i : [],
      );
      session.view.inherit(before.view);
      if (numbers.length > 0) await session.hideFiles(numbers);
    }
    const query = before?.text.lists.matches?.query;
    // A filter that fails or is overtaken leaves the reading whole.
    const filtering = session.text.lists.filter(SILENT, query).catch(() => undefined);
    void this.read(session, true, () => filtering.then(() => session.finish()));
    return session;
  }

  /** Runs some reading, keeps a follower at the end, and tells how it went. */
  private async read(
    session: ViewerSession,
    staysAtEnd: boolean,
    work: () => Promise<void>,
  ): Promise<void> {
    try {
      await work();
      if (this.following && staysAtEnd) session.view.act({ type: 'drag', position: 1 });
    } catch (error) {
      if (session.reading.isClosed) return;
      session.reading.fail(error as Error);
      [this.notice, this.hasFailed] = [messageOf(error), true];
    }
    this.changed();
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    while (this.following) {
      // A rotated log is missing for a moment, and is looked for again.
      await this.catchUp().catch(() => undefined);
      await pause(FOLLOW_MILLISECONDS);
    }
    this.isPolling = false;
  }

  private async catchUp(): Promise<void> {
    const session = await this.opened.catch(() => undefined);
    if (!session || this.hasFailed) {
      // An archive that is damaged stays so, and must not keep a core busy.
      if (Date.now() - this.openedAt > RETRY_MILLISECONDS) await this.startAgain('The file');
      return;
    }
    if (!session.isDone) return;
    const grown: ViewedFile[] = [];
    for (const file of session.reading.files) {
      const change = await file.change();
      if (change === 'grown') grown.push(file);
      if (change !== 'rewritten' && change !== 'replaced') continue;
      return session.isInUse ? undefined : this.startAgain(file.source.name);
    }
    if (session.isInUse) return;
    // One small log among several that are merged is not worth reading them all again.
    const isAlone = session.reading.files.length === 1;
    const isNew = (file: ViewedFile): boolean =>
      file.indexed.tree.byteCount < SMALL_FILE && (isAlone || !session.files.includes(file));
    if (grown.some(isNew)) return this.reload();
    const shown = grown.filter((file) => session.files.includes(file));
    if (shown.length > 0)
      await this.read(session, session.view.isAtEnd, () => session.extend(shown));
  }

  private async startAgain(name: string): Promise<void> {
    await this.reload();
    this.notice ??= `${name} was truncated or replaced, and is shown from its new start.`;
    this.changed();
  }
}
