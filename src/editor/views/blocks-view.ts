import { commands, Disposable, type TreeView } from 'vscode';
import type { LazyTreeView } from '../activation/lazy-tree-view';
import type { FormatOverrides } from '../documents/format-overrides';
import { isNamed } from '../../engine/errors';
import { report } from '../report';
import { debounced } from '../debounce';
import type { Focus, Focused } from '../resources/focus';
import { explainEmptyView } from './empty-state';
import { childrenOf, listsOf, nodeAt, rootOf, type ViewNode } from './nodes';
import { itemOf, REVEAL } from './rows';
import { TreeRequests } from './tree-requests';

const CURSOR_PAUSE = 150;

/** Differs whenever the rows do. */
function signatureOf({ resource, overview }: Focused): string {
  const counts = overview && listsOf(overview).map(({ count }) => count);
  return JSON.stringify([resource?.uri.toString(), overview?.revision, counts]);
}

/** Closing a viewer cancels its requests. Its rows are about to be removed, so that is no error. */
function noRowsIfClosed(error: unknown): ViewNode[] {
  if (isNamed(error, 'Cancelled')) return [];
  throw error;
}

/**
 * Refreshes the rows and reveals the cursor's, one thing at a time. A refresh in the middle of a
 * reveal takes away the row that VS Code is looking for, and it logs a TreeError.
 */
class BlocksView {
  readonly view: TreeView<ViewNode>;
  private readonly requests = new TreeRequests(() => this.view.visible);
  private roots: ViewNode[] = [];
  private shown: Focused = {};
  private wanted: Focused = {};
  private hasCursorMoved = false;
  private isUpdating = false;

  constructor(private readonly tree: LazyTreeView<ViewNode>) {
    this.view = tree.view;
    tree.fillWith({
      getChildren: (node) =>
        this.requests.track(
          node ? childrenOf(node).catch(noRowsIfClosed) : Promise.resolve(this.roots),
          !node,
        ),
      getParent: ({ parent }) => parent,
      getTreeItem: (node) =>
        itemOf(node, this.roots.length, this.shown.overview?.hasSequences === true),
    });
  }

  show(focused: Focused): void {
    this.wanted = focused;
    void this.update();
  }

  followCursor(): void {
    this.hasCursorMoved = true;
    void this.update();
  }

  private get isStale(): boolean {
    return signatureOf(this.wanted) !== signatureOf(this.shown);
  }

  private async update(): Promise<void> {
    if (this.isUpdating) return;
    this.isUpdating = true;
    while (this.isStale || this.hasCursorMoved) await this.step().catch(report);
    this.isUpdating = false;
  }

  private async step(): Promise<void> {
    const { hasCursorMoved } = this;
    this.hasCursorMoved = false;
    await this.requests.settled();
    if (this.isStale) this.refresh(hasCursorMoved);
    else if (hasCursorMoved) await this.revealCursor().catch(noRowsIfClosed);
  }

  private refresh(hasCursorMoved: boolean): void {
    const { resource, overview } = (this.shown = this.wanted);
    this.roots =
      resource && overview ? listsOf(overview).map((list) => rootOf(resource, list)) : [];
    this.view.description = resource?.name;
    this.requests.expectRoots();
    this.tree.refresh();
    // New groups are shown closed, from the largest down.
    this.hasCursorMoved ||= hasCursorMoved || !overview?.groups;
  }

  private async revealCursor(): Promise<void> {
    const { view, roots, shown } = this;
    const { resource } = shown;
    const canReveal = (): boolean => view.visible && !this.isStale;
    if (!resource || roots.length === 0 || !canReveal()) return;
    const line = resource.cursorLine;
    // A click in the view moves the cursor too, and must not undo what was selected there.
    if (view.selection.some(({ entry }) => entry?.startLine === line)) return;
    const place = await resource.lists.locate(
      line,
      roots.map(({ part }) => part.key),
    );
    const node = place && (await nodeAt(roots, place));
    if (node && canReveal()) await view.reveal(node);
  }
}

/** The side bar's lists of blocks, paged, and following the cursor. */
export function registerBlocksView(
  tree: LazyTreeView<ViewNode>,
  focus: Focus,
  overrides: FormatOverrides,
): Disposable {
  const blocks = new BlocksView(tree);
  const follow = debounced(CURSOR_PAUSE, () => blocks.followCursor());
  return Disposable.from(
    follow,
    explainEmptyView(focus, overrides, blocks.view, tree.id),
    focus.onDidMoveCursor(follow),
    blocks.view.onDidChangeVisibility(follow),
    focus.onDidChange((focused) => blocks.show(focused)),
    commands.registerCommand(REVEAL, ({ resource, entry }: ViewNode) =>
      resource.reveal(entry?.startLine ?? 1, true).catch(report),
    ),
  );
}
