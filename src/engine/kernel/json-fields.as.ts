// Reads the wanted keys of each row's line of JSON. It walks from quote to quote along a bit mask, and
// checks the grammar as it goes: a line that `JSON.parse` would refuse is left to formats/log/keyed.ts.
//
// Each `past` function gives the place after what it has read, or 0 if that is not plain JSON.

import { BACKSLASH, COLON, isBreak, isDigit, lanesOf, QUOTE, SPACE } from './bytes.as';
import { finishCells, firstName, offer, startRow, Token, useTargets } from './key-names.as';
import { enterLine } from './layout-fields.as';
import { bitsOf } from './literals.as';
import { HITS, KEY_PATH, KEY_PATH_SIZE, TEXT } from './memory';
import { listed, rowAt, rowStart } from './rows.as';
import { copy, ordinaryLength } from './spans.as';

const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;
/** As little-endian words. */
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const ALSE: u32 = 0x65736c61;

/** The members of objects that are deeper than this are no fields. */
const FIELD_DEPTH = 4;
const DEPTH_LIMIT = 64;
/** The path's length where members are no fields. */
const UNNAMED: usize = usize.MAX_VALUE;

@inline
function stopLanes(at: usize): v128 {
  const bytes = v128.load(at);
  const unusual = i8x16.lt_s(bytes, i8x16.splat(SPACE));
  return v128.or(unusual, v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, BACKSLASH)));
}

/** Makes a hit of each quote, backslash, control code and byte beyond ASCII, up to the line break at `to`. */
export function markStops(to: usize): void {
  for (let at: usize = TEXT; at <= to; at += 64) {
    const bits = bitsOf(stopLanes(at), stopLanes(at + 16), stopLanes(at + 32), stopLanes(at + 48));
    store<u64>((at - TEXT) >> 3, bits, HITS);
  }
}

@inline
function nextStop(from: usize): usize {
  let at = from;
  let bits = load<u64>(at >> 3, HITS - (TEXT >> 3)) >> (at & 7);
  while (bits == 0) bits = load<u64>((at = (at + 64) & ~7) >> 3, HITS - (TEXT >> 3));
  return at + <usize>ctz(bits);
}

@inline
function pastSpaces(from: usize): usize {
  let at = from;
  while (load<u8>(at) == SPACE) at++;
  return at;
}

function pastEscape(at: usize): usize {
  const byte = load<u8>(at, 1);
  if (byte == QUOTE || byte == BACKSLASH || byte == 47) return at + 2;
  // The letters b, f, n, r and t, and then u.
  if (byte == 98 || byte == 102 || byte == 110 || byte == 114 || byte == 116) return at + 2;
  for (let digit = at + 2; digit < at + 6; digit++) {
    if (!isDigit(load<u8>(digit)) && <u32>(load<u8>(digit) | 32) - 97 >= 6) return 0;
  }
  return byte == 117 ? at + 6 : 0;
}

/** The quote that closes a string, from a stop in it that is no quote. Else 0. */
function closingQuoteFrom(stop: usize, isKey: bool): usize {
  let at = stop;
  for (let byte = load<u8>(at); byte != QUOTE; byte = load<u8>((at = nextStop(at)))) {
    const length = ordinaryLength(at);
    at = byte == BACKSLASH && !isKey ? pastEscape(at) : length == 0 ? 0 : at + length;
    if (at == 0) break;
  }
  return at;
}

@inline
function closingQuote(opening: usize, isKey: bool): usize {
  const stop = nextStop(opening + 1);
  return load<u8>(stop) == QUOTE ? stop : closingQuoteFrom(stop, isKey);
}

@inline
function pastDigits(from: usize): usize {
  const digits = i8x16.lt_u(i8x16.sub(v128.load(from), i8x16.splat(48)), i8x16.splat(10));
  let at = from + ctz(~i8x16.bitmask(digits));
  while (isDigit(load<u8>(at))) at++;
  return at > from ? at : 0;
}

@inline
function pastNumber(from: usize): usize {
  const first = from + usize(load<u8>(from) == MINUS);
  let at = pastDigits(first);
  if (at == 0 || (load<u8>(first) == 48 && at > first + 1)) return 0;
  if (load<u8>(at) == POINT && (at = pastDigits(at + 1)) == 0) return 0;
  if ((load<u8>(at) | 32) != 101) return at;
  return pastDigits(at + 1 + usize(load<u8>(at, 1) == MINUS || load<u8>(at, 1) == 43));
}

