import {
  commands,
  Disposable,
  EventEmitter,
  FoldingRange,
  languages,
  type TextDocument,
} from 'vscode';
import { foldsOf, gapsAround } from '../../api/browse';
import type { Fold } from '../../api/types';
import type { Analysis } from '../documents/analysis';
import type { Documents } from '../documents/documents';
import { nextTurn } from '../next-turn';

/** The editor asks for folds after 200 ms, and never for a hidden document or with folding off. */
const REQUEST_TIMEOUT = 1000;

/** Folds the blocks that start on these lines of the active editor, and no others. */
export async function foldLines(lines: readonly number[]): Promise<void> {
  if (lines.length === 0) return;
  // Without a direction, a block that is already folded would fold its parent.
  const selectionLines = lines.map((line) => line - 1);
  await commands.executeCommand('editor.fold', { selectionLines, levels: 1, direction: 'down' });
}

/** Folding follows the blocks, or under a filter the gaps between the matches. */
export class Folding {
  private readonly changed = new EventEmitter<void>();
  /** An edit makes a new analysis, which folds by its blocks again. */
  private readonly narrowed = new WeakMap<Analysis, readonly Fold[]>();
  /** The editor keeps a fold shut through edits, even one that is no longer provided. */
  private readonly foldedAway = new WeakSet<TextDocument>();
  private readonly provided = new EventEmitter<Analysis>();
  private readonly deliveries = new WeakMap<Analysis, Promise<void>>();
  private readonly subscriptions: Disposable;

  constructor(private readonly documents: Documents) {
    const provider = {
      onDidChangeFoldingRanges: this.changed.event,
      provideFoldingRanges: (document: TextDocument) => this.rangesOf(document),
    };
    this.subscriptions = Disposable.from(
      this.changed,
      this.provided,
      documents.provide((selector) => languages.registerFoldingRangeProvider(selector, provider)),
    );
  }

  /**
   * Resolves once the editor has these folds. A change to the document's language before then
   * would cancel its request, and with it a Fold All that is waiting for the answer.
   */
  delivered(analysis: Analysis): Promise<void> {
    const delivery = this.deliveries.get(analysis) ?? this.awaitDelivery(analysis);
    this.deliveries.set(analysis, delivery);
    return delivery;
  }

  /** Folds away all but these blocks, in the active editor. */
  async foldAllBut(analysis: Analysis, ids: Uint32Array): Promise<void> {
    const { tree } = analysis;
    const gaps = gapsAround(tree, ids);
    const isShown = new Uint8Array(tree.lineCount + 2);
    for (const id of ids) isShown.fill(1, tree.index.startLine(id), tree.index.endLine(id) + 1);
    const inside = foldsOf(tree).filter(([start]) => isShown[start]);
    await commands.executeCommand('editor.unfoldAll');
    this.narrowed.set(analysis, [...gaps, ...inside]);
    this.foldedAway.add(analysis.document);
    this.changed.fire();
    await foldLines(gaps.map(([start]) => start));
  }

  /** Undoes `foldAllBut`, in the active editor. */
  async restore(analysis: Analysis): Promise<void> {
    this.narrowed.delete(analysis);
    if (!this.foldedAway.delete(analysis.document)) return;
    await commands.executeCommand('editor.unfoldAll');
    this.changed.fire();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async awaitDelivery(analysis: Analysis): Promise<void> {
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        listener.dispose();
        // The answer is sent only after the provider has returned.
        setTimeout(resolve);
      };
      const timer = setTimeout(finish, REQUEST_TIMEOUT);
      const listener = this.provided.event((each) => each === analysis && finish());
    });
    // Messages keep their order, so after a round trip the editor has used the answer.
    await commands.executeCommand('noop').then(undefined, () => undefined);
  }

  /**
   * An empty list would switch off folding by indentation, so a document that is not ours gets
   * `undefined`.
   */
  private async rangesOf(document: TextDocument): Promise<FoldingRange[] | undefined> {
    const analysis = await this.documents.analysisOf(document);
    if (!analysis) return undefined;
    // All that waited for the parse goes on at once, and must not add up to one long stretch.
    await nextTurn();
    const folds = this.narrowed.get(analysis) ?? foldsOf(analysis.tree);
    void this.delivered(analysis);
    this.provided.fire(analysis);
    return folds.map(([start, end]) => new FoldingRange(start - 1, end - 1));
  }
}
