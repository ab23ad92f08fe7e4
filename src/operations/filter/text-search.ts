import type { Block } from '../../engine/blocks/block';
import { decode, latin1 } from '../../engine/lines/bytes';
import { LINE_LIMIT } from '../../engine/lines/line';
import type { Pattern } from '../../engine/lines/pattern';

function anyLine(block: Block, test: (line: string) => boolean): boolean {
  for (const line of block.lines()) if (test(line)) return true;
  return false;
}

/** Looks in the bytes of lines that are too long to be seen whole as lines. */
function longLineContains(block: Block, wanted: string): boolean {
  let tail = '';
  for (const { bytes, unfinished } of block.tree.text.segments(block.start, block.end)) {
    if (!unfinished && tail === '') continue;
    const text = tail + decode(bytes).toLowerCase();
    if (text.includes(wanted)) return true;
    tail = unfinished ? text.slice(-wanted.length) : '';
  }
  return false;
}

const WINDOW = new Uint8Array(1 << 16);

/** Hands over a sequence without its line breaks, in pieces that are valid until the next. */
function eachWindow(block: Block, take: (letters: Uint8Array) => void): void {
  let length = 0;
  block.kind.declaration.letters?.(block, (bytes, from, to) => {
    for (let at = from; at < to;) {
      if (length === WINDOW.length) {
        take(WINDOW);
        length = 0;
      }
      const end = Math.min(to, at + WINDOW.length - length);
      while (at < end) WINDOW[length++] = bytes[at++] as number;
    }
  });
  take(WINDOW.subarray(0, length));
}

function sequenceContains(block: Block, wanted: string): boolean {
  let [tail, isFound] = ['', false];
  eachWindow(block, (letters) => {
    if (isFound) return;
    const text = tail + latin1(letters).toLowerCase();
    isFound = text.includes(wanted);
    tail = text.slice(-wanted.length);
  });
  return isFound;
}

/** Whether a block's text holds this, in any case. A sequence is also searched across its lines. */
export function containing(text: string): (block: Block) => boolean {
  const wanted = text.toLowerCase();
  return (block) =>
    anyLine(block, (line) => line.toLowerCase().includes(wanted)) ||
    (block.kind.declaration.letters !== undefined && sequenceContains(block, wanted)) ||
    (block.end - block.start > LINE_LIMIT && longLineContains(block, wanted));
}

/** A pattern may span any length, so it needs the sequence in one piece: a byte for each letter. */
function wholeSequence(block: Block): Uint8Array {
  const size = block.end - block.start;
  const whole = size <= WINDOW.length ? WINDOW : new Uint8Array(size);
  let length = 0;
  eachWindow(block, (letters) => {
    if (whole !== WINDOW) whole.set(letters, length);
    length += letters.length;
  });
  return whole.subarray(0, length);
}

/** The longest string that V8 makes is twice this. Patterns run faster on strings than on bytes. */
const STRING_LIMIT = 1 << 28;

/** How many letters of `sequence`, from `at` on, a line spells. GenBank puts counts among them. */
function lettersOn(line: string, sequence: Uint8Array, at: number): number {
  let next = at;
  for (let i = 0; i < line.length; i++) {
    if (line.charCodeAt(i) === sequence[next]) next++;
    else if (!/[\s\d]/.test(line.charAt(i))) return 0;
  }
  return next - at;
}

/** `^` and `$` mean a sequence's own ends, so the lines that it is wrapped on are not tried. */
function sequenceMatches(block: Block, pattern: Pattern): boolean {
  const sequence = wholeSequence(block);
  if (sequence.length > 0) {
    if (pattern.test(sequence.length < STRING_LIMIT ? latin1(sequence) : sequence)) return true;
  }
  let at = 0;
  return anyLine(block, (line) => {
    const count = lettersOn(line, sequence, at);
    at += count;
    return count === 0 && pattern.test(line);
  });
}

/** Whether a line of a block matches, where a sequence counts as one line. */
export function matching(pattern: Pattern): (block: Block) => boolean {
  return (block) =>
    block.kind.declaration.letters
      ? sequenceMatches(block, pattern)
      : anyLine(block, (line) => pattern.test(line));
}
