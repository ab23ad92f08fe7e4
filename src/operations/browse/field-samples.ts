import { scalarsOf } from '../../engine/blocks/fields';
import { Counter } from '../aggregate/count';
import type { Run } from '../runtime/run';
import type { Query } from '../select/query';
import { select } from '../select/select';

export interface FieldSample {
  readonly name: string;
  /** The most frequent first. */
  readonly values: readonly string[];
}

const MOST_VALUES = 30;
const MOST_FIELDS = 300;

/** The fields of the selected blocks with their usual values, for completion. */
export async function sampleFields(run: Run, query: Query): Promise<FieldSample[]> {
  const counters = new Map<string, Counter>();
  await select(run, query, {
    add(block) {
      const builtIn = [
        { name: 'kind', value: block.kind.id },
        { name: 'name', value: block.name },
      ];
      for (const { name, value } of [...block.fields().values(), ...builtIn]) {
        if (!counters.has(name) && counters.size < MOST_FIELDS)
          counters.set(name, new Counter(name));
        for (const each of scalarsOf(value)) counters.get(name)?.add(String(each).slice(0, 200));
      }
    },
  });
  // The format's own fields say more than the two that every block has.
  const isBuiltIn = ([name]: [string, Counter]): number =>
    Number(name === 'kind' || name === 'name');
  return [...counters]
    .sort((a, b) => isBuiltIn(a) - isBuiltIn(b))
    .map(([name, counter]) => ({
      name,
      values: counter
        .ranked()
        .slice(0, MOST_VALUES)
        .map(({ value }) => value),
    }));
}
