import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import type { Tree } from '../../engine/blocks/tree';

/** Neighbouring blocks that the outline shows under one heading. */
export interface OutlineGroup {
  readonly kind: string;
  readonly name: string;
  readonly startLine: number;
  readonly endLine: number;
  readonly members: readonly OutlineEntry[];
}

export type OutlineEntry = Block | OutlineGroup;

export function isOutlineGroup(entry: OutlineEntry): entry is OutlineGroup {
  return 'members' in entry;
}

export function outlineGroup(
  kind: string,
  name: string,
  members: readonly OutlineEntry[],
): OutlineGroup {
  const [startLine = 0, endLine = 0] = [members[0]?.startLine, members.at(-1)?.endLine];
  return { kind, name, startLine, endLine, members };
}

/** Cuts a list wherever the key changes. */
export function runsOf<T>(items: Iterable<T>, keyOf: (item: T) => string): [string, T[]][] {
  const runs: [string, T[]][] = [];
  for (const item of items) {
    const key = keyOf(item);
    const last = runs.at(-1);
    if (last?.[0] === key) last[1].push(item);
    else runs.push([key, [item]]);
  }
  return runs;
}

function* withoutMinor(blocks: Iterable<Block>): Generator<Block> {
  for (const block of blocks) if (!block.kind.minor) yield block;
}

/** The entries directly under one in the outline. */
export function entriesIn(entry: OutlineEntry): Iterable<OutlineEntry> {
  return isOutlineGroup(entry) ? entry.members : withoutMinor(entry.children());
}

/** The top of the outline: the outermost blocks, gathered by host where a capture has several. */
export function outlineOf(tree: Tree): Iterable<OutlineEntry> {
  const field = tree.format.groupBy;
  if (field === undefined) return withoutMinor(tree.childrenOf());
  const runs = runsOf(withoutMinor(tree.childrenOf()), (block) => textOf(block.field(field)));
  const several = runs.filter(([value]) => value !== '').length > 1;
  return runs.flatMap<OutlineEntry>(([value, blocks]) =>
    several && value !== '' ? outlineGroup(field, value, blocks) : blocks,
  );
}
