import { Answer } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { ANSWERS } from '../kernel/memory';
import { type Batch, type Rows, useRows } from './batch';
import { type Column, kernelNumbers } from './column';

/** Takes neighbouring rows whose stamps lie in one hour, and those of them with the earliest and the latest. */
export type RunVisitor = (rows: Rows, earliest: number, latest: number) => void;

function visitRuns(column: Column, rows: Rows, visit: RunVisitor): void {
  const { bytes, findClockRuns } = kernel();
  const times = kernelNumbers();
  useRows(rows);
  findClockRuns(column.address);
  for (let first = 0, end = 1; first < rows.length; first = end++) {
    let earliest = rows[first] as number;
    let latest = earliest;
    for (; end < rows.length && bytes[ANSWERS + (rows[end] as number)] === Answer.Yes; end++) {
      const row = rows[end] as number;
      if ((times[row] as number) < (times[earliest] as number)) earliest = row;
      if ((times[row] as number) > (times[latest] as number)) latest = row;
    }
    visit(rows.subarray(first, end), earliest, latest);
  }
}

/**
 * Cuts rows into runs by the stamps in a column. What holds for the times of a run's earliest and
 * latest rows holds for all between, whatever their date and zone. A row with no stamp is a run of its own.
 */
export function eachClockRun(batch: Batch, rows: Rows, column: Column, visit: RunVisitor): void {
  // In a merged view, the messages of several logs lie between one another.
  const clocks = batch.origins.map(({ kind }) => kind.declaration.clock);
  const distinct = new Set(clocks);
  for (const clock of distinct) {
    const isOwn = (row: number): boolean => clocks[batch.places[row] as number] === clock;
    visitRuns(column, distinct.size === 1 ? rows : rows.filter(isOwn), visit);
  }
}
