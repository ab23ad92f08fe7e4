import { seededRandom } from '../../src/operations/select/random';

/** Makes piece after piece of a file, each a whole number of records. The same number gives the same text. */
export type TextMaker = (piece: number) => string;

/** Gives a whole number from 0 up to `sides`. */
export type Die = (sides: number) => number;

export function dice(seed: number): Die {
  const random = seededRandom(seed);
  return (sides) => Math.floor(random() * sides);
}

/** One of the choices. The earlier ones come more often, as a few loggers write most of a log. */
export function skewed<T>(die: Die, choices: readonly T[]): T {
  return choices[die(1 + die(choices.length))] as T;
}

export function times(count: number, make: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => make(i)).join('');
}
