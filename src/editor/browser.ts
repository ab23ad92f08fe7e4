import type { ExtensionContext } from 'vscode';
import { type Open, opener } from '../api/library';
import { textInputs } from '../api/text-inputs';
import { standBy } from './activation/standby';
import { start } from './extension';

/** Gives other extensions the library, which in a browser reads texts only. */
export function activate(context: ExtensionContext): { open: Open } {
  standBy(context, (blocksView) => start(context, undefined, blocksView));
  return { open: opener(textInputs) };
}
