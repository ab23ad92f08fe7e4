import { commands, Disposable, type Uri, type WebviewPanel } from 'vscode';
import { isNamed, messageOf } from '../../engine/errors';
import type { Gesture, Observer, Purpose, Query, ScopedRule } from '../../api/types';
import type { FileSet } from '../../api/file-set';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Focus } from '../resources/focus';
import type { Rules } from '../rules/rules';
import type { Disk, ViewedFile } from '../disk';
import type { Files } from '../resources/files';
import type { OpenResource } from '../resources/resource';
import { Latest } from '../task';
import { nameOf } from '../text';
import { loadPage } from './page';
import { type FromViewer, type ToViewer, VIEWER_COMMANDS } from './protocol';

/** A growing log's timeline is drawn no more often than this. */
const TIMELINE_MILLISECONDS = 1000;

/** Runs some work now, or once more after the run that is under way, however often it is asked for. */
function coalesced(work: () => Promise<void>): () => void {
  let state: 'idle' | 'running' | 'again' = 'idle';
  return function call() {
    const isIdle = state === 'idle';
    state = isIdle ? 'running' : 'again';
    if (!isIdle) return;
    void work().finally(() => {
      const again = state === 'again';
      state = 'idle';
      if (again) call();
    });
  };
}

/** The parts of the extension that a viewer works with. */
export interface ViewerHost {
  readonly files: Files;
  readonly focus: Focus;
  readonly rules: Rules;
  readonly overrides: FormatOverrides;
  readonly extensionUri: Uri;
}

/** How a file is read. The worker finds the rules itself: they are here only to detect a change. */
interface ReadSettings {
  readonly fileSet: FileSet;
  readonly rules: readonly ScopedRule[];
}

async function settingsFor(host: ViewerHost, uri: Uri): Promise<ReadSettings> {
  const fileSet = { ...(await host.files.fileSetFor([uri])), unsaved: {} };
  return { fileSet, rules: await host.rules.rulesFor(uri) };
}

/** Joins a Block Viewer's page to the worker that holds its file. */
export class ViewerPanel implements OpenResource {
  readonly name: string;
  readonly uris: readonly Uri[];
  cursorLine = 1;
  private file: ViewedFile;
  private readonly searches = new Latest();
  private height: Gesture = { type: 'refresh' };
  private closed = false;

  private constructor(
    private readonly host: ViewerHost,
    private readonly disk: Disk,
    readonly uri: Uri,
    private readonly panel: WebviewPanel,
    private settings: ReadSettings,
  ) {
    [this.name, this.uris] = [nameOf(uri), [uri]];
    this.file = disk.view(settings.fileSet, this.redraw);
    const track = (): void => {
      if (panel.active || !panel.visible) host.focus.setViewer(this, panel.active);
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

  static async open(host: ViewerHost, disk: Disk, uri: Uri, panel: WebviewPanel): Promise<void> {
    const state = { closed: false };
    panel.onDidDispose(() => (state.closed = true));
    const settings = await settingsFor(host, uri);
    if (!state.closed) new ViewerPanel(host, disk, uri, panel, settings);
  }

  get lists(): ViewedFile['lists'] {
    return this.file.lists;
  }

  service(observer: Observer): ReturnType<ViewedFile['service']> {
    return this.file.service(observer);
  }

  async selected(purpose: Purpose): Promise<Query | undefined> {
    return this.file.viewer.selected(purpose);
  }

  async reveal(line: number, preview = false): Promise<void> {
    await this.act({ type: 'reveal', line });
    if (!preview) this.panel.reveal();
  }

  bookmark(): () => Promise<void> {
    const line = this.cursorLine;
    return () => this.reveal(line);
  }

  step(step: 1 | -1, kind?: string): Promise<void> {
    return this.act({ type: 'neighbour', step, kind });
  }

  readonly redraw = coalesced(() =>
    this.guarded(async () => {
      const status = await this.file.viewer.status();
      this.post({ type: 'status', status });
      await this.act({ type: 'refresh' });
      await this.host.focus.refresh();
      if (status.progress === undefined) this.drawTimeline();
    }),
  );

  private readonly drawTimeline = coalesced(() =>
    this.guarded(async () => {
      this.post({ type: 'timeline', bars: await this.file.viewer.timeline() });
      await new Promise((resolve) => setTimeout(resolve, TIMELINE_MILLISECONDS));
    }),
  );

  private async receive(message: FromViewer): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.redraw();
        return;
      case 'gesture':
        if (message.gesture.type === 'resize') this.height = message.gesture;
        return this.act(message.gesture).finally(() => this.post({ type: 'done' }));
      case 'find':
        return this.find(message.text, message.step);
      case 'follow':
        await this.file.viewer.follow(message.following);
        this.redraw();
        return;
      case 'reload':
        // A worker that is alive keeps its filter, and goes on following.
        return this.file.viewer.reload().then(this.redraw, () => this.restart(true));
      case 'command':
        if (VIEWER_COMMANDS.includes(message.name))
          await commands.executeCommand(`blockwise.${message.name}`, { files: this.uris });
    }
  }

  private async act(gesture: Gesture): Promise<void> {
    const screen = await this.file.viewer.act(gesture);
    this.post({ type: 'screen', screen });
    if (screen.cursor === this.cursorLine) return;
    this.cursorLine = screen.cursor;
    this.host.focus.cursorMoved();
  }

  /** An empty text only stops the search that is under way. */
  private async find(text: string, step: 1 | -1): Promise<void> {
    const say = (said: string): void => this.post({ type: 'found', text: said });
    const observer = this.searches.next({
      progress: (_, fraction = 0) => say(`Searching, ${Math.floor(fraction * 100)}%`),
    });
    const found = text === '' || (await this.file.viewer.find(observer, text, step));
    if (observer.isCancelled()) return;
    await this.act({ type: 'refresh' });
    say(found ? '' : 'No results');
  }

  /** Starts another worker, as after a change of format or the death of this one. */
  private async restart(always: boolean): Promise<void> {
    const settings = await settingsFor(this.host, this.uri);
    if (this.closed || (!always && JSON.stringify(settings) === JSON.stringify(this.settings)))
      return;
    void this.file.close();
    [this.settings, this.file] = [settings, this.disk.view(settings.fileSet, this.redraw)];
    await this.act(this.height);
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
