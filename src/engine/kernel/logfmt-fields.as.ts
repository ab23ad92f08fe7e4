// Reads `key=value` in each row's first line: as logfmt, or in running text. See formats/log/keyed.ts.

import { Cell } from './batch-codes';
import { BACKSLASH, closingQuote, lanesOf, nextOf, QUOTE, SPACE, TAB } from './bytes.as';
import { finishCells, firstName, offer, startRow, Token, useTargets } from './key-names.as';
import { enteredEnd, enterLine } from './layout-fields.as';
import { nextHit } from './literals.as';
import { PLAN } from './memory';
import { cellOf, listed, rowAt, rowEnd, rowStart, setCell } from './rows.as';
import { hasKey, isBlank, ordinaryLineEnd, trimmedStart } from './spans.as';

const APOSTROPHE = 39;
const LESS_THAN = 60;
const EQUALS = 61;

/** The next blank, `=` or quote, or the end of the line. */
@inline
function keyEnd(from: usize): usize {
  let at = from - 16;
  let found = 0;
  while (found == 0) {
    const bytes = v128.load((at += 16));
    const blanks = i8x16.le_u(bytes, i8x16.splat(SPACE));
    found = i8x16.bitmask(v128.or(blanks, v128.or(lanesOf(bytes, EQUALS), lanesOf(bytes, QUOTE))));
  }
  return at + ctz(found);
}

/** Whether the only escapes in a quoted value are those that logfmt and JSON read alike. */
function hasCommonEscapes(from: usize, to: usize): bool {
  for (let at = nextOf(from, BACKSLASH, QUOTE); at < to; at = nextOf(at + 2, BACKSLASH, QUOTE)) {
    const byte = load<u8>(at, 1);
    if (byte != QUOTE && byte != BACKSLASH && byte != 110 && byte != 116) return false;
  }
  return true;
}

function offerPairs(from: usize, to: usize): bool {
  for (let at = from, end: usize = 0; at < to; at = trimmedStart(end, to)) {
    const equals = keyEnd(at);
    const isPair = load<u8>(equals) == EQUALS;
    const value = isPair ? equals + 1 : at;
    const isQuoted = load<u8>(value) == QUOTE;
    const closing = isQuoted ? closingQuote(value + 1) : value;
    if (isQuoted && closing >= to) return false;
    end = nextOf(closing, SPACE, TAB);
    const name = isPair && equals > at ? firstName(equals - at, equals) : 0;
    if (name == 0) continue;
    const isPlain = isQuoted ? hasCommonEscapes(value + 1, closing) : nextOf(value, BACKSLASH, QUOTE) >= end;
    const token = isPlain ? Token.String : Token.Other;
    if (!offer(name, 0, at, equals, token, value + usize(isQuoted), isQuoted ? closing : end)) return false;
  }
  return true;
}

/** Fills the `count` columns that `PLAN` describes. */
export function readLogfmt(wrapper: usize, count: usize): void {
  useTargets(count);
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const lead = enterLine(row, wrapper);
    startRow(row);
    finishCells(lead != 0 && load<u8>(lead) != LESS_THAN && offerPairs(lead, enteredEnd));
  }
}

/** Whether a quote surely opens a quoted text: it starts a word, or the value of a word's only key. */
function opensText(quote: usize, lineStart: usize): bool {
  let at = quote - usize(quote > lineStart && load<u8>(quote - 1) == EQUALS);
  if (at == quote) return at == lineStart || isBlank(load<u8>(at - 1));
  for (; at > lineStart && !isBlank(load<u8>(at - 1)); at--) {
    if (load<u8>(at - 1) == EQUALS || load<u8>(at - 1) == QUOTE) return false;
  }
  return true;
}

/** Whether a place is surely outside all quoted text on its line. */
function isUnquoted(place: usize, lineStart: usize): bool {
  for (let at = nextOf(lineStart, QUOTE, APOSTROPHE); at < place; at = nextOf(at + 1, QUOTE, APOSTROPHE)) {
    if (load<u8>(at) == APOSTROPHE) {
      if (load<u8>(at - 1) == EQUALS) return false;
    } else if (!opensText(at, lineStart) || (at = closingQuote(at + 1)) >= place) return false;
  }
  return true;
}

/** Whether a value has marks that may end it, or that may only follow it. */
function hasMarks(from: usize, to: usize): bool {
  for (let at = from; at < to; at++) if (load<u8>(at) == 44 || load<u8>(at) == 59) return true;
  const last = load<u8>(to - 1);
  return to > from && (last == 41 || last == 46 || (last | 32) == 125);
}

function readPairInText(cell: usize, start: usize, key: usize, keyLength: usize): void {
  const value = key + keyLength + 1;
  const isKey = value <= ordinaryLineEnd(start) && hasKey(key, value - 1, PLAN, keyLength) && nextOf(key, SPACE, EQUALS) == value - 1;
  const isSure = isKey && (key == start || isBlank(load<u8>(key - 1))) && isUnquoted(key, start);
  const isQuoted = load<u8>(value) == QUOTE;
  const end = isQuoted ? nextOf(value + 1, QUOTE, BACKSLASH) : nextOf(value, SPACE, TAB);
  if (!isSure || load<u8>(value) == APOSTROPHE) setCell(cell, Cell.Unread);
  else if (!isQuoted) setCell(cell, hasMarks(value, end) ? Cell.Key : Cell.Text, value, end);
  else setCell(cell, load<u8>(end) == QUOTE && load<u8>(value, 1) != APOSTROPHE ? Cell.Text : Cell.Unread, value + 1, end);
}

/** The value of the key in `PLAN`, in a row that has one hit for it and its `=`. */
export function readPairsInText(column: usize, keyLength: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const end = rowEnd(row);
    const hit = nextHit(rowStart(row), end);
    if (hit >= end) setCell(cell, Cell.None);
    else if (nextHit(hit + 1, end) < end) setCell(cell, Cell.Unread);
    else readPairInText(cell, rowStart(row), hit, keyLength);
  }
}
