import {
  type CancellationToken,
  type Disposable,
  DocumentSymbol,
  languages,
  SymbolKind,
  type TextDocument,
} from 'vscode';
import type { Icon } from '../../engine/blocks/kind';
import { symbolsOf } from '../../api/browse';
import { SILENT } from '../../api/runtime';
import { Cancelled } from '../../engine/errors';
import type { OutlineSymbol } from '../../api/types';
import type { Documents } from '../documents/documents';
import { nextTurn } from '../next-turn';
import { rangeOf } from '../text';

export function symbolKindOf(icon: Icon): SymbolKind {
  return SymbolKind[(icon.charAt(0).toUpperCase() + icon.slice(1)) as Capitalize<Icon>];
}

function documentSymbolOf(document: TextDocument, symbol: OutlineSymbol): DocumentSymbol {
  const { label, detail, icon, startLine, endLine, children } = symbol;
  const [whole, header] = [rangeOf(document, startLine, endLine), rangeOf(document, startLine)];
  const result = new DocumentSymbol(label, detail, symbolKindOf(icon), whole, header);
  result.children = children.map((child) => documentSymbolOf(document, child));
  return result;
}

/** Feeds the Outline, breadcrumbs and Go to Symbol. */
export function registerOutline(documents: Documents): Disposable {
  async function provideDocumentSymbols(
    document: TextDocument,
    token: CancellationToken,
  ): Promise<DocumentSymbol[] | undefined> {
    const analysis = await documents.analysisOf(document);
    if (!analysis) return undefined;
    const observer = { ...SILENT, isCancelled: () => token.isCancellationRequested };
    try {
      const symbols = await symbolsOf(analysis.tree, observer);
      await nextTurn();
      const outline = symbols.map((symbol) => documentSymbolOf(document, symbol));
      // VS Code serialises the answer in one go, which is the longest step of all.
      await nextTurn();
      return token.isCancellationRequested ? undefined : outline;
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    }
  }
  return documents.provide((selector) =>
    languages.registerDocumentSymbolProvider(
      selector,
      { provideDocumentSymbols },
      { label: 'Blockwise' },
    ),
  );
}
