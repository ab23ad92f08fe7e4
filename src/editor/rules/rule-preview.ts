import { OverviewRulerLane, type TextEditor, ThemeColor, window } from 'vscode';
import type { Block } from '../../engine/blocks/block';
import { parse } from '../../engine/blocks/parser';
import type { MemorySource } from '../../engine/lines/source';
import type { BlockRule } from '../../api/types';
import { rangeOf } from '../text';

const MOST_MARKED = 5000;

/** Marks in an editor the blocks that a rule would find. */
export class RulePreview {
  private readonly header = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    overviewRulerColor: new ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  private readonly body = window.createTextEditorDecorationType({
    isWholeLine: true,
    borderWidth: '0 0 0 2px',
    borderStyle: 'solid',
    borderColor: new ThemeColor('focusBorder'),
  });
  private disposed = false;

  constructor(
    private readonly editor: TextEditor,
    private readonly source: MemorySource,
  ) {}

  /** Gives the blocks, or throws what is wrong with the rule. */
  async show(rule: BlockRule): Promise<Block[]> {
    const { resolveFormat } = await import('../../api/formats');
    const { plan } = await resolveFormat(this.source, [], { rule });
    const blocks = plan ? [...parse(this.source, plan).blocks()] : [];
    if (this.disposed) return blocks;
    const { editor } = this;
    // Only so many blocks are marked, so take those nearest the visible lines.
    const top = editor.visibleRanges[0]?.start.line ?? 0;
    const from = Math.max(0, blocks.findIndex(({ endLine }) => endLine > top) - MOST_MARKED / 2);
    const marked = blocks.slice(from, from + MOST_MARKED);
    editor.setDecorations(
      this.header,
      marked.map(({ startLine }) => rangeOf(editor.document, startLine)),
    );
    editor.setDecorations(
      this.body,
      marked.map(({ startLine, endLine }) => rangeOf(editor.document, startLine, endLine)),
    );
    return blocks;
  }

  dispose(): void {
    this.disposed = true;
    this.header.dispose();
    this.body.dispose();
  }
}
