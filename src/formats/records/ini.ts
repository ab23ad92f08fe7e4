import type { Block } from '../../engine/blocks/block';
import { byteOf } from '../../engine/lines/bytes';
import { fieldLines, nameFrom } from '../../engine/blocks/fields';
import { atAnyRecord, type Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import {
  against,
  allOf,
  fileNamed,
  measure,
  required,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind, type Pair, type Scalar, statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { startingWith } from '../../engine/lines/matcher';
import { checked } from '../../engine/structures/checked';
import { sections } from '../../engine/structures/sections';
import { quotedInDocument } from '../terminal/quotation';

const BRACKET = byteOf('[');

/** The name may hold brackets of its own, as `[*.[ch]]` does. */
const HEADER = /^\s*\[((?:[^[\]]|\[[^[\]]{0,200}\]){1,1000})\]\s*(?:[;#]|\/\/|$)/;
const COMMENT = /^\s*[;#]/;

/** `=` wins over an earlier colon that no space follows, as in `host:port = 1`. */
function delimiterIn(text: string): number {
  const at = text.search(/=|:(?:\s|$)/);
  return at < 0 ? text.indexOf(':') : at;
}

function withoutComment(value: string): string {
  const closing = /^["']/.test(value) ? value.indexOf(value.charAt(0), 1) : 0;
  const comment = value.slice(closing + 1).search(/\s[;#](?:\s|$)|\s;\w/);
  return comment < 0 ? value : value.slice(0, closing + 1 + comment).trimEnd();
}

/** A key alone is true. A line that is indented below a key continues its value. */
function keysOf(block: Block): Pair[] {
  const pairs: [string, Scalar][] = [];
  let indent = Infinity;
  let isList = false;
  let continued = false;
  for (const line of fieldLines(block)) {
    const text = line.trim();
    if (text === '' || COMMENT.test(text)) continue;
    const at = delimiterIn(text);
    const last = pairs.at(-1);
    const depth = line.length - line.trimStart().length;
    const body = text.replace(/(?<=\s)\\$/, '');
    if (typeof last?.[1] === 'string' && (continued || (depth > indent && (isList || at < 0)))) {
      last[1] += (last[1] && ' ') + withoutComment(body.trim());
    } else if (at !== 0) {
      const value = at < 0 || withoutComment(body.slice(at + 1).trim());
      pairs.push([at < 0 ? withoutComment(text) : text.slice(0, at).trim(), value]);
      indent = depth;
      isList = value === '';
    }
    continued = body !== text;
  }
  return pairs;
}

const sectionKind = new Kind({
  id: 'section',
  icon: 'namespace',
  name: nameFrom(HEADER),
  pairs: { about: 'each key; one with no value is true', read: keysOf },
});

const structure = sections([{ start: startingWith('[', HEADER), kind: sectionKind }], {
  comment: startingWith('#;'),
});

function damagedHeader(line: Line): string | undefined {
  if (line.first !== BRACKET || line.indent > 0 || HEADER.test(line.text)) return undefined;
  return line.text.includes(']')
    ? 'This line opens no section: a header is one [name], alone on its line.'
    : 'This section header is not closed: ] is missing.';
}

const PAIR = /^\s*(?:[^\s=:(){}<>,[][^=(){}<>,]{0,100}=(?!=)|[\w.-]{1,60} ?: )/;
/** A flag, a directive such as `!include`, or the rest of a value. */
const TOLERATED = /^(?:\s|[\w.-]+\s*$|!)/;
const TOML_VALUE =
  /=\s*(?:["'[{]|(?:true|false|[+-]?\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?|\d{4}-\d\d-\d\d\S*)\s*(?:#|$))/;
const INI_NAME = /\.(?:ini|inf|cfg|cnf|conf)$/i;

/** TOML is the stricter: it quotes every string, and has no `;` comments. */
function isToml(head: Head, pairs: readonly string[]): boolean {
  if (/\.toml$/i.test(head.fileName) || head.opensWith(/^\s*\[\[/, 300)) return true;
  if (/\.ini$/i.test(head.fileName) || head.opensWith(/^;/, 300)) return false;
  if (pairs.some((line) => /= (?:"""|''')/.test(line))) return true;
  const outer = pairs.filter((line) => !/^\s*["']/.test(line));
  return (
    outer.every((line) => TOML_VALUE.test(line)) && outer.some((line) => / = ["'[{]/.test(line))
  );
}

const LINES_TO_JUDGE = 200;
/** Allows for a title, or for the end of a section that a fragment starts with. */
const PREAMBLE_LINES = 60;

/** The first lines that are no comments, and which of them is the first section header. */
const start = measure((head) => {
  const lines: string[] = [];
  let first = -1;
  for (const line of head.content) {
    if (COMMENT.test(line)) continue;
    if (first < 0 && HEADER.test(line) && /\p{L}|\*|^\[\d+\]/u.test(line)) first = lines.length;
    if (lines.push(line) >= (first < 0 ? PREAMBLE_LINES : LINES_TO_JUDGE)) break;
  }

  return { lines, first };
});

const counts = measure((head) => {
  const { lines, first } = start(head);
  const body = lines.slice(first).filter((line) => !HEADER.test(line));
  const pairs = body.filter((line) => PAIR.test(line));
  const strays = body.filter((line) => !PAIR.test(line) && !TOLERATED.test(line)).length;
  const above = lines.slice(0, first).filter((line) => !PAIR.test(line)).length;
  return {
    body,
    pairs,
    strays,
    above,
    headers: lines.length - first - body.length,
    assigned: pairs.filter((line) => line.includes('=')).length,
  };
});

const hasFewStrays = counts.where(
  ({ pairs, strays, above }) =>
    strays <= pairs.length / 4 + Number(pairs.length > 1) &&
    above <= Math.min(15, 2 + pairs.length),
);
const isNamedAsIni = allOf(
  fileNamed(INI_NAME),
  counts.where(({ above }) => above === 0),
);

const SIGNS = [
  required(
    'a [section] header',
    start.where(({ first }) => first >= 0),
  ),
  sign(
    Score.Sure,
    'several sections, of nothing but keys and values',
    allOf(
      hasFewStrays,
      counts.where(
        (it) => it.strays === 0 && it.headers > 1 && it.assigned > Math.max(3, it.body.length / 2),
      ),
    ),
  ),
  sign(
    Score.Likely,
    'keys and values, and few stray lines',
    allOf(
      hasFewStrays,
      counts.where(({ pairs, body }) => pairs.length > 0 && pairs.length * 5 >= body.length),
    ),
  ),
  sign(Score.Likely, "an INI file's name, and few stray lines", allOf(isNamedAsIni, hasFewStrays)),
  sign(Score.Plausible, "an INI file's name", isNamedAsIni),
  against(
    "TOML's name, tables or quoted values",
    counts.where(({ pairs }, head) => isToml(head, pairs)),
  ),
  quotedInDocument(HEADER),
];

export const ini: Format = {
  id: 'ini',
  title: 'INI files',
  language: 'ini',
  extension: '.ini',
  kinds: [sectionKind, statementKind],
  records: 'sections',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy: /^(?:systemctl cat|testparm)\b/,
  structure: () => checked(structure, () => damagedHeader),
  // A key that is repeated makes a list, whose order counts.
  comparison: { ordered: /^[^[=:][^=:]*[=:]/, ignored: /^[;#]/ },
  samples: [
    `; The main database
[database]
host = db1.example.com
port = 5432
user = reports
timeout = 30
ssl_mode = require
skip_name_resolve

`,
    '[core]\n\tbare = false\n[remote "origin"]\n\turl = https://example.com/a.git\n',
  ],
};
