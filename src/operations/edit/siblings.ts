import type { Block } from '../../engine/blocks/block';
import { Flag, NO_PARENT } from '../../engine/blocks/block-index';
import type { Tree } from '../../engine/blocks/tree';
import { UserError } from '../../engine/errors';
import { captionOf } from '../browse/caption';
import { shortened } from '../browse/entry';

/** A header that also ends the block above, as `} else {` does. */
const CLOSES_FIRST = /^\s*\}/;

/** The sibling before a block, or nothing for the first. */
export function previousSibling({ tree, id }: Block): Block | undefined {
  const { index } = tree;
  const parent = index.parent(id);
  let before = id - 1;
  while (before !== parent && index.parent(before) !== parent) before = index.parent(before);
  return before === parent ? undefined : tree.block(before);
}

export function nextSibling({ tree, id }: Block): Block | undefined {
  const { index } = tree;
  const parent = index.parent(id);
  let after = id + 1;
  while (after < index.size && index.parent(after) >= id) after++;
  return after < index.size && index.parent(after) === parent ? tree.block(after) : undefined;
}

/** Edits are made in whole lines, so a block must have its lines to itself. */
export function refuseSharedLines(block: Block): void {
  const { startLine, endLine, parent, kind, name } = block;
  const next = nextSibling(block);
  const sharesFirst =
    CLOSES_FIRST.test(block.header) ||
    previousSibling(block)?.endLine === startLine ||
    (parent?.startLine === startLine && parent.has(Flag.StartMarker));
  const sharesLast =
    next?.startLine === endLine ||
    CLOSES_FIRST.test(next?.header ?? '') ||
    (parent?.endLine === endLine && parent.has(Flag.EndMarker));
  if (!sharesFirst && !sharesLast) return;
  throw new UserError(
    `${shortened(captionOf(kind.id, name), 80)} shares its ${sharesFirst ? 'first' : 'last'} line with another block. Put it on lines of its own first.`,
  );
}

/** Those of these blocks that none of the others holds. `ids` are in ascending order. */
export function outermostOf(tree: Tree, ids: Iterable<number>): Block[] {
  const blocks: Block[] = [];
  for (const id of ids) {
    const latest = blocks.at(-1)?.id ?? NO_PARENT;
    let up = tree.index.parent(id);
    while (up > latest) up = tree.index.parent(up);
    if (latest === NO_PARENT || up !== latest) blocks.push(tree.block(id));
  }
  return blocks;
}
