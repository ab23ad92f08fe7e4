import { NO_FORMAT } from '../../api/format-override';
import { formatOf } from '../../api/inputs';
import { open, stat } from 'node:fs/promises';
import type { BigIntStats } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { planAs, type ParsePlan } from '../../engine/detect/detection';
import { messageOf, UserError } from '../../engine/errors';
import type { Format } from '../../engine/blocks/format';
import type { Source } from '../../engine/lines/source';
import { refuseBinary, SILENT, TimeSlicer } from '../../api/runtime';
import type {
  Gesture,
  Observer,
  Part,
  Purpose,
  Query,
  Screen,
  TimelineBar,
  ViewerControls,
  ViewerStatus,
} from '../../api/types';
import { IndexedFile, View } from '../../api/viewer';
import { FileSource } from '../file-source';
import { identityOf } from '../identity';
import type { DiskFiles } from './disk-files';

/** A file of no known format can still be scrolled and searched. */
const PLAIN_TEXT: Format = {
  id: NO_FORMAT,
  title: 'Plain text',
  extension: '.txt',
  kinds: [],
  records: 'none',
  structure: () => () => ({ line: () => undefined, end: () => undefined }),
  samples: [],
};

const FOLLOW_MILLISECONDS = 300;
const REPORT_MILLISECONDS = 200;
/** A file that no longer holds its last bytes where they were has been rewritten. */
const MARK_BYTES = 256;
const SMALL_FILE = 2048;

interface Opened {
  readonly file: IndexedFile;
  readonly view: View;
  readonly identity: string;
  /** The last bytes read, once all has been. */
  mark: Uint8Array | undefined;
  closed: boolean;
  /** Blocks have been chosen by their ids, which mean nothing in another reading of the file. */
  hasGivenIds: boolean;
}

/** One file on a disk, open in the Block Viewer: it is indexed behind the view, and can be followed. */
export class Viewer implements ViewerControls {
  private opened: Promise<Opened>;
  private notice: string | undefined = undefined;
  private following = false;
  private isPolling = false;
  /** How many operations are at work on the index, which must not change under them. */
  private indexUsers = 0;

  constructor(
    private readonly files: DiskFiles,
    private readonly changed: () => void,
  ) {
    this.opened = this.open();
  }

  async act(gesture: Gesture): Promise<Screen> {
    return (await this.opened).view.act(gesture);
  }

  async status(): Promise<ViewerStatus> {
    const { file, mark } = await this.opened;
    const { source } = file.tree;
    return {
      overview: file.lists.overview(),
      progress: mark ? undefined : (source.progress ?? 0),
      following: source instanceof FileSource ? this.following : undefined,
      notice: this.notice,
    };
  }

  async selected(purpose: Purpose): Promise<Query | undefined> {
    return (await this.givingIds()).view.selected(purpose);
  }

  async idsIn(parts: readonly Part[]): Promise<Uint32Array> {
    return (await this.givingIds()).file.lists.idsIn(parts);
  }

  async find(observer: Observer, text: string, step: 1 | -1): Promise<boolean> {
    const { view } = await this.opened;
    return this.withIndex(observer, {}, () => view.find(observer, text, step));
  }

  timeline(): Promise<TimelineBar[]> {
    return this.withIndex(SILENT, {}, ({ timeline }) => timeline.bars(SILENT));
  }

  async follow(following: boolean): Promise<void> {
    this.following = following;
    if (!following) return;
    await this.act({ type: 'jump', to: 'end', extend: false });
    if (!this.isPolling) void this.poll();
  }

  async reload(): Promise<void> {
    const before = await this.opened.catch(() => undefined);
    this.notice = undefined;
    this.opened = this.open(before);
    await this.opened;
    if (!before) return;
    before.closed = true;
    await before.file.tree.source.close();
  }

  /** Runs some work on the index, once every block that a query may select has been read. */
  async withIndex<T>(
    observer: Observer,
    query: Query | undefined,
    use: (file: IndexedFile) => T,
  ): Promise<Awaited<T>> {
    const opened = await this.opened;
    const { tree } = opened.file;
    if (query?.ids && !opened.hasGivenIds)
      throw new UserError(`${tree.source.name} has been read anew. Choose the blocks again.`);
    const lastId = query?.ids ? (query.ids[query.ids.length - 1] ?? -1) : Infinity;
    const slicer = new TimeSlicer(observer);
    while (query && !opened.mark && lastId >= tree.settled) {
      if (opened.closed) throw new UserError(this.notice ?? 'The file was opened anew.');
      await pause(20);
      await slicer.step(tree.source.name, tree.source.progress);
    }
    this.indexUsers++;
    try {
      if (query) await this.refuseRewritten(opened);
      return await use(opened.file);
    } finally {
      this.indexUsers--;
    }
  }

