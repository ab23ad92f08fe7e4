import type { DecimalMark, Scalar } from '../blocks/kind';

/** An integer past 2^53 is a bigint, so that it keeps every digit. `<` and `>` take both types. */
export type Numeric = number | bigint;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The time to make a bigint grows faster than its digits do. */
const LONG_INTEGER = /^[+-]?\d{16,400}$/;

/** The number that a value is, if it is written as a program would: `-1250.75`, `1e3`. */
export function numberIn(value: Scalar): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && PLAIN.test(value) ? Number(value) : undefined;
}

export function plainNumeric(text: string): Numeric | undefined {
  if (!PLAIN.test(text)) return undefined;
  const number = Number(text);
  return Number.isSafeInteger(number) || !LONG_INTEGER.test(text) ? number : BigInt(text);
}

/** A sign, a currency and a percent sign, around digits and the marks between them. */
const FORMATTED = /^([+−-]?)(?:[$€£¥₹]\s?(-?))?(\d(?:[\d.,'’\s]{0,40}\d)?)(?:\s?[$€£¥₹%])?$/;
/** Groups are of three digits, or of two before the last as in India. */
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d+|[1-9]\d{0,2}([,'’\xa0\u202f])(?:(?:\d{3}\2)*|(?:\d\d,)+)\d{3})(?:\.(\d+))?$/,
  ',': /^(\d+|[1-9]\d{0,2}([.'’\s])(?:\d{3}\2)*\d{3})(?:,(\d+))?$/,
};

function formattedNumeric(text: string, mark: DecimalMark): Numeric | undefined {
  const [, sign, innerSign, digits = ''] = FORMATTED.exec(text) ?? [];
  const [, whole, , fraction] = DIGITS[mark].exec(digits) ?? [];
  if (whole === undefined) return undefined;
  const minus = innerSign || (sign && sign !== '+') ? '-' : '';
  return plainNumeric(minus + whole.replace(/\D/g, '') + (fraction ? `.${fraction}` : ''));
}

/** The number that a value is, also as a spreadsheet shows it: `1,250.75`, `12,5 %`, `$40`. */
export function numericValue(value: Scalar, mark: DecimalMark = '.'): Numeric | undefined {
  if (typeof value !== 'string') return typeof value === 'number' ? value : undefined;
  return mark === '.'
    ? (plainNumeric(value) ?? formattedNumeric(value, mark))
    : (formattedNumeric(value, mark) ?? plainNumeric(value));
}

/** The decimal mark that these values show. `1,250` and `1.250` show none: either may be meant. */
export function decimalMarkOf(values: Iterable<string>): DecimalMark | undefined {
  let lead = 0;
  for (const value of values) {
    lead += Number(formattedNumeric(value, ',') !== undefined);
    lead -= Number(formattedNumeric(value, '.') !== undefined);
  }
  return lead === 0 ? undefined : lead > 0 ? ',' : '.';
}

/** As a field or JSON holds it: a number, or the digits of an integer that a number would round. */
export function numberOrDigits(value: Numeric): number | string {
  return Number.isSafeInteger(Number(value)) || typeof value === 'number'
    ? Number(value)
    : String(value);
}

export function compareNumerics(a: Numeric, b: Numeric): number {
  return Number(a > b) - Number(a < b);
}

/** `1 interface`, `1,200 interfaces`, `3 entries`. */
export function counted(count: number, noun: string): string {
  const plural = noun.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(?:s|x|ch|sh)$/, '$&e') + 's';
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

/** `512 B`, `3.4 MB`. */
export function sizeText(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const size = power === 0 ? bytes : (bytes / 1024 ** power).toFixed(1);
  return `${size} ${['B', 'KB', 'MB', 'GB', 'TB'][power] ?? ''}`;
}
