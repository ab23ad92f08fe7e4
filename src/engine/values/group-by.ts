/** Items by key, in their order, less those that have none. Node 20 lacks `Map.groupBy`. */
export function cluster<T>(
  items: Iterable<T>,
  keyOf: (item: T) => string | undefined,
): Map<string, T[]> {
  const clusters = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const found = clusters.get(key) ?? [];
    if (found.push(item) === 1) clusters.set(key, found);
  }
  return clusters;
}
