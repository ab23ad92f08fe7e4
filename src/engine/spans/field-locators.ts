import { BUILT_IN_FIELDS } from '../blocks/block';
import type { Kind } from '../blocks/kind';
import { Cell } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { byteOf } from '../lines/bytes';
import { headerLocator } from './line-locators';
import { type Locator, type Pass, type PassPlanner, plannersOf, refined } from './locator';
import type { Origin } from '../blocks/block-index';

function filling(type: Cell): (column: number) => Pass {
  return (column) => () => kernel().fillCells(column, type);
}

/** For a field that is the same in all blocks of a kind. */
export const CONSTANT = filling(Cell.Key);
export const NOWHERE = filling(Cell.None);
/** For a reader that has no locator. */
export const UNKNOWN = filling(Cell.Unread);
/** Stands where the blocks around are asked. */
export const INHERITED = filling(Cell.Unread);

const WHOLE_HEADER = headerLocator(/(.*)/s, true);

function letterLocator(kind: Kind, key: string): Locator[] {
  const { letters } = kind.declaration;
  if (!letters || !key.startsWith('letters.')) return [];
  const code = byteOf(key.slice(-1));
  const count = (column: number): void => kernel().countOfLetters(column, code, code, false);
  return [/^letters\.[a-z]$/.test(key) ? (refined(letters.locator, count) ?? UNKNOWN) : UNKNOWN];
}

/** Where a field is looked for, in the order of `Block.field`. Each locator gets the rows that have no value yet. */
function locatorsOf({ kind, format }: Origin, key: string): Locator[] {
  if (kind.isConstant(key)) return [CONSTANT];
  const { pairs, name, onRequest } = kind.declaration;
  const declared = kind.fields.get(key)?.value;
  const own = [
    ...(declared ? [declared.locator ?? UNKNOWN] : []),
    ...(pairs ? [pairs.read.locatorOf?.(key) ?? UNKNOWN] : []),
  ];
  const builtIn = key.replace(/^@/, '');
  if (builtIn === 'name') return [...own, name ? (name.locator ?? UNKNOWN) : WHOLE_HEADER];
  if (BUILT_IN_FIELDS.includes(builtIn)) return [...own, builtIn === 'kind' ? CONSTANT : UNKNOWN];
  const requested = [onRequest, format.onRequest]
    .flatMap((read) => (read ? [read.locatorOf?.(key) ?? UNKNOWN] : []))
    .filter((locator) => locator !== NOWHERE);
  return [
    ...(own.length > 0 ? own : [NOWHERE]),
    INHERITED,
    ...requested,
    ...letterLocator(kind, key),
  ];
}

export function fieldPlanners(origin: Origin, key: string): readonly PassPlanner[] {
  return locatorsOf(origin, key).flatMap(plannersOf);
}

/** Where a sequence's letters are. */
export function letterPlanners({ kind }: Origin): readonly PassPlanner[] {
  const { letters } = kind.declaration;
  return plannersOf(letters ? (letters.locator ?? UNKNOWN) : NOWHERE);
}
