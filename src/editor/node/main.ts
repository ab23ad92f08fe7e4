import { createRequire } from 'node:module';
import type { ExtensionContext } from 'vscode';
import type { Open } from '../../api/library';
import { standBy } from '../activation/standby';
import type * as Features from './features';

let features: typeof Features | undefined;

/** Not by `import()`, since `open` must answer at once. */
function load(context: ExtensionContext): typeof Features {
  const path = context.asAbsolutePath('dist/features.js');
  return (features ??= createRequire(path)(path) as typeof Features);
}

/** Gives other extensions the library. */
export function activate(context: ExtensionContext): { open: Open } {
  standBy(context, (blocksView) => load(context).startOnNode(context, blocksView));
  return { open: (input, options) => load(context).open(input, options) };
}

export function deactivate(): void {
  features?.removeTemporaries();
}
