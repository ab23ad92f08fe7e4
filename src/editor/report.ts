import { commands, type Uri, window } from 'vscode';
import { isNamed, messageOf, UserError } from '../engine/errors';
import { inform, offer } from './task';
import { withoutLinks } from './text';
import { NotOpen } from './resources/resource';

async function offerCommands(
  message: string,
  choices: Readonly<Record<string, string>>,
  args?: object,
): Promise<void> {
  const command = choices[(await offer(message, ...Object.keys(choices))) ?? ''];
  if (command) await commands.executeCommand(`blockwise.${command}`, args);
}

/** Shows an error, with buttons for the commands that can resolve it. */
export function report(error: unknown, files?: readonly Uri[]): void {
  if (isNamed(error, 'Cancelled')) {
    if (error.message !== 'Cancelled.') inform(error.message);
  } else if (isNamed(error, 'UnknownFormat')) {
    const choices = {
      'Suggest Blocks': 'suggestBlocks',
      'Blocks Start Like This Line': 'startLikeLine',
    };
    void offerCommands(`${error.message} You can teach Blockwise a format.`, choices, { files });
  } else if (error instanceof NotOpen) {
    void offerCommands(
      error.message,
      { 'Open in Block Viewer': 'openInViewer' },
      { files: [error.resource.uri] },
    );
  } else {
    const message =
      error instanceof UserError
        ? error.message
        : `Internal error in Blockwise: ${messageOf(error)}`;
    if (!(error instanceof UserError)) console.error(error);
    void window.showErrorMessage(withoutLinks(message));
  }
}
