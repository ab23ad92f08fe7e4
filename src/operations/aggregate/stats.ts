import { scalarsOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Run } from '../runtime/run';
import { counted, numberIn } from '../../engine/values/numbers';

/** With no numbers, there is no least, mean or greatest. */
export interface Stats {
  readonly count: number;
  readonly sum: number;
  readonly min: number | null;
  readonly mean: number | null;
  readonly max: number | null;
}

/** Drops the noise of binary fractions, so that 0.1 + 0.2 is 0.3. */
function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

export async function stats(run: Run, query: Query, field: string): Promise<Stats> {
  const key = fieldKey(field);
  let [count, sum, lost, min, max, skipped] = [0, 0, 0, Infinity, -Infinity, 0];
  let example = '';
  await select(run, query, {
    fields: [field],
    add(block) {
      for (const value of scalarsOf(block.field(key))) {
        const number = numberIn(value);
        if (number === undefined) {
          if (value === '' || skipped++ > 0) continue;
          example = `"${String(value).slice(0, 40)}" at ${block.tree.source.name}:${block.startLine}`;
          continue;
        }
        // Neumaier's summation keeps what rounding would lose over millions of terms.
        const next = sum + number;
        lost += Math.abs(sum) >= Math.abs(number) ? sum - next + number : number - next + sum;
        [count, sum, min, max] = [count + 1, next, Math.min(min, number), Math.max(max, number)];
      }
    },
  });
  if (skipped > 0) {
    run.observer.note(
      `Left out ${counted(skipped, 'value')} of "${field}" not written as a number like 1234.5, such as ${example}.`,
    );
  }
  if (count === 0) return { count, sum: 0, min: null, mean: null, max: null };
  return { count, sum: tidy(sum + lost), min, mean: tidy((sum + lost) / count), max };
}
