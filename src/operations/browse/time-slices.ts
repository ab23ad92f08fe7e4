import { textOf } from '../../engine/blocks/fields';
import { parseTime, type Time, wallClock } from '../../engine/values/time';
import type { Tree } from '../../engine/blocks/tree';
import { firstWhere } from '../../engine/values/bisect';

/** The blocks `from..to` of a log, which lie in one time interval. */
export interface Slice {
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const STEPS = [
  ...[1, 2, 5, 10, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 30, 365].map((count) => count * DAY),
].sort((a, b) => a - b);

/** A message without a time is passed over, up to this many in a row. */
const MOST_UNTIMED = 20;

function timeNear(tree: Tree, id: number, step = 1): Time | undefined {
  for (
    let at = id, tries = 0;
    at >= 0 && at < tree.index.size && tries++ < MOST_UNTIMED;
    at += step
  ) {
    const time = parseTime(textOf(tree.block(at).field('time')));
    if (time) return time;
  }
  return undefined;
}

function labelOf(clock: number, step: number, { year, month }: Time, span: number): string {
  const stamp = new Date(clock).toISOString();
  const date = month === undefined ? '' : stamp.slice(year === undefined ? 5 : 0, 10);
  if (step >= DAY && date) return date;
  const time = stamp.slice(11, step < MINUTE ? 19 : 16);
  return date && span >= DAY / 2 ? `${date} ${time}` : time;
}

/** Finds each round time by bisection, so it reads a few thousand messages of any log. */
function byTime(tree: Tree, most: number): Slice[] | undefined {
  const { size } = tree.index;
  const [first, last] = [timeNear(tree, 0), timeNear(tree, size - 1, -1)];
  if (!first || !last) return undefined;
  const clockAt = (id: number): number => wallClock(timeNear(tree, id) ?? last, first);
  const [start, end] = [wallClock(first), wallClock(last, first)];
  const step = STEPS.find((each) => (end - start) / each < most - 1);
  const probes = Array.from({ length: 16 }, (_, i) => clockAt(Math.floor((size * i) / 16)));
  const isInOrder = step && [...probes, end].every((at, i) => at >= (probes[i - 1] ?? at) - step);
  if (!isInOrder || end - start < 2 * SECOND) return undefined;

  const slices: Slice[] = [];
  for (let clock = start - (start % step), from = 0; clock <= end; clock += step) {
    const isLast = clock + step > end;
    const to = isLast
      ? size
      : from + firstWhere(size - from, (i) => clockAt(from + i) >= clock + step);
    slices.push({ label: labelOf(clock, step, first, end - start), from, to });
    from = to;
  }
  return slices;
}

/** Cuts a log into at most `most` slices: at round times, or evenly if its times are not in order. */
export function slicesOf(tree: Tree, most: number): Slice[] {
  const { size } = tree.index;
  const length = Math.ceil(size / most);
  return (
    byTime(tree, most) ??
    Array.from({ length: size && Math.ceil(size / length) }, (_, i) => {
      const block = tree.block(i * length);
      const label = textOf(block.field('time')) || `line ${block.startLine}`;
      return { label, from: block.id, to: Math.min(size, block.id + length) };
    })
  );
}
