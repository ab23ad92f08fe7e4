import { kernel } from './kernel';
import { LINE, LINE_SIZE, LINE_TABLE } from './memory';

/**
 * Gives two numbers for each line: `position << FLAG_BITS | flags` of its break, and its lead,
 * `indent << 8 | first` as `LineCursor` describes them. Last come the flags of the bytes after the
 * last break, and 0. The piece and the result stay in the kernel until the next call.
 */
export function findLineBreaks(piece: Uint8Array): Int32Array {
  const { bytes, words, scan } = kernel();
  bytes.set(piece);
  return words.subarray(LINE_TABLE / 4, LINE_TABLE / 4 + 2 * scan(piece.length, LINE_TABLE) + 2);
}

/** Whether `byte` may occur anywhere but first on a line. It is sure for up to `LINE_SIZE` bytes. */
export function mayOccurMidLine(text: Uint8Array, byte: number): boolean {
  if (text.length > LINE_SIZE) return true;
  const { bytes, occursMidLine } = kernel();
  bytes.set(text, LINE);
  return occursMidLine(LINE, LINE + text.length, byte) !== 0;
}
