import {
  commands,
  Disposable,
  EventEmitter,
  languages,
  Range,
  ThemeColor,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  type TreeView,
  Uri,
  window,
  workspace,
} from 'vscode';
import { captionOf, shortened } from '../../api/browse';
import { describeMove, withMovesOnce } from '../../api/differences';
import type { Difference, Differences } from '../../api/types';
import { COMPRESSED_SUFFIX } from '../../engine/lines/encoding';
import { counted } from '../../engine/values/numbers';
import { report } from '../report';
import type { Resource } from '../resources/resource';
import { task } from '../task';
import { codeBlock, isSame } from '../text';

export interface Comparison {
  readonly found: Differences;
  readonly before: Resource;
  readonly after: Resource;
}

/**
 * One side of a diff: a block, or the lines outside all blocks. A block with no `startLine` is
 * absent from that side.
 */
export interface Side {
  readonly resource: Resource;
  readonly kind: string;
  readonly startLine: number | undefined;
}

type ChangeType = keyof Differences;
type Node = ChangeType | { readonly how: ChangeType; readonly difference: Difference };

const SCHEME = 'blockwise-block';
const OPEN = 'blockwise.openDifference';
/** As a side's kind. */
const ALL_RECORDS = '';
const MOST_LISTED = 5000;
const STYLES: Readonly<Record<ChangeType, readonly [label: string, icon: string, colour: string]>> =
  {
    changed: ['Changed', 'diff-modified', 'charts.blue'],
    moved: ['Moved', 'arrow-swap', 'charts.purple'],
    added: ['Added', 'diff-added', 'charts.green'],
    removed: ['Removed', 'diff-removed', 'charts.red'],
  };

function labelOf({ kind, name }: Difference): string {
  return shortened(captionOf(kind, name));
}

async function textOf({ resource, kind, startLine }: Side): Promise<string> {
  const outside = kind === 'outside';
  if (startLine === undefined && !outside) return '';
  const query =
    outside || kind === ALL_RECORDS ? {} : { kind, where: `@line=${startLine ?? 0}`, limit: 1 };
  return (
    await task('Comparing', (observer) =>
      resource.service(observer).text(query, { blocks: { outside, plain: true } }),
    )
  ).text;
}

/** Lists the blocks that differ between two files, and opens VS Code's own diff on each. */
export class DifferencesView {
  private readonly changed = new EventEmitter<undefined>();
  private readonly view: TreeView<Node>;
  /** The texts of the diffs that are open, by the number in their URIs. */
  private readonly texts = new Map<string, string>();
  private readonly subscriptions: Disposable;
  private comparison: Comparison | undefined = undefined;
  private opened = 0;

  constructor() {
    this.view = window.createTreeView<Node>('blockwise.differences', {
      treeDataProvider: {
        onDidChangeTreeData: this.changed.event,
        getChildren: (node) => this.childrenOf(node),
        getTreeItem: (node) => this.itemOf(node),
      },
    });
    this.subscriptions = Disposable.from(
      this.view,
      this.changed,
      workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: ({ query }) => this.texts.get(query) ?? '',
      }),
      workspace.onDidCloseTextDocument(
        ({ isClosed, uri }) => isClosed && uri.scheme === SCHEME && this.texts.delete(uri.query),
      ),
      commands.registerCommand(OPEN, (difference: Difference, how?: ChangeType) =>
        this.open(difference, how).catch(report),
      ),
      commands.registerCommand('blockwise.closeDifferences', () => this.show(undefined)),
    );
  }

  async show(comparison: Comparison | undefined): Promise<void> {
    this.comparison = comparison && { ...comparison, found: withMovesOnce(comparison.found) };
    this.view.description = comparison && `${comparison.before.name} → ${comparison.after.name}`;
    this.changed.fire(undefined);
    const hasAny = this.childrenOf(undefined).length > 0;
    await commands.executeCommand('setContext', 'blockwise.hasDifferences', hasAny);
    if (hasAny) await commands.executeCommand('blockwise.differences.focus');
  }

  async openDiff(before: Side, after: Side, title: string): Promise<void> {
    const uris: Uri[] = [];
    const language = workspace.textDocuments.find(({ uri }) =>
      isSame(uri, after.resource.uri),
    )?.languageId;
    for (const side of [before, after]) {
      const query = String(++this.opened);
      this.texts.set(query, await textOf(side));
      const path = `/${side.resource.name.replace(COMPRESSED_SUFFIX, '')}`;
      const document = await workspace.openTextDocument(Uri.from({ scheme: SCHEME, path, query }));
      if (language) await languages.setTextDocumentLanguage(document, language);
      uris.push(document.uri);
    }
    await commands.executeCommand('vscode.diff', ...uris, title, { preview: true });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async open(difference: Difference, how?: ChangeType): Promise<void> {
    if (!this.comparison) return;
    const { before, after } = this.comparison;
    const { kind } = difference;
    const title = `${labelOf(difference)} (${before.name} ↔ ${after.name})`;
    if (how === 'moved') return this.openMove(difference, this.comparison, title);
    await this.openDiff(
      { resource: before, kind, startLine: difference.before?.startLine },
      { resource: after, kind, startLine: difference.after?.startLine },
      title,
    );
  }

  /** A moved block's own text is the same, so the whole files are shown, at its new place. */
  private async openMove(
    moved: Difference,
    { before, after }: Comparison,
    title: string,
  ): Promise<void> {
    if ([before, after].some(({ name }) => COMPRESSED_SUFFIX.test(name))) {
      const whole = (resource: Resource): Side => ({ resource, kind: ALL_RECORDS, startLine: 1 });
      return this.openDiff(whole(before), whole(after), title);
    }
    const line = (moved.after?.startLine ?? 1) - 1;
    const options = { preview: true, selection: new Range(line, 0, line, 0) };
    await commands.executeCommand('vscode.diff', before.uri, after.uri, title, options);
  }

  private childrenOf(node: Node | undefined): Node[] {
    const found = this.comparison?.found;
    if (!found || typeof node === 'object') return [];
    if (!node) return (Object.keys(STYLES) as ChangeType[]).filter((how) => found[how].length > 0);
    return found[node].slice(0, MOST_LISTED).map((difference) => ({ how: node, difference }));
  }

  private itemOf(node: Node): TreeItem {
    if (typeof node === 'string') {
      const count = this.comparison?.found[node].length ?? 0;
      const description =
        counted(count, node === 'moved' ? 'move' : 'block') +
        (count > MOST_LISTED ? `, the first ${MOST_LISTED} listed` : '');
      return Object.assign(new TreeItem(STYLES[node][0], TreeItemCollapsibleState.Expanded), {
        description,
      });
    }
    const { how, difference } = node;
    const [, icon, colour] = STYLES[how];
    const lines = difference.lines
      ?.slice(0, 30)
      .map(({ change, text }) => `${change === 'added' ? '+' : '-'} ${shortened(text)}`);
    const item = new TreeItem(labelOf(difference));
    const place = [
      shortened(difference.path.join(' > ')),
      how === 'moved' && describeMove(difference),
    ];
    item.description = place.filter(Boolean).join(', ');
    item.iconPath = new ThemeIcon(icon, new ThemeColor(colour));
    item.tooltip = lines && codeBlock(lines.join('\n'), 'diff');
    item.command = { command: OPEN, title: 'Open Diff', arguments: [difference, how] };
    return item;
  }
}
