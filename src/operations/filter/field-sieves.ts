import { scalarsOf, textOf } from '../../engine/blocks/fields';
import { fieldKey, isClockField } from '../../engine/blocks/kind';
import { Answer, Cell } from '../../engine/kernel/batch-codes';
import type { Batch, Rows } from '../../engine/spans/batch';
import { type Column, ValueCache } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';
import { parsePattern, patternOfText, whole } from '../../engine/spans/pattern-syntax';
import { Search } from '../../engine/spans/search';
import { parseTime } from '../../engine/values/time';
import { keeping, newAnswers, type Sieve } from './sieve';
import type { Comparison } from './syntax';
import { searchColumn } from './text-sieve';
import { isOnlyText, valueTest } from './value-tests';
import { eachClockRun } from '../../engine/spans/clock-runs';

/** Answers for those of the rows that it can, and leaves `Answer.Maybe` for the others. */
type Step = (batch: Batch, rows: Rows, answers: Uint8Array) => void;

/** The filter's own test of one row's value. */
type Judge = (batch: Batch, row: number) => Answer;

/** A number that a double holds exactly enough for any comparison with another such. */
const SHORT_DECIMAL = /^-?(?=[\d.]{1,15}$)\d+(?:\.\d+)?$/;

/** For a value that is below, equal to and above the filter's. An equal number may yet be another name, as `007` is. */
const BY_ORDER: Readonly<Record<string, readonly [Answer, Answer, Answer]>> = {
  '<': [Answer.Yes, Answer.No, Answer.No],
  '<=': [Answer.Yes, Answer.Yes, Answer.No],
  '>': [Answer.No, Answer.No, Answer.Yes],
  '>=': [Answer.No, Answer.Yes, Answer.Yes],
  '=': [Answer.No, Answer.Maybe, Answer.No],
};

function bySearch(column: Column, search: Search): Step {
  return (batch, rows, answers) => answers.set(searchColumn(search, batch, rows, column));
}

function byNumber(
  column: Column,
  [below, equal, above]: readonly [Answer, Answer, Answer],
  wanted: number,
): Step {
  return (batch, rows, answers) => {
    const numbers = column.decimals(batch, rows);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i] as number;
      const found = numbers[row] as number;
      answers[row] =
        found < wanted ? below : found > wanted ? above : found === wanted ? equal : Answer.Maybe;
    }
  };
}

function byTime(column: Column, judge: Judge): Step {
  return (batch, rows, answers) =>
    eachClockRun(batch, rows, column, (run, earliest, latest) => {
      const answer = run.length > 1 ? judge(batch, earliest) : Answer.Maybe;
      if (answer === Answer.Maybe || answer !== judge(batch, latest)) return;
      for (let i = 0; i < run.length; i++) answers[run[i] as number] = answer;
    });
}

/** Judges each value once. `unread` is the answer for a row that has no span. */
function byValue(column: Column, judge: Judge, unread: Answer, usesClock = false): Step {
  const cache = new ValueCache(column, judge);
  return (batch, rows, answers) => {
    // What a stamp means depends on its file, and on its place there.
    const isByPlace = usesClock && batch.origins.some(({ kind }) => kind.declaration.clock);
    if (!isByPlace) cache.enter(rows);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i] as number;
      answers[row] =
        isByPlace || column.typeAt(row) === Cell.Unread ? unread : cache.at(batch, row);
    }
  };
}

/** Reads a field, and takes steps until each row has an answer. */
function fieldSieve(key: string, stepsFor: (column: Column) => Step[]): Sieve {
  const reader = new ColumnReader([key]);
  const steps = stepsFor(reader.columns[0] as Column);
  const answers = newAnswers();
  const undecided = keeping(Answer.Maybe);
  return (batch, rows) => {
    reader.read(batch, rows);
    answers.fill(Answer.Maybe);
    let left = rows;
    steps.forEach((step, i) => {
      if (i > 0) left = undecided(left, answers);
      if (left.length > 0) step(batch, left, answers);
    });
    return answers;
  };
}

export function presenceSieve(field: string): Sieve {
  return fieldSieve(fieldKey(field), (column) => [
    (_, rows, answers) => {
      for (const row of rows) {
        const type = column.typeAt(row);
        if (type !== Cell.Key && type !== Cell.Unread)
          answers[row] = Number(column.lengthAt(row) > 0);
      }
    },
    byValue(
      column,
      (batch, row) => (textOf(column.valueAt(batch, row)) === '' ? Answer.No : Answer.Yes),
      Answer.Maybe,
    ),
  ]);
}

/** The steps that need no string of the value. */
function quickSteps({ operator, value }: Comparison, column: Column, judge: Judge): Step[] {
  const relation = operator.replace('!', '');
  const byOrder = BY_ORDER[relation];
  if (byOrder && SHORT_DECIMAL.test(value)) return [byNumber(column, byOrder, Number(value))];
  if (byOrder && relation !== '=') return parseTime(value) ? [byTime(column, judge)] : [];
  const pattern =
    relation === '~'
      ? parsePattern(value, false)
      : relation === '=' && isOnlyText(column.key, value) && whole(patternOfText(value));
  return pattern ? [bySearch(column, new Search(pattern))] : [];
}

/** For `!=` and `!~` it is the sieve of `=` and `~`. */
export function comparisonSieve(comparison: Comparison): Sieve {
  const key = fieldKey(comparison.field);
  const { holds, needs } = valueTest(key, comparison.operator, comparison.value);
  return fieldSieve(key, (column) => {
    const judge: Judge = (batch, row) => {
      const block = batch.block(row);
      for (const value of scalarsOf(column.valueAt(batch, row))) {
        const answer = holds(value, block);
        if (answer === true) return Answer.Yes;
        if (answer === undefined && value !== '') return Answer.MustTest;
      }
      return Answer.No;
    };
    const unread = needs === undefined ? Answer.Maybe : Answer.MustTest;
    const usesClock = isClockField(key) && !comparison.operator.endsWith('~');
    return [...quickSteps(comparison, column, judge), byValue(column, judge, unread, usesClock)];
  });
}
