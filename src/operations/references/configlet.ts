import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { LineStart } from '../../engine/lines/line';
import type { Tree } from '../../engine/blocks/tree';
import type { Excerpt } from '../export/excerpt';
import type { Entity, Occurrence } from './occurrences';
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
    .toSorted((a, b) => a.startLine - b.startLine)
    .map(({ startLine, endLine }) => {
      known = placeOf(tree, startLine, known);
      const start = known.offset;
      return { start, end: tree.text.afterLines(start, tree.byteCount, endLine - startLine + 1) };
    });
}

/** The blocks of a config whose headers stand above a line. */
function holdersOf(tree: Tree, line: number): Block[] {
  return tree
    .blocksAt(line)
    .filter((it) => it.startLine < line && it.has(Flag.StartMarker) && it.format.references);
}

/** What some blocks need: definitions, those that these need in turn, and the blocks around them. */
function neededBy(
  tree: Tree,
  blocks: readonly Block[],
  withHolders: boolean,
): { definitions: Occurrence[]; holders: Block[] } {
  const references = References.of(tree);
  const entities = new Set<Entity>();
  const holders = new Map<number, Block>();
  function follow(startLine: number, endLine: number): void {
    for (let line = startLine; line <= endLine; line++) {
      for (const { defines, entity } of references.on(line))
        if (!defines || entity.namespace.isGivenInParts) entities.add(entity);
      // A definition too many does less harm than one too few.
      for (const entity of references.mentionedOn(line)) entities.add(entity);
    }
  }
  function take({ startLine, endLine }: Block | Occurrence, needsHolders: boolean): void {
    follow(startLine, endLine);
    for (const holder of withHolders && needsHolders ? holdersOf(tree, startLine) : []) {
      if (!holders.has(holder.id)) follow(holder.startLine, holder.startLine);
      holders.set(holder.id, holder);
    }
  }
  // In a path, a statement means nothing without the headers above it.
  for (const block of blocks) take(block, block.format.references?.style === 'paths');
  // The set grows while it is walked.
  for (const { definitions } of entities) for (const each of definitions) take(each, true);
  return {
    definitions: [...entities].flatMap(({ definitions }) => definitions),
    holders: [...holders.values()],
  };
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
  const { definitions, holders } = neededBy(tree, blocks, !excerpt.isBare);
  const pieces: Piece[] = [
    ...blocks.map((block) => ({ start: block.start, end: block.end, block })),
    ...textOfDefinitions(tree, definitions),
    ...markersOf([
      ...holders,
      ...(withParents ? blocks.flatMap((block) => block.ancestors()) : []),
    ]),
  ];
  for (const { start, end, block } of pieces.sort((a, b) => a.start - b.start)) {
    if (block) excerpt.block(block);
    else excerpt.range(tree, start, end);
  }
}
