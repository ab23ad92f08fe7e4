import { scalarsOf } from '../../engine/blocks/fields';
import { fieldKey, type Value } from '../../engine/blocks/kind';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Run } from '../runtime/run';
import { counted, type Numeric, numberOrDigits, numericValue } from '../../engine/values/numbers';
import type { Block } from '../../engine/blocks/block';
import { Cell } from '../../engine/kernel/batch-codes';
import type { Column } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';

/** With no numbers, there is no least, mean or greatest. An integer past 2^53 is given as its digits. */
export interface Stats {
  readonly count: number;
  readonly sum: number | string;
  readonly min: number | string | null;
  readonly mean: number | string | null;
  readonly max: number | string | null;
}

/** Drops the noise of binary fractions, so that 0.1 + 0.2 is 0.3. */
function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** A sum that is exact for integers of any size, and loses little over millions of fractions. */
class Sum {
  private small = 0;
  private large = 0n;
  private fractional = 0;
  private lost = 0;
  private isExact = true;

  add(value: Numeric): void {
    if (typeof value === 'bigint') this.large += value;
    else if (!Number.isSafeInteger(value)) this.addInexact(value);
    else if (Number.isSafeInteger(this.small + value)) this.small += value;
    else this.large += BigInt(value);
  }

  dividedBy(count: number): number | string {
    const integers = this.large + BigInt(this.small);
    const near = (Number(integers) + this.fractional + this.lost) / count;
    if (!this.isExact || Math.abs(near) <= Number.MAX_SAFE_INTEGER) return tidy(near);
    const half = BigInt(Math.sign(near) * (count >>> 1));
    return numberOrDigits((integers + half) / BigInt(count));
  }

  /** Neumaier's summation keeps what each addition rounds away. */
  private addInexact(value: number): void {
    const sum = this.fractional;
    const next = sum + value;
    this.lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    this.fractional = next;
    this.isExact = false;
  }
}

export async function stats(run: Run, query: Query, field: string): Promise<Stats> {
  const key = fieldKey(field);
  const sum = new Sum();
  let [count, skipped, example] = [0, 0, ''];
  let [min, max]: [Numeric, Numeric] = [Infinity, -Infinity];
  function take(number: Numeric): void {
    count++;
    sum.add(number);
    if (number < min) min = number;
    if (number > max) max = number;
  }
  function add(block: Block, found: Value | undefined): void {
    for (const value of scalarsOf(found)) {
      const number = numericValue(value, block.kind.decimalMarkOf(key));
      if (number !== undefined) take(number);
      else if (value !== '' && skipped++ === 0) {
        example = `"${String(value).slice(0, 40)}" at ${block.tree.source.name}:${block.startLine}`;
      }
    }
  }
  const reader = new ColumnReader([key]);
  const column = reader.columns[0] as Column;
  await select(run, query, {
    fields: [field],
    isOrderFree: true,
    add: (block) => add(block, block.field(key)),
    addAll(batch, rows) {
      reader.read(batch, rows);
      const numbers = column.decimals(batch, rows);
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i] as number;
        const number = numbers[row] as number;
        if (!Number.isNaN(number)) take(number);
        else if (column.typeAt(row) !== Cell.None)
          add(batch.block(row), column.valueAt(batch, row));
      }
    },
  });
  if (skipped > 0) {
    run.observer.note(
      `Left out ${counted(skipped, 'value')} of "${field}" not written as a number like 1234.5, such as ${example}.`,
    );
  }
  if (count === 0) return { count, sum: 0, min: null, mean: null, max: null };
  return {
    count,
    sum: sum.dividedBy(1),
    min: numberOrDigits(min),
    mean: sum.dividedBy(count),
    max: numberOrDigits(max),
  };
}
