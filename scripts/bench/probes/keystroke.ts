import { setTimeout as sleep } from 'node:timers/promises';
import { commands, Selection, Uri, window, workspace } from 'vscode';

interface NewerProcess {
  threadCpuUsage(): NodeJS.CpuUsage;
}

const KEYSTROKES = 7;
/** Long enough for the folds, the outline, the lists and the problems to follow a keystroke. */
const SETTLING_MILLISECONDS = 3500;

/** Of this thread alone. The Node of the newest editor has it, and our types are of the oldest. */
function cpuMilliseconds(): number {
  const { user, system } = (process as unknown as NewerProcess).threadCpuUsage();
  return (user + system) / 1000;
}

/** The longest time for which no timer could run, less what it spent waiting for a core. */
export async function longestHold(work: () => Promise<unknown>): Promise<number> {
  let [longest, clock, cpu] = [0, performance.now(), cpuMilliseconds()];
  const timer = setInterval(() => {
    const [now, used] = [performance.now(), cpuMilliseconds()];
    longest = Math.max(longest, Math.min(now - clock, used - cpu));
    [clock, cpu] = [now, used];
  }, 1);
  await work();
  clearInterval(timer);
  return longest;
}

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
