import type { Block } from '../../engine/blocks/block';
import { fieldLines } from '../../engine/blocks/fields';
import { atAnyRecord, type Format } from '../../engine/blocks/format';
import { against, fileNamed, measure, required, Score, sign } from '../../engine/detect/signs';
import { Kind, type Pair } from '../../engine/blocks/kind';
import { blankSeparated } from '../../engine/structures/separated';
import { notingDoubledBreaks } from './doubled-breaks';

/** A key of up to five words. With no space after the colon it could be a URL, a path or a time. */
const KEY =
  /^(\s*)(\p{L}[\p{L}\p{N}_./#()-]{0,60}(?: [\p{L}\p{N}_./#()-]{1,30}){0,4})\s*:(?![/\\:]|\d\d(?::|\b[^.]))/u;

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** A line that is indented below a key continues its value, unless the keys align at their colons. */
function pairsOf(block: Block): Pair[] {
  const pairs: [string, string][] = [];
  let indent = Infinity;
  let colon = 0;
  for (const line of fieldLines(block)) {
    const [label = '', , key] = KEY.exec(line) ?? [];
    const last = pairs.at(-1);
    const deeper = indentOf(line) > indent;
    if (key && (!deeper || (label.length === colon && last?.[1] !== ''))) {
      pairs.push([key, line.slice(label.length).trim()]);
      indent = indentOf(line);
      colon = label.length;
    } else if (last && deeper && line.trim() !== '.') {
      last[1] += (last[1] && ' ') + line.trim();
    }
  }
  return pairs;
}

const paragraphKind = new Kind({
  id: 'paragraph',
  icon: 'string',
  pairs: { about: 'each `Key: value` line, with its continuation lines', read: pairsOf },
});

const LINES_TO_JUDGE = 400;
/** Allows for a title or a login banner. */
const STRAY_ALLOWANCE = 12;
/** Signs of YAML, CSS and code, which also put a colon after a word. */
const NOT_A_STANZA = /^(?:---|\s*[{}]|\s*[\w-]+:.*[;{,]$|- )/;
/** A change log heads each release with its version, and may tag its entries `fix:` or `perf:`. */
const RELEASE = /^(?:v\d+\.\d|\d+\.\d+\.\d\d?\s+\()/;

/** The keys of each stanza that has several, or nothing if too much of the text is something else. */
function stanzasIn(lines: readonly string[]): string[][] {
  const stanzas: string[][] = [[]];
  let keyCount = 0;
  let strays = 0;
  for (const line of lines) {
    const keys = stanzas.at(-1) as string[];
    if (line.trim() === '') {
      if (keys.length > 0) stanzas.push([]);
    } else if (!line.startsWith('#') && !(keys.length > 0 && /^\s/.test(line))) {
      const key = KEY.exec(line)?.[2];
      if (keys.length === 0 && RELEASE.test(line)) return [];
      if (NOT_A_STANZA.test(line) && !/^[A-Z]|^-{4}/.test(line)) return [];
      if (key) keyCount += Number(keys.push(key) > 0);
      else if (++strays > STRAY_ALLOWANCE + keyCount / 4) return [];
    }
  }
  const full = stanzas.filter((keys) => keys.length > 1);
  return strays <= keyCount / 2 && full.length * 2 >= stanzas.length - 1 ? full : [];
}

/** Records repeat their keys, which a YAML mapping may not do. */
function repeatKeys(stanzas: readonly string[][]): boolean {
  const seen = new Set<string>();
  const repeating = stanzas.filter((keys) => {
    const known = keys.filter((key) => seen.has(key)).length;
    for (const key of keys) seen.add(key);
    return known * 2 >= keys.length;
  });
  return repeating.length * 3 >= stanzas.length;
}

const stanzaKeys = measure((head) => stanzasIn(head.lines.slice(0, LINES_TO_JUDGE)));

const SIGNS = [
  required(
    'stanzas of Key: value lines',
    stanzaKeys.where((stanzas) => stanzas.length > 1),
  ),
  sign(
    Score.Likely,
    'the first keys of a Debian control file',
    stanzaKeys.where(([keys = []]) => keys.some((key) => /^(?:Source|Format)$/.test(key))),
  ),
  sign(Score.Likely, 'stanzas that repeat their keys', stanzaKeys.where(repeatKeys)),
  against("a YAML file's name", fileNamed(/\.ya?ml$/i)),
];

export const paragraphs: Format = {
  id: 'paragraphs',
  title: 'Stanzas of Key: value lines; on request, any text with blank lines between its parts',
  language: 'blockwise-report',
  extension: '.txt',
  kinds: [paragraphKind],
  records: 'paragraphs',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy:
    /^(?:apt(?:-cache)? show|dpkg (?:-s|--status)|(?:dnf|yum) info|lspci -v?mm)|\b(?:format-list|fl)\b/i,
  separator: { line: '' },
  structure: () => notingDoubledBreaks(blankSeparated(paragraphKind)),
  samples: [
    `Package: libexample1
Status: install ok installed
Version: 1.4.2-1
Description: routines for examples
 A longer description, on a line of its own.

Package: example-tools
Status: install ok installed
Version: 1.4.2-1
Depends: libexample1 (>= 1.4)

`,
    'processor\t: 0\ncpu MHz\t\t: 2400\n\nprocessor\t: 1\ncpu MHz\t\t: 2400\n',
  ],
};
