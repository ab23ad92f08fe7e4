import { latin1 } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import { lengthOf } from '../../formats/science/sequence';
import { type Query, repeatable } from '../select/query';
import { distinctBelow, seededRandom } from '../select/random';
import { quietly, type Run } from '../runtime/run';
import { counted } from '../../engine/values/numbers';
import { eachSequence, type Sequence } from './each-sequence';

export interface WindowOptions {
  readonly size: number;
  readonly number: number;
  /** The letters to count in each window, in any case. */
  readonly count?: string | undefined;
}

export interface SequenceWindow {
  readonly name: string;
  /** From 1. */
  readonly start: number;
  readonly region: string;
  readonly count: number | undefined;
}

const WINDOW_LIMIT = 10_000_000;
const SIZE_LIMIT = 100_000_000;

/** Cuts the regions that start at these places, in one pass and holding only what they overlap. */
function cut(
  { letters }: Sequence,
  starts: Float64Array,
  size: number,
  take: (start: number, region: string) => void,
): void {
  let next = 0;
  let passed = 0;
  let held = '';
  letters((bytes, from, to) => {
    passed += to - from;
    if (passed <= (starts[next] ?? Infinity)) return;
    held += latin1(bytes.subarray(from, to));
    for (let start; (start = starts[next] ?? Infinity) + size <= passed; next++) {
      const at = held.length - (passed - start);
      take(start, held.slice(at, at + size));
    }
    const needed = passed - (starts[next] ?? Infinity);
    if (needed < held.length) held = needed > 0 ? held.slice(-needed) : '';
  });
}

/** Draws distinct windows, every position as likely as any other, and reports them in file order. */
export async function drawWindows(
  run: Run,
  wanted: Query,
  { size, number, count }: WindowOptions,
  report: (window: SequenceWindow) => void,
): Promise<void> {
  if (number > WINDOW_LIMIT || size > SIZE_LIMIT) {
    const most = `${counted(WINDOW_LIMIT, 'window')} of ${counted(SIZE_LIMIT, 'letter')}`;
    throw new UserError(`The limit is ${most}.`);
  }
  const query = repeatable(wanted);
  const placesIn = ({ block }: Sequence): number => Math.max(0, lengthOf(block) - size + 1);
  let total = 0;
  await eachSequence(quietly(run), query, (sequence) => (total += placesIn(sequence)), true);
  if (number > total) {
    const there = `${total === 1 ? 'is' : 'are'} only ${total.toLocaleString('en')}`;
    throw new UserError(
      `You asked for ${counted(number, 'window')} of size ${size}, but there ${there}.`,
    );
  }

  const picks = distinctBelow(total, number, seededRandom(query.seed));
  const letters = count === undefined ? undefined : new Set(count.toUpperCase());
  const countIn = (region: string): number | undefined =>
    letters &&
    region
      .toUpperCase()
      .split('')
      .filter((letter) => letters.has(letter)).length;
  let [base, next] = [0, 0];
  await eachSequence(run, query, (sequence) => {
    const [first, from] = [base, next];
    base += placesIn(sequence);
    while ((picks[next] ?? Infinity) < base) next++;
    if (next === from) return;
    const { name } = sequence.block;
    const starts = picks.slice(from, next).map((pick) => pick - first);
    cut(sequence, starts, size, (start, region) =>
      report({ name, start: start + 1, region, count: countIn(region) }),
    );
  });
}
