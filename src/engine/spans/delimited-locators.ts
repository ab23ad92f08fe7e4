import { kernel } from '../kernel/kernel';
import { PLAN } from '../kernel/memory';
import { byteOf } from '../lines/bytes';
import { SharedPass } from './locator';

export interface DelimitedField {
  /** Of its cell in the row, from 0. */
  readonly place: number;
  /** It loses its blanks even inside quotes. */
  readonly isTrimmed: boolean;
}

/** The kernel has room for so many cells of one row. */
const MOST_CELLS = 4000;

/** Reads the rows that have from `fewest` to `most` cells, if the kernel knows their separator. */
export function delimitedPass(
  separator: string,
  fewest: number,
  most: number,
): SharedPass<DelimitedField> | undefined {
  if (!/^[\t!#-~]$/.test(separator) || fewest < 1 || most > MOST_CELLS) return undefined;
  return new SharedPass((targets) => {
    const plan = targets.flatMap(({ column, field }) => [
      column,
      field.place,
      Number(field.isTrimmed),
    ]);
    return () => {
      kernel().words.set(plan, PLAN / 4);
      kernel().readDelimited(byteOf(separator), fewest, most, targets.length);
    };
  });
}
