import type { Block } from '../blocks/block';
import { Flag } from '../blocks/block-index';
import type { Clock } from '../blocks/clock';
import { textOf } from '../blocks/fields';
import type { Tree } from '../blocks/tree';
import { Calendar, movedToYear, nearestYear } from './calendar';
import {
  compareTimes,
  type DateOrder,
  DAY,
  isoTime,
  parseTime,
  possibleOrders,
  type Time,
  wallClock,
} from '../values/time';
import type { Zone } from '../values/zone';
import { lastLines, linesWithLateDay } from './look-ahead';

export interface ClockOptions {
  readonly dateOrder?: DateOrder | undefined;
  readonly zone?: Zone | undefined;
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
/** A stream's end is not known, and is taken to be this far from its start. */
const ASSUMED_SPAN = 180 * DAY;

/** Whether other stamps must tell a stamp's year, its day, or the order of its day and month. */
export function leavesOut(stamp: string): boolean {
  const time = parseTime(stamp);
  return (
    possibleOrders(stamp).length > 0 ||
    (time !== undefined && time.year === undefined && !time.isElapsed)
  );
}

/** The clock of one log. */
export class LogClock implements Clock {
  /** It must be shown each stamp whose date is not that of the one before. */
  readonly watches: boolean;
  readonly statesYear: boolean;
  private calendar: Calendar;
  /** The orders of day and month that all stamps so far allow, the likeliest first. */
  private orders: DateOrder[] = [];
  /** The order that times have been read in, once any has. */
  private used: { readonly order: DateOrder | undefined } | undefined;
  private isPlaced = false;
  /** Whether stamps with a zone, and with none, have been met. */
  private readonly zoned = new Set<boolean>();
  private readonly wanted = new Map<string, Time | undefined>();

  constructor(
    private readonly tree: Tree,
    /** Those of the head. */
    private readonly stamps: readonly string[],
    private readonly stampOn: (line: string) => string | undefined,
    private readonly options: ClockOptions,
  ) {
    const times = stamps.flatMap((stamp) => parseTime(stamp, options.dateOrder) ?? []);
    for (const stamp of stamps) this.narrow(stamp);
    this.statesYear = times.some(({ year }) => year !== undefined);
    this.watches = stamps.some(leavesOut);
    this.calendar = this.newCalendar();
  }

  see(line: number, stamp: string | undefined): void {
    if (stamp === undefined) return;
    const before = this.order;
    this.narrow(stamp);
    if (this.order !== before) this.calendar = this.newCalendar();
    const time = parseTime(stamp, this.order);
    if (time) this.calendar.see(line, time);
  }

  instantOf(block: Block): number | undefined {
    const time = this.settled(block);
    if (!time) return undefined;
    if (!this.zoned.has(time.zoneMinutes !== undefined)) this.meetZone(time);
    return this.calendar.wallClockOf(time, block.startLine) - (time.zoneMinutes ?? 0) * 60_000;
  }

  timeOf(block: Block): Time | undefined {
    const time = this.settled(block);
    if (time?.month !== undefined && !this.statesYear && !this.isPlaced) {
      this.note(
        `its stamps have no year, so they are taken to start in ${this.calendar.firstYear}.`,
      );
    }
    return time;
  }

  isoTimeOf(block: Block): string | undefined {
    const time = this.timeOf(block);
    return time && !time.isElapsed ? isoTime(time) : undefined;
  }

  /** The seconds since the message before. */
  gapBefore(block: Block): number | undefined {
    const { index } = block.tree;
    let id = block.id - 1;
    while (id >= index.firstKept && !(index.flags(id) & Flag.Record)) id--;
    if (id < index.firstKept || index.origin(id).kind.declaration.clock !== this) return undefined;
    const gap = (this.instantOf(block) ?? NaN) - (this.instantOf(block.tree.block(id)) ?? NaN);
    return Number.isNaN(gap) ? undefined : Math.round(gap * 1000) / 1e6;
  }

