import {
  EventEmitter,
  type TreeDataProvider,
  type TreeView,
  type TreeViewOptions,
  window,
} from 'vscode';

export type Rows<T> = Required<
  Pick<TreeDataProvider<T>, 'getChildren' | 'getParent' | 'getTreeItem'>
>;

/** A view that exists before the code that fills it. That is loaded when the first rows are asked for. */
export class LazyTreeView<T> {
  readonly view: TreeView<T>;
  private readonly changed = new EventEmitter<undefined>();
  private rows: Rows<T> | undefined = undefined;

  /** `load` must call `fillWith`. */
  constructor(
    readonly id: string,
    load: () => void,
    options: Omit<TreeViewOptions<T>, 'treeDataProvider'>,
  ) {
    const loaded = (): Rows<T> => {
      if (!this.rows) load();
      return this.rows as Rows<T>;
    };
    this.view = window.createTreeView(id, {
      ...options,
      treeDataProvider: {
        onDidChangeTreeData: this.changed.event,
        getChildren: (node) => loaded().getChildren(node),
        getParent: (node) => loaded().getParent(node),
        getTreeItem: (node) => loaded().getTreeItem(node),
      },
    });
  }

  fillWith(rows: Rows<T>): void {
    this.rows = rows;
  }

  refresh(): void {
    this.changed.fire(undefined);
  }

  dispose(): void {
    this.view.dispose();
    this.changed.dispose();
  }
}
