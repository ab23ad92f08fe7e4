import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import type { Comparison, Format } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';
import { detach } from '../../engine/lines/bytes';
import { captionOf } from '../browse/caption';
import { type Observer, TimeSlicer } from '../runtime/run';
import type { Difference, Differences, LineChange, Span } from './differences';
import { editsByList, editsInOrder, movesIn } from './edits';
import { comparedText, type NumberedLine } from './numbered-lines';
import { type Pairings, pairUp, type Unit } from './pairing';
import { comparisonIn, type Content, contentOfAll, isRun, pathInside } from './statements';

/** A file, or the config in it that a command printed. */
export interface Compared {
  readonly tree: Tree;
  readonly format: Format;
  readonly content: Content;
}

/** What one file has for a block: the block, or only the line that is its header. */
type Side = Unit | NumberedLine;

/** Two contents that stand for each other, and where they are. */
interface Level {
  readonly contents: readonly [Content, Content];
  readonly comparison: Comparison;
  /** As `Comparison.listOf` takes it. */
  readonly path: string;
  /** The config has commands that undo earlier ones, so nothing in it may move. */
  readonly isScript: boolean;
  /** The captions of the blocks around a block or a line of these contents. */
  readonly captionsOf: (block?: Block) => string[];
  readonly changed: (lines: LineChange[]) => void;
}

/** A line or a block in a config, whose place may count. */
interface Item {
  /** The same for the items of both files that stand for each other. */
  readonly key: string;
  readonly side: Side;
  readonly line: number;
  readonly block?: Block;
}

const OUTSIDE = { kind: 'outside', name: 'any block' } as const;
/** Blocks up to this size are first compared byte by byte, which settles most of them. */
const QUICK_BYTES = 1 << 16;

function spanOf(side: Side | undefined): Span | undefined {
  if (!side) return undefined;
  return Array.isArray(side)
    ? { startLine: side[0].startLine, endLine: side[0].endLine }
    : { startLine: side.number, endLine: side.number };
}

function textOfSide(side: Side): string {
  return Array.isArray(side) ? side[0].header.trim() : side.text;
}

function contentOfSide(side: Side): Content {
  return Array.isArray(side) ? contentOfAll(side) : { lines: [side], children: [] };
}

function areSameBytes(before: Side, after: Side): boolean {
  if (!Array.isArray(before) || !Array.isArray(after) || before.length + after.length > 2)
    return false;
  const [[a], [b]] = [before, after];
  const size = a.end - a.start;
  if (size !== b.end - b.start || size > QUICK_BYTES || a.tree.source === b.tree.source)
    return false;
  const [x, y] = [a.tree.source.read(a.start, a.end), b.tree.source.read(b.start, b.end)];
  for (let at = 0; at < size; at++) if (x[at] !== y[at]) return false;
  return true;
}

function hasUndoing({ undoing }: Comparison, lines: Iterable<string>): boolean {
  if (undoing) for (const line of lines) if (undoing.test(line)) return true;
  return false;
}

/** The lines of both contents and the blocks that both have, each in the order written. */
function itemsOf({ after, before, lines }: Pairings): [Item[], Item[]] {
  const [a = [], b = []] = lines.map((side) =>
    side.map((line): Item => ({ key: comparedText(line), side: line, line: line.number })),
  );
  const pairs = [
    ...after.map(({ unit, other }) => [other, unit, unit[0]] as const),
    ...before.map(({ unit, other }) => [unit, other, unit[0]] as const),
  ];
  for (const [i, [earlier, later, block]] of pairs.entries()) {
    if (!earlier || !later) continue;
    a.push({ key: `\n${i}`, side: earlier, line: spanOf(earlier)?.startLine ?? 0, block });
    b.push({ key: `\n${i}`, side: later, line: spanOf(later)?.startLine ?? 0, block });
  }
  return [a.sort((x, y) => x.line - y.line), b.sort((x, y) => x.line - y.line)];
}

/** A header with no body adds nothing to a block that is also given with one. */
function withoutEmptyParts(content: Content, isPart: (header: string) => boolean): Content {
  const { lines, children } = content;
  if (lines.length === 0 || children.length === 0) return content;
  const headers = new Set(children.map(({ header }) => header.trim()));
  const isEmptyPart = ({ text, isMarker }: NumberedLine): boolean =>
    !isMarker && headers.has(text) && isPart(text);
  return { lines: lines.filter((line) => !isEmptyPart(line)), children };
}

/** Compares two files block by block, from the outermost down. */
export class Differ {
  readonly found: Differences = { added: [], removed: [], changed: [], moved: [] };
  private readonly slicer: TimeSlicer;

  constructor(
    private readonly observer: Observer,
    private readonly sides: readonly [Compared, Compared],
  ) {
    this.slicer = new TimeSlicer(observer);
  }

