import type { Block } from '../../engine/blocks/block';
import { isRecord } from '../../engine/blocks/block-index';
import { timeIn } from '../../engine/blocks/block-time';
import { textOf } from '../../engine/blocks/fields';
import { InstantReader } from '../../engine/blocks/instant-reader';
import type { Value } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import { Batch } from '../../engine/spans/batch';
import type { Column } from '../../engine/spans/column';
import { ColumnReader } from '../../engine/spans/column-reader';
import { LEVELS } from '../../engine/values/levels';
import { parseTime, type Time } from '../../engine/values/time';

const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;
const SLOT_MASK = PAGE_SIZE - 1;

/** The rank of a message with no level. The others are places in `LEVELS`. */
export const NO_LEVEL = LEVELS.length;
/** The rank of a block that is no message, such as a group of them. */
export const NO_MESSAGE = NO_LEVEL + 1;

function rankOf(level: Value | undefined): number {
  const rank = (LEVELS as readonly unknown[]).indexOf(level);
  return rank < 0 ? NO_LEVEL : rank;
}

function ranksIn(batch: Batch, column: Column): Uint8Array {
  const ranks = new Uint8Array(batch.size);
  const byKind: (number | undefined)[] = [];
  const isConstant = batch.origins.map(({ kind }) => kind.isConstant('level'));
  for (let row = 0; row < batch.size; row++) {
    const place = batch.places[row] as number;
    ranks[row] = byKind[place] ?? rankOf(column.valueAt(batch, row));
    if (isConstant[place]) byKind[place] = ranks[row];
  }
  return ranks;
}

/** A batch is used up before anything is awaited, so all logs share one. */
let shared: { readonly batch: Batch; readonly levels: ColumnReader } | undefined;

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

  /** Reads one more batch of blocks. */
  readSome(): void {
    const { tree } = this;
    const { batch, levels } = (shared ??= {
      batch: new Batch(),
      levels: new ColumnReader(['level']),
    });
    const next = batch.fill(tree, this.length, tree.settled, (_, flags) => isRecord(flags));
    if (batch.size > 0) levels.read(batch, batch.rows);
    const ranks = ranksIn(batch, levels.columns[0] as Column);
    for (let row = 0; row < ranks.length; row++) {
      const id = batch.ids[row] as number;
      while (this.length < id) this.add(NaN, NO_MESSAGE);
      const instant = this.reader.read(tree, id);
      if (instant !== undefined) this.model ??= modelOf(tree.block(id));
      this.add(instant ?? NaN, ranks[row] as number);
    }
    while (this.length < next) this.add(NaN, NO_MESSAGE);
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
