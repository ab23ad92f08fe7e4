import { mayOccurMidLine } from '../../engine/kernel/line-breaks';
import { byteOf } from '../../engine/lines/bytes';
import { atAnyRecord, type Format } from '../../engine/blocks/format';
import {
  against,
  allOf,
  fileNamed,
  measure,
  required,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind } from '../../engine/blocks/kind';
import { startingWith } from '../../engine/lines/matcher';
import { sections } from '../../engine/structures/sections';
import { lettersOfBody, sequenceWith } from './sequence';
import { joinedProblem } from '../../engine/blocks/builder';
import type { Line } from '../../engine/lines/line';
import { checked } from '../../engine/structures/checked';
import { notingStrays } from './stray-lines';

/** `;` is the original mark of a comment, and BLAST adds the others. */
const COMMENTS = ';#!';
const COMMENT = new RegExp(String.raw`^\s*[${COMMENTS}]`);
const MARKS = { comments: Array.from(COMMENTS, byteOf), skipsNumbers: true };

const sequenceKind = new Kind({ ...sequenceWith(lettersOfBody(MARKS)), id: 'sequence' });

const sequences = sections([{ start: startingWith('>'), kind: sequenceKind }], {
  comment: startingWith(COMMENTS),
});

const GREATER_THAN = byteOf('>');

function joinedHeader(line: Line, depth: number): string | undefined {
  const isLetters =
    depth > 0 && line.first !== GREATER_THAN && !MARKS.comments.includes(line.first);
  return isLetters && line.text.includes('>') ? joinedProblem('sequence') : undefined;
}

const structure = checked(
  sequences,
  () => joinedHeader,
  (bytes) => mayOccurMidLine(bytes, GREATER_THAN),
);

/** Letters, gaps and stops, unbroken or in groups of ten. */
const LETTERS = /^\s*(?:[A-Za-z*.~?-]{10} )*[A-Za-z*.~?-]+\s*$/;
/** What a word of prose would not be. */
const SURELY_LETTERS = /^\s*(?:[A-Z*-]+|[acgtun-]+|[ACGTUNacgtun-]+|\S{25,}|(?:\S{10} )+\S+)\s*$/;

function isSequenceLine({ text }: Line): boolean {
  return LETTERS.test(text) && SURELY_LETTERS.test(text) && /[a-z]{4}/i.test(text);
}

const HEADER = /^\s*>/;

const firstHeader = measure(({ content }) => content.findIndex((line) => HEADER.test(line)));

const counts = measure((head) => {
  const first = firstHeader(head);
  const lines = head.content.slice(first, first + 300).filter((line) => !COMMENT.test(line));
  const body = lines.filter((line) => !HEADER.test(line));
  const letters = body.filter((line) => LETTERS.test(line) && /[A-Za-z]|^-{25}/.test(line));
  return {
    above: first,
    body: body.length,
    letters: letters.length,
    sure: letters.filter((line) => SURELY_LETTERS.test(line)).length,
    quoted: lines.filter((line) => /^>[> ]/.test(line)).length,
  };
});

const SIGNS = [
  required(
    'a > header',
    firstHeader.where((first) => first >= 0),
  ),
  sign(
    Score.Sure,
    'lines of letters that are no words',
    counts.where((it) => it.sure > 0 && it.sure * 2 >= it.letters),
  ),
  sign(
    Score.Plausible,
    "headers alone, and a FASTA file's name",
    allOf(
      fileNamed(/\.(?:fa|fasta|fna|faa|ffn)$/i),
      counts.where((it) => it.body === 0),
    ),
  ),
  sign(
    -40,
    'more text above the first header than letters below',
    counts.where((it) => it.body > 0 && it.above > it.letters + 10),
  ),
  // One damaged line does not make it something else.
  against(
    'many lines that are not letters',
    counts.where((it) => it.body - it.letters > Math.max(it.sure > 1 ? 1 : 0, it.body / 5)),
  ),
  against(
    '"> " before most lines, as in quoted mail',
    counts.where((it) => it.body > 0 && it.quoted > it.letters),
  ),
  against(
    '">>", as in the report of a FASTA search',
    firstHeader.where((first, { content }) => content[first]?.startsWith('>>') === true),
  ),
];

export const fasta: Format = {
  id: 'fasta',
  title: 'FASTA sequences',
  language: 'blockwise-sequence',
  extension: '.fasta',
  kinds: [sequenceKind],
  records: 'sequences',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy: /^(?:seqkit|seqtk|samtools faidx|efetch)\b/,
  readsWholeLine: (line) => line.first !== GREATER_THAN,
  structure: () =>
    notingStrays(
      structure,
      isSequenceLine,
      'These letters have no > header above them, and were skipped.',
    ),
  samples: [
    `>contig_1 assembled\n${'ATTACAGGCTTAACCGTATCGGATCCATGCAAGTCTGACTTAGCGCATAATGCCGTTAGC\n'.repeat(16)}`,
    '>one first\nACGTACGT\nACG\n>two\nGGCC\n',
    'Exported proteins\n>p1\n;checked\nMKVLAAG*\n',
  ],
};
