import { diffArrays } from 'diff';
import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { planAs } from '../../engine/detect/detection';
import { UserError } from '../../engine/errors';
import { textOf } from '../../engine/blocks/fields';
import type { Format } from '../../engine/blocks/format';
import { Tree } from '../../engine/blocks/tree';
import { captionOf } from '../browse/caption';
import { comparedText, type NumberedLine } from './numbered-lines';
import { type Input, TimeSlicer, type Run } from '../runtime/run';
import { withTree } from '../runtime/scan';
import { pairUp, type Unit } from './pairing';
import { type Content, contentOfAll, contentOfFile } from './statements';

export interface LineChange {
  readonly change: 'removed' | 'added';
  /** In the file that has it. */
  readonly line: number;
  readonly text: string;
}

export interface Span {
  readonly startLine: number;
  readonly endLine: number;
}

export interface Difference {
  /** `outside` for the statements outside any block. */
  readonly kind: string;
  readonly name: string;
  /** The blocks around it, outermost first. */
  readonly path: readonly string[];
  readonly before?: Span | undefined;
  readonly after?: Span | undefined;
  /** For a changed block, the lines that differ. */
  readonly lines?: readonly LineChange[] | undefined;
}

export interface Differences {
  readonly added: Difference[];
  readonly removed: Difference[];
  readonly changed: Difference[];
}

export const OUTSIDE = { kind: 'outside', name: 'any block' } as const;

/** The shortest edit costs the square of its length, so a longer one is found more roughly. */
const EDIT_LIMIT = 1000;

function marked(change: LineChange['change'], lines: readonly NumberedLine[]): LineChange[] {
  return lines.map(({ number, text }) => ({ change, line: number, text: detach(text) }));
}

/** The lines of `lines` that `others` lacks, counting repeats. */
function lacking(lines: readonly NumberedLine[], others: readonly NumberedLine[]): NumberedLine[] {
  const left = new Map<string, number>();
  for (const text of others.map(comparedText)) left.set(text, (left.get(text) ?? 0) + 1);
  return lines.filter((line) => {
    const text = comparedText(line);
    const count = left.get(text) ?? 0;
    left.set(text, count - 1);
    return count <= 0;
  });
}

function areSame(a: NumberedLine, b: NumberedLine): boolean {
  return comparedText(a) === comparedText(b);
}

function lineChanges(a: readonly NumberedLine[], b: readonly NumberedLine[]): LineChange[] {
  if (a.length === b.length && a.every((line, i) => areSame(line, b[i] as NumberedLine))) return [];
  const parts = diffArrays([...a], [...b], {
    comparator: areSame,
    maxEditLength: EDIT_LIMIT,
  });
  if (parts) {
    return parts.flatMap(({ added, removed, value }) =>
      added || removed ? marked(added ? 'added' : 'removed', value) : [],
    );
  }
  const rough = [...marked('removed', lacking(a, b)), ...marked('added', lacking(b, a))];
  return rough.length > 0 ? rough : [...marked('removed', a), ...marked('added', b)];
}

/** What one file has for a block: the block, or only the line that is its header. */
type Side = Unit | NumberedLine;

function spanOf(side: Side | undefined): Span | undefined {
  if (!side) return undefined;
  return Array.isArray(side)
    ? { startLine: side[0].startLine, endLine: side[0].endLine }
    : { startLine: side.number, endLine: side.number };
}

function contentOfSide(side: Side): Content {
  return Array.isArray(side) ? contentOfAll(side) : { lines: [side], children: [] };
}

class Differ {
  readonly found: Differences = { added: [], removed: [], changed: [] };

  constructor(private readonly slicer: TimeSlicer) {}

  async files(before: Tree, after: Tree): Promise<void> {
    const [a, b] = [contentOfFile(before), contentOfFile(after)];
    // Two captures of one host each are compared even when the hosts differ.
    const { groupBy } = before.format;
    const groupOf = (block: Block): string => (groupBy ? textOf(block.field(groupBy)) : '');
    const several =
      groupBy && [a, b].some(({ children }) => new Set(children.map(groupOf)).size > 1);
    await this.contents(
      [a, b],
      (block) => (several ? [groupOf(block)] : []),
      (lines) => this.found.changed.push({ ...OUTSIDE, path: [], lines }),
    );
  }

  private async contents(
    [a, b]: readonly [Content, Content],
    pathOf: (block: Block) => string[],
    changed: (lines: LineChange[]) => void,
  ): Promise<void> {
    const { before, after, lines } = pairUp(a, b, (block, name = block.name) =>
      [...pathOf(block), block.kind.id, block.format.comparison?.normalName?.(name) ?? name].join(
        '\n',
      ),
    );
    const changes = lineChanges(...lines);
    if (changes.length > 0) changed(changes);
    for (const [i, { unit, other }] of after.entries()) {
      await this.compare(unit[0], pathOf(unit[0]), other, unit);
      if (i % 256 === 255) await this.slicer.step('Comparing', i / after.length);
    }
    for (const { unit, other } of before) await this.compare(unit[0], pathOf(unit[0]), unit, other);
  }

  private async compare(block: Block, path: string[], before?: Side, after?: Side): Promise<void> {
    const report = (how: keyof Differences, lines?: LineChange[]): void => {
      const spans = { before: spanOf(before), after: spanOf(after) };
      this.found[how].push({
        kind: block.kind.id,
        name: detach(block.name),
        path,
        ...spans,
        lines,
      });
    };
    if (!before || !after) {
      report(before ? 'removed' : 'added');
      return;
    }
    let inner: string[] | undefined;
    await this.contents(
      [contentOfSide(before), contentOfSide(after)],
      () => (inner ??= [...path, detach(captionOf(block.kind.id, block.name))]),
      (lines) => report('changed', lines),
    );
  }
}

async function formatOf(run: Run, input: Input | Tree): Promise<Format | undefined> {
  if (input instanceof Tree) return input.format;
  const source = await input.open(true);
  await source.close();
  return (await run.planFor(source, input))?.format;
}

/** The blocks that differ between the two inputs of a run. */
export function diff(given: Run): Promise<Differences> {
  const [first, second, third] = given.inputs;
  if (!first || !second || third || given.inputs.some((input) => (input as Input).optional)) {
    throw new UserError('Two files are compared, no more and no fewer.');
  }
  // A file that is new, or nearly emptied, may have too little to tell its format by.
  const runLike = (other: Input | Tree): Run => ({
    ...given,
    async planFor(source, input) {
      const own = await given.planFor(source, input);
      const format = own ? undefined : await formatOf(given, other);
      return format ? planAs(source, format, []) : own;
    },
  });
  return withTree(runLike(second), first, (before) =>
    withTree(runLike(before), second, async (after) => {
      const formats = [before, after].map(({ source, format }) => `${source.name} is ${format.id}`);
      if (before.format.id !== after.format.id) given.observer.note(`${formats.join(', but ')}.`);
      const differ = new Differ(new TimeSlicer(given.observer));
      await differ.files(before, after);
      return differ.found;
    }),
  );
}
