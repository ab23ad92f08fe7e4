import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import type { Kind } from '../../engine/blocks/kind';
import { FLAG_BITS, HAS_CONTROL, PIECE_SIZE } from '../../engine/kernel/line-table';
import { Verdict } from '../../engine/kernel/ops';
import { byteOf, TAB } from '../../engine/lines/bytes';
import type { LineCursor } from '../../engine/lines/line-cursor';
import { NOISE_INITIALS } from '../../engine/lines/terminal-noise';

/** A message is a record inside a group as well as outside one. */
export const MESSAGE = Flag.StartMarker | Flag.Record;
const [OPEN, CLOSE] = [byteOf('{'), byteOf('}')];

/** Two numbers for each message of a run: its first line's place in the piece, and its verdict's `Opening`. */
const found = new Int32Array(2 * PIECE_SIZE);

/**
 * Takes the cursor's next lines for as long as each starts an `ordinary` message or goes on with the
 * open one. It stops at a blank line, and at any that has one of the bits of `needsText`.
 */
export function takeMessageRun(
  out: Builder,
  cursor: LineCursor,
  verdicts: Int32Array,
  ordinary: readonly (Kind | undefined)[],
  needsText: number,
): void {
  const { breaks, bytes, lineCount } = cursor;
  const stops = needsText | Verdict.Blank;
  let [line, count] = [cursor.index, 0];
  for (; line < lineCount; line++) {
    const verdict = verdicts[2 * line] as number;
    const entry = breaks[2 * line] as number;
    let first = (breaks[2 * line + 1] as number) & 0xff;
    if (verdict & stops || entry & HAS_CONTROL) break;
    if (first === 0) {
      // The lines of a stack trace start with one tab.
      const start = cursor.startOf(line);
      first = bytes[start + 1] as number;
      if (bytes[start] !== TAB || first <= 32) break;
    }
    if (
      NOISE_INITIALS[first] === 1 ||
      (first === OPEN && bytes[(entry >> FLAG_BITS) - 1] !== CLOSE)
    )
      break;
    const opening = verdict & Verdict.Opening;
    if (opening === 0) continue;
    if (ordinary[opening] === undefined) break;
    found[count++] = line;
    found[count++] = opening;
  }
  if (line > cursor.index)
    out.addSiblings(cursor, found.subarray(0, count), ordinary, MESSAGE, line);
}
