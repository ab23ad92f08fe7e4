import type { Block } from '../../engine/blocks/block';
import { instantIn, timeIn } from '../../engine/blocks/block-time';
import { DAY } from '../../engine/values/time';

/** What the first time in a log says of how its times stand to those of others. */
export interface LogStart {
  readonly name: string;
  readonly instant: number;
  readonly hasDate: boolean;
  readonly hasYear: boolean;
  readonly hasZone: boolean;
}

const YEAR = 365.25 * DAY;

export function logStartAt(block: Block): LogStart | undefined {
  const instant = instantIn(block);
  if (instant === undefined) return undefined;
  const { clock } = block.kind.declaration;
  // The merge will choose the year, so the clock need not tell of its own guess.
  if (clock && !clock.statesYear) clock.placeNear(instant);
  const time = timeIn(block);
  if (!time) return undefined;
  return {
    name: block.tree.source.name,
    instant,
    hasDate: time.month !== undefined,
    hasYear: clock?.statesYear ?? time.year !== undefined,
    hasZone: time.zoneMinutes !== undefined,
  };
}

/** The middle of the shortest stretch of the calendar that holds all these days, whatever their years. */
function middleOfSeason([first = 0, ...others]: readonly number[]): number {
  const offsets = [0, ...others.map((it) => (((it - first) % YEAR) + YEAR) % YEAR)].sort(
    (a, b) => a - b,
  );
  const gaps = offsets.map((offset, i) => (offsets[i + 1] ?? YEAR) - offset);
  const widest = gaps.reduce((best, gap, i) => (gap > (gaps[best] ?? 0) ? i : best), 0);
  return first + (offsets[widest] ?? 0) + (gaps[widest] ?? 0) / 2 - YEAR / 2;
}

/** The instant that logs with no year are placed near: among those with one, or else among each other. */
export function anchorOf(starts: readonly LogStart[]): number {
  const dated = starts.filter(({ hasYear }) => hasYear).map(({ instant }) => instant);
  const median = dated.sort((a, b) => a - b)[dated.length >> 1];
  return median ?? middleOfSeason(starts.map(({ instant }) => instant));
}

/** An instant that a log does not start before, once it has been placed near the anchor. */
export function earliestOf({ instant, hasYear, hasDate }: LogStart, anchor: number): number {
  if (hasYear || !hasDate) return instant;
  // Leap days move a date by less than this, and half a year away either year may be the nearer.
  const slack = 2 * DAY;
  return instant + Math.round((anchor - instant - slack) / YEAR) * YEAR - slack;
}

export function zoneNotes(starts: readonly Pick<LogStart, 'name' | 'hasZone'>[]): string[] {
  const zoned = starts.find(({ hasZone }) => hasZone);
  const [bare, ...more] = starts.filter(({ hasZone }) => !hasZone);
  if (!zoned || !bare) return [];
  const files = more.length > 0 ? `${bare.name} and ${more.length} more` : bare.name;
  return [
    `The times in ${files} state no zone and count as UTC, while those in ${zoned.name} state one. Name their zone with --zone, such as Europe/Paris.`,
  ];
}
