// Finds a key at the top level of a JSON or logfmt line, passing over strings and inner objects.

import {
  BACKSLASH,
  closingQuote,
  COLON,
  FAILED,
  isBreak,
  isDigit,
  isLetter,
  LF,
  lookedAt,
  nextOf,
  QUOTE,
  SPACE,
  TAB,
  UNBOUNDED,
} from './bytes.as';
import { UNESCAPED, UNESCAPED_SIZE } from './memory';
import { UNREAD, Word } from './ops';
import { pastWord, wordEnd, wordRank } from './words.as';

const ESCAPE = 27;
const COMMA = 44;
const EQUALS = 61;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

@inline
function pastSpaces(from: usize): usize {
  let at = from;
  while (load<u8>(at) == SPACE || load<u8>(at) == TAB) at++;
  return at;
}

/** Whether the bytes `from..to` are the key, which is at most 32 bytes long. */
@inline
function isKey(from: usize, to: usize, key: usize, length: usize): bool {
  if (to - from != length) return false;
  const low = i8x16.bitmask(i8x16.ne(v128.load(from), v128.load(key)));
  const high = i8x16.bitmask(i8x16.ne(v128.load(from, 16), v128.load(key, 16)));
  return <usize>ctz(low | (high << 16)) >= length;
}

/** The comma or the brace after the JSON value at `from`, or the end of the line. */
function endOfValue(from: usize): usize {
  let at = from;
  for (let depth = 0; ; at++) {
    let byte = load<u8>(at);
    if (byte == QUOTE) byte = load<u8>((at = closingQuote(at + 1)));
    if (isBreak(byte) || (byte == COMMA && depth == 0)) break;
    // A square bracket differs from a brace by one bit.
    if ((byte | 32) == OPEN_BRACE) depth++;
    else if ((byte | 32) == CLOSE_BRACE && --depth < 0) break;
  }
  return at;
}

export function startsJson(at: usize): bool {
  if (load<u8>(at) != OPEN_BRACE) return false;
  lookedAt(pastSpaces(at + 1));
  return load<u8>(pastSpaces(at + 1)) == QUOTE;
}

/** Where the value of a key starts in the object at `from`. */
export function jsonValue(from: usize, key: usize, length: usize): usize {
  let at = from;
  do {
    const name = pastSpaces(at + 1);
    if (load<u8>(name) != QUOTE) break;
    const close = closingQuote(name + 1);
    if (load<u8>(close) != QUOTE) break;
    const colon = pastSpaces(close + 1);
    if (load<u8>(colon) != COLON) break;
    if (isKey(name + 1, close, key, length)) return pastSpaces(colon + 1);
    at = endOfValue(colon + 1);
  } while (load<u8>(at) == COMMA);
  return FAILED;
}

@inline
function isKeyByte(byte: u32): bool {
  return isLetter(byte) || isDigit(byte) || byte == 95 || byte == 46 || byte == 45 || byte == 64;
}

export function startsLogfmt(from: usize): bool {
  let at = from;
  while (isKeyByte(load<u8>(at))) at++;
  lookedAt(at);
  return at > from && at - from <= 40 && load<u8>(at) == EQUALS;
}

/** Where the value of a key starts among the pairs from `from` on. */
export function logfmtValue(from: usize, key: usize, length: usize): usize {
  for (let at = from; !isBreak(load<u8>(at)); at = pastSpaces(nextOf(at, SPACE, TAB))) {
    const name = at;
    let byte = load<u8>(at);
    while (byte != EQUALS && byte != QUOTE && byte != SPACE && byte != TAB && !isBreak(byte)) {
      byte = load<u8>(++at);
    }
    if (byte == EQUALS && isKey(name, at, key, length)) return at + 1;
    if (byte == EQUALS) at++;
    else if (at > name) continue;
    if (load<u8>(at) == QUOTE) at = closingQuote(at + 1);
  }
  return FAILED;
}

/** The rank of a value that is just a level's name, or 10 to 60 as Bunyan and pino write it. */
export function rankOfValue(value: usize, isJson: bool): i32 {
  lookedAt(value == FAILED ? UNBOUNDED : value);
  if (value == FAILED) return UNREAD;
  const isQuoted = load<u8>(value) == QUOTE;
  const at = value + usize(isQuoted);
  if (isDigit(load<u8>(at))) lookedAt(UNBOUNDED);
  const tens = <u32>load<u8>(at) - 49;
  let rank = <i32>tens;
  let end = at + 2;
  if (tens >= 6 || load<u8>(at, 1) != 48) {
    if ((isJson && !isQuoted) || pastWord(at, Word.Level | Word.Initial) == FAILED) return UNREAD;
    rank = wordRank;
    end = wordEnd;
  }
  const next = load<u8>(end);
  if (isQuoted) return next == QUOTE ? rank : UNREAD;
  const ends = isJson ? next == COMMA || next == CLOSE_BRACE : next == SPACE || isBreak(next);
  return ends ? rank : UNREAD;
}

@inline
function hexDigit(at: usize): u32 {
  const byte = <u32>load<u8>(at);
  return (byte & 15) + (byte >> 6) * 9;
}

/**
 * Copies the first line of the JSON string `from..to` to `UNESCAPED`, as far as fits and without
 * colour codes, and gives its end. An escaped character beyond ASCII becomes a question mark.
 */
export function unescape(from: usize, to: usize): usize {
  let out: usize = UNESCAPED;
  let inColour = false;
  for (let at = from; at < to && out < <usize>(UNESCAPED + UNESCAPED_SIZE); at++) {
    let byte = <u32>load<u8>(at);
    if (byte == BACKSLASH) {
      byte = load<u8>(++at);
      if (byte == 110 || byte == 114) break;
      if (byte == 116) byte = TAB;
      else if (byte == 117) {
        byte = load<u16>(at, 1) == 0x3030 ? hexDigit(at + 3) * 16 + hexDigit(at + 4) : 63;
        at += 4;
      }
    }
    if (byte == ESCAPE || inColour) inColour = !isLetter(byte);
    else store<u8>(out++, byte);
  }
  store<u8>(out, LF);
  return out;
}
