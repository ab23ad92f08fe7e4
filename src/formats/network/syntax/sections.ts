import { type Block, unquote } from '../../../engine/blocks/block';
import { fieldLines, restOfHeader } from '../../../engine/blocks/fields';
import { Kind, kindFamily, type Pair, statementKind } from '../../../engine/blocks/kind';
import { startingWith } from '../../../engine/lines/matcher';
import { sections } from '../../../engine/structures/sections';
import type { Statement, Syntax } from '../dialect';
import { lazy, statementPattern } from '../patterns';
import { HEADER_PATH } from './paths';
import { AFTER_BACKSLASH, wholeLines } from './wrapping';

/** Sections that run from a keyword to the next, however they are indented. */
export interface SectionSyntax {
  /** Matches a header. Its first group is the section's kind, and its second the name. */
  readonly header: string;
  /** Matches the statements that stand outside every section. */
  readonly outside?: string;
  /** Matches a statement in a section. Its groups are a field's name and value. */
  readonly setting: string;
  /** Other names for the settings that would hide a field that all configs have. */
  readonly renamed?: Readonly<Record<string, string>>;
  /** The setting that names a section whose header does not. */
  readonly namedBy?: string;
  /** The kind of the sections that are interfaces. */
  readonly interfaces?: string;
}

const COMMENT = /^#/;

/** A `#` before a quote mark may be inside the quote. */
function uncommented(text: string): string {
  if (!text.includes('#')) return text.trim();
  const afterQuotes = Math.max(text.lastIndexOf('"'), text.lastIndexOf("'")) + 1;
  return (text.slice(0, afterQuotes) + text.slice(afterQuotes).replace(/\s#.*/s, '')).trim();
}

export function keywordSections(syntax: SectionSyntax): Syntax {
  const { renamed = {}, namedBy, interfaces } = syntax;
  const header = lazy(() => statementPattern(syntax.header));
  const outside = lazy(() => statementPattern(syntax.outside ?? '(?!)'));
  const setting = lazy(() => statementPattern(syntax.setting));

  function* statements(lines: Iterable<string>): Generator<Statement> {
    let path: string[] = [];
    for (const { text: line, number: index } of wholeLines(lines, AFTER_BACKSLASH, COMMENT)) {
      const text = uncommented(line);
      const isHeader = header().test(text);
      if (isHeader || outside().test(text)) path = [];
      yield { index, path, text };
      if (isHeader) path = [text];
    }
  }

  function* pairs(block: Block): Generator<Pair> {
    for (const { text: line } of wholeLines(fieldLines(block), AFTER_BACKSLASH, COMMENT)) {
      const [, name, value] = setting().exec(uncommented(line)) ?? [];
      if (name)
        yield [Object.hasOwn(renamed, name) ? (renamed[name] as string) : name, value || true];
    }
  }

  function nameOf(block: Block): string {
    const name = header().exec(uncommented(block.header))?.[2];
    if (name) return unquote(name);
    const named = namedBy && [...pairs(block)].find(([key]) => key === namedBy)?.[1];
    return named ? unquote(String(named)) : restOfHeader(block) || block.header;
  }

  return {
    records: 'sections',
    language: 'blockwise-config',
    comments: { line: '#' },
    path: HEADER_PATH,
    joint: '\n',
    comparison: { ignored: COMMENT, wrapping: AFTER_BACKSLASH },
    statements,
    blocks({ asInterface }) {
      const sectionKind = new Kind({
        id: '<keyword>',
        name: nameOf,
        pairs: { about: 'each setting', read: pairs },
      });
      // The shared fields are read from all of an interface's settings, so they go before its own.
      const known = interfaces
        ? [
            asInterface(new Kind({ id: interfaces, name: nameOf })).with({
              pairs: sectionKind.declaration.pairs,
            }),
          ]
        : [];
      const kindOf = kindFamily(sectionKind, known);
      const structure = sections(
        [
          {
            start: (line) => header().test(uncommented(line.text)),
            kind: (line) => kindOf(unquote(header().exec(uncommented(line.text))?.[1] ?? '')),
            stop: (line) => outside().test(line.text.trimStart()),
          },
        ],
        { comment: startingWith('#') },
      );
      return { kinds: [sectionKind, ...known, statementKind], structure: () => structure };
    },
  };
}
