import type { Tree } from '../../engine/blocks/tree';

function keyOf(tree: Tree, id: number): string {
  const { kind, header } = tree.block(id);
  return `${kind.id} ${header}`;
}

/**
 * The ids that some blocks have after an edit, in ascending order. Blocks before and after the
 * edited range keep their places. Within it, blocks are matched by their first lines. If just one
 * block has replaced one other, it counts as renamed.
 */
export function sameBlocksIn(after: Tree, before: Tree, ids: ArrayLike<number>): Uint32Array {
  const shift = after.index.size - before.index.size;
  const shared = Math.min(before.index.size, after.index.size);
  let [start, end] = [0, before.index.size];
  while (start < shared && keyOf(before, start) === keyOf(after, start)) start++;
  while (
    Math.min(end, end + shift) > start &&
    keyOf(before, end - 1) === keyOf(after, end - 1 + shift)
  )
    end--;

  const places = new Map<string, number[]>();
  for (let id = end + shift - 1; id >= start; id--) {
    const key = keyOf(after, id);
    const alike = places.get(key) ?? [];
    alike.push(id);
    places.set(key, alike);
  }
  const moved = Array.from({ length: end - start }, (_, i) =>
    places.get(keyOf(before, start + i))?.pop(),
  );
  if (shift === 0 && moved.length === 1) moved[0] = start;

  const found = Array.from(ids, (id) =>
    id < start ? id : id >= end ? id + shift : moved[id - start],
  );
  return Uint32Array.from(found.filter((id) => id !== undefined)).sort();
}
