import { detach } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import { fieldKey, type Value } from '../../engine/blocks/kind';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Run } from '../runtime/run';
import { compareNumerics, plainNumeric } from '../../engine/values/numbers';
import { type Column, ValueCache } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';

export interface Tally {
  readonly value: string;
  readonly count: number;
}

/** Well below what a Map or the heap can hold. */
export const DISTINCT_LIMIT = 10_000_000;

/** Largest first, ties by value: numbers by size and before text, and text by code unit. */
export function ranked(tallies: Tally[]): Tally[] {
  // Each value is read as a number once, and not in each of its comparisons.
  const keyed = tallies.map((tally) => ({ tally, number: plainNumeric(tally.value) ?? Infinity }));
  keyed.sort(
    ({ tally: a, number: x }, { tally: b, number: y }) =>
      b.count - a.count ||
      compareNumerics(x, y) ||
      (a.value < b.value ? -1 : Number(a.value > b.value)),
  );
  return keyed.map(({ tally }) => tally);
}

export class Counter {
  private readonly tallies = new Map<string, { value: string; count: number }>();

  constructor(private readonly what: string) {}

  add(value: string, count = 1): void {
    this.tallyOf(value).count += count;
  }

  /** The tally of a value, for the caller to add to. */
  tallyOf(value: string): { count: number } {
    const known = this.tallies.get(value);
    if (known) return known;
    if (this.tallies.size >= DISTINCT_LIMIT) {
      const limit = DISTINCT_LIMIT.toLocaleString('en');
      throw new UserError(
        `There are more than ${limit} different ${this.what}, which is the limit.`,
      );
    }
    const tally = { value: detach(value), count: 0 };
    this.tallies.set(tally.value, tally);
    return tally;
  }

  ranked(): Tally[] {
    return ranked([...this.tallies.values()]);
  }
}

export async function count(run: Run, query: Query): Promise<number> {
  let total = 0;
  await select(run, query, {
    textless: true,
    isOrderFree: true,
    add: () => total++,
    addAll: (_, rows) => (total += rows.length),
  });
  return total;
}

export interface KindCount {
  /** Of the selected blocks. */
  readonly count: number;
  readonly kinds: readonly Tally[];
  /** The blocks inside them. */
  readonly inside: readonly Tally[];
}

export async function countKinds(run: Run, query: Query): Promise<KindCount> {
  const [selected, inside] = [new Counter('kinds'), new Counter('kinds')];
  let total = 0;
  await select(run, query, {
    deep: true,
    isOrderFree: true,
    add({ id, kind, tree: { index } }) {
      total++;
      selected.add(kind.id);
      for (let at = id + 1; at < index.size && index.parent(at) >= id; at++) {
        inside.add(index.origin(at).kind.id);
      }
    },
  });
  return { count: total, kinds: selected.ranked(), inside: inside.ranked() };
}

/** A block counts once for each value of a repeated field, and under `''` if it has none. */
export async function countBy(run: Run, query: Query, field: string): Promise<Tally[]> {
  const key = fieldKey(field);
  const counter = new Counter(`values of "${field}"`);
  function talliesOf(value: Value = ''): { count: number } | { count: number }[] {
    if (typeof value !== 'object') return counter.tallyOf(String(value));
    return Array.from(new Set(value), (each) => counter.tallyOf(String(each)));
  }
  function raise(tallies: ReturnType<typeof talliesOf>): void {
    if (!Array.isArray(tallies)) tallies.count++;
    else for (const tally of tallies) tally.count++;
  }
  const reader = new ColumnReader([key]);
  const column = reader.columns[0] as Column;
  const cache = new ValueCache(column, (batch, row) => talliesOf(column.valueAt(batch, row)));
  await select(run, query, {
    fields: [field],
    isOrderFree: true,
    add: (block) => raise(talliesOf(block.field(key))),
    addAll(batch, rows) {
      reader.read(batch, rows);
      cache.enter(rows);
      for (let i = 0; i < rows.length; i++) raise(cache.at(batch, rows[i] as number));
    },
  });
  return counter.ranked();
}
