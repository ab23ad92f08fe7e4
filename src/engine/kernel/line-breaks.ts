import { kernel } from './kernel';
import { LINE_TABLE } from './memory';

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