  async run(): Promise<void> {
    const [a, b] = this.sides;
    // Two captures of one host each are compared even when the hosts differ.
    const { groupBy } = a.format;
    const groupOf = (block: Block): string => (groupBy ? textOf(block.field(groupBy)) : '');
    const several =
      groupBy && this.sides.some(({ content }) => new Set(content.children.map(groupOf)).size > 1);
    const script = this.sides.find(({ tree, format: { comparison = {} } }) =>
      hasUndoing(comparison, tree.text.lines(0, tree.byteCount)),
    );
    await this.compareContents({
      contents: [a.content, b.content],
      comparison: b.format.comparison ?? {},
      path: '',
      isScript: script !== undefined,
      captionsOf: (block) => (several && block ? [groupOf(block)] : []),
      changed: (lines) => this.found.changed.push({ ...OUTSIDE, path: [], lines }),
    });
    if (script && this.found.moved.length > 0) {
      this.observer.note(
        `${script.tree.source.name} has commands that undo or override others, so every change of order counts.`,
      );
    }
  }

  private async compareContents(level: Level): Promise<void> {
    const { comparison, path, isScript, captionsOf } = level;
    const isPart = (header: string): boolean =>
      !isScript && comparison.isGivenInParts?.(path, header) === true;
    const [a, b] = level.contents;
    const pairings = pairUp(withoutEmptyParts(a, isPart), withoutEmptyParts(b, isPart), {
      keyOf: (block, name = block.name) =>
        [
          ...captionsOf(block),
          block.kind.id,
          block.format.comparison?.normalName?.(name) ?? name,
        ].join('\n'),
      isPart: (block) => (!isScript && isRun(block)) || isPart(block.header.trim()),
      prefersSameText: comparison.listOf !== undefined,
    });
    const changes = comparison.listOf
      ? this.configChanges(level, pairings)
      : editsInOrder(...pairings.lines, comparedText).map(({ change, item }) => ({
          change,
          line: item.number,
          text: detach(item.text),
        }));
    if (changes.length > 0) level.changed(changes);
    const { before, after } = pairings;
    for (const [i, { unit, other }] of after.entries()) {
      if (!other || !areSameBytes(other, unit))
        await this.compareBlock(level, unit[0], other, unit);
      if (i % 256 === 255) await this.slicer.step('Comparing', i / after.length);
    }
    for (const { unit, other } of before) await this.compareBlock(level, unit[0], unit, other);
  }

  /** Also records the moves among them. */
  private configChanges(level: Level, pairings: Pairings): LineChange[] {
    const { comparison, path, isScript, captionsOf } = level;
    function listOf({ side, block }: Item): string | undefined {
      if (!Array.isArray(side) && side.isMarker) return undefined;
      if (isScript) return '';
      // The lines of a run hold their whole path, so only their order within it counts.
      if (block && isRun(block)) return undefined;
      return comparison.listOf?.(path, block ? block.header.trim() : textOfSide(side));
    }
    const keyOf = ({ key }: Item): string => key;
    const edits = editsByList(...itemsOf(pairings), keyOf, listOf);
    const moves = movesIn(edits, keyOf);
    for (const [{ side, block }, origin] of moves) {
      this.found.moved.push({
        kind: block?.kind.id ?? 'statement',
        name: detach(block?.name ?? textOfSide(side)),
        path: captionsOf(block),
        before: spanOf(origin.side),
        after: spanOf(side),
      });
    }
    const moved = new Set([...moves].flat());
    return edits.map(({ change, item }) => ({
      change,
      line: item.line,
      text: detach(textOfSide(item.side)),
      ...(moved.has(item) && { moved: true as const }),
    }));
  }

  private async compareBlock(
    outer: Level,
    block: Block,
    before?: Side,
    after?: Side,
  ): Promise<void> {
    const path = outer.captionsOf(block);
    const difference = (lines?: LineChange[]): Difference => ({
      kind: block.kind.id,
      name: detach(block.name),
      path,
      before: spanOf(before),
      after: spanOf(after),
      lines,
    });
    if (!before || !after) {
      this.found[before ? 'removed' : 'added'].push(difference());
      return;
    }
    const comparison = comparisonIn(block);
    const blocks = block.format.holdsOtherFormats
      ? [before, after].flatMap((side) => (Array.isArray(side) ? side : []))
      : [];
    let captions: string[] | undefined;
    await this.compareContents({
      contents: [contentOfSide(before), contentOfSide(after)],
      comparison,
      path: pathInside(block, outer.path),
      isScript: outer.isScript || blocks.some((command) => hasUndoing(comparison, command.lines())),
      captionsOf: () => (captions ??= [...path, detach(captionOf(block.kind.id, block.name))]),
      changed: (lines) => this.found.changed.push(difference(lines)),
    });
  }
}
