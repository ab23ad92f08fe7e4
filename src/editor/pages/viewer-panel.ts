import { commands, Disposable, type Uri, type WebviewPanel } from 'vscode';
import { isNamed, messageOf } from '../../engine/errors';
import { SILENT } from '../../api/runtime';
import type { BookmarksByPath, Display, Gesture, Observer, Purpose, Query, ScopedRule } from '../../api/types';
import type { FileSet } from '../../api/file-set';
import { exportToEditor } from '../commands/export';
import { exportTable } from '../commands/table';
import { coalesced } from '../debounce';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Focus } from '../resources/focus';
import type { Rules } from '../rules/rules';
import type { Disk, ViewedFile } from '../disk';
import { report } from '../report';
import type { Files } from '../resources/files';
import type { OpenResource } from '../resources/resource';
import { Latest, task } from '../task';
import { nameOf } from '../text';
import { loadPage } from './page';
import { type FromViewer, type ToViewer, VIEWER_COMMANDS } from './protocol';
import { askColumns, askFilterName, askZone } from './viewer-dialogs';
import type { ViewerMemory } from './viewer-memory';
import { openSource } from './viewer-sources';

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
export interface Subject {
  readonly uris: readonly [Uri, ...Uri[]];
  readonly merged?: FileSet['merged'];
}

/** How the files are read. The worker finds the rules itself: they are here only to detect a change. */
interface ReadSettings {
  readonly fileSet: FileSet;
  readonly rules: readonly ScopedRule[];
}

async function settingsFor(host: ViewerHost, { uris, merged }: Subject): Promise<ReadSettings> {
  const fileSet = { ...(await host.files.fileSetFor(uris)), unsaved: {}, merged };
  return { fileSet, rules: await host.rules.rulesFor(uris[0]) };
}

