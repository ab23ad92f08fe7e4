import { parseTime, TimePart } from '../../engine/values/time';

/** A stamp that starts further into a line than this is part of the text. */
export const STAMP_REACH = 160;
export const STAMP_LIMIT = 64;

const { date, joint, weekday, month, fraction, meridiem, zone } = TimePart;
const TAIL = `(?:${fraction})?(?:${meridiem})?(?:${zone})?`;
const FULL_CLOCK = String.raw`\d\d?:\d\d?:\d\d?`;

/** Any stamp at all. A clock of fewer parts or other marks counts only after a date. */
const ANY_STAMP = new RegExp(
  String.raw`(?:(?<![a-z\d]|\d[.:/-])|(?<=^[IWEF]))(?:` +
    String.raw`(?<day>(?:${weekday},? +)?(?:${date}|(?<=^[IWEF])\d{4})(?:${joint}))(?<clock>${FULL_CLOCK}|\d\d[-.]\d\d[-.]\d\d|(?<=\d{6}.)\d{6}|(?<=\d{4}.{1,9})\d\d?:\d\d)(?!\d)${TAIL}(?<year> (?:19|20)\d\d(?![\w.]))?` +
    String.raw`|(?<!\d\d_)(?<time>${FULL_CLOCK})(?!\d|:[\da-f]{2}\b)${TAIL}` +
    String.raw`|(?<=^[[(]? *)(?<count>1\d{9}(?:\d{3}|\.\d+)?|@4[\da-f]{23}|(?<=\[ *)\d+\.\d{3}(?:\d{3})?(?=\])|\d+\.\d{3}(?= +\d+ +\d+ [VDIWEF] ))(?![\w.]))`,
  'gi',
);
/** Most logs have this one, and are then spared the time that `ANY_STAMP` takes to compile. */
const ISO_STAMP = new RegExp(
  String.raw`^(\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(?!\d)${TAIL}`,
  'i',
);
const MAY_HOLD_STAMP = /\d:\d\d?[:\s\]]|\d[-.]\d\d[-.]\d|\d{6}|\d\.\d{3}/;

export interface Stamp {
  readonly start: number;
  readonly end: number;
  /** A pattern for the stamps that the same logger would write at any other time. */
  readonly shape: string;
  /** It has a date as well as a clock. */
  readonly dated: boolean;
}

const WEEKDAY = new RegExp(`^${weekday}$`, 'i');

/** Every digit is alike in the result, which `ShapeCache` relies on. */
function generalised(text: string): string {
  return text.replace(/\d+|[a-zà-ü]{3,}\.?| +|[^\w\s]/gi, (token) => {
    if (/\d/.test(token)) return token.length > 2 ? `\\d{${token.length}}` : String.raw`\d\d?`;
    if (token.startsWith(' ')) return String.raw`[ \xa0]{1,3}`;
    if (token.length === 1) return `\\${token}`;
    return WEEKDAY.test(token) ? weekday : month;
  });
}

function shapeOfCount(count: string): string {
  if (count.startsWith('@')) return String.raw`@[\da-f]{24}`;
  return /^\d{10}/.test(count) ? String.raw`\d{10}(?:\d{3}|\.\d+)?` : String.raw`\d{1,8}\.\d{3,6}`;
}

/** The first stamp in a line, of whatever shape. Text from a web page has no-break spaces. */
export function findStamp(line: string): Stamp | undefined {
  const text = line.slice(0, STAMP_REACH + STAMP_LIMIT).replaceAll('\xa0', ' ');
  const [iso, dayAndClock = ''] = ISO_STAMP.exec(text) ?? [];
  if (iso)
    return { start: 0, end: iso.length, shape: generalised(dayAndClock) + TAIL, dated: true };
  return MAY_HOLD_STAMP.test(text) ? findAnyStamp(text) : undefined;
}

export function findAnyStamp(text: string): Stamp | undefined {
  ANY_STAMP.lastIndex = 0;
  for (let match; (match = ANY_STAMP.exec(text)) && match.index <= STAMP_REACH;) {
    const { day = '', time = '', clock = time, year, count } = match.groups ?? {};
    // A number after a date that has its year is a process id.
    const hasLateYear = year !== undefined && /[a-z]{3}/i.test(day) && !/\d{4}/.test(day);
    const written = year && !hasLateYear ? match[0].slice(0, -year.length) : match[0];
    if (parseTime(written)) {
      const shape = count
        ? shapeOfCount(count)
        : generalised(day + clock) + TAIL + (hasLateYear ? String.raw` \d{4}` : '');
      return { start: match.index, end: match.index + written.length, shape, dated: day !== '' };
    }
    ANY_STAMP.lastIndex = match.index + 1;
  }
  return undefined;
}

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '<': '>', '"': '"' };

/** A line less its stamp, and less the brackets and marks that only set the stamp apart. */
export function withoutStamp(line: string, start: number, end: number): string {
  let before = line.slice(0, start).trimEnd();
  let after = line.slice(end).trimStart();
  const closer = CLOSERS[before.slice(-1)];
  if (closer && !after.startsWith(closer)) return before + after;
  if (closer) [before, after] = [before.slice(0, -1).trimEnd(), after.slice(1).trimStart()];
  if (/^\s*[*.]?$/.test(before)) return after.replace(/^(?:[:,|;]|- )\s*/, '');
  const repeated = /[:|,;]{1,2}$/.exec(before)?.[0];
  return repeated && after.startsWith(repeated)
    ? before + after.slice(repeated.length)
    : `${before} ${after}`;
}
