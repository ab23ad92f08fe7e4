import type { Block } from '../../engine/blocks/block';
import { byteOf, byteSet, CR, encode, isDigit, latin1, LF, SPACE } from '../../engine/lines/bytes';
import { fromHeader, nameFrom } from '../../engine/blocks/fields';
import type { KindDeclaration, Letters } from '../../engine/blocks/kind';
import { isPlain, mayOpenWithNoise } from '../../engine/lines/terminal-noise';
import { LINE_LIMIT, LINE_LIMIT_NOTE } from '../../engine/lines/line';
import { kernel } from '../../engine/kernel/kernel';
import { located, type Locator, refined } from '../../engine/spans/locator';

const BACKSPACE = 8;
const ESCAPE = 27;
/** Enough of a line to tell a pager's prompt from the gaps of an alignment. */
const PROMPT_LENGTH = 16;

/** What, among a block's lines, is not letters. */
export interface LineMarks {
  /** A line that starts with one of these is skipped. */
  readonly comments?: readonly number[];
  /** A line that starts with this ends the letters. */
  readonly stop?: number;
  /** Numbers among the letters are positions, as in text copied from a GenBank entry. */
  readonly skipsNumbers?: boolean;
}

/**
 * Passes `take` the letters from `start` to the block's end, a line or less at a time and without
 * blanks, and returns where they stopped. It works on bytes, so a chromosome on one line costs no
 * memory.
 */
export function lettersFrom(block: Block, start: number, marks: LineMarks, take: Letters): number {
  const { text } = block.tree;
  if (text.cleanup) return cleanedLettersFrom(block, start, marks, take);
  const { comments, stop, skipsNumbers } = marks;
  let offset = start;
  let atLineStart = true;
  let inComment = false;
  for (const bytes of text.bytes(start, block.end)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length; at++) {
      const from = at;
      const first = bytes[at] as number;
      if (atLineStart && first > SPACE) {
        if (first === stop) return offset + at;
        if (opensWithPager(bytes, at)) return cleanedLettersFrom(block, offset + at, marks, take);
        inComment = comments?.includes(first) === true;
        atLineStart = false;
      }
      at = wordEnd(bytes, view, at);
      const after = at < bytes.length ? (bytes[at] as number) : SPACE;
      const needsCleaning =
        after === ESCAPE ||
        after === BACKSPACE ||
        after > 127 ||
        (skipsNumbers === true && isDigit(first));
      if (needsCleaning && (atLineStart || !inComment)) {
        return cleanedLettersFrom(block, offset + from, marks, take);
      }
      if (at > from && !inComment) take(bytes, from, at);
      if (after === LF || after === CR) atLineStart = true;
    }
    offset += bytes.length;
  }
  return offset;
}

/** Where the next blank, control code or non-ASCII byte is. It takes four bytes at a step. */
function wordEnd(bytes: Uint8Array, view: DataView, from: number): number {
  let at = from;
  while (at + 4 <= bytes.length && isVisibleAscii(view.getInt32(at, true))) at += 4;
  while (at < bytes.length && (bytes[at] as number) > SPACE && (bytes[at] as number) < 128) at++;
  return at;
}

/** Whether four bytes, read as one number, are all from 33 to 127. */
function isVisibleAscii(four: number): boolean {
  return (((four - 0x21212121) | four) & 0x80808080) === 0;
}

function opensWithPager(bytes: Uint8Array, at: number): boolean {
  return (
    mayOpenWithNoise(bytes[at] as number, bytes[at + 1] ?? 0) &&
    !isPlain(latin1(bytes.subarray(at, at + PROMPT_LENGTH)))
  );
}

function hasLongLine({ tree, end }: Block, start: number): boolean {
  if (end - start <= LINE_LIMIT) return false;
  for (const { unfinished } of tree.text.segments(start, end)) if (unfinished) return true;
  return false;
}

/** The slow way, for a text with terminal noise, no-break spaces, positions, or a logger's stamp before every line. */
function cleanedLettersFrom(block: Block, start: number, marks: LineMarks, take: Letters): number {
  const { text } = block.tree;
  if (hasLongLine(block, start)) block.tree.noteAt(block.startLine + 1, LINE_LIMIT_NOTE);
  let count = 0;
  for (const line of text.lines(start, block.end)) {
    const bytes = encode(line.replace(marks.skipsNumbers ? /(?<!\S)\d+(?!\S)|\s/g : /\s/g, ''));
    if (bytes.length > 0 && bytes[0] === marks.stop) break;
    if (!marks.comments?.includes(bytes[0] ?? 0)) take(bytes, 0, bytes.length);
    count++;
  }
  return text.afterLines(start, block.end, count);
}

/** 1 for G and C, in either case. */
const GC_BASES = byteSet('GCgc');

export function lengthOf(block: Block): number {
  let length = 0;
  block.kind.declaration.letters?.(block, (_, from, to) => (length += to - from));
  return length;
}

/** To two decimal places. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

function gcOf(block: Block): number {
  let gc = 0;
  let length = 0;
  block.kind.declaration.letters?.(block, (bytes, from, to) => {
    let found = 0;
    for (let at = from; at < to; at++) found += GC_BASES[bytes[at] as number] as number;
    gc += found;
    length += to - from;
  });
  return length === 0 ? 0 : rounded((100 * gc) / length);
}

/**
 * Finds what `lettersFrom` gives below a block's first line. With `isAfterStop`, it finds what is
 * below the line that stops them.
 */
export function lettersLocator(
  { comments = [], stop = 256 }: LineMarks,
  isAfterStop = false,
): Locator {
  const packed = [0, 1, 2, 3].reduce((all, i) => all | ((comments[i] ?? LF) << (8 * i)), 0);
  return (column) => () => kernel().joinLetters(column, stop, packed, isAfterStop);
}

type LettersReader = NonNullable<KindDeclaration['letters']>;

/** Reads the letters below a block's first line. */
export function lettersOfBody(marks: LineMarks): LettersReader {
  const read: LettersReader = (block, take) => lettersFrom(block, block.body[0], marks, take);
  return located(read, lettersLocator(marks));
}

/** What a FASTA sequence and a FASTQ read share: a marked header with an id and a description, and letters. */
export function sequenceWith(letters: LettersReader): Omit<KindDeclaration, 'id'> {
  const { locator } = letters;
  const length = refined(locator, (column) => kernel().lengthOfLetters(column));
  const gc = refined(locator, (column) =>
    kernel().countOfLetters(column, byteOf('g'), byteOf('c'), true),
  );
  return {
    icon: 'string',
    name: nameFrom(/^\s*[>@]\s*(\S*)/),
    fields: {
      description: fromHeader(/^\s*[>@]\s*\S+\s(.*)/s),
      length: located((block: Block) => lengthOf(block), length),
      gc: located((block: Block) => gcOf(block), gc),
    },
    detail: 'description',
    letters,
  };
}
