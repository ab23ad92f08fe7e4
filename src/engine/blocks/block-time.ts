import { parseTime, possibleOrders, type Time, wallClock } from '../values/time';
import type { Block } from './block';
import { scalarsOf } from './fields';
import { isClockField } from './kind';

const ORDER_UNKNOWN =
  'This date does not show the order of day and month, so that is guessed for each such date: with slashes, month first.';

/** The time that a value of a field spells, with day and month in the field's own order. */
export function timeOfValue(block: Block, key: string, text: string): Time | undefined {
  const order = block.kind.declaration.dateOrder?.(key);
  const time = parseTime(text, order);
  if (
    time?.month !== undefined &&
    time.month !== time.day &&
    !order &&
    possibleOrders(text).length > 1
  ) {
    block.tree.noteAt(block.startLine, ORDER_UNKNOWN);
  }
  return time;
}

/** The time in a field: as the kind's clock tells it, or else as the field spells it. */
export function timeIn(block: Block, key = 'time'): Time | undefined {
  const { clock } = block.kind.declaration;
  if (clock && isClockField(key)) return clock.timeOf(block);
  const [value] = scalarsOf(block.field(key));
  return value === undefined ? undefined : timeOfValue(block, key, String(value));
}

/** Milliseconds since 1970 in UTC. A time with no zone counts as UTC. */
export function instantOfTime(time: Time): number {
  return wallClock(time) - (time.zoneMinutes ?? 0) * 60_000;
}

export function instantIn(block: Block, key = 'time'): number | undefined {
  const { clock } = block.kind.declaration;
  if (clock && isClockField(key)) return clock.instantOf(block);
  const time = timeIn(block, key);
  return time && instantOfTime(time);
}
