import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import type { Tree } from '../../engine/blocks/tree';

/** Neighbouring blocks that the outline shows under one heading. */
export interface Gathering {
  readonly kind: string;
  readonly name: string;
  readonly startLine: number;
  readonly endLine: number;
  readonly members: readonly OutlineEntry[];
}

export type OutlineEntry = Block | Gathering;

export function isGathering(entry: OutlineEntry): entry is Gathering {
  return 'members' in entry;
}

export function gather(kind: string, name: string, members: readonly OutlineEntry[]): Gathering {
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

function* major(blocks: Iterable<Block>): Generator<Block> {
  for (const block of blocks) if (!block.kind.minor) yield block;
}

/** The entries directly under one in the outline. */
export function entriesIn(entry: OutlineEntry): Iterable<OutlineEntry> {
  return isGathering(entry) ? entry.members : major(entry.children());
}

/** The top of the outline: the outermost blocks, gathered by host where a capture has several. */
export function outlineOf(tree: Tree): Iterable<OutlineEntry> {
  const field = tree.format.groupBy;
  if (field === undefined) return major(tree.childrenOf());
  const runs = runsOf(major(tree.childrenOf()), (block) => textOf(block.field(field)));
  const several = runs.filter(([value]) => value !== '').length > 1;
  return runs.flatMap<OutlineEntry>(([value, blocks]) =>
    several && value !== '' ? gather(field, value, blocks) : blocks,
  );
}
