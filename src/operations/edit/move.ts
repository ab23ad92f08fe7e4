import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import { UserError } from '../../engine/errors';
import type { LineRange } from '../browse/cursor';
import { commentsAbove, commentsInside, linesBelow } from './gap-lines';
import { nextSibling, outermostOf, previousSibling, refuseSharedLines } from './siblings';

/** Some lines take the place of others. All are numbered as they were before the move. */
export interface LineMove {
  readonly lines: LineRange;
  readonly replaced: LineRange;
  /** How many lines further down they stand afterwards. */
  readonly shift: number;
}

export interface Move {
  /** How many of the selected blocks move. */
  readonly count: number;
  /** In the order of the places that they take. */
  readonly moves: readonly LineMove[];
}

function linesWithComments(block: Block): LineRange {
  refuseSharedLines(block);
  const inside = commentsInside(block, linesBelow(block));
  return [block.startLine - commentsAbove(block), block.endLine + inside];
}

function lengthOf([first, last]: LineRange): number {
  return last - first + 1;
}

/** The first or the last of some neighbours passes all the others. What lies between them stays. */
function rotated(neighbours: readonly Block[], step: 1 | -1): LineMove[] {
  const places = neighbours.map(linesWithComments);
  let growth = 0;
  return places.map((replaced, i) => {
    const lines = places.at((i - step) % places.length) as LineRange;
    const shift = replaced[0] + growth - lines[0];
    growth += lengthOf(lines) - lengthOf(replaced);
    return { lines, replaced, shift };
  });
}

/** Trades each of these blocks with its sibling below (1) or above (-1). Neighbours move as one. */
export function moveOf(tree: Tree, ids: Iterable<number>, step: 1 | -1): Move {
  const selected = outermostOf(tree, ids);
  if (new Set(selected.map(({ parent }) => parent?.id)).size > 1)
    throw new UserError('Only blocks that have the same parent can be moved together.');
  // A block trades with a block, and not with each lone statement on the way to it.
  const passesStatements = !selected.some(({ kind }) => kind.isStatement);
  function siblingOf(block: Block, direction: 1 | -1): Block | undefined {
    const beside = direction > 0 ? nextSibling : previousSibling;
    let sibling = beside(block);
    while (passesStatements && sibling?.kind.isStatement) sibling = beside(sibling);
    return sibling;
  }
  const runs: Block[][] = [];
  for (const block of selected) {
    const run = runs.at(-1);
    if (run && siblingOf(block, -1)?.id === run.at(-1)?.id) run.push(block);
    else runs.push([block]);
  }
  let count = 0;
  const moves = runs.flatMap((run) => {
    const passed = siblingOf(run.at(step > 0 ? -1 : 0) as Block, step);
    if (!passed) return [];
    count += run.length;
    return rotated(step > 0 ? [...run, passed] : [passed, ...run], step);
  });
  return { count, moves };
}
