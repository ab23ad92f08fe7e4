// Tests and searches on a span of a batch's text.

import { breakLanes, CR, isBreak, LF, SPACE, TAB } from './bytes.as';

/** A bit for each of the first `count` lanes. */
@inline
export function firstBits(count: usize): i32 {
  return (1 << <i32>min<usize>(count, 16)) - 1;
}

/** All ones in the lanes whose bytes are in a set: see `STEP_SIZE` in batch-codes.ts. */
@inline
export function lanesInSet(bytes: v128, set: v128): v128 {
  const highBits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const nibble = i8x16.splat(15);
  const row = i8x16.swizzle(set, v128.and(bytes, nibble));
  const bit = i8x16.swizzle(highBits, v128.and(i16x8.shr_u(bytes, 4), nibble));
  return i8x16.ne(v128.and(row, bit), i8x16.splat(0));
}

/** A bit for each of 16 bytes that is a control code or, being negative when signed, not ASCII. */
@inline
export function unusualBits(at: usize): i32 {
  return i8x16.bitmask(i8x16.lt_s(v128.load(at), i8x16.splat(SPACE)));
}

@inline
export function lineEnd(from: usize): usize {
  let at = from;
  let found = i8x16.bitmask(breakLanes(v128.load(at)));
  while (found == 0) found = i8x16.bitmask(breakLanes(v128.load((at += 16))));
  return at + ctz(found);
}

/** A line break stands before the batch's text, so the search stops there at the latest. */
@inline
export function lineStart(from: usize): usize {
  let at = from - 16;
  let found = i8x16.bitmask(breakLanes(v128.load(at)));
  while (found == 0) found = i8x16.bitmask(breakLanes(v128.load((at -= 16))));
  return at + 32 - clz(found);
}

/** Where the line after the break at `end` starts. */
@inline
export function nextLine(end: usize): usize {
  return end + 1 + usize(load<u16>(end) == (((<u16>LF) << 8) | CR));
}

@inline
export function isBlank(byte: u32): bool {
  return byte == SPACE || byte == TAB;
}

@inline
export function isContinuation(byte: u32): bool {
  return (byte & 0xc0) == 0x80;
}

/** Blanks and line separators, and the letters that are ASCII in another case: İ, ſ and the Kelvin sign. */
export function isOddCharacter(code: u32): bool {
  if (code < 0x1680) return code == 0xa0 || code == 0x130 || code == 0x17f;
  if (code > 0x3000) return code == 0xfeff || code - 0xd800 < 0x800 || code > 0x10ffff;
  if (code - 0x2000 <= 10 || code - 0x2028 <= 1) return true;
  return code == 0x1680 || code == 0x202f || code == 0x205f || code == 0x212a || code == 0x3000;
}

/** The length of the character at `at`, which is not ASCII. It is 0 for one that is odd or is not UTF-8. */
export function ordinaryLength(at: usize): usize {
  const first = <u32>load<u8>(at);
  if (first < 0xc2 || first > 0xf4) return 0;
  const length: u32 = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  let code = first & (0x7f >> length);
  for (let i: u32 = 1; i < length; i++) {
    const byte = <u32>load<u8>(at + i);
    if (!isContinuation(byte)) return 0;
    code = (code << 6) | (byte & 63);
  }
  const isOverlong = length > 2 && code < <u32>(length == 3 ? 0x800 : 0x10000);
  return isOverlong || isOddCharacter(code) ? 0 : length;
}

function isOrdinaryFrom(from: usize, to: usize): bool {
  let at = from;
  while (at < to) {
    const byte = load<u8>(at);
    const length = byte >= 128 ? ordinaryLength(at) : usize(byte >= SPACE || byte == TAB);
    if (length == 0) return false;
    at += length;
    if (load<i8>(at) >= <i8>SPACE) at = min(to, at + ctz(unusualBits(at) | 0x10000));
  }
  return at == to;
}

/**
 * Whether a span is UTF-8 that bytes and strings treat alike: it has no control code but tabs, and
 * nothing beyond ASCII that is a blank or that matches an ASCII letter.
 */
@inline
export function isOrdinary(from: usize, to: usize): bool {
  let at = from;
  let found = unusualBits(at);
  while (found == 0 && at + 16 < to) found = unusualBits((at += 16));
  at += ctz(found);
  return at >= to || isOrdinaryFrom(at, to);
}

/** Where the line at `from` ends, or 0 if it is not ordinary. */
@inline
export function ordinaryLineEnd(from: usize): usize {
  let at = from;
  let found = unusualBits(at) | (unusualBits(at + 16) << 16);
  while (found == 0) found = unusualBits((at += 32)) | (unusualBits(at + 16) << 16);
  at += ctz(found);
  if (isBreak(load<u8>(at))) return at;
  const end = lineEnd(at);
  return isOrdinaryFrom(at, end) ? end : 0;
}

@inline
export function trimmedStart(from: usize, to: usize): usize {
  let at = from;
  while (at < to && isBlank(load<u8>(at))) at++;
  return at;
}

@inline
export function trimmedEnd(from: usize, to: usize): usize {
  let at = to;
  while (at > from && isBlank(load<u8>(at - 1))) at--;
  return at;
}

@inline
export function areSame(one: usize, other: usize, length: usize): bool {
  let at: usize = 0;
  let differing = i8x16.bitmask(i8x16.ne(v128.load(one), v128.load(other)));
  while (differing == 0 && at + 16 < length) {
    at += 16;
    differing = i8x16.bitmask(i8x16.ne(v128.load(one + at), v128.load(other + at)));
  }
  return at + ctz(differing) >= length;
}

/** It may write up to 15 bytes too many. */
@inline
export function copy(to: usize, from: usize, length: usize): usize {
  let at: usize = 0;
  do v128.store(to + at, v128.load(from + at));
  while ((at += 16) < length);
  return to + length;
}

/** A byte as it stands in a field's key: in lower case, with `_` for a space or a hyphen. */
@inline
export function keyByte(byte: u32): u32 {
  return byte == SPACE || byte == 45 ? 95 : byte - 65 < 26 ? byte | 32 : byte;
}

/** Whether the name `from..to` has this key. */
export function hasKey(from: usize, to: usize, key: usize, length: usize): bool {
  if (to - from != length) return false;
  for (let i: usize = 0; i < length; i++) {
    if (keyByte(load<u8>(from + i)) != load<u8>(key + i)) return false;
  }
  return true;
}