function pastArray(opening: usize, depth: i32): usize {
  let at = pastSpaces(opening + 1);
  if (load<u8>(at) == CLOSE_BRACKET) return at + 1;
  for (; (at = pastValue(at, depth)) != 0; at = pastSpaces(at + 1)) {
    at = pastSpaces(at);
    if (load<u8>(at) != COMMA) return load<u8>(at) == CLOSE_BRACKET ? at + 1 : 0;
  }
  return 0;
}

/** Past any value in which there are no fields. */
function pastValue(at: usize, depth: i32): usize {
  const byte = load<u8>(at);
  if (depth > DEPTH_LIMIT) return 0;
  if (byte == OPEN_BRACE) return pastObject(at, depth + 1, UNNAMED);
  if (byte == OPEN_BRACKET) return pastArray(at, depth + 1);
  if (load<u32>(at) == TRUE || load<u32>(at) == NULL) return at + 4;
  if (byte == 102 && load<u32>(at, 1) == ALSE) return at + 5;
  if (byte != QUOTE) return pastNumber(at);
  const closing = closingQuote(at, false);
  return closing == 0 ? 0 : closing + 1;
}

/** Past the object that is the value of the key `from..to`. */
function pastInnerObject(at: usize, depth: i32, pathLength: usize, from: usize, to: usize): usize {
  if (pathLength == UNNAMED || depth >= FIELD_DEPTH) return pastValue(at, depth);
  if (pathLength + to - from + 17 > <usize>KEY_PATH_SIZE) return 0;
  const end = copy(KEY_PATH + pathLength, from, to - from);
  store<u8>(end, POINT);
  return pastObject(at, depth + 1, end + 1 - KEY_PATH);
}

@inline
function tokenAt(at: usize, depth: i32): Token {
  const byte = load<u8>(at);
  if (byte == QUOTE) return Token.String;
  if (byte <= 57) return Token.Number;
  if (byte == OPEN_BRACKET || (byte == OPEN_BRACE && depth >= FIELD_DEPTH)) return Token.Other;
  return byte == OPEN_BRACE || load<u32>(at) == NULL ? Token.Nothing : Token.Boolean;
}

/** Offers each member of an object. `KEY_PATH` holds the keys of the objects around it, each with a dot. */
function pastObject(opening: usize, depth: i32, pathLength: usize): usize {
  let at = pastSpaces(opening + 1);
  if (load<u8>(at) == CLOSE_BRACE) return at + 1;
  while (load<u8>(at) == QUOTE) {
    const key = at + 1;
    const keyEnd = closingQuote(at, true);
    if (keyEnd <= key || load<u8>((at = pastSpaces(keyEnd + 1))) != COLON) return 0;
    const value = pastSpaces(at + 1);
    const byte = load<u8>(value);
    if (byte == QUOTE) at = closingQuote(value, false) + 1;
    else if (byte <= 57) at = pastNumber(value);
    else if (byte == OPEN_BRACE) at = pastInnerObject(value, depth, pathLength, key, keyEnd);
    else at = pastValue(value, depth);
    if (at <= value) return 0;
    const name = pathLength == UNNAMED ? 0 : firstName(pathLength + keyEnd - key, keyEnd);
    const quotes = usize(byte == QUOTE);
    if (name != 0 && !offer(name, pathLength, key, keyEnd, tokenAt(value, depth), value + quotes, at - quotes)) return 0;
    at = pastSpaces(at);
    if (load<u8>(at) != COMMA) return load<u8>(at) == CLOSE_BRACE ? at + 1 : 0;
    at = pastSpaces(at + 1);
  }
  return 0;
}

/** Fills the `count` columns that `PLAN` describes. Call `markStops` first. */
export function readJson(wrapper: usize, count: usize): void {
  useTargets(count);
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const lead = wrapper == 0 ? pastSpaces(rowStart(row)) : enterLine(row, wrapper);
    startRow(row);
    const end = lead != 0 && load<u8>(lead) == OPEN_BRACE ? pastObject(lead, 1, 0) : 0;
    finishCells(end != 0 && isBreak(load<u8>(pastSpaces(end))));
  }
}
