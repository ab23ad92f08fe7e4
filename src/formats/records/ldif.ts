import type { Block } from '../../engine/blocks/block';
import { byteOf, isDigit, isLetter, latin1, SPACE } from '../../engine/lines/bytes';
import { fieldLines } from '../../engine/blocks/fields';
import { atAnyRecord, type Format, type Structure } from '../../engine/blocks/format';
import { measure, required, Score, sign } from '../../engine/detect/signs';
import { Kind, type Pair } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { LineTest } from '../../engine/lines/matcher';
import { type Check, checked } from '../../engine/structures/checked';
import { sections } from '../../engine/structures/sections';
import { joinedProblem } from '../../engine/blocks/builder';
import { notingDoubledBreaks } from './doubled-breaks';

const [HASH, HYPHEN, COLON] = [byteOf('#'), byteOf('-'), byteOf(':')];
const ATTRIBUTE = /^(\w[\w;.=*-]*):([:<]?)(.*)/s;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A photograph, a certificate or a GUID stays in base64. */
function decoded(base64: string): string {
  try {
    const text = utf8.decode(Uint8Array.from(atob(base64), byteOf));
    return /[^\P{Cc}\t\n\r]/u.test(text) ? base64 : text;
  } catch {
    return base64;
  }
}

function unfolded(block: Block): string[] {
  const lines = [block.header.trimStart()];
  for (const line of fieldLines(block)) {
    lines.push(/^[ \t]/.test(line) ? (lines.pop() ?? '') + line.slice(1) : line);
  }
  return lines;
}

function attributeOn(line: string): Pair[] {
  const [, name, mark, value = ''] = ATTRIBUTE.exec(line) ?? [];
  return name ? [[name, mark === ':' ? decoded(value.trim()) : value.trim()]] : [];
}

/** A line with its value decoded, unless only base64 can hold that value. */
function readable(line: string): string {
  const [, name, mark, written = ''] = ATTRIBUTE.exec(line) ?? [];
  if (name === undefined) return line.trimEnd();
  const value = written.trim();
  const text = mark === ':' ? decoded(value) : value;
  const isPlain =
    mark === '' ||
    (mark === ':' && (value === '' || text !== value) && !/^\s|\s$|[\r\n]/.test(text));
  return (isPlain ? `${name}: ${text}` : `${name}:${mark} ${value}`).trimEnd();
}

/** Attribute names are the same in any case, and spaces may follow a DN's commas. */
function normalDn(dn: string): string {
  return dn.replace(
    /(^|(?<!\\)[,+]) *([\w.-]{1,100}) {0,8}= */g,
    (_, before: string, name: string) => `${before}${name.toLowerCase()}=`,
  );
}

function normalAttribute(line: string): string {
  const lowered = line.replace(/^[^:]*:/, (name) => name.toLowerCase());
  return lowered.startsWith('dn: ') ? `dn: ${normalDn(lowered.slice('dn: '.length))}` : lowered;
}

/** The value of a step such as `replace: sn` is an attribute's name too. */
function normalStep(line: string): string {
  return /^(?:changetype|add|delete|replace|increment):/i.test(line)
    ? line.toLowerCase()
    : normalAttribute(line);
}

const entryKind = new Kind({
  id: 'entry',
  icon: 'object',
  name: (block) => String(attributeOn(block.remember(unfolded)[0] ?? '')[0]?.[1] ?? ''),
  pairs: {
    about: 'each attribute, unfolded and decoded',
    read: (block) => block.remember(unfolded).flatMap(attributeOn),
  },
});

/** A comment may be folded like any other line. */
function comments(): LineTest {
  let inComment = false;
  return (line) => (inComment = line.indent > 0 ? inComment : line.first === HASH);
}

function namesAttribute({ bytes, lead, end, first }: Line): boolean {
  let at = lead;
  while (at < end && bytes[at] !== COLON && bytes[at] !== SPACE) at++;
  return at < end && bytes[at] === COLON && (isLetter(first) || isDigit(first));
}

/** What `ldapsearch` and LDIF itself put between entries. */
const BETWEEN_ENTRIES =
  /^(?:version|search|result|ref|text|matchedDN|control|pagedresults|include|SASL)/i;

