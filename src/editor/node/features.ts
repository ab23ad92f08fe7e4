// The bundle that holds all of the extension but its activation.

import type { ExtensionContext, WorkspaceSymbolProvider } from 'vscode';
import type { LazyTreeView } from '../activation/lazy-tree-view';
import { start } from '../extension';
import { nodeDisk } from './disk';
import type { ViewNode } from '../views/nodes';

export { open } from '../../io/library';
export { removeTemporaries } from '../../io/temporary';

export function startOnNode(
  context: ExtensionContext,
  blocksView: LazyTreeView<ViewNode>,
): WorkspaceSymbolProvider {
  return start(context, nodeDisk(context.asAbsolutePath('dist/worker.js')), blocksView);
}
