import type { ExtensionContext } from 'vscode';
import type { Open } from '../../api/library';
import { open } from '../../io/library';
import { removeTemporaries } from '../../io/temporary';
import { start } from '../extension';
import { nodeDisk } from './disk';

/** Gives other extensions the library. */
export function activate(context: ExtensionContext): { open: Open } {
  start(context, nodeDisk(context.asAbsolutePath('dist/worker.js')));
  return { open };
}

export function deactivate(): void {
  removeTemporaries();
}
