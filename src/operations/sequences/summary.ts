import { rounded } from '../../formats/science/sequence';
import type { Query } from '../select/query';
import { ranked, type Tally } from '../aggregate/count';
import type { Run } from '../runtime/run';
import { eachSequence, UPPER } from './each-sequence';

export interface SequenceSummary {
  readonly count: number;
  readonly total: number;
  readonly shortest: number;
  readonly longest: number;
  /** Half of all letters are in sequences at least this long. */
  readonly n50: number;
  /** In percent. */
  readonly gc: number;
  /** In upper case, largest first. */
  readonly letters: readonly Tally[];
  /** Ranges of length, from the shortest up. */
  readonly lengths: readonly LengthRange[];
}

export interface LengthRange {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

type Lengths = readonly (readonly [length: number, count: number])[];

const MOST_RANGES = 12;

function n50Of(ascending: Lengths, total: number): number {
  let sum = 0;
  return ascending.findLast(([length, count]) => (sum += length * count) * 2 >= total)?.[0] ?? 0;
}

/** Ranges of a round width. */
function rangesOf(ascending: Lengths, shortest: number, longest: number): LengthRange[] {
  const least = (longest - shortest + 1) / MOST_RANGES;
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  const width = power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
  const ranges: LengthRange[] = [];
  for (let from = shortest - (shortest % width); from <= longest; from += width) {
    const inside = ascending.filter(([length]) => length >= from && length < from + width);
    ranges.push({ from, to: from + width - 1, count: inside.reduce((sum, [, n]) => sum + n, 0) });
  }
  return ranges;
}

export async function summarise(run: Run, query: Query): Promise<SequenceSummary> {
  const byByte = new Float64Array(256);
  const byLength = new Map<number, number>();
  let [count, total] = [0, 0];
  await eachSequence(run, query, ({ letters }) => {
    let length = 0;
    letters((bytes, from, to) => {
      for (let at = from; at < to; at++) {
        const letter = UPPER[bytes[at] as number] as number;
        byByte[letter] = (byByte[letter] as number) + 1;
      }
      length += to - from;
    });
    byLength.set(length, (byLength.get(length) ?? 0) + 1);
    count++;
    total += length;
  });
  const ascending = [...byLength].sort(([a], [b]) => a - b);
  const [shortest = 0, longest = 0] = [ascending[0]?.[0], ascending.at(-1)?.[0]];
  const letters = Array.from(byByte, (n, byte) => ({ value: String.fromCharCode(byte), count: n }));
  const strong = letters.reduce((sum, it) => sum + ('GC'.includes(it.value) ? it.count : 0), 0);
  return {
    count,
    total,
    shortest,
    longest,
    n50: n50Of(ascending, total),
    gc: total === 0 ? 0 : rounded((100 * strong) / total),
    letters: ranked(letters.filter((letter) => letter.count > 0)),
    lengths: count === 0 ? [] : rangesOf(ascending, shortest, longest),
  };
}
