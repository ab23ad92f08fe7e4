import { UserError } from '../../engine/errors';
import { DAY, parseTime, type Time, timeAt, wallClock } from '../../engine/values/time';
import { type Observer, TimeSlicer } from '../runtime/run';
import type { IndexedText } from './indexed-text';

const MINUTE = 60_000;

/** What a typed time leaves out is that of `near`, on the clock that the timeline shows. */
function instantOf(typed: Time, model: Time, near: number): number {
  if (model.isElapsed) return typed.milliseconds;
  const here = timeAt(near, model.zoneMinutes);
  const date = typed.month === undefined ? here : { ...typed, year: typed.year ?? here.year };
  const { year, month, day } = model.year === undefined ? { ...date, year: here.year } : date;
  const wall = wallClock({ year, month, day, milliseconds: typed.milliseconds });
  return wall - (typed.zoneMinutes ?? model.zoneMinutes ?? 0) * MINUTE;
}

/** The first line of the earliest message at a time or after it, among the matches if there are any. */
export async function lineAtTime(
  { times, tree, lists }: IndexedText,
  observer: Observer,
  wanted: string,
  cursor: number,
): Promise<number> {
  const slicer = new TimeSlicer(observer);
  while (tree.format.timed && times.isBehind) {
    times.readSome();
    await slicer.step(tree.source.name, times.length / tree.settled);
  }
  const { model, earliest, latest } = times;
  if (!model) throw new UserError(`${tree.source.name} has no times.`);
  const isSeconds = model.isElapsed === true && /^\d+(?:\.\d+)?$/.test(wanted.trim());
  const typed = isSeconds ? { milliseconds: Number(wanted) * 1000 } : parseTime(wanted);
  if (!typed) throw new UserError(`"${wanted}" is no time. Try 10:30 or 2025-03-01 10:30:15.`);
  const here = times.instantAt(Math.max(0, tree.index.firstAfter(cursor) - 1));
  let instant = instantOf(typed, model, Number.isNaN(here) ? earliest : here);
  // In a log that runs past midnight, a clock alone may mean the day before the cursor's or after it.
  if (typed.month === undefined && instant > latest && instant - DAY >= earliest) instant -= DAY;
  if (typed.month === undefined && instant < earliest && instant + DAY <= latest) instant += DAY;

  const list = lists.matches?.list;
  let [found, least] = [-1, Infinity];
  for (let i = 0, count = list?.countBefore(times.length) ?? times.length; i < count; i++) {
    const id = list ? (list.at(i) as number) : i;
    const at = times.instantAt(id);
    if (at >= instant && at < least) [found, least] = [id, at];
  }
  if (found < 0)
    throw new UserError(`No ${list ? 'match' : 'message'} is at ${wanted} or after it.`);
  return tree.index.startLine(found);
}
