import { statementKind } from '../../../engine/blocks/kind';
import { Place } from '../../../engine/structures/places';
import type { Statement, Syntax } from '../dialect';
import { configKind, editKind } from './edit-kinds';
import { EditReader } from './edit-reader';
import { HEADER_PATH } from './paths';
import { INSIDE_QUOTES, wholeLines } from './wrapping';

const COMMENT = /^#/;

function* statements(lines: Iterable<string>): Generator<Statement> {
  const path: string[] = [];
  for (const { text, number: index } of wholeLines(lines, INSIDE_QUOTES, COMMENT)) {
    const inEdit = /^edit\s/i.test(path.at(-1) ?? '');
    if (/^next$/i.test(text)) path.length -= Number(inEdit);
    else if (/^end$/i.test(text)) path.length = Math.max(0, path.length - (inEdit ? 2 : 1));
    else if (/^(?:config|edit)\s/i.test(text)) path.push(text);
    else yield { index, path, text };
  }
}

/** `config` tables of `edit` entries. The paths of `interfaces` leave those two words out. */
export function edits({ interfaces }: { readonly interfaces: readonly string[] }): Syntax {
  return {
    records: 'top-level config blocks',
    language: 'blockwise-config',
    comments: { line: '#' },
    path: HEADER_PATH,
    joint: '\n',
    verb: /^(?:set|unset|append|select|unselect) /i,
    comparison: { ignored: COMMENT, wrapping: INSIDE_QUOTES },
    statements,
    blocks({ asInterface }) {
      const interfaceKind = asInterface(editKind);
      const top = Place.top(interfaces.map((path) => [path, interfaceKind]));
      return {
        kinds: [configKind, editKind, interfaceKind.with({ id: 'interface' }), statementKind],
        structure: () => (out) => new EditReader(out, top),
      };
    },
  };
}
