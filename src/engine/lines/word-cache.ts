import { decode, endsWord } from './bytes';
import type { Line } from './line';

/** Longer words are cut here, so that a line with no spaces costs no more than any other. */
const WORD_LIMIT = 64;
const LONGEST_KEPT = 256;
const SLOTS = 1024;

interface Entry<T> {
  readonly bytes: Uint8Array;
  readonly value: T;
}

/** Caches a value for each word by its bytes, so that a word seen before is not decoded again. */
export class WordCache<T> {
  private readonly slots = new Array<Entry<T> | undefined>(SLOTS).fill(undefined);

  constructor(private readonly compute: (word: string) => T) {}

  /** The value for the line's first word past `skip` bytes, which ends at any kind of space. */
  first(line: Line, skip = 0): T {
    const { bytes } = line;
    const lead = line.lead + skip;
    const limit = Math.min(line.end, lead + WORD_LIMIT);
    let end = lead;
    while (end < limit && !endsWord(bytes, end)) end++;
    return this.get(bytes, lead, end);
  }

  /** The value for all that a line holds after its indentation. */
  whole({ bytes, lead, end }: Line): T {
    return this.get(bytes, lead, end);
  }

  get(bytes: Uint8Array, start: number, end: number): T {
    if (end - start > LONGEST_KEPT) return this.compute(decode(bytes.subarray(start, end)));
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + (bytes[at] as number)) | 0;
    const slot = (hash ^ (hash >>> 10)) & (SLOTS - 1);
    const entry = this.slots[slot];
    if (entry?.bytes.length === end - start) {
      let i = end - start - 1;
      while (i >= 0 && entry.bytes[i] === bytes[start + i]) i--;
      if (i < 0) return entry.value;
    }
    const word = bytes.slice(start, end);
    const value = this.compute(decode(word));
    this.slots[slot] = { bytes: word, value };
    return value;
  }
}
