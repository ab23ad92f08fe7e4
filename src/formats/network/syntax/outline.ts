import { Kind, statementKind } from '../../../engine/blocks/kind';
import { startingWith } from '../../../engine/lines/matcher';
import { indentation } from '../../../engine/structures/indentation';
import type { Syntax } from '../dialect';
import { indentedStatements } from './indented-statements';
import { HEADER_PATH } from './paths';

/** Nothing but indentation: no line is a comment, and no word ends a block. */
export const OUTLINE: Syntax = {
  records: 'top-level lines with lines indented below them',
  path: HEADER_PATH,
  joint: '\n',
  comparison: {},
  statements: (lines) => indentedStatements(lines, ''),
  blocks() {
    const opener = { kind: new Kind({ id: 'section', icon: 'field' }) };
    const structure = indentation({
      openerOf: () => opener,
      nested: opener.kind,
      comment: startingWith(''),
      ends: { initials: '', of: () => undefined },
    });
    return { kinds: [opener.kind, statementKind], structure: () => structure };
  },
};