  private async givingIds(): Promise<Opened> {
    return Object.assign(await this.opened, { hasGivenIds: true });
  }

  /** A file that was renamed can still be read. One that was written over no longer fits its index. */
  private async refuseRewritten(opened: Opened): Promise<void> {
    const { source } = opened.file.tree;
    const now = await stat(this.files.first.path, { bigint: true }).catch(() => undefined);
    if (
      !(source instanceof FileSource) ||
      !now ||
      identityOf(this.files.first.path, now) !== opened.identity
    )
      return;
    // Without a mark it is being read, and the reader will tell.
    if (!opened.mark || (await this.isSameFile(opened, now))) return;
    this.notice = `${source.name} has been rewritten since it was read. Reload it.`;
    this.changed();
    throw new UserError(this.notice);
  }

  private async open(before?: Opened): Promise<Opened> {
    const { path, name } = this.files.first;
    const source = await this.files.open(path, name, SILENT);
    // A follower tries again and again, and must not run out of descriptors.
    const plan = await this.planFor(source).catch(async (error: unknown) => {
      await source.close();
      throw error;
    });
    const file = new IndexedFile(source, plan);
    const view = new View(file, before?.view.height);
    const opened = {
      file,
      view,
      identity: identityOf(path, await stat(path, { bigint: true })),
      mark: undefined,
      closed: false,
      hasGivenIds: false,
    };
    await file.lists.filter(SILENT, before?.file.lists.matches?.query);
    await new Promise<void>((started) => {
      void this.read(opened, (observer) => file.index(observer), started).then(started);
    });
    return opened;
  }

  private async planFor(source: Source): Promise<ParsePlan> {
    refuseBinary(source);
    const input = { ...this.files.first, open: () => source };
    const { plan } = await formatOf(this.files.load(SILENT), source, input);
    return plan ?? planAs(source, PLAIN_TEXT, []);
  }

  /** Runs some reading, tells of its progress, and keeps a follower at the end. */
  private async read(
    opened: Opened,
    work: (observer: Observer) => Promise<void>,
    started?: () => void,
  ): Promise<void> {
    const { tree } = opened.file;
    const staysAtEnd = started !== undefined || opened.view.isAtEnd;
    let reported = Date.now();
    const progress = (): void => {
      started?.();
      if (Date.now() - reported < REPORT_MILLISECONDS) return;
      reported = Date.now();
      this.changed();
    };
    opened.mark = undefined;
    try {
      await work({ ...SILENT, progress, isCancelled: () => opened.closed });
      opened.mark = tree.source
        .read(Math.max(0, tree.byteCount - MARK_BYTES), tree.byteCount)
        .slice();
      if (this.following && staysAtEnd) opened.view.act({ type: 'drag', position: 1 });
    } catch (error) {
      if (!opened.closed) this.notice = messageOf(error);
      opened.closed = true;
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
    const opened = await this.opened.catch(() => undefined);
    const now = await stat(this.files.first.path, { bigint: true });
    if (this.indexUsers > 0 || (opened && !opened.mark && !opened.closed)) return;
    const source = opened?.file.tree.source;
    if (!opened || !(source instanceof FileSource) || !(await this.isSameFile(opened, now))) {
      await this.reload();
      this.notice = 'The file was truncated or replaced, and is shown from its new start.';
      this.changed();
      return;
    }
    const { file } = opened;
    if (Number(now.size) === file.tree.byteCount || this.indexUsers > 0) return;
    // The first lines of a new log may have been too few to tell its format or its stamps by.
    if (file.tree.byteCount < SMALL_FILE) return this.reload();
    await this.read(opened, (observer) =>
      file.extend((from) => source.chunksFrom(from, Number(now.size)), observer),
    );
  }

  private async isSameFile(
    { file, mark, identity: known }: Opened,
    now: BigIntStats,
  ): Promise<boolean> {
    const { byteCount } = file.tree;
    if (!mark || identityOf(this.files.first.path, now) !== known || now.size < byteCount)
      return false;
    const handle = await open(this.files.first.path);
    try {
      const { buffer } = await handle.read(
        Buffer.alloc(mark.length),
        0,
        mark.length,
        byteCount - mark.length,
      );
      return buffer.equals(mark);
    } finally {
      await handle.close();
    }
  }
}
