import type { Block } from '../../engine/blocks/block';
import { groupBy } from '../../engine/values/group-by';
import type { NumberedLine } from './numbered-lines';
import { type Content, isRun } from './statements';

/** One block, or the runs of one name. */
export type Unit = [Block, ...Block[]];

/** A block and what stands for it in the other file. A header with no body is only a line there. */
export interface Pairing {
  readonly unit: Unit;
  other?: Unit | NumberedLine | undefined;
}

export interface Pairings {
  /** Every block of the later content. */
  readonly after: readonly Pairing[];
  /** The blocks of the earlier content that have no block in the later one. */
  readonly before: readonly Pairing[];
  /** The lines of each that do not stand for a block. */
  readonly lines: readonly [readonly NumberedLine[], readonly NumberedLine[]];
}

/** What blocks share if they are the same. `name` stands in for the block's own. */
type KeyOf = (block: Block, name?: string) => string;

/** How many commands with the same initials are tried as another's spelling. */
const SPELLING_LIMIT = 100;

function unitsOf({ children }: Content, keyOf: KeyOf): Unit[] {
  const units: Unit[] = [];
  const runs = new Map<string, Unit>();
  for (const block of children) {
    const unit: Unit = [block];
    if (isRun(block)) {
      const earlier = runs.get(keyOf(block));
      if (earlier?.push(block)) continue;
      runs.set(keyOf(block), unit);
    }
    units.push(unit);
  }
  return units;
}

/** Gives each block that is still alone the line that is its bare header, and returns the rest. */
function takeHeaders(pairings: readonly Pairing[], { lines }: Content): readonly NumberedLine[] {
  const alone = pairings.filter(({ other }) => !other);
  if (alone.length === 0) return lines;
  const byText = new Map(lines.map((line) => [line.text, line]));
  for (const pairing of alone) {
    const header = pairing.unit[0].header.trim();
    pairing.other = byText.get(header);
    byText.delete(header);
  }
  const taken = new Set(alone.map(({ other }) => other));
  return lines.filter((line) => !taken.has(line));
}

function wordsOf({ name }: Block): string[] {
  return name.toLowerCase().split(/\s+/);
}

/** Only keywords are cut short: `Gi0/1` is not `Gi0/10`. */
function initialsOf(block: Block): string {
  return wordsOf(block)
    .map((word) => (/^[a-z-]+$/.test(word) ? word.charAt(0) : word))
    .join(' ');
}

function areSpellings(a: Block, b: Block): boolean {
  const others = wordsOf(b);
  return wordsOf(a).every(
    (word, i) => others[i]?.startsWith(word) || word.startsWith(others[i] ?? ''),
  );
}

/** Units by key, reversed, so that the first of a repeated one is the one to pop. */
function lastFirst(
  units: readonly Unit[],
  keyOf: (block: Block) => string | undefined,
): Map<string, Unit[]> {
  return groupBy(units.toReversed(), ([block]) => keyOf(block));
}

/**
 * Gives each command that is still alone an earlier one that was only typed differently, and
 * returns the rest of those.
 */
function takeSpellings(
  later: readonly Pairing[],
  earlier: readonly Unit[],
  keyOf: KeyOf,
): readonly Unit[] {
  if (earlier.length === 0) return earlier;
  const roughKeyOf = (block: Block): string | undefined =>
    block.format.comparison?.abbreviated?.test(block.name)
      ? keyOf(block, initialsOf(block))
      : undefined;
  const waiting = lastFirst(earlier, roughKeyOf);
  const left = new Set(earlier);
  for (const pairing of later.filter(({ other }) => !other)) {
    const [block] = pairing.unit;
    const key = roughKeyOf(block);
    const alike = key === undefined ? undefined : waiting.get(key);
    const found = alike?.slice(-SPELLING_LIMIT).findLast(([it]) => areSpellings(it, block));
    if (!alike || !found) continue;
    pairing.other = found;
    alike.splice(alike.lastIndexOf(found), 1);
    left.delete(found);
  }
  return [...left];
}

/** Matches the blocks of two contents by key. Repeated keys pair in order. */
export function pairUp(a: Content, b: Content, keyOf: KeyOf): Pairings {
  const earlier = unitsOf(a, keyOf);
  const waiting = lastFirst(earlier, keyOf);
  const after = unitsOf(b, keyOf).map((unit) => ({
    unit,
    other: waiting.get(keyOf(unit[0]))?.pop(),
  }));
  const paired = new Set(after.map(({ other }) => other));
  const unpaired = earlier.filter((unit) => !paired.has(unit));
  const before = takeSpellings(after, unpaired, keyOf).map((unit) => ({ unit }));
  return { after, before, lines: [takeHeaders(after, a), takeHeaders(before, b)] };
}
