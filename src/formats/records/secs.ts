import type { Block } from '../../engine/blocks/block';
import { byteOf, isLetter } from '../../engine/lines/bytes';
import { fieldLines } from '../../engine/blocks/fields';
import type { Format, Structure } from '../../engine/blocks/format';
import { allOf, has, opensWith, Score, sign } from '../../engine/detect/signs';
import { Kind, kindFamily, type Pair } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { LineTest } from '../../engine/lines/matcher';
import { checked } from '../../engine/structures/checked';
import { sections } from '../../engine/structures/sections';
import { WordCache } from '../../engine/lines/word-cache';

const [SLASH, HASH, STAR, EQUALS] = [byteOf('/'), byteOf('#'), byteOf('*'), byteOf('=')];

const KEYWORDS = 'constant|status|variable|data|event|alarm|report';
const ITEM_TYPE = String.raw`<\s*(?:[ABJL]|[UI][1248]|F[48]|BOOL(?:EAN)?)\b`;
/** A keyword, modifiers such as `fixup` and `private`, and the logical name. */
const DEFINITION = /^\s*[a-z]+(?:\s+[a-z]+){0,4}?\s+([a-z_][\w.]*)\s*(?:=|$|\/[*/])/i;
const TYPED_DEFINITION = new RegExp(
  String.raw`^\s*[a-z]+(?:\s+[\w.]+){1,5}\s*=\s*${ITEM_TYPE}`,
  'i',
);

/** A comment, a string (in which a backslash is only a backslash), a mark or a word. */
const TOKEN = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|^[ \t]*#|\n[ \t]*#).*|"[^"\n]*"?|[<>=]|[^\s<>="]+/g;
const COMMENT = /^\s*(?:\/[*/]|#)/;

interface Assignment {
  readonly name: string;
  readonly type?: string;
  readonly value: string;
}

/** What stands between an item's brackets: its type, perhaps a length, and its value. */
function itemOf(tokens: readonly string[]): Omit<Assignment, 'name'> {
  const [, type = '', value = ''] = /^(\w*) ?(?:\[[^\]]*\] ?)?(.*)/s.exec(tokens.join(' ')) ?? [];
  if (!value.startsWith('<')) return { type, value: value.replace(/^"([^"]*)"$/, '$1') };
  return { type, value: value.replaceAll('< ', '<').replaceAll(' >', '>') };
}

function assignmentsOf(block: Block): Assignment[] {
  const text = [block.header, ...fieldLines(block)].join('\n');
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !COMMENT.test(token));
  const found: Assignment[] = [];
  for (let at = 1; at < tokens.length; at++) {
    if (tokens[at] !== '=') continue;
    const name = tokens[at - 1] ?? '';
    if (tokens[at + 1] !== '<') {
      const value = tokens[at + 2] === '=' ? '' : (tokens[at + 1] ?? '');
      found.push({ name, value: value.replace(/^"|"$/g, '') });
      continue;
    }
    const from = ++at + 1;
    // An item that lost its `>` stops before the next attribute.
    for (let depth = 1; depth > 0 && ++at < tokens.length && tokens[at + 1] !== '=';) {
      depth += Number(tokens[at] === '<') - Number(tokens[at] === '>');
    }
    found.push({ name, ...itemOf(tokens.slice(from, at)) });
  }
  return found;
}

function logicalName(block: Block): string {
  return DEFINITION.exec(block.header)?.[1] ?? '';
}

/** The assignment on the header, which an event or an alarm may not have. */
function headerAssignment(block: Block): Assignment | undefined {
  const [first] = block.remember(assignmentsOf);
  return first?.name === block.name ? first : undefined;
}

function attributesOf(block: Block): Pair[] {
  const assignments = block.remember(assignmentsOf).slice(headerAssignment(block) ? 1 : 0);
  return assignments.map(({ name, value }) => [name, value]);
}

const definitionKind = new Kind({
  id: '<keyword>',
  icon: 'property',
  name: logicalName,
  fields: {
    logicalName,
    valueType: (block) => headerAssignment(block)?.type,
    value: (block) => headerAssignment(block)?.value,
  },
  pairs: { about: 'each attribute, without its `<TYPE ...>` wrapping', read: attributesOf },
  detail: 'value',
});
const constantKind = definitionKind.with({ id: 'constant', icon: 'constant' });
const kindOf = kindFamily(definitionKind, [constantKind]);

const KEYWORD = new RegExp(`^(?:${KEYWORDS})$`, 'i');
const isKeyword = new WordCache((word) => KEYWORD.test(word));
const kindByWord = new WordCache(kindOf);

/** Whether a second word follows the first, where an attribute would have its `=`. */
function hasTwoWords(line: Line): boolean {
  let at = 0;
  while (isLetter(line.at(at))) at++;
  const next = line.at(at + 1);
  return at > 0 && line.at(at) !== EQUALS && next !== EQUALS;
}

function opensDefinition(line: Line): boolean {
  if (!hasTwoWords(line)) return false;
  return (isKeyword.first(line) ? DEFINITION : TYPED_DEFINITION).test(line.text);
}

function comments(): LineTest {
  let open = false;
  return (line) => {
    if (line.first === SLASH && line.at(1) === STAR) open = true;
    if (!open) return line.first === HASH || line.first === SLASH;
    open = !line.text.includes('*/');
    return true;
  };
}

const definitions: Structure = (out) =>
  sections([{ start: opensDefinition, kind: (line) => kindByWord.first(line) }], {
    comment: comments(),
  })(out);

const QUOTE = byteOf('"');

function unclosedString({ bytes, lead, end, first }: Line, depth: number): string | undefined {
  if (depth === 0 || !isLetter(first)) return undefined;
  let open = false;
  for (let at = lead; at < end; at++) {
    if (bytes[at] === QUOTE) open = !open;
    else if (bytes[at] === SLASH && !open) break;
  }
  return open ? 'This string is not closed: " is missing.' : undefined;
}

const SURE_DEFINITION = new RegExp(String.raw`^\s*(?:${KEYWORDS})\s[\w\s.]+=\s*${ITEM_TYPE}`, 'i');

const hasDefinition = opensWith(SURE_DEFINITION, 300);

const SIGNS = [
  sign(
    Score.Distinct,
    'a definition with a SECS type, and ids or units',
    allOf(hasDefinition, has(/\b(?:[sde]?c?vid|ecid|fixup|units)\b/i)),
  ),
  sign(Score.Likely, 'a definition with a SECS type', hasDefinition),
];

export const secs: Format = {
  id: 'secs',
  title: 'SECS/GEM definitions of equipment constants, variables and events',
  language: 'blockwise-report',
  extension: '.gcd',
  kinds: [constantKind, definitionKind],
  records: 'definitions',
  signs: SIGNS,
  structure: () => checked(definitions, () => unclosedString),
  samples: [
    `constant fixup LinkDelay = <U2 15>
    vid = 9
    name = "LINKTIMEOUT"
    units = "s"
    min = <U2 1>
    max = <U2 900>
    default = <U2 15>

`,
    '/* Variables */\nstatus Recipe = <A [20] "IDLE">\n  vid = 40  name = ""\nevent Started\n  ceid = 7\n',
  ],
};
