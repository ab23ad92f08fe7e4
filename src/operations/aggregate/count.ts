import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import { scalarsOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Run } from '../runtime/run';
import { compareValues } from '../../engine/values/numbers';

export interface Tally {
  readonly value: string;
  readonly count: number;
}

/** Well below what a Map or the heap can hold. */
export const DISTINCT_LIMIT = 10_000_000;

/** Largest first, ties by value. */
export function ranked(tallies: Tally[]): Tally[] {
  return tallies.sort((a, b) => b.count - a.count || compareValues(a.value, b.value));
}

export class Counter {
  private readonly tallies = new Map<string, { value: string; count: number }>();

  constructor(private readonly what: string) {}

  add(value: string, count = 1): void {
    const tally = this.tallies.get(value);
    if (tally) {
      tally.count += count;
      return;
    }
    if (this.tallies.size >= DISTINCT_LIMIT) {
      const limit = DISTINCT_LIMIT.toLocaleString('en');
      throw new UserError(
        `There are more than ${limit} different ${this.what}, which is the limit.`,
      );
    }
    const kept = detach(value);
    this.tallies.set(kept, { value: kept, count });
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
    addAlike: (_, more) => (total += more),
  });
  return total;
}

export interface KindCount {
  /** Of the chosen blocks. */
  readonly count: number;
  readonly kinds: readonly Tally[];
  /** The blocks inside them. */
  readonly inside: readonly Tally[];
}

export async function countKinds(run: Run, query: Query): Promise<KindCount> {
  const [chosen, inside] = [new Counter('kinds'), new Counter('kinds')];
  let total = 0;
  await select(run, query, {
    deep: true,
    isOrderFree: true,
    add({ id, kind, tree: { index } }) {
      total++;
      chosen.add(kind.id);
      for (let at = id + 1; at < index.size && index.parent(at) >= id; at++) {
        inside.add(index.origin(at).kind.id);
      }
    },
  });
  return { count: total, kinds: chosen.ranked(), inside: inside.ranked() };
}

/** A block counts once for each value of a repeated field, and under `''` if it has none. */
export async function countBy(run: Run, query: Query, field: string): Promise<Tally[]> {
  const key = fieldKey(field);
  const counter = new Counter(`values of "${field}"`);
  function add(block: Block, count = 1): void {
    const value = block.field(key) ?? '';
    if (typeof value !== 'object') counter.add(String(value), count);
    else for (const each of new Set(scalarsOf(value))) counter.add(String(each), count);
  }
  await select(run, query, { fields: [field], isOrderFree: true, add, addAlike: add });
  return counter.ranked();
}
