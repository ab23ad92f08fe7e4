import type { Answer } from '../../engine/kernel/batch-codes';
import { ROW_LIMIT } from '../../engine/kernel/memory';
import { type Batch, newRows, type Rows } from '../../engine/spans/batch';

/**
 * Judges many blocks at once by their bytes, and gives an `Answer` by row. Where it is sure, it
 * says what the filter's own test would. The answers hold until it is next called.
 */
export type Sieve = (batch: Batch, rows: Rows) => Uint8Array;

export function newAnswers(): Uint8Array {
  return new Uint8Array(ROW_LIMIT);
}

/** Makes the function that keeps those of some rows whose answer is one of the `wanted`. */
export function keeping(...wanted: Answer[]): (rows: Rows, answers: Uint8Array) => Rows {
  const kept = newRows();
  const bits = wanted.reduce((all, answer) => all | (1 << answer), 0);
  return (rows, answers) => {
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = (kept[count] = rows[i] as number);
      count += (bits >> (answers[row] as number)) & 1;
    }
    return kept.subarray(0, count);
  };
}

/** The answers, with yes and no exchanged. */
export function negated(sieve: Sieve): Sieve {
  return (batch, rows) => {
    const answers = sieve(batch, rows);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i] as number;
      const answer = answers[row] as number;
      answers[row] = answer ^ Number(answer < 2);
    }
    return answers;
  };
}
