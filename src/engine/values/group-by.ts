/** Items by key, in their order, less those that have none. Node 20 lacks `Map.groupBy`. */
export function groupBy<T>(
  items: Iterable<T>,
  keyOf: (item: T) => string | undefined,
): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const found = groups.get(key) ?? [];
    if (found.push(item) === 1) groups.set(key, found);
  }
  return groups;
}
