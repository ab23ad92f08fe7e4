// Reads the fields of each row's first line by a layout, as formats/log/reading.ts does one by one.

import { Cell, Reading } from './batch-codes';
import { FAILED } from './bytes.as';
import { layoutAt, markOf, match, rank } from './match.as';
import { PLAN } from './memory';
import { Extent, Slot } from './ops';
import { cellOf, listed, rowAt, rowStart, setCell, takeScratch } from './rows.as';
import { ordinaryLineEnd, trimmedEnd, trimmedStart } from './spans.as';

const HYPHEN = 45;

/** Where the line that `enterLine` last entered ends. */
export let enteredEnd: usize = 0;

/** Where the text inside a wrapper starts, if that is all the rest of the line and is whole. Else 0. */
function unwrapped(wrapper: usize, from: usize): usize {
  if (match(layoutAt(wrapper, 0), from, enteredEnd, Extent.Whole, true) == FAILED) return 0;
  const isWhole = markOf(Slot.Partial, 0) == 0 && markOf(Slot.Message, 1) == enteredEnd;
  return isWhole ? trimmedStart(markOf(Slot.Message, 0), enteredEnd) : 0;
}

/** The first visible byte of a row's first line, inside any wrapper. It is 0 if the line is not ordinary. */
@inline
export function enterLine(row: usize, wrapper: usize): usize {
  enteredEnd = ordinaryLineEnd(rowStart(row));
  if (enteredEnd == 0) return 0;
  const lead = trimmedStart(rowStart(row), enteredEnd);
  return wrapper == 0 ? lead : unwrapped(wrapper, lead);
}

function setRank(cell: usize): void {
  const at = takeScratch(1);
  if (at != 0) store<u8>(at, rank);
  setCell(cell, at == 0 ? Cell.Unread : Cell.Key, at, at + 1);
}

@inline
function setField(cell: usize, slot: u32, reading: Reading): void {
  let start = markOf(slot, 0);
  let end = markOf(slot, 1);
  if (reading != Reading.Text) {
    start = trimmedStart(start, end);
    end = trimmedEnd(start, end);
  }
  const isNone = end <= start || (reading == Reading.Field && end == start + 1 && load<u8>(start) == HYPHEN);
  // A field may end inside a character where the layout counts bytes.
  const isCut = load<i8>(start) < -64 || load<i8>(end) < -64;
  if (isNone) setCell(cell, reading == Reading.Field || (reading == Reading.Text && end == 0) ? Cell.None : Cell.Unread);
  else setCell(cell, isCut ? Cell.Unread : Cell.Text, start, end);
}

/**
 * Matches each row with a program's first layout. `PLAN` holds three words for each of the `count`
 * columns: its address, its slot and its `Reading`.
 */
export function readLayout(program: usize, wrapper: usize, count: usize, extent: Extent): void {
  const layout = layoutAt(program, 0);
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const lead = enterLine(row, wrapper);
    const fits = lead != 0 && match(layout, lead, enteredEnd, extent, true) != FAILED;
    for (let target: usize = PLAN; target - PLAN < 12 * count; target += 12) {
      const cell = cellOf(load<u32>(target), row);
      const reading = load<u32>(target, 8);
      if (!fits) setCell(cell, Cell.Unread);
      else if (reading == Reading.Rank) setRank(cell);
      else setField(cell, load<u32>(target, 4), reading);
    }
  }
}
