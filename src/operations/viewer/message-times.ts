import type { Block } from '../../engine/blocks/block';
import { timeIn } from '../../engine/blocks/block-time';
import { textOf } from '../../engine/blocks/fields';
import { InstantReader } from '../../engine/blocks/instant-reader';
import type { Tree } from '../../engine/blocks/tree';
import { LEVELS } from '../../engine/values/levels';
import { parseTime, type Time } from '../../engine/values/time';

const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;
const SLOT_MASK = PAGE_SIZE - 1;

/** The rank of a message with no level. The others are places in `LEVELS`. */
export const NO_LEVEL = LEVELS.length;
/** The rank of a block that is no message, such as a group of them. */
export const NO_MESSAGE = NO_LEVEL + 1;

function rankOf(message: Block): number {
  const rank = (LEVELS as readonly unknown[]).indexOf(message.field('level'));
  return rank < 0 ? NO_LEVEL : rank;
}

/** A clock would give a year to a stamp that states none, and tell of its guess. */
function modelOf(message: Block): Time | undefined {
  const isYearless = message.kind.declaration.clock?.statesYear === false;
  return isYearless ? parseTime(textOf(message.field('time'))) : timeIn(message);
}

/**
 * The time and level of each of a log's blocks, read once and kept in nine bytes. The timeline and
 * the merge then need no text, and are exact however the messages are ordered.
 */
export class MessageTimes {
  /** The blocks before this one have been read. */
  length = 0;
  /** Of all that have been read, which a rewind does not take back. */
  earliest = Infinity;
  latest = -Infinity;
  /** The time that shows how the log writes its times: with a date, a year, a zone or none. */
  model: Time | undefined = undefined;
  private readonly reader = new InstantReader();
  private readonly instants: Float64Array[] = [];
  private readonly ranks: Uint8Array[] = [];

  constructor(private readonly tree: Tree) {}

  get isBehind(): boolean {
    return this.length < this.tree.settled;
  }

  /** NaN for a block with no time. */
  instantAt(id: number): number {
    return (this.instants[id >>> PAGE_BITS] as Float64Array)[id & SLOT_MASK] as number;
  }

  rankAt(id: number): number {
    return (this.ranks[id >>> PAGE_BITS] as Uint8Array)[id & SLOT_MASK] as number;
  }

  /** Reads a few thousand more blocks. */
  readSome(): void {
    const { tree } = this;
    for (const end = Math.min(tree.settled, this.length + PAGE_SIZE); this.length < end;) {
      if (!tree.isRecord(this.length)) {
        this.add(NaN, NO_MESSAGE);
        continue;
      }
      const message = tree.block(this.length);
      const instant = this.reader.read(tree, this.length);
      if (instant !== undefined) this.model ??= modelOf(message);
      this.add(instant ?? NaN, rankOf(message));
    }
  }

  add(instant: number, rank: number): void {
    const id = this.length++;
    const page = id >>> PAGE_BITS;
    (this.instants[page] ??= new Float64Array(PAGE_SIZE))[id & SLOT_MASK] = instant;
    (this.ranks[page] ??= new Uint8Array(PAGE_SIZE))[id & SLOT_MASK] = rank;
    if (instant < this.earliest) this.earliest = instant;
    if (instant > this.latest) this.latest = instant;
  }

  rewind(id: number): void {
    this.length = Math.min(this.length, id);
    if (id === 0) [this.earliest, this.latest] = [Infinity, -Infinity];
  }
}
