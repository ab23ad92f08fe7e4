import type { ExtensionContext, WorkspaceSymbolProvider } from 'vscode';
import type { LazyTreeView } from './activation/lazy-tree-view';
import { registerCommands } from './commands/register';
import type { Disk } from './disk';
import { Documents } from './documents/documents';
import { FormatOverrides } from './documents/format-overrides';
import { registerDiagnostics } from './features/diagnostics';
import { Folding } from './features/folding';
import { registerHover } from './features/hover';
import { registerLanguageSwitch } from './features/language-switch';
import { registerOutline } from './features/outline';
import { registerReferences } from './features/references';
import { registerSelectionRanges } from './features/selection-ranges';
import { registerStatus } from './features/status';
import { ResultsView } from './folder/results-view';
import { WorkspaceSymbols } from './folder/workspace-symbols';
import { ViewerMemory } from './pages/viewer-memory';
import { registerViewerOffer } from './pages/viewer-offer';
import { registerViewer } from './pages/viewer-provider';
import { Files } from './resources/files';
import { Focus } from './resources/focus';
import { Rules } from './rules/rules';
import { registerBlocksView } from './views/blocks-view';
import { DifferencesView } from './views/differences-view';
import type { ViewNode } from './views/nodes';

/** Wires the features. None of them is loaded until `standBy` finds that Blockwise is needed. */
export function start(
  extension: ExtensionContext,
  disk: Disk | undefined,
  blocksView: LazyTreeView<ViewNode>,
): WorkspaceSymbolProvider {
  const { globalState, extensionUri } = extension;
  const overrides = new FormatOverrides(globalState);
  const rules = new Rules();
  const documents = new Documents(overrides, rules);
  const files = new Files(overrides, rules, disk);
  const folding = new Folding(documents);
  const focus = new Focus(documents, disk);
  const differences = new DifferencesView();
  const results = new ResultsView();
  const symbols = new WorkspaceSymbols({ files, rules, overrides });
  extension.subscriptions.push(
    overrides,
    rules,
    documents,
    folding,
    focus,
    differences,
    results,
    symbols,
    registerOutline(documents),
    registerSelectionRanges(documents),
    registerDiagnostics(documents, rules),
    registerHover(documents),
    registerReferences(documents),
    registerLanguageSwitch(documents, overrides, folding),
    registerStatus(focus, overrides),
    registerBlocksView(blocksView, focus, overrides),
    registerViewer({
      files,
      focus,
      rules,
      overrides,
      extensionUri,
      memory: new ViewerMemory(globalState),
    }),
    registerViewerOffer(files, documents, globalState),
    registerCommands({
      extension,
      overrides,
      rules,
      documents,
      files,
      folding,
      focus,
      differences,
      results,
    }),
  );
  return symbols;
}
