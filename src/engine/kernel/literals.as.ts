// Finds where a literal starts. It compares two of its bytes at 64 places at a time, and the rest only there.

import { lanesOf } from './bytes.as';
import { HITS, LITERAL, LITERAL_LIMIT, TEXT } from './memory';

const FIXED_BITS = LITERAL + LITERAL_LIMIT;

export function clearHits(from: usize, to: usize): void {
  memory.fill(HITS + ((from - TEXT) >> 3), 0, ((to - from) >> 3) + 16);
}

@inline
function addHit(at: usize): void {
  const byte = (at - TEXT) >> 3;
  store<u8>(byte, load<u8>(byte, HITS) | (1 << (<u8>at & 7)), HITS);
}

/** The first hit from `from` on, or a place that is not before `to`. */
@inline
export function nextHit(from: usize, to: usize): usize {
  let at = from;
  let bits = load<u64>((at - TEXT) >> 3, HITS) >> (at & 7);
  while (bits == 0 && (at = (at + 64) & ~7) < to) bits = load<u64>((at - TEXT) >> 3, HITS);
  return bits == 0 ? to : at + <usize>ctz(bits);
}

@inline
function differing(at: usize, offset: usize): v128 {
  const changed = v128.xor(v128.load(at + offset), v128.load(LITERAL + offset));
  return v128.and(changed, v128.load(FIXED_BITS + offset));
}

@inline
export function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>i8x16.bitmask(a) | ((<u32>i8x16.bitmask(b)) << 16);
  const high = <u32>i8x16.bitmask(c) | ((<u32>i8x16.bitmask(d)) << 16);
  return <u64>low | ((<u64>high) << 32);
}

/** The lanes at which İ, ſ, or the Kelvin, Ohm or Angstrom sign may start. */
@inline
function oddLetterLanes(at: usize): v128 {
  const first = v128.load(at);
  const second = v128.load(at, 1);
  const dotted = v128.and(lanesOf(first, 0xc4), lanesOf(second, 0xb0));
  const long = v128.and(lanesOf(first, 0xc5), lanesOf(second, 0xbf));
  return v128.or(v128.or(dotted, long), v128.and(lanesOf(first, 0xe2), lanesOf(second, 0x84)));
}

/** In another case these letters have another length, so any literal may match where one stands. */
function markOddLetters(at: usize): void {
  let bits = bitsOf(
    oddLetterLanes(at),
    oddLetterLanes(at + 16),
    oddLetterLanes(at + 32),
    oddLetterLanes(at + 48),
  );
  for (; bits != 0; bits &= bits - 1) addHit(at + <usize>ctz(bits));
}

/** The lanes in which both probed bytes are as the literal has them. */
@inline
function probe(one: v128, other: v128, fixed: v128, value: v128, otherFixed: v128, otherValue: v128): v128 {
  return v128.and(i8x16.eq(v128.and(one, fixed), value), i8x16.eq(v128.and(other, otherFixed), otherValue));
}

/**
 * Adds a hit wherever the literal starts in `from..to`. `LITERAL` holds its bytes, and then for each
 * the bits that are fixed, which for a letter in any case are all but one. `rare` and `other` are the
 * places in it of the two bytes to look for.
 */
export function markLiteral(from: usize, to: usize, length: usize, rare: usize, other: usize): void {
  const fixed = v128.load8_splat(FIXED_BITS + rare);
  const value = v128.load8_splat(LITERAL + rare);
  const otherFixed = v128.load8_splat(FIXED_BITS + other);
  const otherValue = v128.load8_splat(LITERAL + other);
  for (let at = from; at < to; at += 64) {
    const beside = at + other - rare;
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const inA = probe(a, v128.load(beside), fixed, value, otherFixed, otherValue);
    const inB = probe(b, v128.load(beside, 16), fixed, value, otherFixed, otherValue);
    const inC = probe(c, v128.load(beside, 32), fixed, value, otherFixed, otherValue);
    const inD = probe(d, v128.load(beside, 48), fixed, value, otherFixed, otherValue);
    const all = v128.or(v128.or(a, b), v128.or(c, d));
    if (i8x16.bitmask(v128.or(all, v128.or(v128.or(inA, inB), v128.or(inC, inD)))) == 0) continue;
    if (i8x16.bitmask(all) != 0) markOddLetters(at);
    for (let bits = bitsOf(inA, inB, inC, inD); bits != 0; bits &= bits - 1) {
      const start = at + <usize>ctz(bits) - rare;
      const isSame = !v128.any_true(v128.or(differing(start, 0), differing(start, 16)));
      if (isSame && start >= from && start + length <= to) addHit(start);
    }
  }
}
