import { commands, type Uri, window } from 'vscode';
import { isNamed, messageOf, UserError } from '../engine/errors';
import { inform, offer } from './task';
import { withoutLinks } from './text';
import { NotOpen } from './resources/resource';

async function offerCommands(
  message: string,
  ways: Readonly<Record<string, string>>,
  args?: object,
): Promise<void> {
  const way = ways[(await offer(message, ...Object.keys(ways))) ?? ''];
  if (way) await commands.executeCommand(`blockwise.${way}`, args);
}

/** Says what went wrong, and where there is a way on, offers it. */
export function report(error: unknown, files?: readonly Uri[]): void {
  if (isNamed(error, 'Cancelled')) {
    if (error.message !== 'Cancelled.') inform(error.message);
  } else if (isNamed(error, 'UnknownFormat')) {
    const ways = {
      'Suggest Blocks': 'suggestBlocks',
      'Blocks Start Like This Line': 'startLikeLine',
    };
    void offerCommands(`${error.message} It can learn one.`, ways, { files });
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
