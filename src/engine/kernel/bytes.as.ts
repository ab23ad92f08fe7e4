// Tests on bytes, for the rest of the kernel.

export const TAB: u8 = 9;
export const LF: u8 = 10;
export const CR: u8 = 13;
export const SPACE: u8 = 32;
export const QUOTE: u8 = 34;
export const COLON: u8 = 58;
export const BACKSLASH: u8 = 92;
/** In UTF-8, as a little-endian word. */
const NO_BREAK_SPACE: u16 = 0xa0c2;
const NARROW_SPACE: u32 = 0xaf80e2;

/** What a function that gives a place gives when there is none. */
export const FAILED: usize = usize.MAX_VALUE;

/**
 * The last byte that a match has looked at, give or take the two after it. With the shape of the
 * bytes up to there, the match's result can be remembered.
 */
export let furthest: usize = 0;
/** Past any text: for a match that told one digit from another, and so cannot be remembered. */
export const UNBOUNDED: usize = 1 << 30;

@inline
export function lookedAt(at: usize): void {
  furthest = max(furthest, at);
}

@inline
export function startLooking(at: usize): void {
  furthest = at;
}

@inline
export function isDigit(byte: u32): bool {
  return byte - 48 < 10;
}

@inline
export function isLetter(byte: u32): bool {
  return (byte | 32) - 97 < 26;
}

@inline
export function isBreak(byte: u32): bool {
  return byte == LF || byte == CR;
}

/** The length of the blank at `at`, or 0. Text from a web page has no-break spaces. */
@inline
export function blankAt(at: usize): usize {
  const byte = load<u8>(at);
  if (byte == SPACE || byte == TAB) return 1;
  if (byte < 0xc2) return 0;
  if (load<u16>(at) == NO_BREAK_SPACE) return 2;
  return (load<u32>(at) & 0xffffff) == NARROW_SPACE ? 3 : 0;
}

@inline
export function pastBlanks(from: usize): usize {
  let at = from;
  for (let length = blankAt(at); length != 0; length = blankAt(at)) at += length;
  return at;
}

/** All ones in the lanes that hold a byte. */
@inline
export function lanesOf(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

/** All ones in the lanes that hold one of the `count` bytes from `low` on. */
@inline
export function lanesIn(bytes: v128, low: u32, count: u32): v128 {
  return i8x16.le_u(i8x16.sub(bytes, i8x16.splat(<i8>low)), i8x16.splat(<i8>(count - 1)));
}

/** All ones in the first `count` lanes. */
@inline
export function firstLanes(count: u32): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>count));
}

@inline
export function breakLanes(bytes: v128): v128 {
  return v128.or(lanesOf(bytes, LF), lanesOf(bytes, CR));
}

/** The next of two bytes, or the end of the line. */
@inline
export function nextOf(from: usize, one: u32, other: u32): usize {
  let at = from;
  let found = 0;
  for (; ; at += 16) {
    const bytes = v128.load(at);
    const wanted = v128.or(lanesOf(bytes, one), lanesOf(bytes, other));
    found = i8x16.bitmask(v128.or(wanted, breakLanes(bytes)));
    if (found != 0) break;
  }
  return at + ctz(found);
}

/** The quote that closes a string whose text starts at `from`, or the end of the line. */
export function closingQuote(from: usize): usize {
  let at = nextOf(from, QUOTE, BACKSLASH);
  while (load<u8>(at) == BACKSLASH) {
    at = nextOf(at + (isBreak(load<u8>(at, 1)) ? 1 : 2), QUOTE, BACKSLASH);
  }
  return at;
}
