import {
  type Disposable,
  languages,
  type Position,
  SelectionRange,
  type TextDocument,
} from 'vscode';
import type { Documents } from '../documents/documents';
import { rangeOf } from '../text';

/** Expand Selection grows from a line through the blocks around it. */
export function registerSelectionRanges(documents: Documents): Disposable {
  async function provideSelectionRanges(
    document: TextDocument,
    positions: readonly Position[],
  ): Promise<SelectionRange[] | undefined> {
    const tree = (await documents.analysisOf(document))?.tree;
    if (!tree) return undefined;
    return positions.map(({ line }) => {
      const around = tree
        .blocksAt(line + 1)
        .reduceRight<SelectionRange | undefined>(
          (parent, { startLine, endLine }) =>
            new SelectionRange(rangeOf(document, startLine, endLine), parent),
          undefined,
        );
      return new SelectionRange(rangeOf(document, line + 1), around);
    });
  }
  return documents.provide((selector) =>
    languages.registerSelectionRangeProvider(selector, { provideSelectionRanges }),
  );
}
