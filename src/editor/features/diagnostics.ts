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
import { danglingIn, problemOf, References } from '../../api/browse';
import type { Documents } from '../documents/documents';
import type { Analysed } from '../documents/documents';
import { rangeOf } from '../text';
import { rangeOfOccurrence } from './references';

/** The editor shows no more than this of one file. */
const MOST_SHOWN = 1000;
/** Following the references of a long config takes a while, so it waits for a longer pause in typing. */
const LINES_PER_MILLISECOND = 150;
const LONGEST_WAIT = 2000;

function diagnostic(range: Range, message: string, severity: DiagnosticSeverity): Diagnostic {
  return Object.assign(new Diagnostic(range, message, severity), { source: 'Blockwise' });
}

function diagnosticsOf({ document, analysis, error }: Analysed): Diagnostic[] {
  if (error) return [diagnostic(rangeOf(document, 1), messageOf(error), DiagnosticSeverity.Error)];
  if (!analysis) return [];
  const references = References.of(analysis.tree);
  const damage = analysis.tree.problems
    .slice(0, MOST_SHOWN)
    .map(({ line, message }) =>
      diagnostic(rangeOf(document, line), message, DiagnosticSeverity.Error),
    );
  const dangling = danglingIn(references.occurrences)
    .slice(0, MOST_SHOWN)
    .map((use) =>
      diagnostic(
        rangeOfOccurrence(document, use),
        problemOf(use).message,
        DiagnosticSeverity.Warning,
      ),
    );
  // A hint is not listed under Problems: its tag only fades the text.
  const unused = references
    .unused()
    .slice(0, MOST_SHOWN)
    .map(({ line, endLine, namespace: link, name }) => {
      const message = `Nothing here uses the ${link.what} "${name}".`;
      const hint = diagnostic(rangeOf(document, line, endLine), message, DiagnosticSeverity.Hint);
      return Object.assign(hint, { tags: [DiagnosticTag.Unnecessary] });
    });
  return [...damage, ...dangling, ...unused];
}

export function registerDiagnostics(documents: Documents): Disposable {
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
    const publish = (): void => {
      forget(document);
      if (document.version === version) collection.set(uri, diagnosticsOf(analysed));
    };
    waiting.set(
      document,
      setTimeout(publish, Math.min(LONGEST_WAIT, lineCount / LINES_PER_MILLISECOND)),
    );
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
