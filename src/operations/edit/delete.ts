import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import type { LineRange } from '../browse/cursor';
import { commentsInside, indentOf, isBlank, isSeparator, linesBelow } from './gap-lines';
import { nextSibling, outermostOf, refuseSharedLines } from './siblings';

/** Neighbouring blocks that go together, with all that lies between them. */
interface Cut {
  readonly first: Block;
  readonly last: Block;
  /** The last line of the last block's own text. */
  readonly textEnd: number;
  /** The last line of the separator after that. */
  readonly end: number;
}

/** How many of the lines after a block part it from the next: blank ones, and one with a mark. */
function separatorLength(block: Block, lines: readonly string[], firstLine: number): number {
  const { parent, header } = block;
  let hasMark = false;
  const length = lines.findIndex((line, i) => {
    const isInParent = !parent || firstLine + i <= parent.endLine;
    if (isBlank(line)) return !isInParent;
    // Below a parent's last child, a mark at the parent's indentation is the parent's.
    const isOwn = isInParent || indentOf(line) > indentOf(parent.header);
    if (hasMark || !isSeparator(block, line) || !(isOwn || indentOf(header) === 0)) return true;
    hasMark = true;
    return false;
  });
  return length < 0 ? lines.length : length;
}

function cutOf(block: Block): Cut {
  refuseSharedLines(block);
  const below = linesBelow(block);
  const inside = commentsInside(block, below);
  const textEnd = block.endLine + inside;
  const end = textEnd + separatorLength(block, below.slice(inside), textEnd + 1);
  return { first: block, last: block, textEnd, end };
}

/** Whether the records on both sides of a cut would be read as one without its separator. */
function needsSeparator({ first, last }: Cut): boolean {
  const { separator } = last.format;
  const next = nextSibling(last);
  if (!separator || !next || !(separator.above?.(next) ?? next.isRecord)) return false;
  return first.tree
    .blocksAt(first.startLine - 1)
    .some(({ parent }) => parent?.id === first.parent?.id);
}

/** The lines that go when these blocks are deleted: each block, and the separator after it. */
export function linesToDelete(tree: Tree, ids: Iterable<number>): LineRange[] {
  const cuts: Cut[] = [];
  for (const cut of outermostOf(tree, ids).map(cutOf)) {
    const above = cuts.at(-1);
    if (above?.end !== cut.first.startLine - 1) cuts.push(cut);
    else cuts[cuts.length - 1] = { ...cut, first: above.first };
  }
  return cuts.map((cut) => [cut.first.startLine, needsSeparator(cut) ? cut.textEnd : cut.end]);
}
