import { type Block, unquote } from '../../../engine/blocks/block';
import { FIELD_LINE_LIMIT, upTo } from '../../../engine/blocks/fields';
import { Kind, statementKind } from '../../../engine/blocks/kind';
import { byteOf, detach, pastBlanks } from '../../../engine/lines/bytes';
import type { Line } from '../../../engine/lines/line';
import type { Wrapping } from '../../../engine/lines/wrapping';
import { paths } from '../../../engine/structures/paths';
import { Place } from '../../../engine/structures/places';
import type { Config, Statement, Syntax } from '../dialect';
import { lazy, wordsIn } from '../patterns';
import { INSIDE_QUOTES, wholeLines } from './wrapping';

/** Commands that each hold their whole path: `set interfaces ge-0/0/0 mtu 9192`. */
export interface SetSyntax {
  /** The first is the one that assigns, which patterns do not see. */
  readonly verbs: readonly [string, ...string[]];
  /** A path may start at the root, `/`. */
  readonly hasRoot?: boolean;
  /** The paths of the interfaces, as `Place` reads them. Each is a block even with one line. */
  readonly interfaces: readonly string[];
  /** The same, for other things that people handle as a whole. */
  readonly units?: readonly string[];
  /**
   * An interface's commands may be spread over the config. Its first run of them is then its block,
   * and has the fields of all. Otherwise each run is an interface, with only its own fields.
   */
  readonly isScattered?: boolean;
  /** How many words of a path can say where a setting belongs. */
  readonly depth?: number;
  /** Quoted text may run over lines. */
  readonly hasLongQuotes?: boolean;
}

const HASH = byteOf('#');
const SLASH = byteOf('/');
const COMMENT = /^#/;
const NO_PATH: readonly string[] = [];
/** A path is a few words, although its value may be long. */
const PATH_LENGTH = 2048;

function afterBlanks({ bytes, lead, end }: Line, from: number): number {
  return pastBlanks(bytes, lead + from, end) - lead;
}

function pathStart({ verbs, hasRoot }: SetSyntax): (line: Line) => number | undefined {
  return (line) => {
    for (let i = 0; i < verbs.length; i++) {
      const verb = verbs[i] as string;
      if (!line.startsWith(verb)) continue;
      let at = afterBlanks(line, verb.length);
      if (at === verb.length) continue;
      if (hasRoot && line.at(at) === SLASH) at = afterBlanks(line, at + 1);
      return line.lead + at < line.end ? at : undefined;
    }
    return undefined;
  };
}

/** Its path, less the word for its type, which may be spelt `port` here and `ports` there. */
function identityOf(path: readonly string[]): string {
  let identity = '';
  for (let i = 0; i < path.length - 2; i++) identity += `${unquote(path[i] as string)} `;
  return identity + unquote(path.at(-1) ?? '');
}

export function setPaths(syntax: SetSyntax): Syntax {
  const { verbs, interfaces, units = [], isScattered } = syntax;
  const root = syntax.hasRoot ? String.raw`(?:/\s*)?` : '';
  const verb = new RegExp(String.raw`^\s*(${verbs.join('|')})\s+${root}`, 'i');
  const assigning = lazy(() => new RegExp(String.raw`^${verbs[0]}\s+${root}`, 'i'));
  const interfacePlaces = lazy(() => Place.top(interfaces.map((path) => [path, true])));
  // A command shows that the quote above it has lost its end.
  const wrapping: Wrapping | undefined = syntax.hasLongQuotes
    ? {
        ...INSIDE_QUOTES,
        join: (statement, next, open) =>
          verb.test(next) ? undefined : INSIDE_QUOTES.join(statement, next, open),
      }
    : undefined;

  /** A block inside `n` others has the first `n + 1` words of its line's path. */
  const pathOf = (block: Block): string[] =>
    wordsIn(block.header.slice(0, PATH_LENGTH).replace(verb, '')).slice(
      0,
      block.ancestors().length + 1,
    );
  const lastWord = (block: Block): string => pathOf(block).at(-1) ?? '';

  function* statements(lines: Iterable<string>): Generator<Statement> {
    for (const { text, number: index } of wholeLines(lines, wrapping, COMMENT)) {
      yield { index, path: NO_PATH, text: text.replace(assigning(), '') };
    }
  }

  /** Which interface a statement is about, and what it sets. Any verb but the first is part of that. */
  function settingIn(text: string): readonly [identity: string, setting: string] | undefined {
    const [prefix = '', otherVerb] = verb.exec(text) ?? [];
    const words = wordsIn(text.slice(prefix.length));
    const depth = interfacePlaces().distanceToValue(words);
    if (depth === undefined) return undefined;
    const setting = [...(otherVerb ? [otherVerb] : []), ...words.slice(depth)].join(' ');
    return [identityOf(words.slice(0, depth)), setting];
  }

  function settingsByInterface(config: Config): Map<string, string[]> {
    const all = new Map<string, string[]>();
    for (const { text } of config.statements()) {
      const [identity, setting] = settingIn(text)?.map(detach) ?? [];
      if (identity === undefined || setting === undefined) continue;
      if (all.get(identity)?.push(setting) === undefined) all.set(identity, [setting]);
    }
    return all;
  }

  return {
    records: 'runs of one top-level path',
    language: 'blockwise-config',
    comments: { line: '#' },
    path: {
      step: (block) => (block.kind.isStatement ? block.name : lastWord(block)),
      separator: ' ',
    },
    joint: ' ',
    verb,
    comparison: {
      ignored: COMMENT,
      wrapping,
      runs: /^/,
      runEntry: isScattered ? undefined : 'interface',
    },
    statements,
    settings(block, config) {
      if (isScattered)
        return (
          config()
            .remember(settingsByInterface)
            .get(identityOf(pathOf(block))) ?? []
        );
      const lines = upTo(FIELD_LINE_LIMIT, 'lines', block, block.lines());
      return Array.from(statements(lines), ({ text }) => settingIn(text)?.[1] ?? '');
    },
    isScattered,
    blocks({ asInterface, host }) {
      const pathKind = new Kind({ id: 'path', name: (block) => unquote(lastWord(block)) });
      const listed = asInterface(pathKind.with({ id: 'interface' }));
      const interfaceKind = host ? asInterface(pathKind) : listed;
      const unitKind = pathKind.with({ unit: true });
      const entries = Place.top([
        ...interfaces.map((path) => [path, interfaceKind] as const),
        ...units.map((path) => [path, unitKind] as const),
      ]);
      const structure = paths({
        pathAt: pathStart(syntax),
        comment: (line) => line.first === HASH,
        kind: pathKind,
        entries,
        once: isScattered ? { kind: interfaceKind, keyOf: identityOf } : undefined,
        depth: syntax.depth,
        hasLongQuotes: syntax.hasLongQuotes,
      });
      return { kinds: [pathKind, listed, statementKind], structure: () => structure };
    },
  };
}
