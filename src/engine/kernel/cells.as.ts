// Cells as numbers, and numbers as cells.

import { Cell } from './batch-codes';
import { isDigit } from './bytes.as';
import { NUMBERS } from './memory';
import {
  cellEnd,
  cellOf,
  cellStart,
  cellType,
  isSpelled,
  listed,
  rowAt,
  setCell,
  takeScratch,
} from './rows.as';

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** A double holds every decimal of so many digits. */
const MOST_DIGITS: usize = 15;

export function fillCells(column: usize, type: Cell): void {
  for (let index: usize = 0; index < listed; index++) setCell(cellOf(column, rowAt(index)), type);
}

export function copyCells(from: usize, to: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    v128.store(cellOf(to, rowAt(index)), v128.load(cellOf(from, rowAt(index))));
  }
}

/** The value of a short decimal such as `-12.5`, or NaN. */
export function decimalIn(from: usize, to: usize): f64 {
  const first = from + usize(load<u8>(from) == MINUS);
  if (to <= first || to - first > MOST_DIGITS) return NaN;
  let digits: i64 = 0;
  let divisor: i64 = 0;
  for (let at = first; at < to; at++) {
    const byte = load<u8>(at);
    if (isDigit(byte)) {
      digits = digits * 10 + byte - ZERO;
      divisor *= 10;
    } else if (byte == POINT && divisor == 0 && at > first && at < to - 1) divisor = 1;
    else return NaN;
  }
  const size = divisor == 0 ? <f64>digits : <f64>digits / <f64>divisor;
  return first > from ? -size : size;
}

/** Whether a span is a number just as JavaScript writes it. */
export function isShortestNumber(from: usize, to: usize): bool {
  const value = decimalIn(from, to);
  const first = from + usize(load<u8>(from) == MINUS);
  if (value == 0) return to == from + 1;
  if (!(abs(value) >= 1e-6) || (load<u8>(first) == ZERO && load<u8>(first, 1) != POINT))
    return false;
  if (load<u8>(to - 1) != ZERO) return true;
  for (let at = first; at < to; at++) if (load<u8>(at) == POINT) return false;
  return true;
}

/** Makes a number of each text that is one, as `numeric` in blocks/fields.ts does. */
export function readAsNumbers(column: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const cell = cellOf(column, rowAt(index));
    const start = cellStart(cell);
    const end = cellEnd(cell);
    if (cellType(cell) != Cell.Text || end == start || !isDigit(load<u8>(end - 1))) continue;
    setCell(cell, isShortestNumber(start, end) ? Cell.Bare : Cell.Key, start, end);
  }
}

/** Writes to `NUMBERS` each row's value if it is a short decimal, and else NaN. */
export function readDecimals(column: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    store<f64>(
      row << 3,
      isSpelled(cell) ? decimalIn(cellStart(cell), cellEnd(cell)) : NaN,
      NUMBERS,
    );
  }
}

/** Sets a cell to a number of up to ten digits, of which the last `decimals` follow the point. */
export function setNumber(cell: usize, digits: u32, decimals: i32): void {
  const room = takeScratch(12);
  if (room == 0) return setCell(cell, Cell.Unread);
  let left = digits;
  let places = decimals;
  for (; places > 0 && left % 10 == 0; places--) left /= 10;
  let at = room + 12;
  do {
    store<u8>(--at, ZERO + (left % 10));
    left /= 10;
    if (--places == 0) store<u8>(--at, POINT);
  } while (left != 0 || places >= 0);
  setCell(cell, Cell.Bare, at, room + 12);
}
