import { commands, Disposable, EventEmitter, Range, type TreeView, type Uri, window } from 'vscode';
import { counted } from '../../engine/values/numbers';
import { TreeRequests } from '../views/tree-requests';
import { OPEN_RESULT, type ResultRow, topRowsOf } from './result-rows';
import type { Search } from './search';

const VIEW_ID = 'blockwise.results';
/** Each refresh sends every file's row again. */
const REFRESH_MILLISECONDS = 300;

/** A file that the text editor refuses, for its size or its packing, opens in the viewer. */
async function openAt(uri: Uri, line: number): Promise<void> {
  try {
    const selection = new Range(line - 1, 0, line - 1, 0);
    await window.showTextDocument(uri, { selection, preserveFocus: true });
  } catch {
    const failure = await commands.executeCommand('blockwise.openInViewer', { files: [uri] });
    if (!failure) await commands.executeCommand('blockwise.goToLine', { files: [uri], line });
  }
}

function summaryOf({ count, results, state }: Search): string {
  const found = `${counted(count, 'match')} in ${counted(results.size, 'file')}`;
  if (state === 'running') return `${found} so far…`;
  if (state === 'stopped') return `Stopped early, with ${found}.`;
  return count === 0 ? 'No block matches.' : `${found}.`;
}

/** Lists what Find Blocks in Folder has found, by file, while it is still searching. */
export class ResultsView {
  private shown: Search | undefined = undefined;
  private readonly changed = new EventEmitter<undefined>();
  private readonly view: TreeView<ResultRow>;
  private readonly requests = new TreeRequests(() => this.view.visible);
  private readonly subscriptions: Disposable;
  private isStale = false;
  private isRefreshing = false;

  constructor() {
    const childrenOf = (row?: ResultRow): ResultRow[] =>
      row?.children() ?? (this.shown ? topRowsOf(this.shown) : []);
    this.view = window.createTreeView<ResultRow>(VIEW_ID, {
      treeDataProvider: {
        onDidChangeTreeData: this.changed.event,
        getChildren: (row) => this.requests.track(Promise.resolve(childrenOf(row)), !row),
        getTreeItem: ({ item }) => item,
      },
      canSelectMany: true,
      showCollapseAll: true,
    });
    this.subscriptions = Disposable.from(
      this.view,
      this.changed,
      commands.registerCommand(OPEN_RESULT, openAt),
      commands.registerCommand('blockwise.closeResults', () => this.show(undefined)),
    );
  }

  /** A search that is no longer this one should stop. */
  get search(): Search | undefined {
    return this.shown;
  }

  async show(search: Search | undefined): Promise<void> {
    this.shown = search;
    const { kind, where } = search?.query ?? {};
    this.view.description = [kind && `kind=${kind}`, where].filter(Boolean).join(' ');
    this.refresh();
    await commands.executeCommand('setContext', 'blockwise.hasResults', search !== undefined);
    if (search) await commands.executeCommand(`${VIEW_ID}.focus`);
  }

  /** Shows what has been found since, soon. */
  refresh(): void {
    this.isStale = true;
    if (!this.isRefreshing) void this.catchUp();
  }

  dispose(): void {
    this.shown = undefined;
    this.subscriptions.dispose();
  }

  private async catchUp(): Promise<void> {
    this.isRefreshing = true;
    while (this.isStale) {
      this.isStale = false;
      this.view.message = this.shown && summaryOf(this.shown);
      this.requests.expectRoots();
      this.changed.fire(undefined);
      await new Promise((resolve) => setTimeout(resolve, REFRESH_MILLISECONDS));
      await this.requests.settled();
    }
    this.isRefreshing = false;
  }
}
