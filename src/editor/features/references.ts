import {
  Disposable,
  Hover,
  languages,
  Location,
  type Position,
  Range,
  type TextDocument,
} from 'vscode';
import { References } from '../../api/browse';
import type { Occurrence } from '../../api/types';
import type { Documents } from '../documents/documents';
import { codeBlock, rangeOf } from '../text';

const HOVER_LINES = 30;

export function rangeOfOccurrence(
  document: TextDocument,
  { line, column, name }: Occurrence,
): Range {
  // Terminal noise, which the engine does not see, may have pushed the name along.
  const start = Math.max(column, document.getText(rangeOf(document, line)).indexOf(name, column));
  return new Range(line - 1, start, line - 1, start + name.length);
}

/** Go to Definition, Find References, and a hover that shows what a name stands for. */
export function registerReferences(documents: Documents): Disposable {
  async function occurrencesAt(
    document: TextDocument,
    position: Position,
  ): Promise<[Occurrence?, ...Occurrence[]]> {
    const tree = (await documents.analysisOf(document))?.tree;
    const references = tree && References.of(tree);
    const here = references
      ?.within(position.line + 1, position.line + 1)
      .find((occurrence) => rangeOfOccurrence(document, occurrence).contains(position));
    return here && references ? [here, ...references.like(here)] : [];
  }
  const locate = (document: TextDocument, occurrences: readonly Occurrence[]): Location[] =>
    occurrences.map(
      (occurrence) => new Location(document.uri, rangeOfOccurrence(document, occurrence)),
    );

  async function provideDefinition(
    document: TextDocument,
    position: Position,
  ): Promise<Location[]> {
    const [, ...alike] = await occurrencesAt(document, position);
    const definitions = alike.filter(({ defines }) => defines);
    // The lines of one list are one definition.
    return locate(
      document,
      definitions.filter(({ line }, i) => definitions[i - 1]?.line !== line - 1),
    );
  }

  async function provideReferences(
    document: TextDocument,
    position: Position,
    { includeDeclaration }: { includeDeclaration: boolean },
  ): Promise<Location[]> {
    const [, ...alike] = await occurrencesAt(document, position);
    return locate(
      document,
      alike.filter(({ defines }) => includeDeclaration || !defines),
    );
  }

  async function provideHover(
    document: TextDocument,
    position: Position,
  ): Promise<Hover | undefined> {
    const [here, ...alike] = await occurrencesAt(document, position);
    const lines = alike
      .filter(({ defines }) => defines)
      .slice(0, HOVER_LINES + 1)
      .flatMap(({ line, endLine }) =>
        document
          .getText(rangeOf(document, line, Math.min(endLine, line + HOVER_LINES)))
          .split(/\r?\n/),
      );
    if (!here || here.defines || lines.length === 0) return undefined;
    const shown = lines.length > HOVER_LINES ? [...lines.slice(0, HOVER_LINES), '…'] : lines;
    return new Hover(
      codeBlock(shown.join('\n'), document.languageId),
      rangeOfOccurrence(document, here),
    );
  }

  // Registered only for configs, so that other documents' menus do not offer Go to Definition.
  const selector = ['blockwise-config', 'blockwise-braces', 'blockwise-capture', 'cisco', 'junos'];
  const served = new Set(selector);
  const register = (languageIds: string[]): Disposable[] => [
    languages.registerDefinitionProvider(languageIds, { provideDefinition }),
    languages.registerReferenceProvider(languageIds, { provideReferences }),
    languages.registerHoverProvider(languageIds, { provideHover }),
  ];
  const providers = register(selector);
  const listener = documents.onDidAnalyse(({ document: { languageId }, analysis }) => {
    if (
      !analysis ||
      served.has(languageId) ||
      References.of(analysis.tree).occurrences.length === 0
    )
      return;
    served.add(languageId);
    providers.push(...register([languageId]));
  });
  return new Disposable(() => void Disposable.from(listener, ...providers).dispose());
}