  compare(block: Block, text: string): number {
    const time = this.settled(block);
    if (!this.wanted.has(text)) this.wanted.set(text, this.completed(text));
    const wanted = this.wanted.get(text);
    if (!time || !wanted) return NaN;
    if (this.isPlaced && wanted.year !== undefined) {
      return (
        (this.instantOf(block) ?? NaN) - wallClock(wanted) + (wanted.zoneMinutes ?? 0) * 60_000
      );
    }
    if (wanted.zoneMinutes === undefined || time.zoneMinutes !== undefined)
      return compareTimes(time, wanted);
    this.note('its stamps state no zone, so they count as UTC. Name theirs with --zone.');
    return compareTimes({ ...time, zoneMinutes: 0 }, wanted);
  }

  placeNear(instant: number): void {
    if (this.statesYear) return;
    this.isPlaced = true;
    this.wanted.clear();
    this.calendar.placeNear(instant);
  }

  private get order(): DateOrder | undefined {
    return this.options.dateOrder ?? this.used?.order ?? this.orders[0];
  }

  private newCalendar(): Calendar {
    return new Calendar(this.stamps.flatMap((stamp) => parseTime(stamp, this.order) ?? []));
  }

  private note(what: string): void {
    this.tree.notes.add(`${this.tree.source.name}: ${what}`);
  }

  private meetZone({ zoneMinutes }: Time): void {
    if (this.zoned.add(zoneMinutes !== undefined).size < 2) return;
    this.note(
      'some stamps state a zone, and those that do not count as UTC. Name theirs with --zone.',
    );
  }

  private narrow(stamp: string): void {
    const possible = this.options.dateOrder ? [] : possibleOrders(stamp, this.stamps[0]);
    if (possible.length === 0) return;
    const left =
      this.orders.length > 0 ? this.orders.filter((it) => possible.includes(it)) : possible;
    const isRuledOut = this.used?.order !== undefined && !possible.includes(this.used.order);
    if (isRuledOut || (left.length === 0 && this.used)) {
      this.note(
        `"${stamp}" is not ${ORDER_NAMES[this.order ?? 'mdy']}, as other dates were read. State the order with --date-order.`,
      );
    }
    if (left.length > 0) this.orders = left;
  }

  /** Fixes the order of day and month, from the rest of the file if need be. */
  private settleOrder(): void {
    const before = this.order;
    for (const line of this.orders.length > 1 ? linesWithLateDay(this.tree.source) : []) {
      this.narrow(this.stampOn(line) ?? '');
      if (!this.orders.includes('dmy') || !this.orders.includes('mdy')) break;
    }
    if (this.order !== before) this.calendar = this.newCalendar();
    this.used = { order: this.order };
    const [order, other] = this.orders;
    if (!order || !other) return;
    const choices = [...this.orders].sort().join('|');
    this.note(
      `no stamp shows the order of day and month, so dates are read ${ORDER_NAMES[order]}. State it with --date-order ${choices}.`,
    );
  }

  private settled(block: Block): Time | undefined {
    const stamp = textOf(block.field('time'));
    if (stamp === '') return undefined;
    if (!this.used) this.settleOrder();
    // The head had no such dates, but a layout further down may.
    else if (!this.watches && !/^\d{4}/.test(stamp)) this.meetLateDate(stamp);
    const time = parseTime(stamp, this.order);
    return time && this.inZone(this.calendar.withYear(time, block.startLine));
  }

  private meetLateDate(stamp: string): void {
    if (this.used?.order !== undefined) return this.narrow(stamp);
    this.narrow(stamp);
    if (this.orders.length > 0) this.settleOrder();
  }

  private inZone(time: Time): Time {
    const { zone } = this.options;
    if (!zone || time.zoneMinutes !== undefined || time.month === undefined) return time;
    return { ...time, zoneMinutes: zone(wallClock(time)) };
  }

  /** A user's time, in the year that puts it nearest to the log unless both state one. */
  private completed(text: string): Time | undefined {
    const time = parseTime(text, this.order);
    if (
      time?.month === undefined ||
      (time.year !== undefined && (this.statesYear || this.isPlaced))
    )
      return time && this.inZone(time);
    const { start } = this.calendar;
    const lines = lastLines(this.tree.source);
    const last = lines
      ?.map((line) => parseTime(this.stampOn(line) ?? '', this.order))
      .findLast(Boolean);
    const end = last ? wallClock(this.calendar.withYear(last, Infinity)) : start + ASSUMED_SPAN;
    return this.inZone(
      movedToYear(time, nearestYear(time, Math.min(start, end), Math.max(start, end))),
    );
  }
}
