import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { Tree } from '../../engine/blocks/tree';

// Which blocks a cursor or a selection stands for.

/** A selection's first and last line. For a cursor, the two are the same. */
export type LineRange = readonly [first: number, last: number];

/**
 * What a command wants of the cursors and selections:
 * - `text`: all that they stand for, to copy or export;
 * - `list`: blocks to count, split or tabulate. A lone cursor then stands for none, statements
 *   give way to other blocks, and a log's groups to their messages;
 * - `innermost`: the innermost block at each cursor, whether or not it is a unit.
 */
export type CursorMode = 'text' | 'list' | 'innermost';

/** The nearest unit around a line, or else the outermost block. */
function unitAt(tree: Tree, line: number): Block | undefined {
  const around = tree.blocksAt(line);
  return around.find(({ isUnit }) => isUnit) ?? around.at(-1);
}

/** The block that starts on a line, or else the nearest unit around it. */
export function blockAt(tree: Tree, line: number): Block | undefined {
  // Several can start on one line, as the paths of a `set` command do.
  const starting = tree.blocksAt(line).filter(({ startLine }) => startLine === line);
  return starting.find(({ isUnit }) => isUnit) ?? starting.at(-1) ?? unitAt(tree, line);
}

/** The ids of the outermost blocks that lie wholly in a range, among those that `accepts`. */
function* coveredBy(
  { index, lineCount }: Tree,
  [first, last]: LineRange,
  accepts: (id: number) => boolean = () => true,
): Generator<number> {
  let reached = 0;
  for (let id = index.firstAfter(first - 1); id < index.size && index.startLine(id) <= last; id++) {
    const endLine = index.endLine(id) || lineCount;
    if (index.startLine(id) <= reached || endLine > last || !accepts(id)) continue;
    reached = endLine;
    yield id;
  }
}

function isEmpty(ids: Iterator<number>): boolean {
  return ids.next().done === true;
}

/** The blocks that a range selects without covering them, because it starts or ends inside them. */
function partlySelected(tree: Tree, range: LineRange): Block[] {
  const [first, last] = range;
  const isUnit = (id: number): boolean => tree.block(id).isUnit;
  const coversNone = first === last || isEmpty(coveredBy(tree, range));
  const atCursor = blockAt(tree, first);
  if (coversNone && atCursor?.startLine === first && atCursor.endLine >= last) return [atCursor];
  const cut = (first === last ? [] : [unitAt(tree, first), unitAt(tree, last)])
    .filter((block) => block !== undefined)
    // A range that covers some units, such as a few ports, selects those and not their parent.
    .filter(({ startLine, endLine }) => {
      const inside: LineRange = [Math.max(first, startLine), Math.min(last, endLine)];
      const holdsRange = startLine <= first && last <= endLine;
      const isCovered = first <= startLine && endLine <= last;
      return !holdsRange && !isCovered && isEmpty(coveredBy(tree, inside, isUnit));
    });
  if (cut.length > 0 || !coversNone) return cut;
  const around = atCursor && atCursor.endLine >= last ? atCursor : unitAt(tree, first);
  return around ? [around] : [];
}

/**
 * The lines from the first block that a range selects to the last, for showing what is selected.
 */
export function extentOf(tree: Tree, range: LineRange): LineRange {
  const cut = partlySelected(tree, range);
  return [
    Math.min(range[0], ...cut.map(({ startLine }) => startLine)),
    Math.max(range[1], ...cut.map(({ endLine }) => endLine)),
  ];
}

function* idsInRange(tree: Tree, range: LineRange, mode: CursorMode): Generator<number> {
  const [first, last] = range;
  if (mode === 'innermost' && first === last) {
    const around = tree.blocksAt(first);
    const block = around.find(({ kind }) => !kind.minor) ?? around[0];
    if (block) yield block.id;
    return;
  }
  const cut = partlySelected(tree, range);
  for (const { id } of cut) yield id;
  if (first === last) return;
  const isApart = (id: number): boolean => {
    const line = tree.index.startLine(id);
    return !cut.some(({ startLine, endLine }) => startLine <= line && line <= endLine);
  };
  const isListed = (id: number): boolean => isApart(id) && tree.block(id).isUnit;
  const hasUnits =
    mode === 'list' && (cut.length > 0 || !isEmpty(coveredBy(tree, range, isListed)));
  yield* coveredBy(tree, range, hasUnits ? isListed : isApart);
}

/** The blocks that these cursors and selections stand for, in ascending order and each once. */
export function idsIn(tree: Tree, ranges: readonly LineRange[], mode: CursorMode): Uint32Array {
  const ids = Uint32Array.from(
    (function* () {
      for (const range of ranges) yield* idsInRange(tree, range, mode);
    })(),
  ).sort();
  return ids.filter((id, i) => id !== ids[i - 1]);
}

/** The nearest record, or block of one kind, that starts after a line or before it. */
export function neighbourOf(
  tree: Tree,
  line: number,
  step: 1 | -1,
  kind?: string,
): Block | undefined {
  const { index } = tree;
  const start = step > 0 ? index.firstAfter(line) : index.firstAfter(line - 1) - 1;
  for (let id = start; id >= 0 && id < index.size; id += step) {
    const wanted = kind ? index.origin(id).kind.is(kind) : index.flags(id) & Flag.Record;
    if (wanted) return tree.block(id);
  }
  return undefined;
}
