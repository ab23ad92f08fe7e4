import { parseTime, type Time, wallClock } from '../values/time';
import type { Block } from './block';
import { scalarsOf } from './fields';
import { isClockField } from './kind';

/** The time in a field: as the kind's clock tells it, or else as the field spells it. */
export function timeIn(block: Block, key = 'time'): Time | undefined {
  const { clock } = block.kind.declaration;
  if (clock && isClockField(key)) return clock.timeOf(block);
  const [value] = scalarsOf(block.field(key));
  return value === undefined ? undefined : parseTime(String(value));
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
