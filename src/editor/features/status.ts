import { commands, Disposable, StatusBarAlignment, window, workspace } from 'vscode';
import { isUnsaved } from '../../api/format-override';
import { foldsOf } from '../../api/browse';
import { counted } from '../../engine/values/numbers';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Focus } from '../resources/focus';
import type { Analysis } from '../documents/analysis';
import { isServed } from '../documents/languages';
import { isPastLimits } from '../pages/viewer-offer';
import { activeFile } from '../resources/focus';
import { withoutIcons } from '../text';

/** Why the editor will not fold all of a document, if it will not. */
function foldingWarningOf({ document, tree }: Analysis): string | undefined {
  if (isPastLimits(tree.byteCount, tree.lineCount)) {
    return 'VS Code does not fold a file of this size. The Block Viewer does.';
  }
  const limit = workspace.getConfiguration('editor', document).get('foldingMaximumRegions', 5000);
  if (tree.index.size <= limit || foldsOf(tree).length <= limit) return undefined;
  return `VS Code keeps only ${counted(limit, 'fold')} (editor.foldingMaximumRegions). The Block Viewer folds them all.`;
}

/** The status item, and the context keys that show each command only where it applies. */
export function registerStatus(focus: Focus, overrides: FormatOverrides): Disposable {
  const item = window.createStatusBarItem('blockwise.status', StatusBarAlignment.Right, 101);
  item.name = 'Blockwise';
  item.command = 'blockwise.showCommands';
  const keys = new Map<string, boolean>();

  const listener = focus.onDidChange(({ resource, overview }) => {
    const document = window.activeTextEditor?.document;
    const context = {
      hasBlocks: overview !== undefined,
      mayHaveBlocks:
        resource !== undefined ||
        (document ? isServed(document.languageId) : activeFile() !== undefined),
      hasSequences: overview?.hasSequences === true,
      isFiltered: (overview?.matches ?? overview?.groups) !== undefined,
      hasUnsavedRule: resource !== undefined && isUnsaved(overrides.of(resource.uri)),
    };
    for (const [key, value] of Object.entries(context)) {
      if ((keys.get(key) ?? false) !== value)
        void commands.executeCommand('setContext', `blockwise.${key}`, value);
      keys.set(key, value);
    }
    if (!resource || !overview) {
      item.hide();
      return;
    }
    const { headline, matches, format } = overview;
    const foldingWarning = resource.analysis && foldingWarningOf(resource.analysis);
    const text = matches ? `${counted(matches.count, 'match')} of ${headline}` : headline;
    item.text = `$(${foldingWarning ? 'warning' : matches ? 'filter' : 'list-tree'}) ${withoutIcons(text)}`;
    item.tooltip = [`Blockwise reads this as ${format}. Click for its commands.`, foldingWarning]
      .filter(Boolean)
      .join('\n');
    item.accessibilityInformation = { label: `Blockwise: ${text}` };
    item.show();
  });
  return Disposable.from(item, listener);
}
