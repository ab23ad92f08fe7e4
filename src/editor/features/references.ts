import {
  CompletionItem,
  CompletionItemKind,
  Disposable,
  Hover,
  languages,
  Location,
  type MarkdownString,
  type Position,
  Range,
  type TextDocument,
  window,
  WorkspaceEdit,
} from 'vscode';
import { mayHaveReferences, References, whyNotNamed, whyNotRenamable } from '../../api/browse';
import { SILENT } from '../../api/runtime';
import type { Entity, Observer, Occurrence } from '../../api/types';
import { isNamed } from '../../engine/errors';
import type { Analysis } from '../documents/analysis';
import type { Documents } from '../documents/documents';
import { codeBlock, rangeOf, withoutLinks } from '../text';

const PREVIEW_LINES = 30;
const MOST_LINES_NAMED = 10;
/** Other documents' menus must not offer Go to Definition or Rename, so not all are served. */
const CONFIG_LANGUAGES = [
  'blockwise-config',
  'blockwise-braces',
  'blockwise-capture',
  'cisco',
  'junos',
];

export function rangeOfOccurrence(
  document: TextDocument,
  { line, column, name }: Occurrence,
): Range {
  // Terminal noise, which the engine does not see, may have pushed the name along.
  const start = Math.max(column, document.getText(rangeOf(document, line)).indexOf(name, column));
  return new Range(line - 1, start, line - 1, start + name.length);
}

/** Runs some work on one version of a document, and drops it at the next edit. */
export async function unlessEdited<T>(
  { document, version }: Analysis,
  work: (observer: Observer) => Promise<T>,
): Promise<T | undefined> {
  try {
    return await work({ ...SILENT, isCancelled: () => document.version !== version });
  } catch (error) {
    if (isNamed(error, 'Cancelled')) return undefined;
    throw error;
  }
}

function locate(document: TextDocument, occurrences: readonly Occurrence[]): Location[] {
  return occurrences
    .toSorted((a, b) => a.line - b.line)
    .map((occurrence) => new Location(document.uri, rangeOfOccurrence(document, occurrence)));
}

function previewOf(document: TextDocument, { definitions }: Entity): MarkdownString {
  const lines = definitions
    .slice(0, PREVIEW_LINES + 1)
    .flatMap(({ startLine, endLine }) =>
      document
        .getText(rangeOf(document, startLine, Math.min(endLine, startLine + PREVIEW_LINES)))
        .split(/\r?\n/),
    );
  const shown = lines.length > PREVIEW_LINES ? [...lines.slice(0, PREVIEW_LINES), '…'] : lines;
  return codeBlock(shown.join('\n'), document.languageId);
}

function warnOfMentions({ name }: Entity, lines: readonly number[] = []): void {
  if (lines.length === 0) return;
  const more = lines.length > MOST_LINES_NAMED ? ' and more' : '';
  const places = `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, MOST_LINES_NAMED).join(', ')}${more}`;
  void window.showWarningMessage(
    withoutLinks(
      `"${name}" also stands on ${places}, where it may mean something else. It was left there.`,
    ),
  );
}

/** What the editor offers for the names in a config. */
class NameProvider {
  /** The previews of the latest completions, which are made only for the one that is looked at. */
  private readonly previews = new WeakMap<CompletionItem, () => MarkdownString>();

  constructor(private readonly documents: Documents) {}

  async provideDefinition(document: TextDocument, position: Position): Promise<Location[]> {
    const { definitions = [] } = (await this.occurrenceAt(document, position))?.entity ?? {};
    // The lines of one list are one definition.
    return locate(
      document,
      definitions.filter(({ line }, i) => definitions[i - 1]?.line !== line - 1),
    );
  }

  async provideReferences(
    document: TextDocument,
    position: Position,
    { includeDeclaration }: { includeDeclaration: boolean },
  ): Promise<Location[]> {
    const entity = (await this.occurrenceAt(document, position))?.entity;
    if (!entity) return [];
    return locate(document, entity.uses.concat(includeDeclaration ? entity.definitions : []));
  }

