import { Kind, kindFamily, statementKind } from '../../../engine/blocks/kind';
import { byteOf, SPACE } from '../../../engine/lines/bytes';
import type { Line } from '../../../engine/lines/line';
import { startingWith } from '../../../engine/lines/matcher';
import { WordCache } from '../../../engine/lines/word-cache';
import { type End, indentation, type Opener } from '../../../engine/structures/indentation';
import type { Syntax } from '../dialect';
import { indentedStatements } from './indented-statements';
import { WORD_PATH } from './paths';

/** Indented contexts that each end with `exit`, as in Nokia's classic CLI. */
export interface ContextSyntax {
  /** The kinds that people handle as a whole, besides those directly in `configure`. */
  readonly units: RegExp;
  /** The kind that is an interface too, where it stands at the top or directly in `configure`. */
  readonly port: string;
}

const E = byteOf('e');

/** `info` rules off its output with dashes. */
const isComment = startingWith(
  '#-eE',
  (line) => (line.first | 32) !== E || line.startsWithWord('echo'),
);

function endOf(line: Line): End | undefined {
  if (!line.startsWith('exit') || line.at(4) > SPACE) return undefined;
  return line.at(4) > 0 && /\sall\b/i.test(line.text) ? 'all' : 'statement';
}

/** `echo` lines stand at the margin, in the middle of a context. */
function* withoutEchoes(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield line.startsWith('echo ') ? '' : line;
}

export function contexts({ units, port }: ContextSyntax): Syntax {
  return {
    records: 'top-level blocks',
    language: 'blockwise-config',
    comments: { line: '#' },
    path: WORD_PATH,
    joint: ' ',
    verb: /^no /i,
    comparison: { ignored: /^(?:#|echo\s|-{10}|exit(?: all)?$)/ },
    statements: (lines) => indentedStatements(withoutEchoes(lines), '#-'),
    blocks({ asInterface }) {
      const contextKind = new Kind({
        id: '<first word>',
        unit: ({ kind, parent }) => units.test(kind.id) || parent?.kind.id === 'configure',
      });
      const blockKind = contextKind.with({ id: 'block' });
      const interfaceKind = asInterface(contextKind.with({ id: 'interface' }));
      const portKind = asInterface(contextKind.with({ id: port }));
      const kindOf = kindFamily(contextKind, [interfaceKind]);
      const words = new WordCache((word): Opener | undefined => {
        const keyword = /^\/?([a-z][\w-]*)$/i.exec(word)?.[1];
        return keyword ? { kind: kindOf(keyword) } : undefined;
      });
      const structure = indentation({
        openerOf(line) {
          const opener = words.first(line);
          return opener?.kind.id === port ? { kind: portKind } : opener;
        },
        nested(line, depth, outermost) {
          const kind = words.first(line)?.kind ?? blockKind;
          return kind.id === port && depth === 1 && outermost.id === 'configure' ? portKind : kind;
        },
        comment: isComment,
        ends: { initials: 'eE', of: endOf },
        unendedMessage: 'This block is not closed: its exit is missing.',
      });
      return {
        kinds: [contextKind, blockKind, interfaceKind, statementKind],
        structure: () => structure,
      };
    },
  };
}
