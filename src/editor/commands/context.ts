import type { ExtensionContext } from 'vscode';
import type { Documents } from '../documents/documents';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Folding } from '../features/folding';
import type { ResultsView } from '../folder/results-view';
import type { Files } from '../resources/files';
import type { Focus } from '../resources/focus';
import type { Rules } from '../rules/rules';
import type { DifferencesView } from '../views/differences-view';

/** All that any command may need. Only the table of commands holds the whole of it. */
export interface CommandContext {
  readonly extension: ExtensionContext;
  readonly overrides: FormatOverrides;
  readonly rules: Rules;
  readonly documents: Documents;
  readonly files: Files;
  readonly folding: Folding;
  readonly focus: Focus;
  readonly differences: DifferencesView;
  readonly results: ResultsView;
}

/** The parts that one command needs. */
export type Needs<Part extends keyof CommandContext> = Pick<CommandContext, Part>;

/** What it takes to find the document, viewer or files that a command is about. */
export type ResourceFinder = Needs<'focus' | 'documents' | 'files'>;
