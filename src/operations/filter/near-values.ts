import { distance } from 'fastest-levenshtein';
import { numberIn } from '../../engine/values/numbers';

const MOST = 3;
const LONGEST = 200;

/** `gi0/1` is short for `gigabitethernet0/1`. */
function isShortFor(short: string, long: string): boolean {
  const [, letters, number] = /^([a-z]+) ?(\d.*)/.exec(short) ?? [];
  return letters !== undefined && long.startsWith(letters) && long.replace(/^\D+/, '') === number;
}

function lettersSorted(text: string): string {
  return Array.from(text).sort().join('');
}

/** How many slips of the finger turn one into the other, if they are few for its length. */
function slipsBetween(typed: string, value: string): number | undefined {
  const number = numberIn(typed);
  // 500 is not a slip for 503, but `12.5` is one for `12.50`.
  if (number !== undefined) return number === numberIn(value) && typed.length < 16 ? 0 : undefined;
  if (isShortFor(typed, value) || isShortFor(value, typed)) return 0;
  const allowed = Math.min(3, Math.floor((typed.length + 1) / 4));
  if (Math.abs(typed.length - value.length) > allowed) return undefined;
  const edits = distance(typed, value);
  const slips = edits === 2 && lettersSorted(typed) === lettersSorted(value) ? 1 : edits;
  return slips <= allowed ? slips : undefined;
}

/** The values that someone who typed this may have meant, nearest first. */
export function valuesNear(typed: string, values: Iterable<string>): string[] {
  if (typed.length > LONGEST) return [];
  const near = [...values].flatMap((value) => {
    const slips = slipsBetween(typed.toLowerCase(), value.toLowerCase());
    return slips === undefined ? [] : [{ value, slips }];
  });
  const least = near.reduce((fewest, { slips }) => Math.min(fewest, slips), Infinity);
  return near
    .filter(({ slips }) => slips === least)
    .slice(0, MOST)
    .map(({ value }) => value);
}
