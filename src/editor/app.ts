import type { ExtensionContext } from 'vscode';
import type { Disk } from './disk';
import type { Documents } from './documents/documents';
import type { FormatOverrides } from './documents/format-overrides';
import type { Folding } from './features/folding';
import type { Rules } from './rules/rules';
import type { Focus } from './resources/focus';
import type { DifferencesView } from './views/differences-view';

/** The few long-lived parts that features share. */
export interface App {
  readonly context: ExtensionContext;
  /** Absent in a browser. */
  readonly disk: Disk | undefined;
  readonly overrides: FormatOverrides;
  readonly rules: Rules;
  readonly documents: Documents;
  readonly folding: Folding;
  readonly focus: Focus;
  readonly differences: DifferencesView;
}
