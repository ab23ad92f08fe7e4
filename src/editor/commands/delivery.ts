import { isNamed } from '../../engine/errors';
import { commands, Uri, window, workspace } from 'vscode';
import type { Destination, ResultSpec } from '../../api/service';
import { counted } from '../../engine/values/numbers';
import { perform, type Resource, type Target } from '../resources/resource';
import { offer } from '../task';
import { nameOf, withoutIcons } from '../text';
import type { Arguments } from './arguments';

// How a result reaches the user: in a new editor, or in a file.

/** The file name and language for a result, taken from the selected blocks. */
export interface ResultDefaults {
  readonly fileName: string;
  readonly language?: string | undefined;
  /** Describes the block, if there is only one. */
  readonly summary?: string | undefined;
}

/** `interface ge-0/0/1, 16 lines`, or `3 blocks`. */
export function describeBlocks(
  count: number,
  { summary }: Pick<ResultDefaults, 'summary'>,
): string {
  return (count === 1 ? summary : undefined) ?? counted(count, 'block');
}

/** The folder that dialogs open in. */
export function folderOf({ uri }: Resource): Uri | undefined {
  const hasFolder =
    workspace.fs.isWritableFileSystem(uri.scheme) === true && uri.scheme !== 'untitled';
  return hasFolder ? Uri.joinPath(uri, '..') : workspace.workspaceFolders?.[0]?.uri;
}

/** Shows a brief message in the status bar, for work whose result is out of sight. */
export function confirm(message: string): void {
  window.setStatusBarMessage(`$(check) ${withoutIcons(message)}`, 5000);
}

/** Writes to the file that the arguments name, or else asks for one. It gives the number of blocks. */
export async function toFile(
  target: Target,
  spec: ResultSpec,
  defaults: ResultDefaults,
  args: Arguments,
): Promise<number | undefined> {
  const folder = folderOf(target.resource);
  const uri =
    args.target ??
    (await window.showSaveDialog({
      defaultUri: folder && Uri.joinPath(folder, defaults.fileName),
    }));
  if (!uri) return undefined;
  // The dialog has already asked about a file that exists.
  const force = args.force === true || !args.target;
  const destination: Destination = { location: uri.toString(), force };
  const count = await perform(target, `Writing ${nameOf(uri)}`, (service) =>
    service.write(target.query, spec, destination),
  );
  const message = `Wrote ${describeBlocks(count, defaults)} to ${nameOf(uri)}.`;
  if (args.target) confirm(message);
  else
    void offer(message, 'Open').then((open) => open && commands.executeCommand('vscode.open', uri));
  return count;
}

/** Opens a new editor on the result. One that is too large for that is offered as a file. */
export async function toEditor(
  target: Target,
  spec: ResultSpec,
  defaults: ResultDefaults,
): Promise<number | undefined> {
  const { language } = defaults;
  try {
    const { text, count } = await perform(target, 'Exporting', (service) =>
      service.text(target.query, spec),
    );
    await window.showTextDocument(await workspace.openTextDocument({ content: text, language }));
    confirm(`Exported ${describeBlocks(count, defaults)}`);
    return count;
  } catch (error) {
    if (!isNamed(error, 'TooLarge')) throw error;
    const wanted = await offer(
      `${error.message} That is too much for an editor.`,
      'Export to File…',
    );
    return wanted === undefined ? undefined : toFile(target, spec, defaults, {});
  }
}
