import { UserError } from '../errors';
import { DAY } from './time';

/** The minutes east of UTC that hold when a zone's clocks show a time, given as if it were in UTC. */
export type Zone = (wallClock: number) => number;

/** No zone has changed its offset at a finer time than this. */
const QUARTER_HOUR = 900_000;

function minutesIn(offset: string): number | undefined {
  const [whole, sign, hours = 0, minutes = 0] =
    /^(?:UTC|GMT|Z)?(?:([+-])([01]?\d)(?::?([0-5]\d))?(?::\d\d)?)?$/i.exec(offset) ?? [];
  return whole ? (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1) || 0 : undefined;
}

function formatterFor(name: string): Intl.DateTimeFormat {
  try {
    const timeZone = name === 'local' ? undefined : name;
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new UserError(
      `"${name}" is no time zone. Name one as Europe/Paris, UTC, +01:00 or local.`,
    );
  }
}

/** A zone by its IANA name or its offset. An hour that comes twice in autumn is taken as the first. */
export function zoneNamed(name: string): Zone {
  const fixed = minutesIn(name);
  if (fixed !== undefined) return () => fixed;
  const formatter = formatterFor(name);
  const offsetAt = (instant: number): number =>
    minutesIn(formatter.format(instant).split(' ').at(-1) ?? '') ?? 0;
  let [knownQuarter, known] = [NaN, 0];
  return (wallClock) => {
    const quarter = Math.floor(wallClock / QUARTER_HOUR);
    if (quarter === knownQuarter) return known;
    const [before, after] = [offsetAt(wallClock - DAY), offsetAt(wallClock + DAY)];
    const holds = (offset: number): boolean => offsetAt(wallClock - offset * 60_000) === offset;
    knownQuarter = quarter;
    return (known = before === after || holds(before) || !holds(after) ? before : after);
  };
}
