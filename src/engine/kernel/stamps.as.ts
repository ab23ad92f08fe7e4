// What makes stamps quick: the shape of the last one, and the zone that may follow.

import { blankAt, COLON, FAILED, isDigit, isLetter, lanesIn, lookedAt } from './bytes.as';
import { Word } from './ops';
import { pastWord } from './words.as';

const SHAPE_SIZE: usize = 32;
const PLUS = 43;
const MINUS = 45;
const CAPITAL_Z = 90;

/** Sixteen bytes, with every digit as 0. */
@inline
export function shapeAt(at: usize): v128 {
  const bytes = v128.load(at);
  return v128.bitselect(i8x16.splat(48), bytes, lanesIn(bytes, 48, 10));
}

/**
 * The length of the stamp at `at` if it has the remembered shape, else 0. It is `FAILED` for a shape that is no stamp. A `memo` is the shape, a
 * bit for each of its bytes that the match looked at, and the stamp's length.
 */
@inline
export function recall(memo: usize, at: usize): usize {
  const low = i8x16.bitmask(i8x16.eq(shapeAt(at), v128.load(memo)));
  const high = i8x16.bitmask(i8x16.eq(shapeAt(at + 16), v128.load(memo, 16)));
  const counted = load<i32>(memo, 32);
  if (counted == 0 || (~(low | (high << 16)) & counted) != 0) return 0;
  lookedAt(at + 31 - clz(counted));
  return load<u32>(memo, 36);
}

/** Remembers the stamp at `at`, whose match looked at nothing past `furthest`. */
export function remember(memo: usize, at: usize, length: usize, furthest: usize): void {
  if (furthest - at >= SHAPE_SIZE) return;
  v128.store(memo, shapeAt(at));
  v128.store(memo, shapeAt(at + 16), 16);
  store<u32>(memo, <u32>(((<u64>2) << (furthest - at)) - 1), 32);
  store<u32>(memo, <u32>length, 36);
}

/** A type that is tried before the right one fails on every line. A stamp's shape is never given up for that. */
export function rememberFailure(memo: usize, at: usize, furthest: usize): void {
  if (load<i32>(memo, 36) <= 0) remember(memo, at, FAILED, furthest);
}

@inline
function areTwoDigits(at: usize): bool {
  return isDigit(load<u8>(at)) && isDigit(load<u8>(at, 1));
}

/** Past `+0100` or `-05:00`, or `+01` if it may be `short`. */
function pastOffset(at: usize, short: bool): usize {
  const sign = load<u8>(at);
  if (sign != PLUS && sign != MINUS) return FAILED;
  lookedAt(at + 6);
  if (!areTwoDigits(at + 1)) return FAILED;
  const next = load<u8>(at, 3);
  const minutes = at + 3 + usize(next == COLON);
  if (areTwoDigits(minutes)) return isDigit(load<u8>(minutes, 2)) ? FAILED : minutes + 2;
  return short && next != COLON && !isDigit(next) ? at + 3 : FAILED;
}

@inline
function either(place: usize, otherwise: usize): usize {
  return place == FAILED ? otherwise : place;
}

function pastZone(at: usize): usize {
  if (load<u8>(at) == CAPITAL_Z) return isLetter(load<u8>(at, 1)) ? at : at + 1;
  const blank = blankAt(at);
  const offset = pastOffset(at + blank, blank == 0);
  const from = either(offset, at);
  if (load<u8>(from) != 32) return from;
  const name = pastWord(from + 1, Word.Zone | Word.Capitals);
  if (name == FAILED) return from;
  if (offset == FAILED && pastOffset(name, false) != FAILED) return pastOffset(name, false);
  return isDigit(load<u8>(name)) ? from : name;
}

/** Past the AM or PM and the zone that follow a clock, if any do. */
@inline
export function pastMeridiemAndZone(at: usize): usize {
  const next = at + blankAt(at);
  const byte = load<u8>(next);
  lookedAt(next);
  if (byte == PLUS || byte == MINUS || byte == CAPITAL_Z) return pastZone(at);
  if (!isLetter(byte) || pastWord(next, Word.Meridiem | Word.Zone) == FAILED) return at;
  return pastZone(either(pastWord(next, Word.Meridiem), at));
}
