import { Answer, Cell } from '../../engine/kernel/batch-codes';
import { kernel } from '../../engine/kernel/kernel';
import { ANSWERS, ROW_LIMIT } from '../../engine/kernel/memory';
import { type Batch, type Rows, useRows } from '../../engine/spans/batch';
import type { Column } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';
import { letterPlanners } from '../../engine/spans/field-locators';
import type { PatternNode } from '../../engine/spans/pattern-syntax';
import { Search } from '../../engine/spans/search';
import { newAnswers, type Sieve } from './sieve';

/** What the kernel's last search said of each row. */
function kernelAnswers(): Uint8Array {
  return kernel().bytes.subarray(ANSWERS, ANSWERS + ROW_LIMIT);
}

/** Whether each row's value matches. */
export function searchColumn(search: Search, batch: Batch, rows: Rows, column: Column): Uint8Array {
  batch.loadText();
  search.loadAndMark();
  useRows(rows);
  kernel().searchCells(column.address);
  return kernelAnswers();
}

/** Whether a block's text holds a pattern, as text-search.ts says. The lines that a sequence is wrapped on count for a text, but not if it `isPattern`. */
export function textSieve(pattern: PatternNode | undefined, isPattern: boolean): Sieve {
  const answers = newAnswers();
  if (!pattern) return () => answers.fill(Answer.Maybe);
  const search = new Search(pattern);
  const letters = new ColumnReader([''], letterPlanners);

  function searchSequences(batch: Batch, rows: Rows): void {
    const column = letters.columns[0] as Column;
    letters.read(batch, rows);
    const found = searchColumn(search, batch, rows, column);
    for (const row of rows) {
      if (column.typeAt(row) === Cell.None) continue;
      if (isPattern && answers[row] === Answer.Yes) answers[row] = Answer.Maybe;
      if (answers[row] === Answer.Yes || found[row] === Answer.No) continue;
      answers[row] =
        found[row] === Answer.Yes && column.lengthAt(row) > 0 ? Answer.Yes : Answer.Maybe;
    }
  }

  return (batch, rows) => {
    batch.loadText();
    search.loadAndMark();
    useRows(rows);
    kernel().searchBlocks();
    answers.set(kernelAnswers());
    if (batch.origins.some(({ kind }) => kind.declaration.letters)) searchSequences(batch, rows);
    for (const row of batch.unreadable) answers[row] = Answer.Maybe;
    return answers;
  };
}
