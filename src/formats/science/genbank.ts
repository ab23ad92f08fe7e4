import { SPACE } from '../../engine/lines/bytes';
import { nameFrom } from '../../engine/blocks/fields';
import { atAnyRecord, type Format } from '../../engine/blocks/format';
import { measure, required, Score, sign } from '../../engine/detect/signs';
import { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { startingWith } from '../../engine/lines/matcher';
import { type Section, sections } from '../../engine/structures/sections';
import { WordCache } from '../../engine/lines/word-cache';
import {
  ENTRY_FIELDS,
  entryLetters,
  featureKey,
  featureLocation,
  qualifiers,
} from './genbank-fields';
import { joinedProblem } from '../../engine/blocks/builder';
import { notingStrays } from './stray-lines';

const entryKind = new Kind({
  id: 'entry',
  icon: 'module',
  name: nameFrom(/^\s*(?:LOCUS|ID)\s+([^\s;]+)/i),
  fields: ENTRY_FIELDS,
  detail: 'description',
  letters: entryLetters,
  // The format fixes the width of its sequence lines.
  wrapped: (entry) => entry.lines(),
});

const sectionKind = new Kind({
  id: 'section',
  name: nameFrom(/^(REFERENCE\s+\d+|RN\s+\[\d+\]|BASE COUNT|\S+)/i),
});

const featureKind = new Kind({
  id: 'feature',
  unit: true,
  icon: 'field',
  name: featureKey,
  fields: { location: featureLocation },
  pairs: { about: 'each qualifier; one with no value is true', read: qualifiers },
  detail: 'location',
});

const KEYWORDS =
  /^(?:DEFINITION|ACCESSION|VERSION|DBLINK|DBSOURCE|KEYWORDS|SEGMENT|SOURCE|REFERENCE|COMMENT|PRIMARY|FEATURES|BASE|CONTIG|ORIGIN)$/i;
const isKeyword = new WordCache(
  (word) => KEYWORDS.test(word) || /^(?!LOCUS$|ID$)[A-Z][A-Z_]{1,11}$/.test(word),
);

/** EMBL and Swiss-Prot put a code before each line. Those of a reference make one section. */
const sectionOfCode = new WordCache((word) => {
  const code = word.toUpperCase();
  if (!/^[A-Z]{2}$/.test(code) || code === 'ID' || code === 'XX') return undefined;
  if (code === 'FH') return 'FT';
  return code.startsWith('R') ? 'RN' : code;
});

function codeOf(line: Line): string | undefined {
  return line.indent === 0 ? sectionOfCode.first(line) : undefined;
}

function keyword(word: string): (line: Line) => boolean {
  return (line) => line.indent === 0 && line.startsWithWord(word);
}

/** A feature's key stands at column 6, and what continues it at column 22. */
const KEY_INDENT = 5;
const KEY_AND_LOCATION = /^\s+[\w'-]+\s+(?:[<\d][\d.<>^]*\s*$|(?:complement|join|order)\()/;

function opensFeature(line: Line): boolean {
  if (line.indent === KEY_INDENT) return true;
  return line.indent > 0 && line.indent < 12 && KEY_AND_LOCATION.test(line.text);
}

function opensCodedFeature(line: Line): boolean {
  if (!line.startsWith('ft') || line.indent > 0) return false;
  if (line.at(2) === SPACE) return line.at(KEY_INDENT) > SPACE && line.at(4) === SPACE;
  return KEY_AND_LOCATION.test(line.text.slice(2));
}

const GENBANK_SECTIONS: readonly Section[] = [
  {
    start: keyword('features'),
    kind: sectionKind,
    children: [{ start: opensFeature, kind: featureKind }],
  },
  { start: (line) => line.indent === 0 && isKeyword.first(line), kind: sectionKind },
];

const CODED_SECTIONS: readonly Section[] = [
  {
    start: (line) => codeOf(line) === 'RN',
    runKey: codeOf,
    stop: keyword('rn'),
    kind: sectionKind,
  },
  { start: keyword('sq'), kind: sectionKind },
  {
    start: (line) => codeOf(line) !== undefined,
    runKey: codeOf,
    kind: sectionKind,
    children: [{ start: opensCodedFeature, kind: featureKind }],
  },
];

const end = startingWith('/', (line) => line.indent < KEY_INDENT && line.startsWith('//'));

function checkEnd(line: Line): string | undefined {
  return line.at(2) > SPACE && /^\s*\/\/(?:LOCUS|ID)\s/i.test(line.text)
    ? joinedProblem('entry')
    : undefined;
}

const entries = sections(
  [
    { start: keyword('locus'), end, checkEnd, kind: entryKind, children: GENBANK_SECTIONS },
    { start: keyword('id'), end, checkEnd, kind: entryKind, children: CODED_SECTIONS },
  ],
  { comment: startingWith('Xx', keyword('xx')) },
);

const structure = notingStrays(
  entries,
  end,
  'This ends an entry that has no LOCUS or ID line, and was skipped.',
);

const FIRST_LINE = /^(?:LOCUS\s+\S|ID\s+\S)/i;
const STATED_LENGTH = /\b\d+\s+(?:bp|aa)\b/i;
const KNOWN_LINE =
  /^(?:(?:DEFINITION|ACCESSION|VERSION|KEYWORDS|SOURCE|REFERENCE)\s|FEATURES\s+Loc|ORIGIN\b|(?:AC|DE|DT|OS|OC|RN|FH|FT|SQ)(?: {3}|\t))/i;
const SEQUENCE_OR_FEATURE = /^(?:\s+\d+(?: [a-z]{10})+|(?:FT)?\s+\/\w+=|\s+(?:[a-z]{10} ){3})/i;

const firstEntry = measure(({ content }) => {
  // Only the tail of a cut entry may be long above the first whole one.
  const isCut = content.slice(0, 20).some((l) => KNOWN_LINE.test(l) || SEQUENCE_OR_FEATURE.test(l));
  const first = (isCut ? content : content.slice(0, 40)).findIndex((line) => FIRST_LINE.test(line));

  const [header = '', ...rest] = first < 0 ? [] : content.slice(first, first + 30);
  return {
    header,
    known: rest.filter((line) => KNOWN_LINE.test(line)).length,
    isEmpty: rest[0] === '//',
  };
});

const SIGNS = [
  required(
    'a LOCUS or ID line',
    firstEntry.where(({ header }) => header !== ''),
  ),
  sign(
    Score.Distinct,
    'a length on it, and a known keyword below',
    firstEntry.where(
      ({ header, known, isEmpty }) => STATED_LENGTH.test(header) && (known > 0 || isEmpty),
    ),
  ),
  sign(
    Score.Sure,
    'several known keywords below it',
    firstEntry.where(({ header, known }) => known > 1 && /^(?:LOCUS|ID) {3}/.test(header)),
  ),
];

export const genbank: Format = {
  id: 'genbank',
  title: 'GenBank, EMBL and Swiss-Prot entries',
  language: 'blockwise-molecule',
  extension: '.gb',
  kinds: [entryKind, sectionKind, featureKind],
  records: 'entries',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy: /^(?:efetch|seqret|entret)\b/,
  structure: () => structure,
  samples: [
    `LOCUS       DEMO0001                 600 bp    DNA     linear   SYN 01-MAR-2025
DEFINITION  Synthetic construct demo gene.
ACCESSION   DEMO0001
SOURCE      synthetic construct
  ORGANISM  synthetic construct
            other sequences; artificial sequences.
FEATURES             Location/Qualifiers
     source          1..600
                     /organism="synthetic construct"
                     /mol_type="other DNA"
     CDS             1..600
                     /gene="demo"
                     /product="demonstration protein"
ORIGIN
${Array.from({ length: 10 }, (_, row) => `${String(row * 60 + 1).padStart(9)}${' atgcgtacca'.repeat(6)}`).join('\n')}
//
`,
    'ID   DEMO2; SV 1; linear; DNA; STD; SYN; 4 BP.\nXX\nFT   gene            1..4\nSQ   Sequence 4 BP;\n     acgt         4\n//\n',
    'ID   DEMO_HUMAN   Reviewed;   3 AA.\nOS   Homo sapiens (Human).\nSQ   SEQUENCE   3 AA;\n     MKV\n//\n',
  ],
};
