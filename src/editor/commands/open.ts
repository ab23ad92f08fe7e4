import { commands, Uri, window, workspace } from 'vscode';
import { UserError } from '../../engine/errors';
import type { Needs } from './context';
import { NEEDS_DISK, VIEWER_TYPE } from '../pages/viewer-provider';
import { fileOf } from './choose-format';
import type { Invocation } from './invocation';

export async function openInViewer(
  context: Needs<'focus' | 'files'>,
  invocation: Invocation,
): Promise<void> {
  const uri = await fileOf(context, invocation);
  if (!context.files.disk || uri.scheme !== 'file') throw new UserError(NEEDS_DISK);
  await commands.executeCommand('vscode.openWith', uri, VIEWER_TYPE);
}

const EXAMPLES = {
  'switch.cfg': 'a switch config',
  'capture.txt': 'a terminal capture',
  'app.log': 'a log with stack traces',
  'tester.txt': "a tester's tagged report",
  'genes.fasta': 'FASTA sequences',
  'clusters.out': 'a format that Blockwise does not know',
};

/** Opens a copy, so that the user is free to change it. */
export async function openExample(
  { extension }: Needs<'extension'>,
  { args }: Invocation,
): Promise<void> {
  const items = Object.entries(EXAMPLES).map(([label, description]) => ({ label, description }));
  const item =
    items.find(({ label }) => label === args.name) ??
    (await window.showQuickPick(items, { title: 'Open an Example' }));
  if (!item) return;
  const bytes = await workspace.fs.readFile(
    Uri.joinPath(extension.extensionUri, 'examples', item.label),
  );
  const content = new TextDecoder().decode(bytes);
  await window.showTextDocument(
    await workspace.openTextDocument({ content, language: 'plaintext' }),
  );
}
