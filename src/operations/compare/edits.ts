import { diffArrays } from 'diff';
import { BARRIER } from '../../engine/blocks/format';

/** What turns one list into another. */
export interface Edit<T> {
  readonly change: 'removed' | 'added';
  readonly item: T;
}

/** The shortest edit costs the square of its length, so a longer one is found more roughly. */
const EDIT_LIMIT = 1000;

type KeyOf<T> = (item: T) => string;

function marked<T>(change: Edit<T>['change'], items: readonly T[]): Edit<T>[] {
  return items.map((item) => ({ change, item }));
}

/** Parts `items` into those that `others` has too and those that it lacks, counting repeats. */
function partition<T>(items: readonly T[], others: readonly T[], keyOf: KeyOf<T>): [T[], T[]] {
  const left = new Map<string, number>();
  for (const key of others.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  const [shared, lacking]: [T[], T[]] = [[], []];
  for (const item of items) {
    const count = left.get(keyOf(item)) ?? 0;
    left.set(keyOf(item), count - 1);
    (count > 0 ? shared : lacking).push(item);
  }
  return [shared, lacking];
}

/** Without the items that both lists start or end with. */
function trimmed<T>(a: readonly T[], b: readonly T[], keyOf: KeyOf<T>): [T[], T[]] {
  const most = Math.min(a.length, b.length);
  const areSameAt = (i: number): boolean => keyOf(a.at(i) as T) === keyOf(b.at(i) as T);
  let [start, end] = [0, 0];
  while (start < most && areSameAt(start)) start++;
  while (start + end < most && areSameAt(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}

function shortestEdits<T>(a: T[], b: T[], keyOf: KeyOf<T>): Edit<T>[] | undefined {
  const comparator = (x: T, y: T): boolean => keyOf(x) === keyOf(y);
  return diffArrays(a, b, { comparator, maxEditLength: EDIT_LIMIT })?.flatMap(
    ({ added, removed, value }) =>
      added || removed ? marked(added ? 'added' : 'removed', value) : [],
  );
}

/** The edits between two lists whose order counts. */
export function editsInOrder<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: KeyOf<T>,
): Edit<T>[] {
  const [a, b] = trimmed(before, after, keyOf);
  if (a.length + b.length === 0) return [];
  const shortest = shortestEdits(a, b, keyOf);
  if (shortest) return shortest;
  // What only one list has is set aside, so that many new items cannot hide a change of order.
  const [[sharedA, gone], [sharedB, come]] = [partition(a, b, keyOf), partition(b, a, keyOf)];
  const [restA, restB] = trimmed(sharedA, sharedB, keyOf);
  return [
    ...marked('removed', gone),
    ...marked('added', come),
    ...(shortestEdits(restA, restB, keyOf) ?? [
      ...marked('removed', restA),
      ...marked('added', restB),
    ]),
  ];
}

/**
 * The edits between the contents of two blocks of a config. Order counts among the items of one
 * list, and between any item and a barrier. See `Comparison.listOf`.
 */
export function editsByList<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: KeyOf<T>,
  listOf: (item: T) => string | undefined,
): Edit<T>[] {
  const lists = new Map<string, { readonly isFree: boolean; readonly sides: [T[], T[]] }>();
  const sides = trimmed(before, after, keyOf);
  // A barrier that only one side has is a difference itself, and moves nothing.
  const keys = sides.map((items) => new Set(items.map(keyOf)));
  sides.forEach((items, side) => {
    let barriers = 0;
    for (const item of items) {
      const list = listOf(item);
      const id = list === BARRIER ? list : `${barriers} ${list === undefined ? '' : `in ${list}`}`;
      if (list === BARRIER && keys[1 - side]?.has(keyOf(item))) barriers++;
      if (!lists.has(id)) lists.set(id, { isFree: list === undefined, sides: [[], []] });
      lists.get(id)?.sides[side]?.push(item);
    }
  });
  return [...lists.values()].flatMap(({ isFree, sides: [a, b] }) =>
    isFree
      ? [
          ...marked('removed', partition(a, b, keyOf)[1]),
          ...marked('added', partition(b, a, keyOf)[1]),
        ]
      : editsInOrder(a, b, keyOf),
  );
}

/** For each item that is added and was removed elsewhere, the one that was removed. */
export function movesIn<T>(edits: readonly Edit<T>[], keyOf: KeyOf<T>): Map<T, T> {
  const removed = new Map<string, T[]>();
  for (const { change, item } of edits.toReversed()) {
    if (change === 'added') continue;
    if (removed.get(keyOf(item))?.push(item) === undefined) removed.set(keyOf(item), [item]);
  }
  const moves = new Map<T, T>();
  for (const { change, item } of edits) {
    const origin = change === 'added' ? removed.get(keyOf(item))?.pop() : undefined;
    if (origin !== undefined) moves.set(item, origin);
  }
  return moves;
}
