import { setTimeout as sleep } from 'node:timers/promises';
import { commands, Selection, Uri, window, workspace } from 'vscode';
import { longestHold } from './hold';

const KEYSTROKES = 7;
/** Long enough for the folds, the outline, the lists and the problems to follow a keystroke. */
const SETTLING_MILLISECONDS = 3500;

/** Types into the workspace's `large.cfg` with the Blocks view open. Gives each keystroke's hold. */
export async function measure(): Promise<number[]> {
  const uri = Uri.joinPath(workspace.workspaceFolders?.[0]?.uri as Uri, 'large.cfg');
  await commands.executeCommand('blockwise.blocks.focus');
  const editor = await window.showTextDocument(uri);
  const { document } = editor;
  const place = document.positionAt(document.getText().indexOf(', socket', 1_000_000));
  editor.selection = new Selection(place, place);
  while (document.languageId !== 'blockwise-config') await sleep(100);
  await sleep(2 * SETTLING_MILLISECONDS);
  const holds: number[] = [];
  while (holds.length < KEYSTROKES) {
    const { version } = document;
    holds.push(
      await longestHold(async () => {
        await commands.executeCommand('type', { text: 'x' });
        await sleep(SETTLING_MILLISECONDS);
      }),
    );
    if (document.version === version) throw new Error('The keystroke did not reach the config.');
  }
  return holds;
}
