import { commands } from 'vscode';
import { SILENT } from '../../api/runtime';
import type { Gesture } from '../../api/types';
import { isNamed, messageOf } from '../../engine/errors';
import { exportToEditor } from '../commands/export';
import { exportTable } from '../commands/table';
import type { ViewedFile } from '../disk';
import { report } from '../report';
import type { OpenResource } from '../resources/resource';
import { LatestTask, task } from '../task';
import { type FromViewer, type ToViewer, VIEWER_COMMANDS } from './protocol';
import { askColumns, askFilterName } from './viewer-dialogs';
import type { ViewerMemory } from './viewer-memory';
import { openSource } from './viewer-sources';

/** The messages that do not bear on how the worker is started. */
type Request = Exclude<FromViewer, { type: 'ready' | 'gesture' | 'pickZone' | 'reload' }>;

interface Panel extends OpenResource {
  readonly viewer: ViewedFile['viewer'];
  act(gesture: Gesture): Promise<void>;
  toggleBookmark(line: number): Promise<void>;
  stopSorting(): void;
  post(message: ToViewer): void;
  redraw(): void;
}

/** Does what the boxes and buttons of a viewer's page ask for. */
export class PageRequests {
  private readonly searches = new LatestTask();

  constructor(
    private readonly panel: Panel,
    private readonly memory: ViewerMemory,
  ) {}

  async answer(request: Request): Promise<void> {
    const { panel, memory } = this;
    switch (request.type) {
      case 'find':
        return this.find(request.text, request.step);
      case 'filter':
        return this.filter(request.text);
      case 'rememberFilter':
        return memory.keepRecentFilter(request.text);
      case 'nameFilter':
        await askFilterName(memory, request.text);
        return this.complete(await this.kind());
      case 'forgetFilter':
        await memory.nameFilter(request.name);
        return this.complete(await this.kind());
      case 'complete':
        return this.complete(request.kind);
      case 'bookmark':
        return panel.toggleBookmark(request.line);
      case 'hideFiles':
        return this.hideFiles(request.hidden);
      case 'openSource':
        return openSource(request.links).catch(report);
      case 'countBy':
        return this.countBy(request.field, request.kind);
      case 'pickColumns':
        return this.pickColumns(request.columns);
      case 'export':
        return this.exportShown(request.columns).catch(report);
      case 'follow':
        await panel.viewer.follow(request.following);
        panel.redraw();
        return;
      case 'command':
        if (VIEWER_COMMANDS.includes(request.name)) await this.run(request.name);
    }
  }

  private async run(name: string, args: object = {}): Promise<void> {
    await commands.executeCommand(`blockwise.${name}`, { files: this.panel.uris, ...args });
  }

  /** The kind that the filter names. */
  private async kind(): Promise<string | undefined> {
    return (await this.panel.lists.overview()).matches?.query?.kind;
  }

  /** The worker gives up a filter when the next one comes, so it is not cancelled from here. */
  private async filter(text: string): Promise<void> {
    const { panel } = this;
    panel.stopSorting();
    try {
      panel.post({ type: 'filtered', text, remark: await panel.viewer.filter(SILENT, text) });
    } catch (error) {
      const remark = isNamed(error, 'Cancelled') ? undefined : { message: messageOf(error) };
      panel.post({ type: 'filtered', text, remark });
    }
    panel.redraw();
  }

  private async complete(kind: string | undefined): Promise<void> {
    const { namedFilters: named, recentFilters: recent } = this.memory;
    const fields = await this.panel.viewer.fields(kind);
    this.panel.post({ type: 'completions', fields, named, recent });
  }

  /** An empty text only stops the search that is under way. */
  private async find(text: string, step: 1 | -1): Promise<void> {
    const { panel } = this;
    const say = (said: string): void => panel.post({ type: 'found', text: said });
    const observer = this.searches.next({
      progress: (_, fraction = 0) => say(`${Math.floor(fraction * 100)}%`),
    });
    const found = text === '' || (await panel.viewer.find(observer, text, step));
    if (observer.isCancelled()) return;
    await panel.act({ type: 'refresh' });
    say(found ? '' : 'No results');
  }

  private async hideFiles(hidden: readonly number[]): Promise<void> {
    const { panel } = this;
    panel.stopSorting();
    panel.post({ type: 'busy', text: 'merging' });
    try {
      await panel.viewer.hideFiles(hidden);
    } finally {
      panel.post({ type: 'busy', text: '' });
    }
    panel.redraw();
  }

  /** Among the matches, unless the field is of a kind that the filter does not reach. */
  private async countBy(by: string, kind: string | undefined): Promise<void> {
    const isReached = kind === undefined || kind === (await this.kind());
    await this.run('countByField', isReached ? { by } : { by, kind });
  }

  private async pickColumns(current: readonly string[]): Promise<void> {
    const columns = await askColumns(await this.panel.viewer.fields(await this.kind()), current);
    if (columns) this.panel.post({ type: 'display', changes: { columns } });
  }

  private async exportShown(fields: readonly string[] | undefined): Promise<void> {
    const query = await task('Exporting', (observer) => this.panel.viewer.shown(observer));
    const target = { resource: this.panel, query };
    await (fields ? exportTable(target, { fields }) : exportToEditor(target, {}));
  }
}
