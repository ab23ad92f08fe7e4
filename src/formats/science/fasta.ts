import { byteOf } from '../../engine/lines/bytes';
import { Fit, type Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { Kind } from '../../engine/blocks/kind';
import { startingWith } from '../../engine/lines/matcher';
import { sections } from '../../engine/structures/sections';
import { lettersFrom, SEQUENCE } from './sequence';

/** `;` is the original mark of a comment, and BLAST adds the others. */
const COMMENTS = ';#!';
const COMMENT = new RegExp(String.raw`^\s*[${COMMENTS}]`);
const MARKS = { comments: Array.from(COMMENTS, byteOf) };

const sequenceKind = new Kind({
  ...SEQUENCE,
  id: 'sequence',
  letters: (block, take) => lettersFrom(block, block.body[0], MARKS, take),
});

const structure = sections([{ start: startingWith('>'), kind: sequenceKind }], {
  comment: startingWith(COMMENTS),
});

/** Letters, gaps and stops, unbroken or in groups of ten. */
const LETTERS = /^\s*(?:[A-Za-z*.~?-]{10} )*[A-Za-z*.~?-]+\s*$/;
/** What a word of prose would not be. */
const SURELY_LETTERS = /^\s*(?:[A-Z*-]+|[acgtun-]+|[ACGTUNacgtun-]+|\S{25,}|(?:\S{10} )+\S+)\s*$/;

function detect(head: Head): Fit {
  const first = head.content.findIndex((line) => /^\s*>/.test(line));
  // The reports of the FASTA search programs mark their alignments with `>>`.
  if (first < 0 || head.content[first]?.startsWith('>>')) return Fit.None;
  const lines = head.content.slice(first, first + 300).filter((line) => !COMMENT.test(line));
  const body = lines.filter((line) => !/^\s*>/.test(line));
  const letters = body.filter((line) => LETTERS.test(line) && /[A-Za-z]|^-{25}/.test(line));
  const sure = letters.filter((line) => SURELY_LETTERS.test(line));
  if (body.length === 0) {
    const hinted = /\.(?:fa|fasta|fna|faa|ffn)$/i.test(head.fileName);
    return hinted ? Fit.Plausible : Fit.None;
  }
  // One damaged line does not make it something else.
  if (body.length - letters.length > Math.max(sure.length > 1 ? 1 : 0, body.length / 5)) {
    return Fit.None;
  }
  // A quoted mail has `> ` before most of its lines.
  const quoted = lines.filter((line) => /^>[> ]/.test(line)).length > letters.length;
  if (quoted || sure.length < letters.length / 2) return Fit.None;
  return first > letters.length + 10 ? Fit.Plausible : Fit.Sure;
}

export const fasta: Format = {
  id: 'fasta',
  title: 'FASTA sequences',
  language: 'blockwise-sequence',
  extension: '.fasta',
  kinds: [sequenceKind],
  records: 'sequences',
  detect,
  printedBy: /^(?:seqkit|seqtk|samtools faidx|efetch)\b/,
  structure: () => structure,
  samples: [
    `>contig_1 assembled\n${'ATTACAGGCTTAACCGTATCGGATCCATGCAAGTCTGACTTAGCGCATAATGCCGTTAGC\n'.repeat(16)}`,
    '>one first\nACGTACGT\nACG\n>two\nGGCC\n',
    'Exported proteins\n>p1\n;checked\nMKVLAAG*\n',
  ],
};
