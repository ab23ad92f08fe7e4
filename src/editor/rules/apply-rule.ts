import { commands, type Uri } from 'vscode';
import type { BlockRule } from '../../api/types';
import type { Needs } from '../commands/context';
import { offer } from '../task';

/** Reads a file by a rule from now on, and offers the one more step that saves it. */
export async function applyRule(
  { overrides }: Needs<'overrides'>,
  uri: Uri,
  rule: BlockRule,
  isAsked: boolean,
): Promise<BlockRule> {
  await overrides.set(uri, { rule });
  if (isAsked) {
    void offer('The rule holds for this file until the window is closed.', 'Save Rule').then(
      (save) => save && commands.executeCommand('blockwise.saveRule', { files: [uri] }),
    );
  }
  return rule;
}
