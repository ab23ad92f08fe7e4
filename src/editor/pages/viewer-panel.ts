import { Disposable, type Uri, type WebviewPanel } from 'vscode';
import { isNamed, messageOf } from '../../engine/errors';
import type { Display, Gesture, Observer, CursorMode, Query, ScopedRule } from '../../api/types';
import { SILENT } from '../../api/runtime';
import { DEFAULT_DISPLAY } from '../../api/viewer-page';
import type { FileSet } from '../../api/file-set';
import { coalesced } from '../debounce';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Focus } from '../resources/focus';
import type { Rules } from '../rules/rules';
import type { Disk, ViewedFile } from '../disk';
import type { Files } from '../resources/files';
import type { OpenResource } from '../resources/resource';
import { LatestTask } from '../task';
import { nameOf } from '../text';
import { loadPage } from './page';
import type { FromViewer, ToViewer } from './protocol';
import { askZone } from './viewer-dialogs';
import { BookmarkStore, type ViewerMemory } from './viewer-memory';
import { PageRequests } from './viewer-requests';

/** While a log grows, its timeline and its order are worked out no more often than this. */
const REST_MILLISECONDS = 400;

/** The parts of the extension that a viewer works with. */
export interface ViewerHost {
  readonly files: Files;
  readonly focus: Focus;
  readonly rules: Rules;
  readonly overrides: FormatOverrides;
  readonly memory: ViewerMemory;
  readonly extensionUri: Uri;
}

/** What a viewer shows: one file, or some files and folders as one log. */
export interface ViewedFiles {
  readonly uris: readonly [Uri, ...Uri[]];
  readonly merged?: FileSet['merged'];
}

/** How the files are read. The worker finds the rules itself: they are here only to detect a change. */
interface ReadSettings {
  readonly fileSet: FileSet;
  readonly rules: readonly ScopedRule[];
}

async function settingsFor(host: ViewerHost, { uris, merged }: ViewedFiles): Promise<ReadSettings> {
  const fileSet = { ...(await host.files.fileSetFor(uris)), unsaved: {}, merged };
  return { fileSet, rules: await host.rules.rulesFor(uris[0]) };
}

function rest(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
}

/** Joins a Block Viewer's page to the worker that holds its files. */
export class ViewerPanel implements OpenResource {
  readonly name: string;
  readonly uri: Uri;
  readonly uris: readonly Uri[];
  readonly isMerged: boolean;
  cursorLine = 1;
  private file: ViewedFile;
  private readonly sorts = new LatestTask();
  /** What a new worker must be told, to show what the page expects. */
  private size: Gesture = { type: 'refresh' };
  private display: Display;
  private readonly bookmarks: BookmarkStore;
  private readonly requests: PageRequests;
  private closed = false;

