import { type Disposable, DocumentSymbol, languages, SymbolKind, type TextDocument } from 'vscode';
import type { Icon } from '../../engine/blocks/kind';
import { symbolsOf } from '../../api/browse';
import type { OutlineSymbol } from '../../api/types';
import type { Documents } from '../documents/documents';
import { rangeOf } from '../text';

function symbolKindOf(icon: Icon): SymbolKind {
  return SymbolKind[(icon.charAt(0).toUpperCase() + icon.slice(1)) as Capitalize<Icon>];
}

function translated(document: TextDocument, symbol: OutlineSymbol): DocumentSymbol {
  const { label, detail, icon, startLine, endLine, children } = symbol;
  const [whole, header] = [rangeOf(document, startLine, endLine), rangeOf(document, startLine)];
  const result = new DocumentSymbol(label, detail, symbolKindOf(icon), whole, header);
  result.children = children.map((child) => translated(document, child));
  return result;
}

/** Feeds the Outline, breadcrumbs and Go to Symbol. */
export function registerOutline(documents: Documents): Disposable {
  async function provideDocumentSymbols(
    document: TextDocument,
  ): Promise<DocumentSymbol[] | undefined> {
    const analysis = await documents.analysisOf(document);
    return analysis && symbolsOf(analysis.tree).map((symbol) => translated(document, symbol));
  }
  return documents.provide((selector) =>
    languages.registerDocumentSymbolProvider(
      selector,
      { provideDocumentSymbols },
      { label: 'Blockwise' },
    ),
  );
}
