import {
  Selection,
  TabInputTextDiff,
  type TextEditor,
  TextEditorRevealType,
  type Uri,
  window,
} from 'vscode';
import { UserError } from '../../engine/errors';
import { idsIn, neighbourOf } from '../../api/browse';
import type { Observer, CursorMode, Query } from '../../api/types';
import { parsedInput } from '../../api/inputs';
import { Service } from '../../api/service';
import type { Disk } from '../disk';
import type { Analysis } from '../documents/analysis';
import { nameOf } from '../text';
import type { OpenResource } from './resource';
import { targetsFor } from './targets';

/** The editor that shows a document, the active one if it does. */
function editorOf({ document }: Analysis): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (it) => it?.document === document,
  );
}

/** Shows the document, for a command that acts on its lines and so needs them unchanged. */
export async function showEditor(analysis: Analysis, preserveFocus = false): Promise<TextEditor> {
  const { document, version } = analysis;
  if (document.isClosed || document.version !== version) {
    throw new UserError(
      `${nameOf(document.uri)} has been ${document.isClosed ? 'closed' : 'edited'} meanwhile. Run the command again.`,
    );
  }
  const editor = editorOf(analysis);
  // A side of a diff is worked on where it is. Showing it would open another tab.
  const inDiff = window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputTextDiff;
  if (editor && inDiff && editor === window.activeTextEditor) return editor;
  return window.showTextDocument(document, { viewColumn: editor?.viewColumn, preserveFocus });
}

/** A selection that ends at the start of a line does not touch that line. */
export function linesOf({ start, end }: Selection): [number, number] {
  return [start.line + 1, end.character === 0 && end.line > start.line ? end.line : end.line + 1];
}

/** A document as it stood when it was analysed, with its unsaved edits. */
export class DocumentResource implements OpenResource {
  readonly uri: Uri;
  readonly uris: readonly Uri[];
  readonly name: string;
  readonly lists: Analysis['lists'];

  constructor(
    readonly analysis: Analysis,
    private readonly disk: Disk | undefined,
  ) {
    this.uri = analysis.document.uri;
    this.uris = [this.uri];
    this.name = nameOf(this.uri);
    this.lists = analysis.lists;
  }

  get cursorLine(): number {
    return (editorOf(this.analysis)?.selection.active.line ?? 0) + 1;
  }

  service(observer: Observer): Service {
    return new Service(parsedInput(this.analysis.tree, targetsFor(this.disk, this.uris)), observer);
  }

  selected(mode: CursorMode): Query | undefined {
    const selections = editorOf(this.analysis)?.selections ?? [];
    if (mode === 'list' && selections.length < 2 && selections[0]?.isEmpty !== false)
      return undefined;
    return { ids: idsIn(this.analysis.tree, selections.map(linesOf), mode) };
  }

  async reveal(line: number, preview = false): Promise<void> {
    const editor = await showEditor(this.analysis, preview);
    editor.selection = new Selection(line - 1, 0, line - 1, 0);
    editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
  }

  bookmark(): () => Promise<void> {
    const { selections, visibleRanges = [] } = editorOf(this.analysis) ?? {};
    const [first, last] = [visibleRanges[0], visibleRanges.at(-1)];
    return async () => {
      const editor = await showEditor(this.analysis);
      if (selections) editor.selections = selections;
      if (first && last) editor.revealRange(first.union(last), TextEditorRevealType.InCenter);
    };
  }

  async step(step: 1 | -1, kind?: string): Promise<void> {
    const block = neighbourOf(this.analysis.tree, this.cursorLine, step, kind);
    if (block) await this.reveal(block.startLine);
  }
}
