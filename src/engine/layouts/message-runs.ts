import type { Builder } from '../blocks/builder';
import { kernel } from '../kernel/kernel';
import { BLOCKS, ROW_LIMIT, TAGS } from '../kernel/memory';
import { Verdict } from '../kernel/ops';
import type { LineCursor } from '../lines/line-cursor';

let lastSerial = 0;
/** The serial numbers of the runs and of the index's page that the kernel's tags are for. */
let [taggedRuns, taggedPage] = [0, 0];
let tags: Int32Array | undefined;

/** Has the kernel make the blocks of whole runs of messages, from the verdicts on a piece. */
export class MessageRuns {
  private readonly serial = ++lastSerial;

  constructor(private readonly out: Builder) {}

  /** Says that any line with this verdict's `Opening` opens a block like the last. */
  learn(verdict: number): void {
    this.ownTags()[verdict & Verdict.Opening] = this.out.tree.index.lastTag;
  }

  /**
   * Passes lines while each is blank, goes on with the open message, or has an opening that was
   * learned. It stops at a verdict that has one of the bits of `stops`.
   */
  take(cursor: LineCursor, stops: number): void {
    const { out } = this;
    const { bytes, words, doubles, takeMessages, messageCount } = kernel();
    const { index: first, lineCount, number, offset, base } = cursor;
    const room = Math.min(ROW_LIMIT, out.tree.index.room);
    this.ownTags();
    const end = takeMessages(first, lineCount, stops, room, number, offset, base, out.parent);
    if (end === first) return;
    cursor.passBefore(end);
    const lastLine = words[BLOCKS / 4 + 5] as number;
    if (lastLine > 0) out.extendTo(lastLine, doubles[BLOCKS / 8 + 1] as number);
    const count = messageCount();
    if (count > 0) out.addSiblings(bytes.subarray(BLOCKS + 32, BLOCKS + 32 * (count + 1)));
  }

  private ownTags(): Int32Array {
    const { pageSerial } = this.out.tree.index;
    tags ??= new Int32Array(kernel().bytes.buffer, TAGS, Verdict.Opening + 1);
    if (taggedRuns !== this.serial || taggedPage !== pageSerial) tags.fill(0);
    taggedRuns = this.serial;
    taggedPage = pageSerial;
    return tags;
  }
}
