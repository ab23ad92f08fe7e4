import type { Block } from '../../engine/blocks/block';
import { groupBy } from '../../engine/values/group-by';
import type { NumberedLine } from './numbered-lines';
import type { Content } from './statements';
import { Digest } from '../select/fingerprints';

/** One block, or the parts in which it is given. */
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

export interface PairingRules {
  readonly keyOf: KeyOf;
  /** Whether a block adds to an earlier one with its key. */
  readonly isPart: (block: Block) => boolean;
  /** Among blocks with one key, such as nginx's servers, those with the same text pair first. */
  readonly prefersSameText: boolean;
}

/** How many commands with the same initials are tried as another's spelling. */
const SPELLING_LIMIT = 100;

function unitsOf({ children }: Content, { keyOf, isPart }: PairingRules): Unit[] {
  const units: Unit[] = [];
  const wholes = new Map<string, Unit>();
  for (const block of children) {
    const key = keyOf(block);
    const earlier = wholes.get(key);
    if (earlier && isPart(block)) earlier.push(block);
    else {
      const unit: Unit = [block];
      if (!earlier) wholes.set(key, unit);
      units.push(unit);
    }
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

function digestOf(block: Block): string {
  const digest = new Digest();
  for (const line of block.lines()) if (line.trim() !== '') digest.addLine(line.trim());
  return digest.toString();
}

/** Pairs each later block that is still alone with the first earlier one of its key, and returns the rest. */
function takeByKey(
  later: readonly Pairing[],
  earlier: readonly Unit[],
  keyOf: (block: Block) => string | undefined,
): Unit[] {
  const waiting = lastFirst(earlier, keyOf);
  const taken = new Set<Unit | undefined>();
  for (const pairing of later) {
    const key = pairing.other ? undefined : keyOf(pairing.unit[0]);
    if (key !== undefined) taken.add((pairing.other = waiting.get(key)?.pop()));
  }
  return earlier.filter((unit) => !taken.has(unit));
}

/** Matches the blocks of two contents by key. Repeated keys pair in order. */
export function pairUp(a: Content, b: Content, rules: PairingRules): Pairings {
  const keys = new Map<Block, string>();
  const keyOf = (block: Block): string =>
    keys.get(block) ?? (keys.set(block, rules.keyOf(block)).get(block) as string);
  const [earlier, later] = [unitsOf(a, { ...rules, keyOf }), unitsOf(b, { ...rules, keyOf })];
  const after: Pairing[] = later.map((unit) => ({ unit }));
  const repeated = new Set<string>();
  for (const units of rules.prefersSameText ? [earlier, later] : []) {
    const seen = new Set<string>();
    for (const [block] of units) (seen.has(keyOf(block)) ? repeated : seen).add(keyOf(block));
  }
  const textKeyOf = (block: Block): string | undefined =>
    repeated.has(keyOf(block)) ? `${keyOf(block)}\n${digestOf(block)}` : undefined;
  const unlike = repeated.size > 0 ? takeByKey(after, earlier, textKeyOf) : earlier;
  const unpaired = takeByKey(after, unlike, keyOf);
  const before = takeSpellings(after, unpaired, rules.keyOf).map((unit) => ({ unit }));
  return { after, before, lines: [takeHeaders(after, a), takeHeaders(before, b)] };
}
