import type { Tree } from '../../engine/blocks/tree';
import { neighbourOf } from '../browse/cursor';
import { CLIP, type LineStyler } from './line-styler';
import type { BareRow } from './surface';
import type { Visibility } from './visibility';

/** What the filter hides beside a line. Lines that are in no block, such as separators, make no gap. */
function gapsAt(
  tree: Tree,
  shown: Visibility,
  line: number,
): Pick<BareRow, 'gapAbove' | 'gapBelow'> {
  const { blocks } = shown;
  if (!blocks) return {};
  const hiddenBetween = (end: number, start: number): number => {
    const next = start > end + 1 ? neighbourOf(tree, end, 1, blocks.kind) : undefined;
    return next && next.startLine < start ? start - end - 1 : 0;
  };
  const previous = shown.atOrBefore(line - 1);
  const isLast = shown.after(line) === undefined && !blocks.matches.isBusy;
  return {
    gapAbove: hiddenBetween(previous === undefined ? 0 : shown.endOfRow(previous), line),
    gapBelow: isLast ? hiddenBetween(shown.endOfRow(line), tree.lineCount + 1) : 0,
  };
}

/** A line with those of its pieces that are on the screen. */
export function lineRow(
  tree: Tree,
  shown: Visibility,
  styler: LineStyler,
  line: number,
  [from, to]: readonly [number, number],
): Omit<BareRow, 'selected'> {
  const { rows, clipped, canOpen } = styler.styled(line);
  const { blocks } = shown;
  const around = tree.blocksAt(line);
  const canFold = shown.foldable(line).some(({ startLine }) => startLine === line);
  const hides = shown.endOfRow(line) - line;
  const { gapAbove, gapBelow } = gapsAt(tree, shown, line);
  return {
    line,
    text: rows.lines[0]?.text.slice(0, CLIP) ?? '',
    pieces: rows.pieces(from, to),
    clipped,
    header: around[0]?.startLine === line && !around[0].kind.minor,
    isFolded: canOpen || canFold ? hides > 0 || (canOpen && !styler.isOpen(line)) : undefined,
    hides,
    isContext: blocks && !around.some(({ id }) => blocks.isMatch(id)),
    gapAbove: from === 0 ? gapAbove : 0,
    gapBelow,
  };
}
