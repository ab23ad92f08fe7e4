// Makes a batch's rows from its blocks in the index. See `Page` in blocks/block-index.ts for their layout.

import { Placed, RowFlag } from './batch-codes';
import { BLOCKS, PLAN, ROW_LIMIT, ROWS, TEXT, TEXT_SIZE } from './memory';

const START_MARKER = 2;
const END_MARKER = 4;

/** `PLAN` holds the words of `Placed`, each row's id, each row's origin in 16 bits, and two words for each origin. */
const IDS = PLAN + 4 * Placed.Size;
const PLACES = IDS + 4 * ROW_LIMIT;
const ORIGINS = PLACES + 2 * ROW_LIMIT;

/**
 * Describes the first of `count` rows as far as their text fits, and gives their number. `BLOCKS`
 * starts with the block `firstId`. An origin's words are its kind's serial number and `RowFlag` bits.
 * A row that is too large by itself is made empty.
 */
export function placeRows(count: usize, firstId: u32): usize {
  const base = load<f64>((load<u32>(IDS) - firstId) << 5, BLOCKS);
  let textSize = 0;
  let parents: u32 = 0;
  let oversized = 0;
  let row: usize = 0;
  for (; row < count; row++) {
    const id = load<u32>(row << 2, IDS);
    const block = BLOCKS + ((id - firstId) << 5);
    let start = load<f64>(block) - base;
    let end = load<f64>(block, 8) - base;
    if (start < 0 || end > TEXT_SIZE) {
      if (start < 0 || end - start <= TEXT_SIZE) break;
      start = end = 0;
      oversized++;
    }
    const origin = ORIGINS + 8 * <usize>load<u16>(row << 1, PLACES);
    const marks = load<u32>(block, 28);
    const hasOtherLines = (marks & END_MARKER) != 0 || load<u32>(block, 32 + 24) == id + 1;
    const flags = (marks & START_MARKER ? RowFlag.HasHeader : 0) | (hasOtherLines ? RowFlag.HasOtherLines : 0);
    store<u32>(row << 4, TEXT + <i32>start, ROWS);
    store<u32>(row << 4, TEXT + <i32>end, ROWS + 4);
    store<u32>(row << 4, load<u32>(origin), ROWS + 8);
    store<u32>(row << 4, flags | load<u32>(origin, 4), ROWS + 12);
    textSize = max(textSize, <i32>end);
    parents |= load<u32>(block, 24);
  }
  store<i32>(PLAN + 4 * Placed.TextSize, textSize);
  store<u32>(PLAN + 4 * Placed.Parents, parents);
  store<i32>(PLAN + 4 * Placed.Oversized, oversized);
  return row;
}
