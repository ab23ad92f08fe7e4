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
}

/** How each month's name begins in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  'jan(?:uary?|v|vier)?|ene|gen',
  'feb(?:ruary?)?|f[eé]vr?',
  'mar(?:ch|s)?|m[aä]rz?|mrz|mrt',
  'apr(?:il)?|avr(?:il)?|abr',
  'may|mai|mag|mei',
  'june?|juin?|giu',
  'jul[iy]?|juil|lug',
  'aug(?:ust)?|ao[uû]t?|ago',
  'sep(?:t|tember)?|set',
  'oct(?:ober)?|okt|ott|out',
  'nov(?:ember)?',
  'dec(?:ember)?|déc|dez|dic',
];
const MONTH_TESTS = MONTHS.map((names) => new RegExp(`^(?:${names})$`, 'i'));

/** Listed, because a level such as `INF` stands in the same place. */
const ZONE_NAME =
  'UTC|GMT|[ECMPAH][SD]T|AK[SD]T|[CEWM]ES?T|ME?SZ|MEZ|[BIJK]ST|MSK|A[ECW][SD]T|NZ[SD]T|SGT|HKT|BRT';
const MONTH = String.raw`(?:${MONTHS.join('|')})\.?`;
const OFFSET = String.raw`[+-]\d\d:?\d\d`;

/** The parts of a time, as pattern sources without groups, to be matched in any case. */
export const TimePart = {
  month: MONTH,
  weekday: String.raw`(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?`,
  date: [
    String.raw`\d{4}-\d{3}(?=T)`,
    String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?`,
    String.raw`\d\d?[-/.]\d\d?(?:[-/.](?:\d{4}|\d\d))?`,
    String.raw`\d{4}年\d\d?月\d\d?日`,
    String.raw`(?:\d{4}[-/ ])?${MONTH}(?:[-/]| {1,2})\d\d?(?:(?:[-/]|,? )\d{4})?`,
    String.raw`\d\d?[-/ ]?${MONTH}(?:[-/ ]?(?:\d{4}|\d\d))?`,
    String.raw`\d{8}|\d{6}`,
  ].join('|'),
  /** What stands between the date and the clock. */
  joint: String.raw`,? {1,3}(?:[-@|] |at )?|[-T_:,.|;@\t]`,
  fraction: String.raw`[.,]\d{1,9}|:\d{3}(?:\d{3})?`,
  /** Java puts a narrow no-break space before it. */
  meridiem: String.raw`[ \u202f]?[AP]M(?![a-z])`,
  zone: String.raw`Z(?![a-z])| ?${OFFSET}(?!\d)(?: (?:${ZONE_NAME})\b)?|[+-]\d\d(?![\d:])| (?:${ZONE_NAME})(?:${OFFSET}|\b)`,
} as const;

/** A bare `MMDD` is glog's date, and a date only before a clock. */
const WRITTEN = new RegExp(
  String.raw`^(?:${TimePart.weekday},? +)?(?:(${TimePart.date}|\d{4}(?= \d\d:))(?:${TimePart.joint}|(?<=日|\d{8})|$))?` +
    String.raw`(?:(\d\d?:\d\d?(?::\d\d?)?|(?<=.)\d\d(?:[-.]?\d\d[-.]?\d\d)?)(${TimePart.fraction})?(${TimePart.meridiem})?)?` +
    String.raw`(${TimePart.zone})?(?: (\d{4}))?$`,
  'i',
);
/** Without a clock, `1.5` and `1.2.10` are numbers and versions. */
const DATE_ALONE = /\d{4}|[a-z]|^\d\d-\d\d$|\/.*\//i;
const LONGEST = 80;
const DAY = 86_400_000;

type Day = readonly [year: number | undefined, month: number, day: number];

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function dayOf(date: string): Day {
  const [first = '', second, third] = date.match(/\d+/g) ?? [];
  const name = /[a-zà-ü]+/i.exec(date)?.[0];
  if (name) {
    const month = MONTH_TESTS.findIndex((test) => test.test(name)) + 1;
    if (first.length === 4) return [Number(first), month, Number(second)];
    return [second ? fullYear(second) : undefined, month, Number(first)];
  }
  if (!second) {
    const year = first.length > 4 ? fullYear(first.slice(0, -4)) : undefined;
    return [year, Number(first.slice(-4, -2)), Number(first.slice(-2))];
  }
  const [a, b] = [Number(first), Number(second)];
  if (second.length === 3) {
    const ordinal = new Date(Date.UTC(a, 0, b));
    return [a, ordinal.getUTCMonth() + 1, ordinal.getUTCDate()];
  }
  if (!third) return a > 12 ? [undefined, b, a] : [undefined, a, b];
  // Where the numbers do not settle the order, slashes put the month first and dots the day.
  const [slashes, dots] = [date.includes('/'), date.includes('.')];
  const yearFirst = third.length < 4 && b <= 12 && !dots && (a > 12 || !slashes);
  if (first.length === 4 || yearFirst) return [fullYear(first), b, Number(third)];
  return b > 12 || (slashes && a <= 12) ? [fullYear(third), a, b] : [fullYear(third), b, a];
}

function zoneOf(zone: string): number | undefined {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (sign) return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1) || 0;
  // Other names are ambiguous: CST is in Chicago, Shanghai and Havana.
  return /^ ?(?:Z|UTC|GMT)$/i.test(zone) ? 0 : undefined;
}

function written(text: string): Time | undefined {
  const [, date, clock, fraction, meridiem, zone, lateYear] = WRITTEN.exec(text) ?? [];
  if (!clock && !(date && DATE_ALONE.test(date))) return undefined;
  const [year, month, day] = date ? dayOf(date) : [];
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
  return /^\d{1,8}\.(?:\d{3}){1,3}$/.test(text) ? { milliseconds: Number(`${text}e3`) } : undefined;
}

export function parseTime(text: string): Time | undefined {
  const trimmed = text.trim().replaceAll('\xa0', ' ');
  if (trimmed.length > LONGEST) return undefined;
  return /^(?:\d{10}|@|\d{1,8}\.\d+$)/.test(trimmed)
    ? (counted(trimmed) ?? written(trimmed))
    : written(trimmed);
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