  private constructor(
    private readonly host: ViewerHost,
    private readonly disk: Disk,
    private viewed: ViewedFiles,
    private readonly panel: WebviewPanel,
    private settings: ReadSettings,
  ) {
    [this.uris, this.uri] = [viewed.uris, viewed.uris[0]];
    this.name = viewed.merged?.name ?? nameOf(this.uri);
    this.isMerged = viewed.merged !== undefined;
    this.display = { ...DEFAULT_DISPLAY, ...host.memory.preferences };
    this.bookmarks = new BookmarkStore(host.memory);
    this.requests = new PageRequests(this, host.memory);
    this.file = this.startWorker();
    const track = (): void => {
      if (panel.active || !panel.visible) host.focus.setViewer(this, panel.active);
      if (panel.active) void this.guarded(() => this.shareBookmarks());
    };
    const subscriptions = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromViewer) =>
        this.guarded(() => this.receive(message)),
      ),
      panel.onDidChangeViewState(track),
      host.rules.onDidChange(() => this.guarded(() => this.restart(false))),
      host.overrides.onDidChange(() => this.guarded(() => this.restart(false))),
    );
    panel.onDidDispose(() => {
      this.closed = true;
      subscriptions.dispose();
      host.focus.setViewer(this, false);
      void this.file.close();
    });
    loadPage(panel.webview, host.extensionUri, 'viewer');
    this.redraw();
    track();
  }

  static async open(
    host: ViewerHost,
    disk: Disk,
    viewed: ViewedFiles,
    panel: WebviewPanel,
  ): Promise<void> {
    const state = { closed: false };
    panel.onDidDispose(() => (state.closed = true));
    const settings = await settingsFor(host, viewed);
    if (!state.closed) new ViewerPanel(host, disk, viewed, panel, settings);
  }

  get lists(): ViewedFile['lists'] {
    return this.file.lists;
  }

  get viewer(): ViewedFile['viewer'] {
    return this.file.viewer;
  }

  service(observer: Observer): ReturnType<ViewedFile['service']> {
    return this.file.service(observer);
  }

  async selected(mode: CursorMode): Promise<Query | undefined> {
    return this.viewer.selected(mode);
  }

  async reveal(line: number, preview = false): Promise<void> {
    await this.act({ type: 'reveal', line });
    if (!preview) this.panel.reveal();
  }

  async goToLine(line: number): Promise<void> {
    await this.act({ type: 'goToLine', line });
    this.panel.reveal();
  }

  bookmark(): () => Promise<void> {
    const line = this.cursorLine;
    return () => this.reveal(line);
  }

  step(step: 1 | -1, kind?: string): Promise<void> {
    return this.act({ type: 'neighbour', step, kind });
  }

  async act(gesture: Gesture): Promise<void> {
    const screen = await this.viewer.act(gesture);
    this.post({ type: 'screen', screen });
    if (screen.cursor === this.cursorLine) return;
    this.cursorLine = screen.cursor;
    this.host.focus.cursorMoved();
  }

  /** At a line, or at the cursor. */
  async toggleBookmark(line?: number): Promise<void> {
    const changed = await this.viewer.toggleBookmark(line);
    this.redraw();
    await this.bookmarks.keep(changed);
  }

  /** The order that is being worked out is about to be of no use. */
  stopSorting(): void {
    this.sorts.next();
  }

  post(message: ToViewer): void {
    if (!this.closed) void this.panel.webview.postMessage(message);
  }

  readonly redraw = coalesced(() =>
    this.guarded(async () => {
      const status = await this.viewer.status();
      this.post({ type: 'status', status });
      await this.act({ type: 'refresh' });
      await this.host.focus.refresh();
      await this.bookmarks.keep(status.bookmarksLeft);
      if (status.progress !== undefined || status.isFiltering) return;
      this.drawTimeline();
      this.sort();
    }),
  );

  private readonly drawTimeline = coalesced(() =>
    this.guarded(async () => {
      const timeline = await this.viewer.timeline();
      this.post({ type: 'timeline', timeline });
      // The screen's place on the timeline is known only once its times have been read.
      await this.act({ type: 'refresh' });
      if (timeline?.isPartial) this.drawTimeline();
      await (timeline?.isPartial ? this.whileFiltering() : rest());
    }),
  );

  private readonly sort = coalesced(() =>
    this.guarded(async () => {
      if (!this.display.isTable || !this.display.sort) return;
      await this.busyWith('sorting', async (progress) =>
        this.viewer.sort(this.sorts.next({ progress })),
      );
      await this.act({ type: 'refresh' });
    }),
  );

  private async busyWith(
    what: string,
    work: (progress: Observer['progress']) => Promise<void>,
  ): Promise<void> {
    await work((_, fraction = 0) =>
      this.post({ type: 'busy', text: `${what}, ${Math.floor(fraction * 100)}%` }),
    ).finally(() => this.post({ type: 'busy', text: '' }));
  }

  private async whileFiltering(): Promise<void> {
    while ((await this.viewer.status()).isFiltering) await rest();
  }

  private async receive(message: FromViewer): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.post({ type: 'display', changes: this.display });
        this.postState();
        this.redraw();
        return;
      case 'gesture':
        return this.gesture(message.gesture).finally(() => this.post({ type: 'done' }));
      case 'pickZone':
        return this.pickZone();
      case 'reload':
        // A worker that is alive keeps its filter, and goes on following.
        return this.viewer.reload().then(this.redraw, () => this.restart(true));
      default:
        return this.requests.answer(message);
    }
  }

  private async gesture(gesture: Gesture): Promise<void> {
    if (gesture.type === 'resize') this.size = gesture;
    if (gesture.type !== 'display') return this.act(gesture);
    const { display } = gesture;
    if (JSON.stringify(display.sort) !== JSON.stringify(this.display.sort)) this.stopSorting();
    this.display = display;
    void this.host.memory.keepPreferences(display);
    await this.act(gesture);
    this.sort();
  }

  private async pickZone(): Promise<void> {
    const zone = await askZone();
    if (zone === undefined) return;
    this.viewed = { ...this.viewed, merged: { name: this.name, zone } };
    this.postState();
    await this.restart(true);
  }

  private postState(): void {
    const { merged, uris } = this.viewed;
    const state = { files: uris.map(String), zone: merged?.zone };
    if (merged) this.post({ type: 'state', state });
  }

  private startWorker(): ViewedFile {
    const file = this.disk.view(this.settings.fileSet, this.redraw);
    void this.guarded(async () => {
      const { viewer } = file;
      await Promise.all([
        viewer.restoreBookmarks(this.bookmarks.load()),
        viewer.act({ type: 'display', display: this.display }),
        viewer.act(this.size),
      ]);
    });
    void this.guarded(() =>
      this.busyWith('opening', async (progress) => file.viewer.opening({ ...SILENT, progress })),
    );
    return file;
  }

  /** Another viewer may show the same file. */
  private async shareBookmarks(): Promise<void> {
    if (!this.bookmarks.isStale) return;
    await this.viewer.restoreBookmarks(this.bookmarks.load());
    this.redraw();
  }

  /** Starts another worker, as after a change of format or the death of this one. */
  private async restart(always: boolean): Promise<void> {
    const settings = await settingsFor(this.host, this.viewed);
    if (this.closed || (!always && JSON.stringify(settings) === JSON.stringify(this.settings)))
      return;
    void this.file.close();
    this.settings = settings;
    this.file = this.startWorker();
    this.redraw();
  }

  private async guarded(work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      if (!isNamed(error, 'Cancelled')) this.post({ type: 'error', message: messageOf(error) });
    });
  }
}
