import { DAY, isoTime, type Time, timeAt } from '../../engine/values/time';

/** Cuts a range of times or of lines into stretches of one round length. */
export interface Axis {
  readonly start: number;
  readonly step: number;
  readonly count: number;
  /** Labels are round if they stand on every nth stretch, for n among these, counted from `ordinal`. */
  readonly strides: readonly number[];
  readonly ordinal: number;
  /** The field that a filter compares with a place on it. */
  readonly field: 'time' | 'line';
  /** What to call it beside its labels, such as its zone. */
  readonly caption: string;
  /** A place in brief, to stand under the bars. */
  label(at: number): string;
  /** A place in full, and as a filter writes it. */
  title(at: number): string;
  value(at: number): string;
}

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const TIME_STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 30, 90, 365, 3650, 36_500].map((count) => count * DAY),
];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function stretchesOf(
  [first, last]: readonly [number, number],
  steps: readonly number[],
  most: number,
  shift = 0,
): Pick<Axis, 'start' | 'step' | 'count' | 'strides' | 'ordinal'> {
  const step = steps.find((each) => (last - first) / each < most - 1) ?? last - first;
  const ordinal = Math.floor((first + shift) / step);
  const start = ordinal * step - shift;
  const strides = steps.filter((each) => each % step === 0).map((each) => each / step);
  return { start, step, count: Math.floor((last - start) / step) + 1, strides, ordinal };
}

function zoneName(zoneMinutes: number | undefined): string {
  if (zoneMinutes === undefined) return '';
  return `UTC${isoTime({ milliseconds: 0, zoneMinutes }).slice(8).replace('Z', '')}`;
}

/** `2025-03-01T10:00:42.620` on the clock of a log's zone. */
export function wallText(instant: number, { zoneMinutes = 0 }: Time): string {
  return new Date(Math.floor(instant) + zoneMinutes * MINUTE).toISOString().slice(0, 23);
}

/** An axis on which times are written as the model is: with a date, a year and a zone if it has them. */
export function timeAxis(range: readonly [number, number], model: Time, most: number): Axis {
  const isFine = model.isElapsed ?? model.fraction !== undefined;
  const steps = TIME_STEPS.filter((each) => isFine || each >= SECOND);
  const stretches = stretchesOf(range, steps, most, (model.zoneMinutes ?? 0) * MINUTE);
  const { step } = stretches;
  const seconds = (at: number): string => (at / SECOND).toFixed(3);
  if (model.isElapsed) {
    const label = (at: number): string => `${at / SECOND} s`;
    return { ...stretches, field: 'time', caption: '', label, title: label, value: seconds };
  }
  const clock = (at: number, least = 16): string =>
    wallText(at, model).slice(11, step < SECOND ? 23 : step < MINUTE ? 19 : least);
  const day = (at: number): string => {
    const [, month, date] = wallText(at, model).slice(0, 10).split('-').map(Number);
    return `${MONTHS[(month ?? 1) - 1] ?? ''} ${date ?? 1}`;
  };
  const date = (at: number): string => {
    if (model.month === undefined) return '';
    return model.year === undefined ? day(at) : wallText(at, model).slice(0, 10);
  };
  const isOneDay = date(range[0]) === date(range[1]);
  return {
    ...stretches,
    field: 'time',
    caption: [isOneDay && date(range[0]), zoneName(model.zoneMinutes)].filter(Boolean).join(' '),
    label: (at) => (step >= DAY ? date(at) : isOneDay ? clock(at) : `${day(at)} ${clock(at)}`),
    title: (at) => (step >= DAY ? date(at) : `${date(at)} ${clock(at)}`.trim()),
    value(at) {
      if (model.month === undefined) return clock(at, 19);
      if (model.year !== undefined) return isoTime(timeAt(at, model.zoneMinutes));
      return `"${day(at)} ${clock(at, 19)}"`;
    },
  };
}

/** For a log with no times. */
export function lineAxis(range: readonly [number, number], most: number): Axis {
  const steps = Array.from(
    { length: 30 },
    (_, i) => ([1, 2, 5][i % 3] ?? 1) * 10 ** Math.floor(i / 3),
  );
  const label = (at: number): string => Math.max(1, at).toLocaleString('en');
  return {
    ...stretchesOf(range, steps, most),
    field: 'line',
    caption: 'line',
    label,
    title: (at) => `line ${label(at)}`,
    value: String,
  };
}
