import { instantIn, timeIn } from '../../engine/blocks/block-time';
import { InstantReader } from '../../engine/blocks/instant-reader';
import { fieldKey } from '../../engine/blocks/kind';
import { UserError } from '../../engine/errors';
import { counted } from '../../engine/values/numbers';
import { DAY, isoTime, type Time, timeAt } from '../../engine/values/time';
import { type LogStart, zoneNotes } from '../merge/log-start';
import type { Run } from '../runtime/run';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Tally } from './count';
import { HOUR, parseInterval } from './interval';
import type { Block } from '../../engine/blocks/block';
import { eachClockRun } from '../../engine/spans/clock-runs';
import type { Column } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';

const INTERVAL_LIMIT = 1_000_000;
/** Every zone's offset is a multiple of this. */
const QUARTER_HOUR = HOUR / 4;
/** 1970 began on a Thursday, and weeks begin on a Monday. */
const FIRST_MONDAY = 4 * DAY;

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

function tooMany(every: string): UserError {
  return new UserError(
    `The times span more than ${counted(INTERVAL_LIMIT, 'interval')} of ${every}, which is the limit. Give a longer one, or filter by time.`,
  );
}

export interface TimeCounts {
  /** Each value is the time at which an interval starts. */
  readonly tallies: Tally[];
  /** The time at which the last one ends. */
  readonly end: string;
}

/** A span of time so short that it lies within one interval in any zone. */
interface Cell {
  count: number;
  /** Of its first block, in minutes. */
  readonly zone: number | undefined;
}

/** The blocks that have been counted, by their cell's first instant. */
class Histogram {
  private readonly cells = new Map<number, Cell>();
  private readonly cellLength: number;
  private hasDates = false;

  constructor(
    private readonly length: number,
    private readonly every: string,
  ) {
    this.cellLength = commonDivisor(length, QUARTER_HOUR);
  }

  cellOf(instant: number): number {
    return Math.floor(instant / this.cellLength) * this.cellLength;
  }

  add(instant: number, count: number, readTime: () => Time | undefined): void {
    const start = this.cellOf(instant);
    const cell = this.cells.get(start);
    if (cell) {
      cell.count += count;
      return;
    }
    if (this.cells.size >= INTERVAL_LIMIT * 4) throw tooMany(this.every);
    const time = readTime();
    this.hasDates ||= time?.month !== undefined;
    this.cells.set(start, { count, zone: time?.zoneMinutes });
  }

  /**
   * Intervals start at round times in the zone of the earliest stamp, and follow it into summer
   * time.
   */
  intervals(): TimeCounts {
    const { length } = this;
    const cells = [...this.cells].sort((a, b) => a[0] - b[0]);
    const first = cells[0]?.[1].zone;
    const follows = changesSeasonally(cells);
    // The hour that a clock repeats in autumn is an interval of its own, but the day is one.
    const isByWallClock = follows && length > HOUR;
    const origin = length % (7 * DAY) === 0 ? FIRST_MONDAY : 0;
    const tallies: { value: string; count: number }[] = [];
    let [next, zone]: [number | undefined, number | undefined] = [undefined, first];
    for (const [instant, cell] of cells) {
      const shift = ((isByWallClock ? cell.zone : first) ?? 0) * 60_000;
      const number = Math.floor((instant + shift - origin) / length);
      if (tallies.length + number - (next ??= number) >= INTERVAL_LIMIT) throw tooMany(this.every);
      for (; next <= number; next++) {
        if (follows && next === number) zone = cell.zone;
        const start = next * length + origin - ((isByWallClock ? zone : first) ?? 0) * 60_000;
        tallies.push({ value: this.label(start, zone), count: 0 });
      }
      const last = tallies.at(-1);
      if (last) last.count += cell.count;
    }
    if (follows) zone = cells.at(-1)?.[1].zone;
    const shift = ((isByWallClock ? zone : first) ?? 0) * 60_000;
    return { tallies, end: this.label((next ?? 0) * length + origin - shift, zone) };
  }

  private label(instant: number, zoneMinutes: number | undefined): string {
    const time = timeAt(instant, zoneMinutes);
    return isoTime(this.hasDates ? time : { milliseconds: time.milliseconds, zoneMinutes });
  }
}

/** Whether the offsets are those of one zone with summer time, and not those of several zones. */
function changesSeasonally(cells: readonly (readonly [number, Cell])[]): boolean {
  const changes = cells.filter(([, { zone }], i) => i > 0 && zone !== cells[i - 1]?.[1].zone);
  const zones = [...new Set(cells.map(([, { zone }]) => zone ?? NaN))];
  return (
    Math.max(...zones) - Math.min(...zones) <= 60 &&
    changes.every(([at], i) => at - (changes[i - 1]?.[0] ?? -Infinity) > 30 * DAY)
  );
}

/** How many blocks lie in each time interval, from the first to the last, with the empty ones. */
export async function countEvery(
  run: Run,
  query: Query,
  field: string,
  every: string,
): Promise<TimeCounts> {
  const key = fieldKey(field);
  const histogram = new Histogram(parseInterval(every), every);
  const starts = new Map<string, Pick<LogStart, 'name' | 'hasZone'>>();
  const instants = new InstantReader();
  let untimed = 0;
  const instantOf = (block: Block): number | undefined =>
    key === 'time' ? instants.read(block.tree, block.id) : instantIn(block, key);
  function add(block: Block, count = 1): void {
    const instant = instantOf(block);
    if (instant === undefined) {
      untimed += count;
      return;
    }
    histogram.add(instant, count, () => timeIn(block, key));
    const { name } = block.tree.source;
    if (!starts.has(name))
      starts.set(name, { name, hasZone: timeIn(block, key)?.zoneMinutes !== undefined });
  }
  const reader = new ColumnReader([key]);
  await select(run, query, {
    fields: [field],
    isOrderFree: true,
    add,
    addAll(batch, rows) {
      const cellOf = (row: number): number => histogram.cellOf(instantOf(batch.block(row)) ?? NaN);
      reader.read(batch, rows);
      eachClockRun(batch, rows, reader.columns[0] as Column, (some, earliest, latest) => {
        if (some.length > 2 && cellOf(earliest) === cellOf(latest))
          add(batch.block(latest), some.length);
        else for (const row of some) add(batch.block(row));
      });
    },
  });
  if (untimed > 0)
    run.observer.note(`Left out ${counted(untimed, 'block')} with no time in "${field}".`);
  for (const note of zoneNotes([...starts.values()])) run.observer.note(note);
  return histogram.intervals();
}
