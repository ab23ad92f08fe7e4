/** A time as a log or a filter writes it. Stamps often leave out the year, or the whole date. */
export interface Time {
  readonly year?: number | undefined;
  /** From 1. */
  readonly month?: number | undefined;
  readonly day?: number | undefined;
  /** Since midnight. */
  readonly milliseconds: number;
  /** East of UTC. */
  readonly zoneMinutes?: number | undefined;
  /** The digits after the second, as they were written. */
  readonly fraction?: string | undefined;
  /** It counts from when something started, and not from midnight. */
  readonly isElapsed?: boolean;
}

/** The order of the three numbers of a date that does not show it, such as `04/06/2024`. */
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Each month's names in English, German, French, Spanish, Italian, Portuguese and Dutch. */
export const MONTH_NAMES: readonly (readonly string[])[] = [
  'january januar janvier janv jan ene gen',
  'february februar feb fevr févr fev fév',
  'march mars marz märz mar mär mrz mrt',
  'april apr avril avr abr',
  'may mai mag mei',
  'june jun juin jui giu',
  'july juli jul juil lug',
  'august aug aout août aou aoû ago',
  'september sept sep set',
  'october oct okt ott out',
  'november nov',
  'december dec déc dez dic',
].map((names) => names.split(' '));

export const WEEKDAY_NAMES: readonly string[] =
  'monday mon tuesday tues tue wednesday wed thursday thurs thu friday fri saturday sat sunday sun'.split(
    ' ',
  );

/** Listed, because a level such as `INF` stands in the same place. */
export const ZONE_NAMES: readonly string[] = (
  'UTC GMT EST EDT CST CDT MST MDT PST PDT AST ADT HST HDT AKST AKDT CET CEST EET EEST WET WEST MET ' +
  'MEST MEZ MESZ MSZ BST IST JST KST MSK AEST AEDT ACST ACDT AWST AWDT NZST NZDT SGT HKT BRT'
).split(' ');

const ZONE_NAME = ZONE_NAMES.join('|');
const MONTH = String.raw`(?:${MONTH_NAMES.flat().join('|')})\.?`;
const OFFSET = String.raw`[+-]\d\d:?\d\d`;

