import { type Block, unquote } from '../../../engine/blocks/block';
import { Kind, kindFamily, statementKind } from '../../../engine/blocks/kind';
import type { Line } from '../../../engine/lines/line';
import { WordCache } from '../../../engine/lines/word-cache';
import { braces as braceStructure } from '../../../engine/structures/braces';
import { Place } from '../../../engine/structures/places';
import type { BlockContext, Syntax } from '../dialect';
import { wordsIn } from '../patterns';
import {
  braceStatements,
  COMMENT_LINE,
  headerLines,
  headerOf,
  statementPairs,
  wordsBeforeBrace,
} from './brace-text';
import { WORD_PATH } from './paths';
import { INSIDE_QUOTES } from './wrapping';

export interface BraceSyntax {
  /**
   * With `keyword`, a block's kind is the first word of its header, and its statements are its
   * fields. With `block`, a header may be any name, so every block is a `block`.
   */
  readonly kinds: 'keyword' | 'block';
  /** The paths of the interfaces, as `Place` reads them. */
  readonly interfaces?: readonly string[];
  /** The paths of other blocks that people handle as a whole. */
  readonly units?: readonly string[];
  /** The same, for blocks that are known by their own header or their parent's. */
  readonly isUnit?: (block: Block) => boolean;
  /** The kinds of the outermost blocks, by their header, where that is a name and no keyword. */
  readonly outermost?: readonly (readonly [header: RegExp, kind: string])[];
  /** The headers and a statement are the words of one path, which a `set` command also takes. */
  readonly isOnePath?: boolean;
  /** A brace counts only as a word of its own, since `{name}` is a placeholder. */
  readonly hasPlaceholders?: boolean;
  readonly blockComment?: readonly [open: string, close: string];
}

/** Junos puts these before a statement. */
const MARKS = /^(?:(?:inactive|protect|replace|delete): ?)+/i;

const HEADER_WORDS = new WordCache((text) => wordsBeforeBrace(text.trimStart().replace(MARKS, '')));

type Role = 'interface' | 'unit';

interface Naming {
  readonly listed: readonly Kind[];
  readonly blockKind: Kind;
  readonly kindOf: (line: Line) => Kind;
}

function namingOf({ kinds, isUnit: unit }: BraceSyntax, hasPlaceholders: boolean): Naming {
  const name = hasPlaceholders
    ? ({ header }: Block) =>
        header
          .replace(/(?<!\S)#.*/, '')
          .trimEnd()
          .replace(/\{$/, '')
    : headerOf;
  if (kinds === 'block') {
    const blockKind = new Kind({ id: 'block', name: (it) => name(it).replace(MARKS, ''), unit });
    return { listed: [blockKind], blockKind, kindOf: () => blockKind };
  }
  const pairs = { about: 'each statement, by its first word', read: statementPairs };
  const keywordKind = new Kind({
    id: '<first word>',
    name,
    unit,
    pairs: hasPlaceholders ? undefined : pairs,
  });
  // For a header that starts with a name, such as F5's `/Common/web:80`.
  const blockKind = keywordKind.with({ id: 'block', icon: 'object' });
  const familyOf = kindFamily(keywordKind);
  const words = new WordCache((word) => {
    const keyword = /^"?([a-z][\w-]*)"?(?:$|[{(])/i.exec(unquote(word))?.[1];
    return keyword ? familyOf(keyword) : blockKind;
  });
  return { listed: [keywordKind, blockKind], blockKind, kindOf: (line) => words.first(line) };
}

function cached(change: (kind: Kind) => Kind): (kind: Kind) => Kind {
  const known = new WeakMap<Kind, Kind>();
  return (kind) => known.get(kind) ?? (known.set(kind, change(kind)).get(kind) as Kind);
}

const DECLARED = new WeakMap<Syntax, BraceSyntax>();

function blocksOf(syntax: BraceSyntax, context: BlockContext): ReturnType<Syntax['blocks']> {
  const { interfaces = [], units = [], hasPlaceholders = false } = syntax;
  const host = context.host && DECLARED.get(context.host);
  const { listed, blockKind, kindOf } = namingOf(host ?? syntax, hasPlaceholders);
  const interfaceKind = context.asInterface(
    blockKind.with({
      id: 'interface',
      name: (block) => unquote(wordsIn(headerOf(block).replace(MARKS, '')).at(-1) ?? ''),
    }),
  );
  const asInterface = host ? cached(context.asInterface) : () => interfaceKind;
  const asUnit = cached((kind) => kind.with({ unit: true }));
  const outermost = (host ? [] : (syntax.outermost ?? [])).map(
    ([header, id]) => [header, blockKind.with({ id })] as const,
  );
  // Where the interfaces are declared, another `interface x { }`, such as a protocol's, only refers to one.
  const asReference = cached((kind) =>
    host ? kind.with({ role: 'reference', isOnlyRole: true }) : blockKind,
  );
  const top = Place.top<Role>([
    ...interfaces.map((path) => [path, 'interface'] as const),
    ...units.map((path) => [path, 'unit'] as const),
  ]);

  function kindsInText(): (line: Line, depth: number) => Kind {
    /** Where the blocks at each depth stand. */
    const places: (Place<Role> | undefined)[] = [top.isEnd ? undefined : top];
    return (line, depth) => {
      const outer = places[depth];
      const words = outer && HEADER_WORDS.whole(line);
      const place = words?.length ? outer?.after(words) : undefined;
      places[depth + 1] = place?.isEnd ? undefined : place;
      const named = depth === 0 ? outermost.find(([is]) => is.test(line.text))?.[1] : undefined;
      const kind = named ?? kindOf(line);
      if (place?.value === 'interface') return asInterface(kind);
      const plain = interfaces.length > 0 && kind.id === 'interface' ? asReference(kind) : kind;
      return place?.value === 'unit' ? asUnit(plain) : plain;
    };
  }

  const own = outermost.map(([, kind]) => kind);
  return {
    kinds: [...listed, ...own, ...(interfaces.length > 0 ? [interfaceKind] : []), statementKind],
    structure: () => braceStructure(() => ({ kindOf: kindsInText(), hasPlaceholders })),
  };
}

/** Blocks from a header's `{` to its `}`. */
export function braces(declared: BraceSyntax): Syntax {
  const syntax: Syntax = {
    records: 'top-level blocks',
    language: 'blockwise-braces',
    comments: { line: '#', block: declared.blockComment },
    path: WORD_PATH,
    headerLines: declared.hasPlaceholders ? undefined : headerLines,
    joint: declared.isOnePath ? ' ' : '\n',
    verb: MARKS,
    comparison: { ignored: COMMENT_LINE, wrapping: INSIDE_QUOTES },
    statements: braceStatements,
    blocks: (context) => blocksOf(declared, context),
  };
  DECLARED.set(syntax, declared);
  return syntax;
}
