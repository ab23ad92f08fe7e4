import { LITERAL_LIMIT } from '../kernel/memory';
import { decode, encode, TAB } from '../lines/bytes';
import type { CharacterSet, PatternNode } from './pattern-syntax';

/** One byte of a literal. A byte fits if it has `value` in the bits that are `fixed`. */
export interface LiteralByte {
  readonly value: number;
  readonly fixed: number;
}

export type Literal = readonly LiteralByte[];

/** Literals of which every match of a pattern holds one. */
export interface Required {
  readonly literals: readonly Literal[];
  /** Every match starts with one. */
  readonly isPrefix: boolean;
}

/** Each literal costs a pass over the text. */
const MOST_LITERALS = 12;
/** A literal with fewer fixed bits is found nearly everywhere. */
const FEWEST_BITS = 7;

function bitCount(byte: number): number {
  return byte === 0 ? 0 : (byte & 1) + bitCount(byte >> 1);
}

/** What these bytes have in common. */
function commonTo(bytes: readonly number[]): LiteralByte {
  const [first = 0] = bytes;
  const fixed = bytes.reduce((same, byte) => same & ~(byte ^ first), 0xff);
  return { value: first & fixed, fixed };
}

function codesIn({ ascii }: CharacterSet): number[] {
  const codes: number[] = [];
  for (let code = 0; code < 128; code++) if (ascii[code]) codes.push(code);
  return codes;
}

/** The byte of a set, if just the set's characters fit it, and none of them ends a line. */
export function exactByteOf(node: PatternNode): LiteralByte | undefined {
  if (node.type !== 'set' || node.hasOthers) return undefined;
  const codes = codesIn(node);
  const byte = commonTo(codes);
  const isExact = codes.length === 1 << (8 - bitCount(byte.fixed));
  return isExact && !node.ascii[10] && !node.ascii[13] ? byte : undefined;
}

/** One character of a literal, in the two encodings that a line may have. */
interface Spelling {
  readonly utf8: Literal;
  readonly windows: LiteralByte | undefined;
}

let windows1252: string | undefined;

function spellingOf(node: PatternNode): Spelling | undefined {
  // A set of blanks may hold others than it lists, of any length.
  if (node.type === 'set' && !node.hasOthers && !node.ascii[TAB]) {
    const byte = commonTo(codesIn(node));
    return { utf8: [byte], windows: byte };
  }
  if (node.type !== 'character') return undefined;
  const [first = [], ...others] = node.cases.map((it) => [...encode(it)]);
  if (others.some(({ length }) => length !== first.length)) return undefined;
  const upperHalf = (windows1252 ??= decode(Uint8Array.from({ length: 128 }, (_, i) => 128 + i)));
  const single = node.cases.map((it) => 128 + upperHalf.indexOf(it)).filter((byte) => byte >= 128);
  return {
    utf8: first.map((byte, i) => commonTo([byte, ...others.map((it) => it[i] as number)])),
    windows: single.length > 0 ? commonTo(single) : undefined,
  };
}

function literalsOf(run: readonly Spelling[]): Literal[] {
  const utf8 = run.flatMap((it) => it.utf8);
  const windows = run.flatMap((it) => it.windows ?? []);
  const differs = windows.length === run.length && utf8.length > run.length;
  return (differs ? [utf8, windows] : [utf8]).map((it) => it.slice(0, LITERAL_LIMIT));
}

/** How seldom the literals will be met, by the fixed bits of the weakest. */
function strengthOf({ literals }: Required): number {
  const bits = literals.map((it) => it.reduce((sum, { fixed }) => sum + bitCount(fixed), 0));
  return Math.min(64, ...bits) - 2 * (literals.length - 1);
}

/** The parts of a pattern one after another, with no regard to its groups. */
export function flattened(node: PatternNode): readonly PatternNode[] {
  if (node.type === 'group') return flattened(node.part);
  return node.type === 'sequence' ? node.parts.flatMap(flattened) : [node];
}

function ofChoice(options: readonly PatternNode[]): Required | undefined {
  const each = options.map(requiredBy).filter((it) => it !== undefined);
  const literals = each.flatMap((it) => it.literals);
  if (each.length < options.length || literals.length > MOST_LITERALS) return undefined;
  return { literals, isPrefix: each.every((it) => it.isPrefix) };
}

const ZERO_WIDTH = new Set(['start', 'end', 'edge', 'no edge', 'look']);

/** The most telling literals that a pattern's matches must hold, if there are any. */
export function requiredBy(pattern: PatternNode): Required | undefined {
  const found: Required[] = [];
  let run: Spelling[] = [];
  let endedRuns = 0;
  function endRun(): void {
    if (run.length > 0) found.push({ literals: literalsOf(run), isPrefix: endedRuns === 0 });
    run = [];
    endedRuns++;
  }
  for (const node of flattened(pattern).filter(({ type }) => !ZERO_WIDTH.has(type))) {
    const { part, fewest, most } =
      node.type === 'repeat' ? node : { part: node, fewest: 1, most: 1 };
    const spelling = spellingOf(part);
    if (spelling) {
      const repeats = Array<Spelling>(Math.min(fewest, LITERAL_LIMIT)).fill(spelling);
      run.push(...repeats);
      if (most === repeats.length) continue;
      endRun();
      run = repeats;
      continue;
    }
    const isFirst = endedRuns === 0 && run.length === 0;
    endRun();
    const inner =
      node.type === 'choice'
        ? ofChoice(node.parts)
        : part !== node && fewest > 0 && requiredBy(part);
    if (inner) found.push({ ...inner, isPrefix: isFirst && inner.isPrefix });
  }
  endRun();
  const [best] = found.sort((a, b) => strengthOf(b) - strengthOf(a));
  return best && strengthOf(best) >= FEWEST_BITS ? best : undefined;
}
