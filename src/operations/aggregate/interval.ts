import { UserError } from '../../engine/errors';
import { DAY } from '../../engine/values/time';

export const HOUR = 3_600_000;

/** Each unit's spellings, with its length in milliseconds. */
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^ms$/, 1],
  [/^s(?:ec(?:ond)?s?)?$/i, 1000],
  // A capital M is a month in many tools.
  [/^(?:m|[Mm]in(?:ute)?s?)$/, 60_000],
  [/^h(?:(?:ou)?rs?)?$/i, HOUR],
  [/^d(?:ays?)?$/i, DAY],
  [/^w(?:eeks?)?$/i, 7 * DAY],
];

/** The milliseconds in `15m`, `1.5h` or `day`. */
export function parseInterval(text: string): number {
  const [, count = '1', unit = ''] =
    /^(\d{1,6}(?:\.\d{1,3})?)? ?([a-z]+)$/i.exec(text.trim()) ?? [];
  const length = Math.round(Number(count) * (UNITS.find(([names]) => names.test(unit))?.[1] ?? 0));
  if (length > 0) return length;
  throw new UserError(
    `"${text}" is no length of time. Write a number and ms, s, m, h, d or w, such as 15m.`,
  );
}
