import { type Block, unquote } from '../../../engine/blocks/block';
import { byteOf } from '../../../engine/lines/bytes';
import { fieldLines, restOfHeader } from '../../../engine/blocks/fields';
import { Kind, type Pair } from '../../../engine/blocks/kind';
import { Line } from '../../../engine/lines/line';

const QUOTE = byteOf('"');
const BACKSLASH = byteOf('\\');

/** Whether a quote is open after this line. Certificates and web pages run over many lines. */
export function endsQuoted({ bytes, lead, end }: Line, startsQuoted: boolean): boolean {
  let quoted = startsQuoted;
  for (let at = lead; at < end; at++) {
    if (bytes[at] === QUOTE) quoted = !quoted;
    else if (bytes[at] === BACKSLASH) at++;
  }
  return quoted;
}

const QUOTED_LIST = /^"[^"]*"(?:\s+"[^"]*"){1,5000}$/;

/** `set member "a" "b"` gives a list. */
function* settings(block: Block): Generator<Pair> {
  let statement = '';
  let quoted = false;
  for (const line of fieldLines(block)) {
    statement = quoted ? `${statement}\n${line}` : line;
    if (line.includes('"')) quoted = endsQuoted(Line.of(line), quoted);
    const [, name, rest] = (!quoted && /^\s*set\s+(\S+)(.*)/is.exec(statement)) || [];
    if (!name) continue;
    const value = rest?.trim() ?? '';
    const items = QUOTED_LIST.test(value) ? value.match(/"[^"]*"/g) : undefined;
    for (const item of items ?? [value]) yield [name, item];
  }
}

/** With several VDOMs, the tables that are otherwise records lie in `config global` or in a VDOM. */
function isTable({ parent }: Block): boolean {
  return parent?.name === 'global' || parent?.parent?.name === 'vdom';
}

export const configKind = new Kind({
  id: 'config',
  unit: isTable,
  name: (block) => unquote(restOfHeader(block)),
  pairs: { about: 'each `set` value', read: settings },
});
export const editKind = configKind.with({ id: 'edit', icon: 'object', unit: true });
