import {
  commands,
  Disposable,
  EventEmitter,
  Range,
  type TextDocument,
  type TreeView,
  type Uri,
  window,
  workspace,
} from 'vscode';
import { counted } from '../../engine/values/numbers';
import { debounced } from '../debounce';
import { report } from '../report';
import { withoutLinks } from '../text';
import { TreeRequests } from '../views/tree-requests';
import { workspaceNameOf } from './listing';
import { OPEN_RESULT, type ResultRow, topRowsOf } from './result-rows';
import type { Search } from './search';

const VIEW_ID = 'blockwise.results';
/** Each refresh sends every file's row again. */
const REFRESH_MILLISECONDS = 300;
const TYPING_PAUSE = 500;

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

function summaryOf({ count, results, state, query: { kind, where } }: Search): string {
  // The filter box leaves the kind in the filter's text.
  const filter = [kind && !where?.includes('kind=') && `kind=${kind}`, where].filter(Boolean);
  const found = `${counted(count, 'block')} in ${counted(results.size, 'file')}`;
  const how = { running: ' so far', stopped: ' until it was stopped', done: '' }[state];
  return withoutLinks([found + how, filter.join(' ')].filter(Boolean).join(': '));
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
    const follow = debounced(TYPING_PAUSE, () =>
      this.shown?.followEdits().then(() => this.refresh(), report),
    );
    const noteEdit = ({ uri }: TextDocument): void => {
      const isOnFileSystem = this.shown?.roots.some(({ scheme }) => scheme === uri.scheme);
      if (isOnFileSystem && this.shown?.noteEdit(workspaceNameOf(uri))) follow();
    };
    this.subscriptions = Disposable.from(
      follow,
      workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && noteEdit(document),
      ),
      // Closing a document drops its unsaved edits.
      workspace.onDidCloseTextDocument((document) => document.isDirty && noteEdit(document)),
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
