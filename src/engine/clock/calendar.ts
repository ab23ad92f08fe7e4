import { firstWhere } from '../values/bisect';
import { DAY, type Time, wallClock } from '../values/time';

const HOUR = DAY / 24;
/**
 * Stamps that step back by more than the first of these have passed New Year or midnight. A step
 * forward by more than the second is a late line from before it.
 */
const STEPS = { year: [182 * DAY, 350 * DAY], day: [12 * HOUR, 23 * HOUR] } as const;

export function movedToYear(time: Time, year: number): Time {
  return { ...time, year };
}

/** The year that puts a time nearest to the stretch `start..end`; the earliest, if several are in it. */
export function nearestYear(time: Time, start: number, end = start): number {
  const first = new Date(start).getUTCFullYear();
  const distance = (year: number): number => {
    const wall = wallClock(movedToYear(time, year));
    return Math.max(0, start - wall, wall - end);
  };
  return [first, first + 1].reduce(
    (best, year) => (distance(year) < distance(best) ? year : best),
    first - 1,
  );
}

/** Where in its year, or in its day if it has no date, a time is. */
function placeOf(time: Time): number {
  return wallClock({ ...time, year: undefined });
}

function isLeap(year: number): boolean {
  return new Date(Date.UTC(year, 1, 29)).getUTCMonth() === 1;
}

/** Counts how often stamps that lack their year, or their whole date, have come round by each line. */
class Rounds {
  /** Three numbers for each line from which the count is known: the line, a place and the count. */
  private readonly marks: number[] = [];

  constructor(
    private readonly steps: readonly [back: number, forward: number],
    /** A stamp nearer than this to the last mark needs none. */
    private readonly spacing: number,
  ) {}

  see(line: number, place: number): void {
    const { marks } = this;
    const isNear = Math.abs(place - (marks.at(-2) ?? Infinity)) < this.spacing;
    if (!isNear && line >= (marks.at(-3) ?? 0)) marks.push(line, place, this.at(line, place));
  }

  at(line: number, place: number): number {
    const { marks, steps } = this;
    const mark =
      3 * Math.max(0, firstWhere(marks.length / 3, (i) => (marks[3 * i] as number) > line) - 1);
    const step = place - (marks[mark + 1] ?? place);
    return (marks[mark + 2] ?? 0) + (step < -steps[0] ? 1 : step > steps[1] ? -1 : 0);
  }
}

/** Gives the stamps of one text the years and the days that they leave out, as they run on. */
export class Calendar {
  /** Of the first stamp with a date. */
  firstYear: number;
  private readonly first: Time | undefined;
  /** The midnight before the first stamp with no date. */
  private firstDay = 0;
  private readonly years = new Rounds(STEPS.year, DAY);
  private readonly days = new Rounds(STEPS.day, HOUR / 2);

  /** With no year among the first `times`, the text is taken to be recent and not of the future. */
  constructor(times: readonly Time[], now = Date.now()) {
    const dated = times.filter(({ month }) => month !== undefined);
    const stated = dated.find(({ year }) => year !== undefined);
    const first = (this.first = dated[0] ?? times[0]);
    this.firstYear = first
      ? nearestYear(first, stated ? wallClock(stated) : now - 181 * DAY)
      : 1970;
    if (first?.year !== undefined) this.firstYear = first.year;
    if (!stated && dated.some(({ month, day }) => month === 2 && day === 29)) {
      const ahead = Number((first?.month ?? 0) > 2);
      while (!isLeap(this.firstYear + ahead)) this.firstYear--;
    }
    if (dated.length > 0) this.firstDay = Math.floor(this.start / DAY) * DAY;
    if (first) this.see(0, first);
  }

  /** The first stamp, as `wallClock` counts. */
  get start(): number {
    return this.first ? wallClock(movedToYear(this.first, this.firstYear)) : 0;
  }

  see(line: number, time: Time): void {
    if (!time.isElapsed)
      (time.month === undefined ? this.days : this.years).see(line, placeOf(time));
  }

  withYear(time: Time, line: number): Time {
    if (time.year !== undefined || time.month === undefined) return time;
    return movedToYear(time, this.firstYear + this.years.at(line, placeOf(time)));
  }

  /** As `wallClock`, for a time that has its year if it has a date. */
  wallClockOf(time: Time, line: number): number {
    if (time.month !== undefined || time.isElapsed) return wallClock(time);
    return this.firstDay + this.days.at(line, time.milliseconds) * DAY + time.milliseconds;
  }

  /** Moves the first stamp by whole years, or by days if it has no date, to be nearest to an instant. */
  placeNear(instant: number): void {
    const { first } = this;
    if (first?.month !== undefined) this.firstYear = nearestYear(first, instant);
    else this.firstDay = Math.round((instant - (first?.milliseconds ?? 0)) / DAY) * DAY;
  }
}
