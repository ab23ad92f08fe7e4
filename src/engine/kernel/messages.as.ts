// Makes blocks of a piece's judged lines. See `Page` in blocks/block-index.ts for their layout.

import { ENDS_IN_CR_LF, FLAG_BITS } from './line-table';
import { BLOCKS, LINE_TABLE, TAGS, VERDICTS } from './memory';
import { Verdict } from './ops';

let added: usize = 0;

/** How many messages the last run has opened. */
export function messageCount(): usize {
  return added;
}

/**
 * Takes the lines `first..count` while each is blank, goes on with the open message, or has an
 * opening with a tag in `TAGS`. It stops at a verdict with a bit of `stops`, or when `room` messages
 * have opened, and gives that line. The line `first` has this `number` and starts at this `offset`.
 *
 * The first of `BLOCKS` stands for the message that was open, and the new ones follow it. Each ends
 * at its last line of content so far. For the first, that line is 0 if it has gained none.
 */
export function takeMessages(
  first: usize,
  count: usize,
  stops: u32,
  room: usize,
  number: u32,
  offset: f64,
  base: f64,
  parent: i32,
): usize {
  const full = BLOCKS + (room << 5);
  let block: usize = BLOCKS;
  let start = offset;
  let line = first;
  store<u32>(block, 0, 20);
  for (; line < count; line++, number++) {
    const verdict = load<u32>(line << 3, VERDICTS);
    if (verdict & stops) break;
    if (verdict & Verdict.Opening) {
      const tag = load<u32>((verdict & Verdict.Opening) << 2, TAGS);
      if (tag == 0 || block == full) break;
      block += 32;
      store<f64>(block, start);
      store<u32>(block, number, 16);
      store<u32>(block, parent + 1, 24);
      store<u32>(block, tag, 28);
    }
    const entry = load<u32>(line << 3, LINE_TABLE);
    start = base + <f64>(<i32>(entry >> FLAG_BITS) + (entry & ENDS_IN_CR_LF ? 2 : 1));
    if (verdict & Verdict.Blank) continue;
    store<f64>(block, start, 8);
    store<u32>(block, number, 20);
  }
  added = (block - BLOCKS) >> 5;
  return line;
}