function check(): Check {
  let seenEntry = false;
  let reported = false;
  return (line, depth) => {
    if (line.blank) reported = false;
    if (line.blank || line.indent > 0 || line.first === HASH) return undefined;
    if (depth > 0) {
      seenEntry = true;
      if (namesAttribute(line) || line.first === HYPHEN) return undefined;
      return 'This line is not an attribute. A continued line starts with a space.';
    }
    if (!seenEntry || reported || !namesAttribute(line)) return undefined;
    reported = true;
    return BETWEEN_ENTRIES.test(line.text) ? undefined : 'These attributes have no dn: above them.';
  };
}

const entries: Structure = (out) =>
  sections(
    [
      {
        start: (line) => line.at(2) === COLON && line.indent === 0 && line.startsWith('dn'),
        kind: entryKind,
        // A line of one space continues the line above it.
        stop: (line) => line.length === 0,
      },
    ],
    { comment: comments() },
  )(out);

const JOINED_DN = /\Sdn: \w{1,30}=/;

function hasDnMidLine(bytes: Uint8Array): boolean {
  const text = latin1(bytes);
  for (let at = text.indexOf('dn: ', 1); at > 0; at = text.indexOf('dn: ', at + 1)) {
    if (text.charCodeAt(at - 1) > SPACE) return true;
  }
  return false;
}

function damagedValue(line: Line, depth: number): string | undefined {
  const [, , mark, value = ''] = (depth > 0 && ATTRIBUTE.exec(line.text)) || [];
  if (JOINED_DN.test(value)) return joinedProblem('entry');
  return mark === ':' && /[^\s\w+/=]/.test(value) ? 'A value after :: must be base64.' : undefined;
}

/** Looking into every value is slow, so it is done where `check` asks or an entry may be hidden. */
const structure: Structure = (out) =>
  checked(
    checked(entries, check),
    () => damagedValue,
    (bytes) => out.tree.validates || hasDnMidLine(bytes),
  )(out);

const DN = /^dn:(?::|\s*(?:[\w.-]+\s*=|$))/i;
const LDIF_LINE = /^(?:\w[\w;.=*-]*:|[ #]|-\s*$)/;

/** The lines from the first `dn:` on. Schema files open with pages of comments, which do not count. */
const firstEntries = measure(({ content }) => {
  let others = 0;
  const first = content.findIndex(
    (line) => !line.startsWith('#') && (DN.test(line) || ++others > 100),
  );
  return first < 0 || others > 100 ? [] : content.slice(first, first + 100);
});

function areAttributes(lines: readonly string[]): boolean {
  const fitting = lines.filter((line) => LDIF_LINE.test(line)).length;
  return lines.length - fitting <= Math.max(fitting > 2 ? 1 : 0, fitting / 5);
}

const SIGNS = [
  required(
    'a dn: line',
    firstEntries.where((lines) => lines.length > 0),
  ),
  sign(Score.Distinct, 'attributes below it', firstEntries.where(areAttributes)),
];

export const ldif: Format = {
  id: 'ldif',
  title: 'LDIF directory entries and changes',
  language: 'blockwise-report',
  extension: '.ldif',
  kinds: [entryKind],
  records: 'entries',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy: /\b(?:ldapsearch|slapcat|ldbsearch)\b/,
  separator: { line: '' },
  structure: () => notingDoubledBreaks(structure),
  comparison: {
    statements: (block) => {
      const lines = block.remember(unfolded).map(readable);
      // The steps of a change have an order, so they stay together as one statement.
      const isChange = lines.some((line) => /^changetype:\s*modify/i.test(line));
      return isChange ? [...lines.slice(0, 1), lines.slice(1).map(normalStep).join(' ')] : lines;
    },
    normalStatement: normalAttribute,
    normalName: normalDn,
    ordered: /^dn:/,
    ignored: /^(?:#|version:)/,
    identity: /^(?:dn|cn|sn|givenName|displayName|uid|uidNumber|mail|description|entryUUID):/i,
  },
  samples: [
    `dn: uid=tester1,ou=People,dc=example,dc=com
objectClass: top
objectClass: inetOrgPerson
uid: tester1
cn: Test One
sn: One
mail: tester1@example.com
description: An account whose description is long enough to be folded onto a
  second line

`,
    'version: 1\n\n# renamed\ndn:: Y249dHdv\nchangetype: modify\nreplace: sn\nsn: Two\n-\n',
  ],
};