  async provideHover(document: TextDocument, position: Position): Promise<Hover | undefined> {
    const here = await this.occurrenceAt(document, position);
    if (!here || here.defines || here.entity.definitions.length === 0) return undefined;
    return new Hover(previewOf(document, here.entity), rangeOfOccurrence(document, here));
  }

  async prepareRename(document: TextDocument, position: Position): Promise<Range> {
    return rangeOfOccurrence(document, await this.renamableAt(document, position));
  }

  async provideRenameEdits(
    document: TextDocument,
    position: Position,
    name: string,
  ): Promise<WorkspaceEdit> {
    const { entity } = await this.renamableAt(document, position);
    const objection = whyNotNamed(entity, name);
    if (objection) throw new Error(objection);
    const edit = new WorkspaceEdit();
    for (const { range } of locate(document, entity.definitions.concat(entity.uses)))
      edit.replace(document.uri, range, name);
    warnOfMentions(entity, await (await this.referencesOf(document))?.mentionsOf(entity, SILENT));
    return edit;
  }

  async provideCompletionItems(
    document: TextDocument,
    position: Position,
  ): Promise<CompletionItem[] | undefined> {
    const { line, character } = position;
    const expected = await (
      await this.referencesOf(document)
    )?.expectedAt(line + 1, character, SILENT);
    if (!expected) return undefined;
    const { entities, start } = expected;
    const isInQuotes = /["']/.test(document.lineAt(line).text.charAt(start - 1));
    return entities.map((entity) => {
      const { name, namespace, config } = entity;
      const needsQuotes = !isInQuotes && /\s/.test(name) && config.syntax.style === 'paths';
      const item = Object.assign(new CompletionItem(name, CompletionItemKind.Reference), {
        detail: namespace.what,
        insertText: needsQuotes ? `"${name}"` : name,
        range: new Range(line, Math.min(start, character), line, character),
      });
      this.previews.set(item, () => previewOf(document, entity));
      return item;
    });
  }

  resolveCompletionItem(item: CompletionItem): CompletionItem {
    return Object.assign(item, { documentation: this.previews.get(item)?.() });
  }

  private async renamableAt(document: TextDocument, position: Position): Promise<Occurrence> {
    const here = await this.occurrenceAt(document, position);
    if (!here) throw new Error('Only the name of a list, a policy or the like can be renamed.');
    const objection = whyNotRenamable(here.entity);
    if (objection) throw new Error(objection);
    return here;
  }

  private async occurrenceAt(
    document: TextDocument,
    position: Position,
  ): Promise<Occurrence | undefined> {
    return (
      (await this.referencesOf(document))
        ?.on(position.line + 1)
        // One word may define two things, of which the device's own says less.
        .toSorted(
          (a, b) =>
            Number(a.entity.namespace.isImplicit ?? 0) - Number(b.entity.namespace.isImplicit ?? 0),
        )
        .find((occurrence) => rangeOfOccurrence(document, occurrence).contains(position))
    );
  }

  private async referencesOf(document: TextDocument): Promise<References | undefined> {
    const analysis = await this.documents.analysisOf(document);
    return (
      analysis && unlessEdited(analysis, (observer) => References.load(analysis.tree, observer))
    );
  }
}

/** Go to Definition, Find References, a hover, Rename, and completion of defined names. */
export function registerReferences(documents: Documents): Disposable {
  const provider = new NameProvider(documents);
  const served = new Set(CONFIG_LANGUAGES);
  const register = (languageIds: string[]): Disposable[] => [
    languages.registerDefinitionProvider(languageIds, provider),
    languages.registerReferenceProvider(languageIds, provider),
    languages.registerHoverProvider(languageIds, provider),
    languages.registerRenameProvider(languageIds, provider),
    languages.registerCompletionItemProvider(languageIds, provider, ' ', '"'),
  ];
  const providers = register(CONFIG_LANGUAGES);
  const listener = documents.onDidAnalyse(({ document: { languageId }, analysis }) => {
    if (!analysis || !mayHaveReferences(analysis.tree) || served.has(languageId)) return;
    served.add(languageId);
    providers.push(...register([languageId]));
  });
  return new Disposable(() => void Disposable.from(listener, ...providers).dispose());
}
