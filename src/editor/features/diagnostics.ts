import {
  Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  Disposable,
  languages,
  type Range,
  type TextDocument,
  workspace,
} from 'vscode';
import { messageOf } from '../../engine/errors';
import { problemOf, References } from '../../api/browse';
import type { Observer, Occurrence } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import type { Analysis } from '../documents/analysis';
import type { Analysed, Documents } from '../documents/documents';
import type { Rules } from '../rules/rules';
import { rangeOf } from '../text';
import { rangeOfOccurrence, unlessEdited } from './references';

/** Of each sort. The editor shows no more than a thousand problems of one file. */
const MOST_SHOWN = 900;
/** Following the references of a long config takes a while, so it waits for a longer pause in typing. */
const LINES_PER_MILLISECOND = 150;
const LONGEST_WAIT = 2000;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

function diagnostic(range: Range, message: string, severity: DiagnosticSeverity): Diagnostic {
  return Object.assign(new Diagnostic(range, message, severity), { source: 'Blockwise' });
}

/** The first problems as diagnostics, and then one that says how many more there are. */
function shown<T>(problems: readonly T[], show: (problem: T) => Diagnostic): Diagnostic[] {
  const diagnostics = problems.slice(0, MOST_SHOWN).map(show);
  const last = diagnostics.at(-1);
  if (!last || problems.length <= MOST_SHOWN) return diagnostics;
  const message = `${counted(problems.length - MOST_SHOWN, 'more problem')} of this sort follow. "blockwise check" lists them.`;
  return [...diagnostics, diagnostic(last.range, message, last.severity)];
}

/** A hint is not listed under Problems: its tag only fades the text. */
function dimming(document: TextDocument, { startLine, endLine, entity }: Occurrence): Diagnostic {
  const message = `Nothing here uses the ${entity.namespace.what} "${entity.name}".`;
  const hint = diagnostic(rangeOf(document, startLine, endLine), message, DiagnosticSeverity.Hint);
  return Object.assign(hint, { tags: [DiagnosticTag.Unnecessary] });
}

/** What fails the user's checks. A fault of a check itself is shown at the first line. */
async function failedChecks(
  { document, tree }: Analysis,
  rules: Rules,
  observer: Observer,
): Promise<Diagnostic[]> {
  const checks = await rules.checksFor(document.uri);
  if (checks.length === 0) return [];
  const house = new (await import('../../api/checks')).HouseChecks();
  const findings = await house.run(tree, checks, observer);
  // A check that cannot be read is reported in its rule file already.
  const faults = house.faults().filter(({ check }) => check !== undefined);
  return shown(
    [...faults.map((fault) => ({ ...fault, line: 1 })), ...findings],
    ({ line, message, severity, check }) =>
      Object.assign(diagnostic(rangeOf(document, line), message, SEVERITIES[severity]), {
        code: check,
      }),
  );
}

async function problemsIn({ document, tree }: Analysis, observer: Observer): Promise<Diagnostic[]> {
  const references = await References.load(tree, observer);
  const unused = (await references.unused(observer)).flatMap(({ definitions }) => definitions);
  return [
    ...shown(tree.problems, ({ line, message }) =>
      diagnostic(rangeOf(document, line), message, DiagnosticSeverity.Error),
    ),
    ...shown(references.undefinedUses(), (use) =>
      diagnostic(
        rangeOfOccurrence(document, use),
        problemOf(use).message,
        DiagnosticSeverity.Warning,
      ),
    ),
    ...unused.slice(0, MOST_SHOWN).map((definition) => dimming(document, definition)),
  ];
}

/** Nothing, if the document was edited meanwhile. */
async function diagnosticsOf(
  { document, analysis, error }: Analysed,
  rules: Rules,
): Promise<Diagnostic[] | undefined> {
  if (error) return [diagnostic(rangeOf(document, 1), messageOf(error), DiagnosticSeverity.Error)];
  if (!analysis) return [];
  return unlessEdited(analysis, async (observer) => [
    ...(await problemsIn(analysis, observer)),
    ...(await failedChecks(analysis, rules, observer)),
  ]);
}

export function registerDiagnostics(documents: Documents, rules: Rules): Disposable {
  const collection = languages.createDiagnosticCollection('blockwise');
  const waiting = new Map<TextDocument, ReturnType<typeof setTimeout>>();
  function forget(document: TextDocument): void {
    clearTimeout(waiting.get(document));
    waiting.delete(document);
  }
  function schedule(analysed: Analysed): void {
    const { document } = analysed;
    const { uri, version, lineCount } = document;
    // An old revision, or a block cut out for a diff, cannot be mended.
    if (uri.scheme !== 'untitled' && !workspace.fs.isWritableFileSystem(uri.scheme)) return;
    forget(document);
    const timer = setTimeout(
      () => void publish(),
      Math.min(LONGEST_WAIT, lineCount / LINES_PER_MILLISECOND),
    );
    const isLatest = (): boolean => document.version === version && waiting.get(document) === timer;
    async function publish(): Promise<void> {
      const diagnostics = isLatest() ? await diagnosticsOf(analysed, rules) : undefined;
      if (diagnostics && isLatest()) collection.set(uri, diagnostics);
    }
    waiting.set(document, timer);
  }
  return Disposable.from(
    collection,
    { dispose: () => [...waiting.keys()].forEach(forget) },
    documents.onDidAnalyse(schedule),
    workspace.onDidCloseTextDocument((document) => {
      if (!document.isClosed) return;
      forget(document);
      collection.delete(document.uri);
    }),
  );
}
