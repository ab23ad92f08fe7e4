// Reads the cells of rows of CSV or TSV, as `cellsOf` in formats/tables/cells.ts does from strings.

import { Cell } from './batch-codes';
import { isBreak, nextOf, QUOTE, SPACE } from './bytes.as';
import { COLUMN_LIMIT, PLAN } from './memory';
import { cellEnd, cellOf, cellStart, cellType, listed, rowAt, rowEnd, rowStart, setCell } from './rows.as';
import { nextLine, ordinaryLineEnd, trimmedEnd, trimmedStart } from './spans.as';

/** `PLAN` holds three words for each wanted column, and then has room for a cell for each of the row's. */
const FOUND = PLAN + 12 * COLUMN_LIMIT;

@inline
function pastSpaces(from: usize): usize {
  let at = from;
  while (load<u8>(at) == SPACE) at++;
  return at;
}

/** Sets a cell to the text in the quotes that open at `opening`, and gives the place after them, or 0. */
function pastQuoted(cell: usize, opening: usize): usize {
  let closing = nextOf(opening + 1, QUOTE, QUOTE);
  setCell(cell, Cell.Text, opening + 1, closing);
  while (load<u8>(closing) == QUOTE && load<u8>(closing, 1) == QUOTE) {
    closing = nextOf(closing + 2, QUOTE, QUOTE);
    setCell(cell, Cell.Key, opening, closing);
  }
  return isBreak(load<u8>(closing)) ? 0 : pastSpaces(closing + 1);
}

/** Puts the cells of the line `from..to` in `FOUND`, and gives their number. It is 0 if they are odd, or more than `most`. */
@inline
function split(from: usize, to: usize, separator: u32, most: usize): usize {
  let at = from;
  for (let count: usize = 0; count < most; at++) {
    const cell = cellOf(FOUND, count++);
    const start = pastSpaces(at);
    if (load<u8>(start) == QUOTE) at = pastQuoted(cell, start);
    else setCell(cell, Cell.Text, start, (at = nextOf(start, separator, separator)));
    if (at == to) return count;
    if (at == 0 || load<u8>(at) != separator) break;
  }
  return 0;
}

/**
 * Fills `count` columns from the rows that are one line of `fewest` to `most` cells. A column's words
 * are its address, its cell's place in the row, and 1 if blanks go even from inside quotes.
 */
export function readDelimited(separator: u32, fewest: usize, most: usize, count: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const end = ordinaryLineEnd(rowStart(row));
    const isPlain = end != 0 && nextLine(end) >= rowEnd(row) && split(rowStart(row), end, separator, most) >= fewest;
    for (let target: usize = PLAN; target - PLAN < 12 * count; target += 12) {
      const cell = cellOf(load<u32>(target), row);
      const found = cellOf(FOUND, load<u32>(target, 4));
      let start = cellStart(found);
      let stop = cellEnd(found);
      if (isPlain && (load<u32>(target, 8) != 0 || load<u8>(start - 1) != QUOTE)) {
        start = trimmedStart(start, stop);
        stop = trimmedEnd(start, stop);
      }
      if (isPlain) setCell(cell, cellType(found), start, stop);
      else setCell(cell, Cell.Unread);
    }
  }
}
