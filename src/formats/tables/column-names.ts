import { fieldKey } from '../../engine/blocks/kind';

/** A distinct field name for each header cell: an empty one is its number, and a repeat gets `_2`. */
export function columnNames(cells: readonly string[]): string[] {
  const names = cells.map((cell, at) => cell.trim().replace(/\s+/g, ' ') || String(at + 1));
  const taken = new Set(names.map(fieldKey));
  const uses = new Map<string, number>();
  return names.map((name) => {
    const key = fieldKey(name);
    let count = (uses.get(key) ?? 0) + 1;
    while (count > 1 && taken.has(`${key}_${count}`)) count++;
    uses.set(key, count);
    return count > 1 ? `${name}_${count}` : name;
  });
}
