import type { Scalar } from '../blocks/kind';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The number that a value is, if it is written as one. */
export function numberIn(value: Scalar): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && NUMBER.test(value) ? Number(value) : undefined;
}

/** Numbers by size and before text; text by code unit, so that the order is the same everywhere. */
export function compareValues(a: string, b: string): number {
  const [x = Infinity, y = Infinity] = [numberIn(a), numberIn(b)];
  return x === y ? Number(a > b) - Number(a < b) : x - y;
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
