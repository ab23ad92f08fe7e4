import { UserError } from '../../engine/errors';
import type { Query } from '../select/query';
import type { Tally } from '../aggregate/count';
import type { Run } from '../runtime/run';
import { eachSequence, UPPER } from './each-sequence';

export const LONGEST_KMER = 1000;
/** Up to this length, a k-mer of A, C, G and T is its own place in a table of 4^k numbers. */
const LONGEST_DENSE = 12;
/** Other k-mers are kept as text: at most this many, and this many letters in all. */
const KMER_LIMIT = 5_000_000;
const LETTER_LIMIT = 250_000_000;

const BASES = 'ACGT';
const NO_BASE = 4;
const BASE_CODES = UPPER.map((byte) => {
  const code = BASES.indexOf(String.fromCharCode(byte));
  return code < 0 ? NO_BASE : code;
});

class KmerCounter {
  private readonly dense: Float64Array;
  private readonly others = new Map<string, number>();
  private readonly limit: number;
  /** The letters before the piece at hand, at most `k - 1` of them. */
  private readonly tail: Uint8Array;
  private tailLength = 0;
  private code = 0;
  /** How many letters in a row have been bases. */
  private bases = 0;

  constructor(private readonly k: number) {
    this.dense = new Float64Array(k <= LONGEST_DENSE ? 4 ** k : 0);
    this.limit = Math.min(KMER_LIMIT, Math.floor(LETTER_LIMIT / k));
    this.tail = new Uint8Array(k - 1);
  }

  startRecord(): void {
    this.tailLength = this.bases = 0;
  }

  readonly take = (bytes: Uint8Array, from: number, to: number): void => {
    const { k, dense } = this;
    for (let at = from; at < to; at++) {
      if (this.bases === k && dense.length > 0) at = this.takeBases(bytes, at, to);
      if (at === to) break;
      const base = BASE_CODES[bytes[at] as number] as number;
      this.code = ((this.code << 2) | (base & 3)) & (dense.length - 1);
      this.bases = base === NO_BASE ? 0 : Math.min(k, this.bases + 1);
      if (this.bases === k && dense.length > 0) (dense[this.code] as number)++;
      else if (this.tailLength + at - from + 1 >= k) this.addOther(bytes, from, at + 1);
    }
    this.keepTail(bytes, from, to);
  };

  /** Largest first, ties by value. */
  ranked(top: number): Tally[] {
    const tallies: Tally[] = [];
    const least = this.leastCountAmong(top);
    let ties = 0;
    this.dense.forEach((count, code) => {
      // The table is in order of value, so the first ties are the ones to keep.
      if (count < least || (count === least && ties++ >= top)) return;
      if (tallies.push({ value: this.spelled(code), count }) > 2 * this.limit) this.refuse();
    });
    for (const [value, count] of this.others) if (count >= least) tallies.push({ value, count });
    return tallies.sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1)).slice(0, top);
  }

  /** The loop that nearly every letter of DNA goes through. It stops at one that is no base. */
  private takeBases(bytes: Uint8Array, from: number, to: number): number {
    const { dense } = this;
    const codes = BASE_CODES;
    const mask = dense.length - 1;
    let at = from;
    let { code } = this;
    for (; at < to; at++) {
      const base = codes[bytes[at] as number] as number;
      if (base > 3) break;
      code = ((code << 2) | base) & mask;
      (dense[code] as number)++;
    }
    this.code = code;
    return at;
  }

  private leastCountAmong(top: number): number {
    if (top >= this.dense.length) return 1;
    return Math.max(1, this.dense.toSorted().at(-top) ?? 1);
  }

  private spelled(code: number): string {
    let text = '';
    for (let shift = 2 * this.k - 2; shift >= 0; shift -= 2)
      text += BASES.charAt((code >> shift) & 3);
    return text;
  }

  /** Counts the k-mer that ends at `end`, and may begin in the tail. */
  private addOther(bytes: Uint8Array, from: number, end: number): void {
    const letters: number[] = [];
    for (let at = end - this.k; at < end; at++) {
      const byte = at < from ? this.tail[this.tailLength + at - from] : bytes[at];
      letters.push(UPPER[byte as number] as number);
    }
    const kmer = String.fromCharCode(...letters);
    if (this.others.set(kmer, (this.others.get(kmer) ?? 0) + 1).size > this.limit) this.refuse();
  }

  private keepTail(bytes: Uint8Array, from: number, to: number): void {
    const { tail } = this;
    const taken = Math.min(tail.length, to - from);
    const kept = Math.min(this.tailLength, tail.length - taken);
    if (kept > 0) tail.copyWithin(0, this.tailLength - kept, this.tailLength);
    for (let i = 0; i < taken; i++) tail[kept + i] = bytes[to - taken + i] as number;
    this.tailLength = kept + taken;
  }

  private refuse(): never {
    throw new UserError(
      `There are more than ${this.limit.toLocaleString('en')} different ${this.k}-mers, which is ` +
        `the limit of what fits in memory. Choose a smaller k, or fewer sequences.`,
    );
  }
}

/** Counts k-mers in upper case. They span the lines of a record, but never two records. */
export async function countKmers(
  run: Run,
  query: Query,
  k: number,
  top = Infinity,
): Promise<Tally[]> {
  if (k > LONGEST_KMER)
    throw new UserError(`k can be at most ${LONGEST_KMER}, which is the limit.`);
  const counter = new KmerCounter(k);
  await eachSequence(run, query, ({ letters }) => {
    counter.startRecord();
    letters(counter.take);
  });
  return counter.ranked(top);
}
