import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import { parseTime, type Time, wallClock } from '../../engine/values/time';
import { entryOf, shortened } from './entry';

/** Names a range of a list by its first and last block. */
export interface RangeLabel {
  /** Without the prefix that both ends share, if the label would not fit a side bar with it. */
  readonly short: string;
  readonly full: string;
}

interface End {
  readonly text: string;
  readonly time: Time | undefined;
}

/** About how many characters of a row a side bar shows. */
const ROW_WIDTH = 32;
const LONGEST_END = 60;

function endOf(block: Block | undefined): End {
  if (!block) return { text: '', time: undefined };
  const { label, log } = entryOf(block);
  const stamp = log ? shortened(textOf(block.field('time'))) : '';
  return { text: stamp || (log?.message ?? label), time: parseTime(stamp) };
}

function dateOf(time: Time): string {
  if (time.month === undefined) return '';
  return new Date(wallClock(time)).toISOString().slice(time.year === undefined ? 5 : 0, 10);
}

function byTime(first: Time, last: Time, showsDate: boolean): string {
  const isOneSecond = Math.floor(wallClock(first) / 1000) === Math.floor(wallClock(last) / 1000);
  const hasFraction = first.milliseconds % 1000 > 0 || last.milliseconds % 1000 > 0;
  const clock = ({ milliseconds }: Time): string =>
    new Date(milliseconds).toISOString().slice(11, isOneSecond && hasFraction ? 23 : 19);
  const [from, to] = [dateOf(first), dateOf(last)];
  return [showsDate && from, clock(first), '–', to !== from && to, clock(last)]
    .filter(Boolean)
    .join(' ');
}

/** How much two texts share at their start, short of the word or number in which they differ. */
function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < Math.min(a.length, b.length) - 1 && a[length] === b[length]) length++;
  const isCut = (at: number): boolean =>
    /^(?:[ :/_|.-].|\p{L}\d)/u.test(a.slice(at - 1, at + 1)) &&
    !/^\d[/.]/.test(a.slice(at - 2, at));
  while (length > 0 && !isCut(length)) length--;
  return length;
}

function byName(first: string, last: string): string {
  const shared = first.length + last.length > ROW_WIDTH ? sharedLength(first, last) : 0;
  const rest = (text: string): string => (shared > 3 ? `…${text.slice(shared)}` : text);
  const start = first.length > ROW_WIDTH * 0.75 ? rest(first) : first;
  return `${shortened(start, ROW_WIDTH * 0.75)} – ${shortened(rest(last), LONGEST_END)}`;
}

/** Labels neighbouring ranges by time if their blocks are messages that have one, else by name. */
export function rangeLabels(
  ranges: readonly (readonly [first: Block | undefined, last: Block | undefined])[],
): RangeLabel[] {
  const ends = ranges.map(([first, last]) => [endOf(first), endOf(last)] as const);
  const dates = new Set(ends.flat().flatMap(({ time }) => (time ? [dateOf(time)] : [])));
  return ends.map(([first, last]) => {
    const full = first.text === last.text ? first.text : `${first.text} – ${last.text}`;
    if (first.time && last.time)
      return { short: byTime(first.time, last.time, dates.size > 1), full };
    return { short: first.text === last.text ? full : byName(first.text, last.text), full };
  });
}
