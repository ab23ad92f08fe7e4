import {
  InputBoxValidationSeverity,
  Range,
  type TextEditor,
  ThemeIcon,
  type Uri,
  window,
  workspace,
} from 'vscode';
import type { Block } from '../../engine/blocks/block';
import { messageOf, UserError } from '../../engine/errors';
import { Text } from '../../engine/lines/text';
import type { BlockRule } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import type { Needs } from '../commands/context';
import type { Invocation } from '../commands/invocation';
import { debounced } from '../debounce';
import { isSame, nameOf, withoutIcons, withoutLinks } from '../text';
import { applyRule } from './apply-rule';
import { RulePreview } from './rule-preview';

/** The lines around the cursor that are compared with it. */
const NEARBY_LINES = 5000;
const END_BUTTON = {
  iconPath: new ThemeIcon('debug-stop'),
  tooltip: 'Pick a line that ends a block',
};

function summaryOf(blocks: readonly Block[]): string {
  const names = blocks.slice(0, 4).map(({ name }) => name.slice(0, 30));
  const problems = blocks[0]?.tree.problemCount ?? 0;
  const unclosed = problems > 0 ? ` (${counted(problems, 'problem')})` : '';
  return `${counted(blocks.length, 'block')}${unclosed}${names.length > 0 ? ': ' : ''}${names.join(', ')}${blocks.length > 4 ? ', …' : ''}`;
}

/** A box for one of a rule's patterns, which marks and counts the blocks as it is edited. */
function editPattern(
  preview: RulePreview,
  first: BlockRule,
  part: 'start' | 'end',
): Promise<{ rule: BlockRule; wantsEnd: boolean } | undefined> {
  const box = window.createInputBox();
  const ruleNow = (): BlockRule => ({ ...first, [part]: box.value || undefined });
  async function check(): Promise<boolean> {
    try {
      if (ruleNow().start === undefined)
        throw new UserError('Type a pattern for the first line of a block.');
      const message = withoutLinks(summaryOf(await preview.show(ruleNow())));
      box.validationMessage = { message, severity: InputBoxValidationSeverity.Info };
      return true;
    } catch (error) {
      box.validationMessage = withoutLinks(messageOf(error));
      return false;
    }
  }
  const recheck = debounced(120, check);
  box.title =
    part === 'start'
      ? 'Blocks start at lines that match (the button picks an end line)'
      : 'Blocks end at lines that match';
  box.value = first[part] ?? '';
  box.valueSelection = [box.value.length, box.value.length];
  box.buttons = part === 'start' ? [END_BUTTON] : [];
  box.ignoreFocusOut = true;
  return new Promise<Awaited<ReturnType<typeof editPattern>>>((resolve) => {
    const finish = async (wantsEnd: boolean): Promise<void> => {
      if (await check()) resolve({ rule: ruleNow(), wantsEnd });
    };
    box.onDidChangeValue(recheck);
    box.onDidAccept(() => finish(false));
    box.onDidTriggerButton(() => finish(true));
    box.onDidHide(() => resolve(undefined));
    box.show();
    void check();
  }).finally(() => {
    recheck.dispose();
    box.dispose();
  });
}

/** One of the lines of the block at the cursor, last first, since an end is usually near the end. */
async function pickEndLine(
  lines: readonly string[],
  blocks: readonly Block[],
  line: number,
): Promise<number | undefined> {
  const { startLine = line, endLine = line } = blocks.find((block) => block.endLine >= line) ?? {};
  const items = lines
    .slice(startLine, Math.min(endLine, startLine + NEARBY_LINES))
    .map((text, i) => ({
      number: startLine + i + 1,
      label: withoutIcons(text.slice(0, 200)),
      description: `line ${startLine + i + 1}`,
    }))
    .filter(({ label }) => label.trim() !== '');
  return (await window.showQuickPick(items.reverse(), { title: 'Blocks end like this line' }))
    ?.number;
}

/** The file's text editor. One that is opened from the viewer takes over its cursor. */
async function editorFor(
  { focus }: Needs<'focus'>,
  file: Uri | undefined,
): Promise<TextEditor | undefined> {
  const viewer = focus.document ? undefined : await focus.resource();
  const uri = file ?? viewer?.uri;
  if (!uri) return window.activeTextEditor;
  const line = viewer && isSame(viewer.uri, uri) ? Math.max(0, viewer.cursorLine - 1) : undefined;
  const selection = line === undefined ? undefined : new Range(line, 0, line, 0);
  const document = await workspace.openTextDocument(uri).then(undefined, () => {
    throw new UserError(`VS Code cannot show ${nameOf(uri)} as text. Try "Suggest Blocks".`);
  });
  return window.showTextDocument(document, { selection });
}

export async function startLikeLine(
  context: Needs<'focus' | 'overrides'>,
  { args }: Invocation,
): Promise<BlockRule | undefined> {
  const editor = await editorFor(context, args.files?.[0]);
  if (!editor)
    throw new UserError('Put the cursor on a line that starts a block, in a text editor.');
  const { document } = editor;
  if (args.start !== undefined) {
    const rule = { start: args.start, end: args.end };
    await (await import('../../api/formats')).overrideFormat({ rule }, []);
    return applyRule(context, document.uri, rule, false);
  }

  const { endLike, startLike } = await import('../../api/rule-editing');
  const source = (await import('../documents/analysis')).sourceOf(document);
  const lines = [...new Text(source).lines(0, source.head.length)];
  const line = args.line ?? editor.selection.active.line + 1;
  if (!lines[line - 1]?.trim())
    throw new UserError('This line is blank. Put the cursor on one that starts a block.');
  const from = Math.max(0, line - NEARBY_LINES);
  const near = lines.slice(from, line + NEARBY_LINES);
  const proposed = { start: startLike(near, line - 1 - from) };
  if (args.accept) return applyRule(context, document.uri, proposed, false);

  const preview = new RulePreview(editor, source);
  try {
    let answer = await editPattern(preview, proposed, 'start');
    while (answer?.wantsEnd) {
      const blocks = await preview.show(answer.rule);
      const endLine = await pickEndLine(lines, blocks, line);
      const starts = blocks.filter(
        ({ startLine }) => startLine > from && startLine <= line + NEARBY_LINES,
      ).length;
      const end = endLine === undefined ? undefined : endLike(near, endLine - 1 - from, starts);
      answer = await editPattern(
        preview,
        { ...answer.rule, end },
        end === undefined ? 'start' : 'end',
      );
    }
    return answer && (await applyRule(context, document.uri, answer.rule, true));
  } finally {
    preview.dispose();
  }
}
