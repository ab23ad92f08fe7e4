import {
  Position,
  Range,
  Selection,
  type TextEditor,
  type TextEditorEdit,
  window,
  workspace,
} from 'vscode';
import { summaryOf } from '../../api/browse';
import { type LineMove, linesToDelete, moveOf } from '../../api/editing';
import { UserError } from '../../engine/errors';
import type { Analysis } from '../documents/analysis';
import { linesOf, showEditor } from '../resources/document-resource';
import { isOpen, type Target } from '../resources/resource';
import { nameOf, rangeOf } from '../text';
import type { Needs, ResourceFinder } from './context';
import { confirm, describeBlocks } from './delivery';
import type { Invocation } from './invocation';
import { idsOf } from './select';
import { targetOf } from './target';

type Context = ResourceFinder & Needs<'extension'>;
type Edit = (target: Target, context: Context) => Promise<number>;

function analysisToEdit({ resource }: Target): Analysis {
  if (isOpen(resource) && resource.analysis) return resource.analysis;
  throw new UserError(
    'Blocks are deleted and moved in one file at a time, in a text editor. The Block Viewer is read-only.',
  );
}

/** One call of `edit` is one step of Undo. */
async function apply(editor: TextEditor, edit: (builder: TextEditorEdit) => void): Promise<void> {
  if (await editor.edit(edit)) return;
  const name = nameOf(editor.document.uri);
  throw new UserError(`${name} is read-only, or has been edited meanwhile. Nothing was changed.`);
}

export async function deleteMatches(target: Target): Promise<number> {
  const analysis = analysisToEdit(target);
  const ids = await idsOf(analysis, target);
  const ranges = linesToDelete(analysis.tree, ids);
  if (ids[0] !== undefined) {
    await apply(await showEditor(analysis), (builder) => {
      for (const [first, last] of ranges) builder.delete(new Range(first - 1, 0, last, 0));
    });
  }
  const summary = ids[0] === undefined ? undefined : summaryOf(analysis.tree.block(ids[0]));
  confirm(`Deleted ${describeBlocks(ids.length, { summary })}`);
  return ids.length;
}

/** Each end of a selection goes with the line that it is on. */
function followed(selection: Selection, moves: readonly LineMove[]): Selection {
  const [start, end] = linesOf(selection).map(
    (line) => moves.find(({ lines }) => lines[0] <= line && line <= lines[1])?.shift,
  );
  const [from, to] = [
    new Position(selection.start.line + (start ?? end ?? 0), selection.start.character),
    new Position(selection.end.line + (end ?? start ?? 0), selection.end.character),
  ];
  return selection.isReversed ? new Selection(to, from) : new Selection(from, to);
}

/**
 * A block that lacks its end marker absorbs the text that now follows it, which is easy to
 * overlook.
 */
async function warnIfRegrouped(
  { documents }: Context,
  { document, tree }: Analysis,
): Promise<void> {
  const now = (await documents.analysisOf(document))?.tree;
  if (!now || now.format.id !== tree.format.id || now.index.size === tree.index.size) return;
  void window.showWarningMessage(
    `After the move the text has ${now.index.size} blocks, not ${tree.index.size}, since neighbours are now read differently. Undo takes it back.`,
  );
}

function mover(step: 1 | -1): Edit {
  return async (target, context) => {
    const analysis = analysisToEdit(target);
    const ids = await idsOf(analysis, target);
    if (ids.length === 0) throw new UserError('No block matches.');
    const { count, moves } = moveOf(analysis.tree, ids, step);
    if (count === 0) {
      window.setStatusBarMessage(`It has no sibling ${step > 0 ? 'below' : 'above'}.`, 5000);
      return 0;
    }
    const editor = await showEditor(analysis);
    const { document, selections } = editor;
    // The ranges leave out their last line break, which the end of the text may lack.
    await apply(editor, (builder) => {
      for (const { lines, replaced } of moves)
        builder.replace(
          rangeOf(document, ...replaced),
          document.getText(rangeOf(document, ...lines)),
        );
    });
    editor.selections = selections.map((selection) => followed(selection, moves));
    editor.revealRange(editor.selection);
    await warnIfRegrouped(context, analysis);
    return count;
  };
}

/** A key that is held down runs a command again before it has ended, so edits wait their turn. */
let latest: Promise<unknown> = Promise.resolve();

function commandOf(edit: Edit): (context: Context, invocation: Invocation) => Promise<unknown> {
  async function run(context: Context, invocation: Invocation): Promise<number | undefined> {
    const [file, another] = invocation.args.files ?? [];
    // A file that the editor cannot open is refused below, like any other that is not in it.
    if (file && !another) await workspace.openTextDocument(file).then(undefined, () => undefined);
    const target = await targetOf(context, invocation, 'cursor');
    return target && edit(target, context);
  }
  return (context, invocation) => {
    const done = latest.then(() => run(context, invocation));
    latest = done.catch(() => undefined);
    return done;
  };
}

export const deleteBlocks = commandOf(deleteMatches);
export const moveBlockUp = commandOf(mover(-1));
export const moveBlockDown = commandOf(mover(1));