/** The parts of a time, as pattern sources without groups, to be matched in any case. */
const TimePart = {
  weekday: `(?:${WEEKDAY_NAMES.join('|')})`,
  date: [
    String.raw`\d{4}-\d{3}(?=T)`,
    String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?`,
    String.raw`\d\d?[-/.]\d\d?(?:[-/.](?:\d{4}|\d\d))?`,
    String.raw`\d{4}年\d\d?月\d\d?日`,
    String.raw`(?:\d{4}[-/ ])?${MONTH}(?:[-/]| {1,2})\d\d?(?:(?:[-/,]|,? )\d{4})?`,
    String.raw`\d\d?[-/ ]?${MONTH}(?:[-/ ]?(?:\d{4}|\d\d))?`,
    String.raw`\d{8}|\d{6}`,
  ].join('|'),
  /** What stands between the date and the clock. */
  joint: String.raw`,? {1,8}(?:[-@|] |at )?|[-T_:,.|;@\t]|/(?=\d\d?:)`,
  fraction: String.raw`[.,]\d{1,9}|:\d{3,9}|(?<= \d\d:\d\d:\d\d):\d\d`,
  /** Java puts a narrow no-break space before it. */
  meridiem: String.raw`[ \u202f]?[AP](?:M(?![a-z])|\. ?M\.)`,
  zone: String.raw`Z(?![a-z])| ?${OFFSET}(?!\d)(?: (?:${ZONE_NAME})\b)?|[+-]\d\d(?![\d:])| (?:${ZONE_NAME})(?:${OFFSET}|\b)`,
} as const;

/** A bare `MMDD` is glog's date, and a date only before a clock. */
const WRITTEN = new RegExp(
  String.raw`^(?:${TimePart.weekday},? +)?(?:(${TimePart.date}|\d{4}(?= \d\d:|/\d{6}))(?:${TimePart.joint}|(?<=日|\d{8})|(?<=^\d{4})/|$))?` +
    String.raw`(?:(\d\d?:\d\d?(?::\d\d?)?|(?<=.)\d\d(?:[-.]?\d\d[-.]?\d\d)?|(?<=\d )\d\d?-\d\d?-\d\d?)(${TimePart.fraction})?(${TimePart.meridiem})?)?` +
    String.raw`(${TimePart.zone})?(?: (\d{4}))?$`,
  'i',
);
/** Without a clock, `1.5` and `1.2.10` are numbers and versions. */
const DATE_ALONE = /\d{4}|[a-z]|^\d\d-\d\d$|\/.*\//i;
const LONGEST = 80;
export const DAY = 86_400_000;

type Day = readonly [year: number | undefined, month: number, day: number];

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/** Where nothing settles the order, slashes put the month first and dots the day. */
function likelyOrder(
  date: string,
  first: string,
  second: string,
  third: string | undefined,
): DateOrder {
  const [a, b] = [Number(first), Number(second)];
  if (!third) return a > 12 ? 'dmy' : 'mdy';
  const [slashes, dots] = [date.includes('/'), date.includes('.')];
  if (third.length < 4 && b <= 12 && !dots && (a > 12 || !slashes)) return 'ymd';
  return b > 12 || (slashes && a <= 12) ? 'mdy' : 'dmy';
}

function dayIn(
  order: DateOrder,
  first: string,
  second: string,
  third: string | undefined,
): Day | undefined {
  const [a, b] = [Number(first), Number(second)];
  if (order === 'ymd' && third?.length !== 2 && third?.length !== 1) return undefined;
  const year = third === undefined ? undefined : fullYear(order === 'ymd' ? first : third);
  const [month, day] = order === 'ymd' ? [b, Number(third)] : order === 'dmy' ? [b, a] : [a, b];
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? [year, month, day] : undefined;
}

const NUMERIC_DATE =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*,? +)?(\d\d?)[-/.](\d\d?)(?:[-/.](\d{4}|\d\d))?(?!\d)/i;

/**
 * The orders in which a stamp's date is a date, the likeliest first; none if it shows its order.
 * An `earlier` stamp tells which end is the year, if it differs at just one.
 */
export function possibleOrders(stamp: string, earlier = stamp): DateOrder[] {
  const [date, first = '', second = '', third] = NUMERIC_DATE.exec(stamp) ?? [];
  if (!date) return [];
  const [, firstBefore = first, , thirdBefore = third] = NUMERIC_DATE.exec(earlier) ?? [];
  const isYearLast = date.includes('.') || (first !== firstBefore && third === thirdBefore);
  const isYearFirst = !isYearLast && first === firstBefore && third !== thirdBefore;
  const valid = [...new Set([likelyOrder(date, first, second, third), ...DATE_ORDERS])].filter(
    (order) => dayIn(order, first, second, third),
  );
  const likely = valid.filter((order) => (order === 'ymd' ? !isYearLast : !isYearFirst));
  return likely.length > 0 ? likely : valid;
}

function dayOf(date: string, order: DateOrder | undefined): Day {
  const [first = '', second, third] = date.match(/\d+/g) ?? [];
  const name = /[a-zà-ü]+/i.exec(date)?.[0];
  if (name) {
    const month = MONTH_NAMES.findIndex((names) => names.includes(name.toLowerCase())) + 1;
    if (first.length === 4) return [Number(first), month, Number(second)];
    return [second ? fullYear(second) : undefined, month, Number(first)];
  }
  if (!second) {
    const year = first.length > 4 ? fullYear(first.slice(0, -4)) : undefined;
    return [year, Number(first.slice(-4, -2)), Number(first.slice(-2))];
  }
  if (first.length === 4 && third) return [Number(first), Number(second), Number(third)];
  if (second.length === 3) {
    const ordinal = new Date(Date.UTC(Number(first), 0, Number(second)));
    return [Number(first), ordinal.getUTCMonth() + 1, ordinal.getUTCDate()];
  }
  for (const each of [order, likelyOrder(date, first, second, third), ...DATE_ORDERS]) {
    const day = each && dayIn(each, first, second, third);
    if (day) return day;
  }
  return [undefined, 0, 0];
}

function zoneOf(zone: string): number | undefined {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (sign) return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1) || 0;
  // Other names are ambiguous: CST is in Chicago, Shanghai and Havana.
  return /^ ?(?:Z|UTC|GMT)$/i.test(zone) ? 0 : undefined;
}

function written(text: string, order: DateOrder | undefined): Time | undefined {
  const [, date, clock, fraction, meridiem, zone, lateYear] = WRITTEN.exec(text) ?? [];
  if (!clock && !(date && DATE_ALONE.test(date))) return undefined;
  const [year, month, day] = date ? dayOf(date, order) : [];
  const [hour = 0, minute = 0, second = 0] = clock?.match(/\d\d?/g)?.map(Number) ?? [];
  const isDay = month === undefined || (month >= 1 && month <= 12 && day && day <= 31);
  if (!isDay || hour > 24 || minute > 59 || second > 60) return undefined;
  const hours = meridiem ? (hour % 12) + (/p/i.test(meridiem) ? 12 : 0) : hour;
  const part = fraction ? Number(`0.${fraction.slice(1)}e3`) : 0;
  return {
    year: lateYear ? Number(lateYear) : year,
    month,
    day,
    milliseconds: ((hours * 60 + minute) * 60 + second) * 1000 + part,
    zoneMinutes: zone ? zoneOf(zone) : undefined,
    fraction: fraction?.slice(1),
  };
}

function sinceEpoch(seconds: number, fraction: string): Time {
  const date = new Date(seconds * 1000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    milliseconds: (date.getTime() % DAY) + Number(`0.${fraction}e3`),
    zoneMinutes: 0,
    fraction: fraction || undefined,
  };
}

/** Unix time in seconds down to nanoseconds, TAI64N, or the seconds since a machine started. */
function counted(text: string): Time | undefined {
  const [, seconds, finer = '', fraction = ''] =
    /^([12]\d{9})((?:\d{3}){0,3})(?:\.(\d+))?$/.exec(text) ?? [];
  if (seconds) return sinceEpoch(Number(seconds), finer + fraction);
  const [, label, nanoseconds = ''] = /^@40{7}([\da-f]{8})([\da-f]{8})$/.exec(text) ?? [];
  if (label)
    return sinceEpoch(parseInt(label, 16) - 10, String(parseInt(nanoseconds, 16)).padStart(9, '0'));
  return /^\d{1,8}\.(?:\d{3}){1,3}$/.test(text)
    ? { milliseconds: Number(`${text}e3`), isElapsed: true }
    : undefined;
}

/** Most stamps are of this form, and are spared the time that `WRITTEN` takes to compile and run. */
const ISO =
  /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:[.,](\d{1,9}))?(Z| ?[+-]\d\d:?\d\d)?$/;

function iso(text: string): Time | undefined {
  const parts: (string | undefined)[] | null = ISO.exec(text);
  if (!parts) return undefined;
  const seconds = (Number(parts[4]) * 60 + Number(parts[5])) * 60 + Number(parts[6]);
  const fraction = parts[7];
  return {
    year: Number(parts[1]),
    month: Number(parts[2]),
    day: Number(parts[3]),
    milliseconds: seconds * 1000 + (fraction ? Number(`0.${fraction}e3`) : 0),
    zoneMinutes: parts[8] === undefined ? undefined : parts[8] === 'Z' ? 0 : zoneOf(parts[8]),
    fraction,
  };
}

/** As `parseTime`, with no shortcut for the commonest form. */
export function parseAnyTime(text: string, order?: DateOrder): Time | undefined {
  const trimmed = text.trim().replaceAll('\xa0', ' ');
  if (trimmed.length > LONGEST) return undefined;
  return /^(?:\d{10}|@|\d{1,8}\.\d+$)/.test(trimmed)
    ? (counted(trimmed) ?? written(trimmed, order))
    : written(trimmed, order);
}

/** A stamp is often parsed twice in a row: to see that it is one, and for its time. */
let last: { text: string; order?: DateOrder | undefined; time?: Time | undefined } = { text: '' };

/** `order` is for a date that does not show its own, and gives way if the numbers rule it out. */
export function parseTime(text: string, order?: DateOrder): Time | undefined {
  if (text !== last.text || order !== last.order)
    last = { text, order, time: iso(text) ?? parseAnyTime(text, order) };
  return last.time;
}

/** The time that a clock in a zone, or in UTC, shows at an instant. */
export function timeAt(instant: number, zoneMinutes?: number): Time {
  const wall = instant + (zoneMinutes ?? 0) * 60_000;
  const date = new Date(Math.floor(wall));
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    milliseconds: wall - Math.floor(wall / DAY) * DAY,
    zoneMinutes,
  };
}

/** As `2025-03-01T10:00:42.620+01:00`, with a date, a fraction and a zone only if it has them. */
export function isoTime(time: Time): string {
  const text = new Date(Math.floor(wallClock(time))).toISOString();
  const fraction = time.fraction ?? (text.endsWith('.000Z') ? '' : text.slice(20, 23));
  const shown = text.slice(time.month === undefined ? 11 : 0, 19) + (fraction && `.${fraction}`);
  const { zoneMinutes } = time;
  if (zoneMinutes === undefined) return shown;
  if (zoneMinutes === 0) return `${shown}Z`;
  const offset = new Date(Math.abs(zoneMinutes) * 60_000).toISOString().slice(11, 16);
  return `${shown}${zoneMinutes < 0 ? '-' : '+'}${offset}`;
}

/** A leap year, so that 29 February has a place in a log without years. */
const ANY_YEAR = 2000;

/** Milliseconds on the writer's own clock, with the parts that `other` lacks left out as well. */
export function wallClock(time: Time, other: Time = time): number {
  if (time.month === undefined || other.month === undefined) return time.milliseconds;
  const year = other.year === undefined ? ANY_YEAR : (time.year ?? ANY_YEAR);
  return Date.UTC(year, time.month - 1, time.day) + time.milliseconds;
}

/** Compares what both times state. Zones count only when both have one. */
export function compareTimes(a: Time, b: Time): number {
  const zoned = a.zoneMinutes !== undefined && b.zoneMinutes !== undefined;
  const shift = zoned ? (a.zoneMinutes - b.zoneMinutes) * 60_000 : 0;
  return wallClock(a, b) - wallClock(b, a) - shift;
}
