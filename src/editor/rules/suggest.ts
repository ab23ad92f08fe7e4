import { type QuickPickItem, window } from 'vscode';
import { SILENT } from '../../api/runtime';
import type { BlockRule } from '../../api/types';
import type { Needs } from '../commands/context';
import { fileOf } from '../commands/choose-format';
import type { Invocation } from '../commands/invocation';
import { answerOf } from '../commands/pickers';
import { inform } from '../task';
import { isSame, nameOf, withoutIcons } from '../text';
import { applyRule } from './apply-rule';
import { RulePreview } from './rule-preview';

function describe({ start, end, separator, lines, run }: BlockRule): string {
  if (lines !== undefined) return `every ${lines} lines`;
  if (separator !== undefined) return `between lines like ${separator}`;
  if (run !== undefined) return `runs of lines that share ${run}`;
  return `from ${start ?? ''}${end === undefined ? '' : ` to ${end}`}`;
}

export async function suggestBlocks(
  context: Needs<'focus' | 'overrides' | 'files'>,
  invocation: Invocation,
): Promise<BlockRule | undefined> {
  const { suggest, summaryOf } = await import('../../api/rule-editing');
  const uri = await fileOf(context, invocation);
  const editor = window.visibleTextEditors.find(({ document }) => isSame(document.uri, uri));
  const source = editor && (await import('../documents/analysis')).sourceOf(editor.document);
  const suggestions = source
    ? suggest(source)
    : await (await context.files.resource([uri])).service(SILENT).suggest();
  if (!suggestions[0]) {
    inform(
      `No structure was found in ${nameOf(uri)}. If you see one, run "Blocks Start Like This Line" on a header.`,
    );
    return undefined;
  }
  if (invocation.args.accept) return applyRule(context, uri, suggestions[0].rule, false);

  const preview = editor && source && new RulePreview(editor, source);
  const pick = window.createQuickPick<QuickPickItem & { rule: BlockRule }>();
  pick.title = `Blocks in ${nameOf(uri)}, the best fit first`;
  pick.items = suggestions.map((each) => ({
    rule: each.rule,
    label: withoutIcons(summaryOf(each)),
    detail: withoutIcons(describe(each.rule)),
  }));
  pick.onDidChangeActive(([item]) => item && preview?.show(item.rule));
  const rule = await answerOf(pick, (item) => item?.rule);
  preview?.dispose();
  return rule && applyRule(context, uri, rule, true);
}
