import type { KindCount, Tally } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { perform, type Target } from '../resources/resource';
import { inform } from '../task';

const MOST_KINDS = 8;

function listed(tallies: readonly Tally[]): string {
  const shown = tallies
    .slice(0, MOST_KINDS)
    .map(({ value, count }) => `${count.toLocaleString('en')} ${value}`);
  return shown.join(', ') + (tallies.length > MOST_KINDS ? ', …' : '');
}

export async function countBlocks(target: Target): Promise<KindCount> {
  const { resource, query } = target;
  const result = await perform(target, 'Counting', (service) => service.countKinds(query));
  const { count, kinds, inside } = result;
  const what =
    kinds.length > 1
      ? `${counted(count, 'block')}: ${listed(kinds)}`
      : counted(count, kinds[0]?.value ?? 'block');
  const where = query.ids
    ? 'Selected'
    : query.where
      ? `Matching in ${resource.name}`
      : `In ${resource.name}`;
  inform(
    `${where}, ${what}.${inside.length > 0 ? ` Inside ${count === 1 ? 'it' : 'them'}: ${listed(inside)}.` : ''}`,
  );
  return result;
}
