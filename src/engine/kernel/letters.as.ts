// The letters of a sequence as one span, and the figures that are read from them.

import { Cell } from './batch-codes';
import { isBreak, lanesOf, SPACE } from './bytes.as';
import { setNumber } from './cells.as';
import {
  cellEnd,
  cellOf,
  cellStart,
  cellType,
  listed,
  returnScratch,
  rowAt,
  rowEnd,
  rowStart,
  setCell,
  takeScratch,
} from './rows.as';
import { copy, firstBits, lineEnd, nextLine } from './spans.as';

/** Where the next blank, control code or byte beyond ASCII is. */
@inline
function lettersEnd(from: usize): usize {
  let at = from - 16;
  let found = 0;
  while (found == 0) found = i8x16.bitmask(i8x16.le_s(v128.load((at += 16)), i8x16.splat(SPACE)));
  return at + ctz(found);
}

/** Whether a byte is one of the four in a word. */
@inline
function isAmong(byte: u32, four: u32): bool {
  return byte == (four & 255) || byte == ((four >> 8) & 255) || byte == ((four >> 16) & 255) || byte == four >> 24;
}

/** Sets a cell to the letters from `from` on, and gives the place where they stop. One line is not copied. */
function join(cell: usize, from: usize, to: usize, stop: u32, comments: u32): usize {
  let start = from;
  let end = from;
  let isCopied = false;
  let at = from;
  for (let next: usize = 0; at < to && load<u8>(at) != stop; at = nextLine(next)) {
    const isComment = isAmong(load<u8>(at), comments);
    next = isComment ? lineEnd(at) : lettersEnd(at);
    if (!isBreak(load<u8>(next))) return 0;
    if (isComment || next == at) continue;
    if (end > start && !isCopied) {
      const room = takeScratch(to - from + 16);
      if (room == 0) return 0;
      end = copy(room, start, end - start);
      start = room;
      isCopied = true;
    }
    if (!isCopied) start = at;
    end = isCopied ? copy(end, at, next - at) : next;
  }
  if (isCopied) returnScratch(end);
  setCell(cell, Cell.Text, start, end);
  return at;
}

/**
 * The letters below each row's first line, up to a line that starts with `stop`, or else those after
 * that line. Lines that start with one of the four bytes of `comments` are left out. 10 stands for none.
 */
export function joinLetters(column: usize, stop: u32, comments: u32, isAfter: bool): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const to = rowEnd(row);
    let at = join(cell, nextLine(lineEnd(rowStart(row))), to, stop, comments);
    if (at != 0 && isAfter) at = join(cell, at < to ? nextLine(lineEnd(at)) : at, to, 256, comments);
    if (at == 0) setCell(cell, Cell.Unread);
  }
}

/** Replaces each row's letters by their number. */
export function lengthOfLetters(column: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const cell = cellOf(column, rowAt(index));
    if (cellType(cell) == Cell.Text) setNumber(cell, cellEnd(cell) - cellStart(cell), 0);
  }
}

@inline
function setRounded(cell: usize, value: f64): void {
  setNumber(cell, <u32>floor(value * 100 + 0.5), 2);
}

/** Replaces each row's letters by how many are one of two small letters, in either case, or by their percentage. */
export function countOfLetters(column: usize, one: u32, other: u32, asShare: bool): void {
  for (let index: usize = 0; index < listed; index++) {
    const cell = cellOf(column, rowAt(index));
    if (cellType(cell) != Cell.Text) continue;
    const end = cellEnd(cell);
    let count = 0;
    for (let at = cellStart(cell); at < end; at += 16) {
      const lower = v128.or(v128.load(at), i8x16.splat(32));
      const found = i8x16.bitmask(v128.or(lanesOf(lower, one), lanesOf(lower, other)));
      count += popcnt(found & firstBits(end - at));
    }
    if (!asShare || count == 0) setNumber(cell, count, 0);
    else setRounded(cell, (100 * <f64>count) / <f64>(end - cellStart(cell)));
  }
}

function sumOf(from: usize, to: usize): u32 {
  let sums = i32x4.splat(0);
  let at = from;
  for (; at + 16 <= to; at += 16) {
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(v128.load(at))));
  }
  let sum = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  for (; at < to; at++) sum += load<u8>(at);
  return sum + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
}

/** Replaces each row's letters by the mean of their codes, counted from `zero`. */
export function meanOfLetters(column: usize, zero: f64): void {
  for (let index: usize = 0; index < listed; index++) {
    const cell = cellOf(column, rowAt(index));
    if (cellType(cell) != Cell.Text) continue;
    const length = cellEnd(cell) - cellStart(cell);
    if (length == 0) setCell(cell, Cell.None);
    else setRounded(cell, <f64>sumOf(cellStart(cell), cellEnd(cell)) / <f64>length - zero);
  }
}
