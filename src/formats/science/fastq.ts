import type { Block } from '../../engine/blocks/block';
import { byteOf, latin1 } from '../../engine/lines/bytes';
import { atAnyRecord, type Format } from '../../engine/blocks/format';
import { measure, Score, sign, type HeadTest } from '../../engine/detect/signs';
import { Kind, type Letters } from '../../engine/blocks/kind';
import { FastqReader } from './fastq-reader';
import { lettersFrom, lettersLocator, lettersOfBody, rounded, sequenceWith } from './sequence';
import { kernel } from '../../engine/kernel/kernel';
import { located, refined } from '../../engine/spans/locator';

const UP_TO_PLUS = { stop: byteOf('+') };
/** A score of 0, in the Sanger encoding that every instrument has used since 2011. */
const PHRED_ZERO = byteOf('!');

/** Passes `take` a read's letters, and returns where its `+` line starts. */
function bases(block: Block, take: Letters): number {
  return lettersFrom(block, block.body[0], UP_TO_PLUS, take);
}

function scores(block: Block, plusLine: number, take: Letters): void {
  lettersFrom(block, block.tree.text.afterLines(plusLine, block.end, 1), {}, take);
}

function meanQuality(block: Block): number | undefined {
  const plusLine = bases(block, () => undefined);
  let sum = 0;
  let count = 0;
  scores(block, plusLine, (bytes, from, to) => {
    let part = 0;
    for (let at = from; at < to; at++) part += bytes[at] as number;
    sum += part;
    count += to - from;
  });
  return count === 0 ? undefined : rounded(sum / count - PHRED_ZERO);
}

function* rows(text: string, width: number): Generator<string> {
  if (width === 0 || text === '') yield text;
  else for (let at = 0; at < text.length; at += width) yield text.slice(at, at + width);
}

function* wrapped(block: Block, width: number): Generator<string> {
  let sequence = '';
  let quality = '';
  const plusLine = bases(
    block,
    (bytes, from, to) => (sequence += latin1(bytes.subarray(from, to))),
  );
  scores(block, plusLine, (bytes, from, to) => (quality += latin1(bytes.subarray(from, to))));
  yield block.header;
  yield* rows(sequence, width);
  if (plusLine === block.end) return;
  yield block.tree.text.firstLine(plusLine, block.end);
  yield* rows(quality, width);
}

const READ = sequenceWith(lettersOfBody(UP_TO_PLUS));
const QUALITY = refined(lettersLocator(UP_TO_PLUS, true), (column) =>
  kernel().meanOfLetters(column, PHRED_ZERO),
);

const readKind = new Kind({
  ...READ,
  id: 'read',
  fields: { ...READ.fields, quality: located(meanQuality, QUALITY) },
  wrapped,
});

/** Letters, or the colours of a SOLiD read. */
const BASES = /^\s*(?:[A-Za-z.*~-]+|[ACGT][0-3.]+)\s*$/;
const NUCLEOTIDES = /^\s*[ACGTUN.]+\s*$/i;

type ReadShape = 'repeated id' | 'nucleotides' | 'equal lengths' | 'long';

/** What, in the lines after an `@` line, shows that it is a read's header. */
function shapeOfRead(lines: readonly string[], header: number): ReadShape | undefined {
  // An id that is repeated below one line shows a read, however damaged that line is.
  const id = lines[header]?.trim().slice(1);
  if (id && lines[header + 2]?.trim() === `+${id}`) return 'repeated id';
  let at = header + 1;
  while (BASES.test(lines[at] ?? '')) at++;
  const sequence = lines.slice(header + 1, at).map((line) => line.trim());
  const [plus, quality = ''] = lines.slice(at, at + 2).map((line) => line.trim());
  const isDna = sequence.length > 0 && sequence.every((line) => NUCLEOTIDES.test(line));
  // A long read can fill the head before its `+` line comes.
  if (plus === undefined) return isDna && sequence.join('').length >= 1000 ? 'long' : undefined;
  if (!plus.startsWith('+') || /\s/.test(quality)) return undefined;
  if (isDna) return 'nucleotides';
  const repeatsId = plus === '+' || lines[header]?.includes(plus.slice(1));
  return repeatsId && quality.length === sequence[0]?.length ? 'equal lengths' : undefined;
}

/** A title or the tail of a cut read may come first, but not a page of other text. */
const LINES_TO_SEARCH = 60;

const readShapes = measure(({ content }) =>
  content
    .slice(0, LINES_TO_SEARCH)
    .map((line, at) => (/^\s*@/.test(line) ? shapeOfRead(content, at) : undefined)),
);

function hasRead(shape: ReadShape): HeadTest {
  return readShapes.where((shapes) => shapes.includes(shape));
}

const SIGNS = [
  sign(Score.Distinct, 'an @ header whose id is repeated after +', hasRead('repeated id')),
  sign(Score.Distinct, 'an @ header, nucleotides and a + line', hasRead('nucleotides')),
  sign(Score.Sure, 'an @ header, letters, a + line and as many scores', hasRead('equal lengths')),
  sign(Score.Likely, 'an @ header and a very long run of nucleotides', hasRead('long')),
];

export const fastq: Format = {
  id: 'fastq',
  title: 'FASTQ reads, wrapped or not',
  language: 'blockwise-sequence',
  extension: '.fastq',
  kinds: [readKind],
  records: 'reads',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy: /^(?:seqkit|seqtk|samtools (?:fastq|bam2fq)|fast(?:er)?q-dump|g(?:un)?zip -\w*c)\b/,
  readsWholeLine: () => true,
  structure: () => (out) => new FastqReader(out, readKind),
  samples: [
    `@M01:23:FC7:1:1101:15589:1332 1:N:0:1\n${'GATTACAGGCTTAACCGTATCGGAT'.repeat(6)}\n` +
      `+\n${'FFFFF:FFFFFFFF,FFFFFFFF:F'.repeat(6)}\n`,
    '@wrapped\nACGT\nAC\n+wrapped\n@III\n+I\n@empty\n\n+\n\n',
  ],
};
