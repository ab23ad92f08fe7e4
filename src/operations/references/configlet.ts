import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { LineStart } from '../../engine/lines/line';
import type { Tree } from '../../engine/blocks/tree';
import type { Excerpt } from '../export/excerpt';
import type { Occurrence } from './occurrences';
import { References } from './references';

/** Where a line starts, counted from `known` or from the last block to start before it. */
function placeOf(tree: Tree, number: number, known: LineStart): LineStart {
  const { index, text, byteCount } = tree;
  const id = index.firstAfter(number) - 1;
  const isNearer = id >= 0 && index.startLine(id) > known.number;
  const from = isNearer ? { number: index.startLine(id), offset: index.start(id) } : known;
  return { number, offset: text.afterLines(from.offset, byteCount, number - from.number) };
}

/** Some bytes to write. A chosen block is shaped on its way out, and the others go as they are. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly block?: Block;
}

function textOfDefinitions(tree: Tree, definitions: readonly Occurrence[]): Piece[] {
  let known: LineStart = { number: 1, offset: 0 };
  return definitions
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, endLine }) => {
      known = placeOf(tree, line, known);
      const start = known.offset;
      return { start, end: tree.text.afterLines(start, tree.byteCount, endLine - line + 1) };
    });
}

/** The blocks in braces around these lines. */
function bracesAround(tree: Tree, lines: readonly number[]): Block[] {
  return lines.flatMap((line) =>
    tree
      .blocksAt(line)
      .filter(
        (it) => it.startLine < line && it.has(Flag.EndMarker) && it.format.references?.nested,
      ),
  );
}

/** The lines that open and close these blocks, once for each. */
function markersOf(holders: readonly Block[]): Piece[] {
  return [...new Map(holders.map((it) => [it.id, it])).values()].flatMap(({ start, body, end }) => [
    { start, end: body[0] },
    { start: body[1], end },
  ]);
}

/** Writes some blocks of one tree with all that they refer to, in the order of the file. */
export function writeWithReferences(
  excerpt: Excerpt,
  blocks: readonly Block[],
  withParents: boolean,
): void {
  const tree = blocks[0]?.tree;
  if (!tree) return;
  const references = References.of(tree);
  const needed = [
    ...new Set(blocks.flatMap((it) => references.neededBy(it.startLine, it.endLine))),
  ];
  const lines = [...blocks.map((it) => it.startLine), ...needed.map((it) => it.line)];
  const pieces: Piece[] = [
    ...blocks.map((block) => ({ start: block.start, end: block.end, block })),
    ...textOfDefinitions(tree, needed),
    ...markersOf([
      ...(excerpt.isBare ? [] : bracesAround(tree, lines)),
      ...(withParents ? blocks.flatMap((block) => block.ancestors()) : []),
    ]),
  ];
  for (const { start, end, block } of pieces.sort((a, b) => a.start - b.start)) {
    if (block) excerpt.block(block);
    else excerpt.range(tree, start, end);
  }
}
