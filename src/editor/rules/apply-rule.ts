import { commands, type Uri } from 'vscode';
import type { FormatOverride } from '../../api/format-override';
import type { BlockRule } from '../../api/types';
import type { Needs } from '../commands/context';
import { offer } from '../task';

/** Reads a file by a rule or a layout from now on, and offers the one more step that saves it. */
export async function applyOverride(
  { overrides }: Needs<'overrides'>,
  uri: Uri,
  override: FormatOverride,
  isAsked: boolean,
): Promise<void> {
  await overrides.set(uri, override);
  if (!isAsked) return;
  const what = override.log ? 'layout' : 'rule';
  void offer(`The ${what} holds for this file until the window is closed.`, 'Save Rule').then(
    (save) => save && commands.executeCommand('blockwise.saveRule', { files: [uri] }),
  );
}

export async function applyRule(
  context: Needs<'overrides'>,
  uri: Uri,
  rule: BlockRule,
  isAsked: boolean,
): Promise<BlockRule> {
  await applyOverride(context, uri, { rule }, isAsked);
  return rule;
}
