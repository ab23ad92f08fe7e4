import type { ExtensionContext } from 'vscode';
import type { App } from './app';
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
import { registerViewerOffer } from './pages/viewer-offer';
import { registerViewer } from './pages/viewer-provider';
import { Rules } from './rules/rules';
import { Focus } from './resources/focus';
import { registerBlocksView } from './views/blocks-view';
import { DifferencesView } from './views/differences-view';

const FEATURES = [
  registerOutline,
  registerSelectionRanges,
  registerDiagnostics,
  registerHover,
  registerReferences,
  registerLanguageSwitch,
  registerStatus,
  registerBlocksView,
  registerViewer,
  registerViewerOffer,
  registerCommands,
];

/** Wires the features. No format is loaded until a document that may have one is shown. */
export function start(context: ExtensionContext, disk: Disk | undefined): void {
  const overrides = new FormatOverrides(context.globalState);
  const rules = new Rules();
  const documents = new Documents(overrides, rules);
  const folding = new Folding(documents);
  const focus = new Focus(documents, disk);
  const differences = new DifferencesView();
  const app: App = { context, disk, overrides, rules, documents, folding, focus, differences };
  context.subscriptions.push(overrides, rules, documents, folding, focus, differences);
  context.subscriptions.push(...FEATURES.map((register) => register(app)));
}
