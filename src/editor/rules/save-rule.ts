import { Range, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { UserError } from '../../engine/errors';
import { HEAD_LINES } from '../../engine/detect/head';
import type { FormatOverride } from '../../api/format-override';
import { escapeGlob, RULE_FILE_NAME } from '../../api/rules';
import type { BlockRule, Rule } from '../../api/types';
import type { Needs } from '../commands/context';
import { fileOf } from '../commands/choose-format';
import { confirm } from '../commands/delivery';
import type { Invocation } from '../commands/invocation';
import { changeSetting, isSetByWorkspace, userSetting } from '../settings';
import { isSame, isWithin, nameOf } from '../text';

async function exists(uri: Uri): Promise<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** The nearest rule file within the workspace, or else a new one beside the file. */
async function ruleFileFor(uri: Uri): Promise<Uri> {
  const root = workspace.getWorkspaceFolder(uri)?.uri;
  for (let folder = Uri.joinPath(uri, '..'); root && isWithin(folder, root);) {
    const candidate = Uri.joinPath(folder, RULE_FILE_NAME);
    if (await exists(candidate)) return candidate;
    if (isSame(folder, root)) break;
    folder = Uri.joinPath(folder, '..');
  }
  return Uri.joinPath(uri, '..', RULE_FILE_NAME);
}

function idFor(uri: Uri): string {
  const stem = nameOf(uri).replace(/\.\w+$/, '');
  return `my-${stem.replace(/[^\w.-]+/g, '-').slice(0, 40)}`;
}

/** A log's rule serves its rotated files too. With no name to go by, it serves what its layout fits. */
function logRuleFor(uri: Uri, log: NonNullable<FormatOverride['log']>): Rule {
  if (uri.scheme === 'untitled') return { id: idFor(uri), ...log };
  const name = escapeGlob(nameOf(uri).replace(/(?<=.)(?:\.\d+)?(?:\.(?:gz|xz|zst|bz2))?$/, ''));
  return { id: idFor(uri), files: [name, `${name}.*`], extends: 'log', ...log };
}

/** A rule serves the files with this one's extension where its pattern tells them from others. */
function ruleFor(uri: Uri, block: BlockRule, showsEarly: boolean): Rule {
  const name = nameOf(uri);
  const extension = /\.\w+$/.exec(name)?.[0];
  const id = idFor(uri);
  const pattern = block.start ?? block.separator;
  const isTelling =
    showsEarly &&
    pattern !== undefined &&
    /[^\\\w][a-z]{3}|[%@#=~*-]{2}|\{\d,\}/i.test(pattern.replace(/\(\?<\w+>/g, '('));
  const content = isTelling ? pattern : undefined;
  if (uri.scheme === 'untitled') return { id, content, blocks: [block] };
  return {
    id,
    files: [content && extension ? `*${extension}` : escapeGlob(name)],
    content,
    blocks: [block],
  };
}

/** Through the editor, so that unsaved changes to the rule file are kept and the step can be undone. */
async function addToFile(file: Uri, rule: Rule): Promise<void> {
  const { withRule } = await import('../../api/rule-editing');
  if (!(await exists(file))) await workspace.fs.writeFile(file, new Uint8Array(0));
  const document = await workspace.openTextDocument(file);
  const edit = new WorkspaceEdit();
  edit.replace(
    file,
    new Range(0, 0, document.lineCount, 0),
    withRule(document.getText(), rule, workspace.asRelativePath(file)),
  );
  if (!(await workspace.applyEdit(edit)) || !(await document.save())) {
    throw new UserError(`Cannot write ${workspace.asRelativePath(file)}.`);
  }
}

async function addToUserSettings(rule: Rule): Promise<void> {
  const own = userSetting('rules') ?? [];
  if (!Array.isArray(own))
    throw new UserError('blockwise.rules in your settings is not a list. It was not changed.');
  await changeSetting('rules', [rule, ...(own as unknown[])]);
}

export async function saveRule(
  context: Needs<'focus' | 'overrides' | 'documents' | 'rules'>,
  invocation: Invocation,
): Promise<Rule> {
  const uri = await fileOf(context, invocation);
  const { rule: block, log } = context.overrides.of(uri) ?? {};
  const document = workspace.textDocuments.find((each) => isSame(each.uri, uri));
  const index = block && document && (await context.documents.analysisOf(document))?.tree.index;
  const showsEarly = index !== undefined && index.size > 1 && index.startLine(1) < HEAD_LINES;
  const rule = block ? ruleFor(uri, block, showsEarly) : log && logRuleFor(uri, log);
  if (!rule) {
    throw new UserError(
      'There is no rule to save. Make one with "Suggest Blocks", "Blocks Start Like This Line" or "Set Log Layout".',
    );
  }
  const file = uri.scheme === 'untitled' ? undefined : await ruleFileFor(uri);
  if (file) await addToFile(file, rule);
  else await addToUserSettings(rule);
  context.rules.reload();
  if (!file && isSetByWorkspace('rules')) {
    // The saved rule has no effect here, so the document keeps the unsaved one.
    void window.showWarningMessage(
      'Saved the rule in your settings, but this workspace sets its own blockwise.rules, which replace yours. To use the rule here, save the document as a file and save a rule for it.',
    );
    return rule;
  }
  await context.overrides.set(uri, undefined);
  confirm(`Saved the rule in ${file ? workspace.asRelativePath(file) : 'your settings'}.`);
  return rule;
}