function differ(a: BookmarksByPath, b: BookmarksByPath, paths: readonly string[]): boolean {
  return paths.some((path) => JSON.stringify(a[path] ?? []) !== JSON.stringify(b[path] ?? []));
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
  private readonly searches = new Latest();
  private readonly sorts = new Latest();
  /** What a new worker must be told, to show what the page expects. */
  private size: Gesture = { type: 'refresh' };
  private display: Display | undefined = undefined;
  /** As they were last restored or stored. */
  private bookmarks: BookmarksByPath = {};
  private closed = false;

  private constructor(
    private readonly host: ViewerHost,
    private readonly disk: Disk,
    private subject: Subject,
    private readonly panel: WebviewPanel,
    private settings: ReadSettings,
  ) {
    [this.uris, this.uri] = [subject.uris, subject.uris[0]];
    this.name = subject.merged?.name ?? nameOf(this.uri);
    this.isMerged = subject.merged !== undefined;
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
    subject: Subject,
    panel: WebviewPanel,
  ): Promise<void> {
    const state = { closed: false };
    panel.onDidDispose(() => (state.closed = true));
    const settings = await settingsFor(host, subject);
    if (!state.closed) new ViewerPanel(host, disk, subject, panel, settings);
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

  async selected(purpose: Purpose): Promise<Query | undefined> {
    return this.viewer.selected(purpose);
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
    await this.keepBookmarks(changed);
  }

  readonly redraw = coalesced(() =>
    this.guarded(async () => {
      const status = await this.viewer.status();
      this.post({ type: 'status', status });
      await this.act({ type: 'refresh' });
      await this.host.focus.refresh();
      await this.keepBookmarks(status.bookmarksLeft);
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
      if (!this.display?.isTable || !this.display.sort) return;
      const progress: Observer['progress'] = (_, fraction = 0) =>
        this.post({ type: 'busy', text: `sorting, ${Math.floor(fraction * 100)}%` });
      try {
        await this.viewer.sort(this.sorts.next({ progress }));
      } finally {
        this.post({ type: 'busy', text: '' });
      }
      await this.act({ type: 'refresh' });
    }),
  );

  private async whileFiltering(): Promise<void> {
    while ((await this.viewer.status()).isFiltering) await rest();
  }

  private async receive(message: FromViewer): Promise<void> {
    const { memory } = this.host;
    switch (message.type) {
      case 'ready':
        this.post({ type: 'display', changes: this.display ?? memory.preferences });
        this.postState();
        this.redraw();
        return;
      case 'gesture':
        return this.gesture(message.gesture).finally(() => this.post({ type: 'done' }));
      case 'find':
        return this.find(message.text, message.step);
      case 'filter':
        return this.filter(message.text);
      case 'rememberFilter':
        return memory.keepRecentFilter(message.text);
      case 'nameFilter':
        await askFilterName(memory, message.text);
        return this.complete(await this.kind());
      case 'forgetFilter':
        await memory.nameFilter(message.name);
        return this.complete(await this.kind());
      case 'complete':
        return this.complete(message.kind);
      case 'bookmark':
        return this.toggleBookmark(message.line);
      case 'hideFiles':
        this.post({ type: 'busy', text: 'merging' });
        try {
          await this.viewer.hideFiles(message.hidden);
        } finally {
          this.post({ type: 'busy', text: '' });
        }
        this.redraw();
        return;
      case 'openSource':
        return openSource(message.links).catch(report);
      case 'countBy':
        return this.run('countByField', {
          by: message.field,
          ...(message.kind !== undefined &&
            message.kind !== (await this.kind()) && { kind: message.kind }),
        });
      case 'pickColumns': {
        const columns = await askColumns(await this.viewer.fields(await this.kind()), message.columns);
        if (columns) this.post({ type: 'display', changes: { columns } });
        return;
      }
      case 'export':
        return this.exportShown(message.columns).catch(report);
      case 'follow':
        await this.viewer.follow(message.following);
        this.redraw();
        return;
      case 'pickZone':
        return this.pickZone();
      case 'reload':
        // A worker that is alive keeps its filter, and goes on following.
        return this.viewer.reload().then(this.redraw, () => this.restart(true));
      case 'command':
        if (VIEWER_COMMANDS.includes(message.name)) await this.run(message.name);
    }
  }

  private async gesture(gesture: Gesture): Promise<void> {
    if (gesture.type === 'resize') this.size = gesture;
    if (gesture.type !== 'display') return this.act(gesture);
    const { display } = gesture;
    if (JSON.stringify(display.sort) !== JSON.stringify(this.display?.sort)) this.sorts.next();
    this.display = display;
    void this.host.memory.keepPreferences(display);
    await this.act(gesture);
    this.sort();
  }

  private async run(name: string, args: object = {}): Promise<void> {
    await commands.executeCommand(`blockwise.${name}`, { files: this.uris, ...args });
  }

  /** The kind that the filter names. */
  private async kind(): Promise<string | undefined> {
    return (await this.lists.overview()).matches?.query?.kind;
  }

  /** The worker gives up a filter when the next one comes, so it is not cancelled from here. */
  private async filter(text: string): Promise<void> {
    this.sorts.next();
    try {
      this.post({ type: 'filtered', text, remark: await this.viewer.filter(SILENT, text) });
    } catch (error) {
      const remark = isNamed(error, 'Cancelled') ? undefined : { message: messageOf(error) };
      this.post({ type: 'filtered', text, remark });
    }
    this.redraw();
  }

  private async complete(kind: string | undefined): Promise<void> {
    const { namedFilters: named, recentFilters: recent } = this.host.memory;
    const fields = await this.viewer.fields(kind);
    this.post({ type: 'completions', fields, named, recent });
  }

  /** An empty text only stops the search that is under way. */
  private async find(text: string, step: 1 | -1): Promise<void> {
    const say = (said: string): void => this.post({ type: 'found', text: said });
    const observer = this.searches.next({
      progress: (_, fraction = 0) => say(`${Math.floor(fraction * 100)}%`),
    });
    const found = text === '' || (await this.viewer.find(observer, text, step));
    if (observer.isCancelled()) return;
    await this.act({ type: 'refresh' });
    say(found ? '' : 'No results');
  }

  private async exportShown(fields: readonly string[] | undefined): Promise<void> {
    const query = await task('Exporting', (observer) => this.viewer.shown(observer));
    const target = { resource: this, query };
    await (fields ? exportTable(target, { fields }) : exportToEditor(target, {}));
  }

  private async pickZone(): Promise<void> {
    const zone = await askZone();
    if (zone === undefined) return;
    this.subject = { ...this.subject, merged: { name: this.name, zone } };
    this.postState();
    await this.restart(true);
  }

  private postState(): void {
    const { merged, uris } = this.subject;
    const state = { files: uris.map(String), zone: merged?.zone };
    if (merged) this.post({ type: 'state', state });
  }

  private startWorker(): ViewedFile {
    const file = this.disk.view(this.settings.fileSet, this.redraw);
    this.bookmarks = this.host.memory.bookmarks;
    void this.guarded(async () => file.viewer.restoreBookmarks(this.bookmarks));
    return file;
  }

  private async keepBookmarks(changed: BookmarksByPath): Promise<void> {
    if (!differ(changed, this.bookmarks, Object.keys(changed))) return;
    this.bookmarks = { ...this.bookmarks, ...changed };
    await this.host.memory.keepBookmarks(changed);
  }

  /** Another viewer may show the same file. */
  private async shareBookmarks(): Promise<void> {
    const { bookmarks } = this.host.memory;
    if (!differ(bookmarks, this.bookmarks, Object.keys({ ...bookmarks, ...this.bookmarks }))) return;
    await this.viewer.restoreBookmarks((this.bookmarks = bookmarks));
    this.redraw();
  }

  /** Starts another worker, as after a change of format or the death of this one. */
  private async restart(always: boolean): Promise<void> {
    const settings = await settingsFor(this.host, this.subject);
    if (this.closed || (!always && JSON.stringify(settings) === JSON.stringify(this.settings)))
      return;
    void this.file.close();
    this.settings = settings;
    this.file = this.startWorker();
    if (this.display) await this.act({ type: 'display', display: this.display });
    await this.act(this.size);
    this.redraw();
  }

  private async guarded(work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      if (!isNamed(error, 'Cancelled')) this.post({ type: 'error', message: messageOf(error) });
    });
  }

  private post(message: ToViewer): void {
    if (!this.closed) void this.panel.webview.postMessage(message);
  }
}
