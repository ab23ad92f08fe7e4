// The keys that are looked for in a line of JSON or logfmt, and the values that have been found for them.

import { Cell, Name, NAME_BUCKETS, NAME_SIZE, Reading } from './batch-codes';
import { BACKSLASH, CR, LF, nextOf, QUOTE, SPACE, TAB } from './bytes.as';
import { isShortestNumber } from './cells.as';
import { KEY_PATH, PLAN } from './memory';
import { cellEnd, cellOf, cellStart, cellType, returnScratch, setCell, takeScratch } from './rows.as';
import { hasKey, isOddCharacter } from './spans.as';

const TARGETS = PLAN + 2 * NAME_BUCKETS;
const APOSTROPHE = 39;
const HYPHEN = 45;
const LETTER_U = 117;
const NO_RANK = u32.MAX_VALUE;

/** What a value is, as it stands in the line. It is the type of its cell until `finishCells`. */
export const enum Token {
  Missing,
  String,
  Number,
  Boolean,
  /** `null`, or an object whose members are fields of their own. */
  Nothing,
  Other,
}

let row: usize = 0;
let targetsEnd: usize = TARGETS;
/** Counts the lines, for `Name.Seen`. */
let lineNumber: u32 = 0;

export function useTargets(count: usize): void {
  targetsEnd = TARGETS + 8 * count;
  lineNumber = 0;
}

@inline
export function startRow(next: usize): void {
  row = next;
  lineNumber++;
  for (let target: usize = TARGETS; target < targetsEnd; target += 8) {
    v128.store(cellOf(load<u32>(target), row), i32x4(0, 0, Token.Missing, NO_RANK));
  }
}

@inline
function wordOf(name: usize, word: Name): u32 {
  return load<u32>(name + 4 * word);
}

/** The first name that may be that of a key ending at `end`, whose whole path has this length. Else 0. */
@inline
export function firstName(length: usize, end: usize): usize {
  return load<u16>((((length & 63) << 5) | (load<u8>(end - 1) & 31)) << 1, PLAN);
}

/**
 * Gives the value `start..end` to the columns that want the key `from..to`, inside the objects whose
 * path of `pathLength` bytes is in `KEY_PATH`. Says whether all is plain, as it is not if a key repeats.
 */
export function offer(first: usize, pathLength: usize, from: usize, to: usize, token: Token, start: usize, end: usize): bool {
  for (let number = first; number != 0; ) {
    const name = PLAN + number * NAME_SIZE;
    const text = wordOf(name, Name.Text);
    number = wordOf(name, Name.Next);
    if (!hasKey(from, to, text + pathLength, wordOf(name, Name.Length) - pathLength)) continue;
    if (pathLength != 0 && !hasKey(KEY_PATH, KEY_PATH + pathLength, text, pathLength)) continue;
    if (wordOf(name, Name.Seen) == lineNumber) return false;
    store<u32>(name + 4 * Name.Seen, lineNumber);
    const cell = cellOf(wordOf(name, Name.Column), row);
    if (wordOf(name, Name.Column) == 0 || token == Token.Nothing) continue;
    if (!wordOf(name, Name.IsLoose) && isSpelledLoosely(from, to, pathLength)) return false;
    if (wordOf(name, Name.Rank) > load<u32>(cell, 12)) continue;
    setCell(cell, wordOf(name, Name.Rank) == 0 ? Token.Other : token, start, end);
    store<u32>(cell, wordOf(name, Name.Rank), 12);
  }
  return true;
}

@inline
function isSpelledLoosely(from: usize, to: usize, pathLength: usize): bool {
  if (nextOf(from, SPACE, HYPHEN) < to) return true;
  for (let at: usize = KEY_PATH; at - KEY_PATH < pathLength; at++) {
    if (load<u8>(at) == SPACE || load<u8>(at) == HYPHEN) return true;
  }
  return false;
}

function codeAt(from: usize): u32 {
  let code: u32 = 0;
  for (let at = from; at < from + 4; at++) code = code * 16 + (load<u8>(at) & 15) + (load<u8>(at) >> 6) * 9;
  return code;
}

function putCharacter(start: usize, code: u32): usize {
  let out = start;
  if (code < 0x80) store<u8>(out++, code);
  else {
    store<u8>(out++, code < 0x800 ? 0xc0 | (code >> 6) : 0xe0 | (code >> 12));
    if (code >= 0x800) store<u8>(out++, 0x80 | ((code >> 6) & 63));
    store<u8>(out++, 0x80 | (code & 63));
  }
  return out;
}

/** What a letter after a backslash stands for: b, f, n, r or t. Any other byte stands for itself. */
@inline
function escapedBy(byte: u32): u32 {
  return byte == 110 ? LF : byte == 116 ? TAB : byte == 114 ? CR : byte == 98 ? 8 : byte == 102 ? 12 : byte;
}

/** Replaces a cell's text, whose escapes are well formed, by what they stand for. Says whether it could. */
function unescape(cell: usize): bool {
  const to = cellEnd(cell);
  const start = takeScratch(to - cellStart(cell));
  if (start == 0) return false;
  let out = start;
  for (let at = cellStart(cell); at < to; at++) {
    const byte = load<u8>(at);
    if (byte != BACKSLASH) store<u8>(out++, byte);
    else if (load<u8>(++at) != LETTER_U) store<u8>(out++, escapedBy(load<u8>(at)));
    else if (isOddCharacter(codeAt(at + 1))) return false;
    else {
      out = putCharacter(out, codeAt(at + 1));
      at += 4;
    }
  }
  returnScratch(out);
  setCell(cell, Token.String, start, out);
  return true;
}

@inline
function isWhitespace(byte: u32): bool {
  return byte == SPACE || byte - TAB < 5;
}

@inline
function finishString(cell: usize, reading: Reading): Cell {
  if (nextOf(cellStart(cell), BACKSLASH, QUOTE) < cellEnd(cell) && !unescape(cell)) return Cell.Unread;
  const start = cellStart(cell);
  let end = cellEnd(cell);
  if (reading == Reading.Typed) {
    // A field's value loses the quotes around it.
    return end > start && (load<u8>(start) == QUOTE || load<u8>(start) == APOSTROPHE) ? Cell.Unread : Cell.Text;
  }
  while (reading == Reading.Message && end > start && isWhitespace(load<u8>(end - 1))) end--;
  store<u32>(cell, end, 4);
  return end > start ? Cell.Text : Cell.Unread;
}

@inline
function finishCell(cell: usize, reading: Reading): Cell {
  const token = cellType(cell);
  if (token == Token.Missing) return Cell.None;
  if (token == Token.Other) return Cell.Unread;
  if (token == Token.String) return finishString(cell, reading);
  const isAsWritten = token == Token.Boolean || isShortestNumber(cellStart(cell), cellEnd(cell));
  if (reading == Reading.Typed) return isAsWritten ? Cell.Bare : Cell.Key;
  return isAsWritten ? Cell.Text : Cell.Unread;
}

/** Turns the tokens that the row's columns were given into cells. */
@inline
export function finishCells(isPlain: bool): void {
  for (let target: usize = TARGETS; target < targetsEnd; target += 8) {
    const cell = cellOf(load<u32>(target), row);
    store<u32>(cell, isPlain ? finishCell(cell, load<u32>(target, 4)) : Cell.Unread, 8);
  }
}
