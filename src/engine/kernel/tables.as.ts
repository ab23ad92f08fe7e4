// Writes rows of a table by copying their cells, as table/forms.ts does from strings.
//
// `PLAN` holds a pair of words, the address and the length of a text, for what stands for a missing
// value, then for what comes before each column, and then for the end of the row.

import { Cell, RowStyle } from './batch-codes';
import { BACKSLASH, CR, lanesOf, LF, QUOTE, SPACE, TAB } from './bytes.as';
import { COLUMN_SIZE, COLUMNS, OUTPUT, OUTPUT_SIZE, PLAN, PLAN_SIZE } from './memory';
import { cellEnd, cellOf, cellStart, cellType, isSpelled, listed, rowAt } from './rows.as';
import { copy, firstBits } from './spans.as';

/** What a function that gives the end of what it wrote gives for a value that it leaves to the caller. */
const DECLINED: usize = 0;

let written: usize = 0;

export function writtenSize(): usize {
  return written;
}

@inline
function putText(out: usize, index: usize): usize {
  return copy(out, load<u32>(index << 3, PLAN), load<u32>(index << 3, PLAN + 4));
}

/** A bit for each of the bytes that is a quote, a control code or `mark`. */
@inline
function specialBits(bytes: v128, mark: u32): i32 {
  const controls = i8x16.lt_u(bytes, i8x16.splat(SPACE));
  return i8x16.bitmask(v128.or(controls, v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, mark))));
}

/** Copies `from..to`, and says whether it holds no special byte. */
@inline
function copyPlain(out: usize, from: usize, to: usize, mark: u32): bool {
  let found = 0;
  for (let at = from; at < to; at += 16) {
    const bytes = v128.load(at);
    v128.store(out + at - from, bytes);
    found |= specialBits(bytes, mark) & firstBits(to - at);
  }
  return found == 0;
}

/** Whether a text that starts so may be a formula, or may have a blank before one. */
@inline
function mayBeFormula(byte: u32): bool {
  if (byte < 128) return byte <= SPACE || byte == 43 || byte == 45 || byte == 61 || byte == 64;
  return byte == 0xc2 || byte - 0xe1 < 3 || byte == 0xef;
}

function putQuoted(start: usize, from: usize, to: usize, delimiter: u32): usize {
  let out = start + 1;
  let needsQuotes = false;
  for (let at = from; at < to; at++) {
    const byte = load<u8>(at);
    if (byte == CR) return DECLINED;
    if (byte == QUOTE) store<u8>(out++, QUOTE);
    if (byte == QUOTE || byte == LF || byte == delimiter) needsQuotes = true;
    store<u8>(out++, byte);
  }
  return needsQuotes ? enclosed(start, out) : copy(start, from, to - from);
}

/** Puts quotes at `start` and at `end`. */
@inline
function enclosed(start: usize, end: usize): usize {
  store<u8>(start, QUOTE);
  store<u8>(end, QUOTE);
  return end + 1;
}

@inline
function putDelimited(out: usize, from: usize, to: usize, delimiter: u32): usize {
  if (mayBeFormula(load<u8>(from))) return DECLINED;
  if (copyPlain(out, from, to, delimiter)) return out + to - from;
  const holdsOnlyDelimiters = copyPlain(out + 1, from, to, QUOTE);
  return holdsOnlyDelimiters ? enclosed(out, out + 1 + to - from) : putQuoted(out, from, to, delimiter);
}

function putEscaped(start: usize, from: usize, to: usize): usize {
  let out = start + 1;
  for (let at = from; at < to; at++) {
    const byte = load<u8>(at);
    if (byte < SPACE && byte != LF && byte != TAB) return DECLINED;
    if (byte < SPACE || byte == QUOTE || byte == BACKSLASH) store<u8>(out++, BACKSLASH);
    store<u8>(out++, byte == LF ? 110 : byte == TAB ? 116 : byte);
  }
  return enclosed(start, out);
}

@inline
function putCell(out: usize, cell: usize, style: RowStyle, delimiter: u32): usize {
  const from = cellStart(cell);
  const to = cellEnd(cell);
  if (cellType(cell) == Cell.None) return putText(out, 0);
  if (!isSpelled(cell) || out + 2 * (to - from) > <usize>(OUTPUT + OUTPUT_SIZE - PLAN_SIZE)) return DECLINED;
  if (style == RowStyle.Text || cellType(cell) == Cell.Bare) return copy(out, from, to - from);
  if (style == RowStyle.Delimited) return to == from ? putText(out, 0) : putDelimited(out, from, to, delimiter);
  return copyPlain(out + 1, from, to, BACKSLASH) ? enclosed(out, out + 1 + to - from) : putEscaped(out, from, to);
}

/**
 * Writes the listed rows from `first` on to `OUTPUT`, until one is not plain or there is no room for
 * it. Gives that one's place in the list.
 */
export function writeRows(first: usize, columns: usize, style: RowStyle, delimiter: u32): usize {
  let index = first;
  let out: usize = OUTPUT;
  for (; index < listed && out < <usize>(OUTPUT + OUTPUT_SIZE - PLAN_SIZE); index++) {
    const row = rowAt(index);
    let end = out;
    for (let column: usize = 0; column < columns && end != DECLINED; column++) {
      end = putCell(putText(end, column + 1), cellOf(COLUMNS + column * COLUMN_SIZE, row), style, delimiter);
    }
    if (end == DECLINED) break;
    out = putText(end, columns + 1);
  }
  written = out - OUTPUT;
  return index;
}
