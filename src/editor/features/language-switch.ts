import { Disposable, languages, type TextDocument, window, workspace } from 'vscode';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Folding } from './folding';
import type { Analysis } from '../documents/analysis';
import type { Analysed, Documents } from '../documents/documents';
import { isOwn, mayReplace } from '../documents/languages';
import { setting } from '../settings';
import { CommentMarks } from './comment-marks';

/**
 * Whether Copilot is off in one language, and on in the other only because the settings have no
 * entry for it.
 */
function turnsCopilotOn(from: string, to: string): boolean {
  const enabled = workspace
    .getConfiguration('github.copilot')
    .get<Partial<Record<string, boolean>> | null>('enable');
  return enabled?.[from] === false && enabled[to] === undefined && enabled['*'] === true;
}

/** Gives an unclaimed document the language that colours its format, and the format's comment mark. */
export function registerLanguageSwitch(
  documents: Documents,
  overrides: FormatOverrides,
  folding: Folding,
): Disposable {
  /** A document stays the same object across a switch, and is a new one when it is reopened. */
  const switched = new WeakMap<TextDocument, { readonly from: string; readonly to: string }>();
  const latest = new WeakMap<TextDocument, Analysed>();
  /** Kept at hand, so that a tab has its mark before the first key is pressed in it. */
  const settled = new WeakMap<TextDocument, Analysis | undefined>();
  const marks = new CommentMarks();

  function languageFor({ document, analysis }: Analysed): string {
    const [current, earlier] = [document.languageId, switched.get(document)];
    // If the language has been changed since our switch, leave it.
    if ((earlier && earlier.to !== current) || !setting('switchLanguage')) return current;
    const from = earlier?.from ?? current;
    const wanted = analysis?.isSure ? analysis.tree.format.language : undefined;
    if (wanted) return mayReplace(from, wanted) && !turnsCopilotOn(from, wanted) ? wanted : from;
    // Half-typed text may fit nothing for a moment, so only an override restores the original
    // language.
    return overrides.of(document.uri) ? from : current;
  }

  function updateMark(language?: string): void {
    const editor = window.activeTextEditor;
    const tree = editor && settled.get(editor.document)?.tree;
    if (!editor || !tree) return;
    language ??= editor.document.languageId;
    if (isOwn(language)) marks.use(language, tree, editor.selection.active.line + 1);
  }

  async function apply(analysed: Analysed): Promise<void> {
    const { document, analysis } = analysed;
    latest.set(document, analysed);
    if (analysis) await folding.delivered(analysis);
    if (document.isClosed || latest.get(document) !== analysed) return;
    settled.set(document, analysis);
    const [current, to] = [document.languageId, languageFor(analysed)];
    if (document === window.activeTextEditor?.document) updateMark(to);
    if (to === current) return;
    switched.set(document, { from: switched.get(document)?.from ?? current, to });
    // It fails only if the document has been closed meanwhile.
    await languages.setTextDocumentLanguage(document, to).then(undefined, () => undefined);
  }

  return Disposable.from(
    marks,
    documents.onDidAnalyse((analysed) => void apply(analysed)),
    window.onDidChangeActiveTextEditor(() => updateMark()),
    window.onDidChangeTextEditorSelection(() => updateMark()),
    // A change of language opens the document again.
    workspace.onDidOpenTextDocument(() => updateMark()),
  );
}
