import {
  commands,
  Disposable,
  type ExtensionContext,
  languages,
  type WorkspaceSymbolProvider,
} from 'vscode';
import { LazyTreeView } from './lazy-tree-view';
import { onFileOfOurs } from './triggers';
import type { ViewNode } from '../views/nodes';

// All that runs in a window until Blockwise is needed there. On Node this folder is a bundle of its
// own, and a module that both bundles import exists twice: import none that has state or errors.

/** Starts the features, which fill the Blocks view, and gives the one that finds symbols. */
export type Start = (blocksView: LazyTreeView<ViewNode>) => WorkspaceSymbolProvider;

interface Manifest {
  readonly contributes: { readonly commands: readonly { readonly command: string }[] };
}

/** Each of the manifest's commands starts the features, which register the real one, and runs that. */
function registerPlaceholders({ extension }: ExtensionContext, wake: () => void): Disposable {
  const placeholders = (extension.packageJSON as Manifest).contributes.commands.map(({ command }) =>
    commands.registerCommand(command, (...args: unknown[]) => {
      wake();
      return commands.executeCommand(command, ...args);
    }),
  );
  return Disposable.from(...placeholders);
}

/** Calls `start` once: when a command is run, the view or a symbol is asked for, or a file may be ours. */
export function standBy(context: ExtensionContext, start: Start): void {
  let symbols: WorkspaceSymbolProvider | undefined;
  function wake(): WorkspaceSymbolProvider {
    if (!symbols) waiting.dispose();
    return (symbols ??= start(blocksView));
  }
  const blocksView = new LazyTreeView<ViewNode>('blockwise.blocks', wake, {
    canSelectMany: true,
    showCollapseAll: true,
  });
  const triggers = onFileOfOurs(context.globalState, wake);
  const waiting = Disposable.from(triggers, registerPlaceholders(context, wake));
  context.subscriptions.push(
    blocksView,
    waiting,
    languages.registerWorkspaceSymbolProvider({
      provideWorkspaceSymbols: (typed, token) => wake().provideWorkspaceSymbols(typed, token),
    }),
  );
  triggers.checkOpenFiles();
}
