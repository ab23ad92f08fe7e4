import type { Format } from './format';
import type { Kind } from './kind';

// Constants at the top of a file are inlined by the bundler, which the hot paths depend on.
export const NO_PARENT = -1;
const PAGE_BITS = 12;
const PAGE_BLOCKS = 1 << PAGE_BITS;
const SLOT_MASK = PAGE_BLOCKS - 1;
const BLOCK_BYTES = 32;
const FLAG_BITS = 4;
const FLAG_MASK = (1 << FLAG_BITS) - 1;
const RECENT_MASK = 63;
const NOT_ASKED = -2;

export enum Flag {
  /** One of the blocks that its format's operations take by default. */
  Record = 1,
  /** Its first line is a marker, not body. */
  StartMarker = 2,
  /** Its last line is a marker, not body. */
  EndMarker = 4,
  /** It belongs to a format inside the file's own, such as a config in a capture. */
  Nested = 8,
}

/** Whether these are the flags of a record of the file's own format. */
export function isRecord(flags: number): boolean {
  return (flags & Flag.Record) !== 0 && (flags & Flag.Nested) === 0;
}

/** What a block is, and which format found it. */
export interface Origin {
  readonly kind: Kind;
  readonly format: Format;
}

/** Room for what `gather` finds. */
export interface Gathered {
  readonly ids: Int32Array;
  /** For each id, the place of its origin in `origins`. */
  readonly places: Uint16Array;
  readonly origins: Origin[];
}

let lastSerial = 0;

/*
 * A block is 32 bytes, seen as four doubles or as eight words:
 *   doubles 0, 1   the offsets of its first byte and just past its last; exact past 4 GB
 *   words 4, 5     its first and last line; the last is 0 while the block is open
 *   word 6         its parent's id + 1
 *   word 7         its tag: its place in the page's list of origins << 4 | flags
 */
class Page {
  readonly doubles = new Float64Array((PAGE_BLOCKS * BLOCK_BYTES) / 8);
  readonly words = new Uint32Array(this.doubles.buffer);
  readonly bytes = new Uint8Array(this.doubles.buffer);
  readonly origins: Origin[] = [];
  /** It differs from any other page's, and changes when the page is used again. */
  serial = 0;
  private readonly places = new Map<Kind, number>();
  /** The place that was last found for a kind, by the low bits of its serial number. */
  private readonly recent = new Int32Array(RECENT_MASK + 1);

  placeOf(kind: Kind, format: Format): number {
    const place = this.recent[kind.serial & RECENT_MASK] as number;
    const origin = this.origins[place] as Origin;
    return origin.kind === kind && origin.format === format ? place : this.find(kind, format);
  }

  private find(kind: Kind, format: Format): number {
    let place = this.places.get(kind);
    if (place === undefined || this.origins[place]?.format !== format) {
      place = this.origins.push({ kind, format }) - 1;
      this.places.set(kind, place);
    }
    return (this.recent[kind.serial & RECENT_MASK] = place);
  }

  /** Empties the page for blocks of which the first has this origin. */
  begin(kind: Kind, format: Format): void {
    this.serial = ++lastSerial;
    this.origins.length = 0;
    this.places.clear();
    this.recent.fill(0);
    this.find(kind, format);
  }
}

/**
 * Blocks as numbers in typed arrays. Ids count up in the order that blocks open, so a block's
 * descendants follow it directly. Pages let it grow without copying, and let a stream free the blocks it has passed.
 */
export class BlockIndex {
  size = 0;
  private readonly pages: (Page | undefined)[] = [];
  private readonly spare: Page[] = [];
  private firstPage = 0;

  /** No block before this one may be asked about. */
  get firstKept(): number {
    return this.firstPage << PAGE_BITS;
  }

  get byteLength(): number {
    return (this.pages.length - this.firstPage) * PAGE_BLOCKS * BLOCK_BYTES;
  }

  /** How many more blocks fit in the last block's page. */
  get room(): number {
    return -this.size & SLOT_MASK;
  }

  /** Of the last block's page. A tag means the same only within one page. */
  get pageSerial(): number {
    return this.pages[(this.size - 1) >>> PAGE_BITS]?.serial ?? 0;
  }

  get lastTag(): number {
    return this.word(this.size - 1, 7);
  }

  add(
    kind: Kind,
    format: Format,
    flags: number,
    parent: number,
    line: number,
    offset: number,
  ): number {
    const id = this.size++;
    const slot = id & SLOT_MASK;
    if (slot === 0) this.addPage(kind, format);
    const page = this.page(id);
    const { words } = page;
    page.doubles[slot * 4] = offset;
    words[slot * 8 + 4] = line;
    words[slot * 8 + 5] = 0;
    words[slot * 8 + 6] = parent + 1;
    words[slot * 8 + 7] = (page.placeOf(kind, format) << FLAG_BITS) | flags;
    return id;
  }

  /** Adds blocks that are laid out as `Page` says, and for which the last page has `room`. */
  append(blocks: Uint8Array): void {
    this.page(this.size).bytes.set(blocks, (this.size & SLOT_MASK) * BLOCK_BYTES);
    this.size += blocks.length / BLOCK_BYTES;
  }

  close(id: number, line: number, offset: number, flags: number): void {
    const page = this.pages[id >>> PAGE_BITS];
    if (!page) return;
    const slot = id & SLOT_MASK;
    page.doubles[slot * 4 + 1] = offset;
    page.words[slot * 8 + 5] = line;
    page.words[slot * 8 + 7] = (page.words[slot * 8 + 7] as number) | flags;
  }

  /** Lets go of the blocks before `id`. They must not be asked about again. */
  dropBefore(id: number): void {
    for (; this.firstPage < id >>> PAGE_BITS; this.firstPage++) {
      this.spare.push(this.pages[this.firstPage] as Page);
      this.pages[this.firstPage] = undefined;
    }
  }

  /** Forgets the blocks from `id` on. */
  truncate(id: number): void {
    this.size = id;
    this.pages.length = Math.ceil(id / PAGE_BLOCKS);
  }

  start(id: number): number {
    return this.page(id).doubles[(id & SLOT_MASK) * 4] as number;
  }

  end(id: number): number {
    return this.page(id).doubles[(id & SLOT_MASK) * 4 + 1] as number;
  }

  startLine(id: number): number {
    return this.word(id, 4);
  }

  /** 0 while the block is open. */
  endLine(id: number): number {
    return this.word(id, 5);
  }

  parent(id: number): number {
    return this.word(id, 6) - 1;
  }

  flags(id: number): number {
    return this.word(id, 7) & FLAG_MASK;
  }

  origin(id: number): Origin {
    return this.page(id).origins[this.word(id, 7) >>> FLAG_BITS] as Origin;
  }

  /**
   * Lists those of the blocks `from..to` that `takes` accepts, and gives their number. It is asked
   * once for all the blocks of a page that share an origin and flags.
   */
  gather(
    from: number,
    to: number,
    takes: (origin: Origin, flags: number) => boolean,
    found: Gathered,
  ): number {
    const { ids, places } = found;
    let count = 0;
    for (let id = from; id < to;) {
      const { words, origins } = this.page(id);
      /** By a block's last word: its origin's place among those found, or -1 if it is not taken. */
      const known = new Array<number>(origins.length << FLAG_BITS).fill(NOT_ASKED);
      for (const end = Math.min(to, (id | SLOT_MASK) + 1); id < end; id++) {
        const word = words[(id & SLOT_MASK) * 8 + 7] as number;
        let place = known[word] as number;
        if (place === NOT_ASKED) {
          const origin = origins[word >>> FLAG_BITS] as Origin;
          place = known[word] = takes(origin, word & FLAG_MASK)
            ? found.origins.push(origin) - 1
            : -1;
        }
        if (place < 0) continue;
        ids[count] = id;
        places[count++] = place;
      }
    }
    return count;
  }

  /** The bytes of the blocks `from..to`, as far as they lie in one page. They are laid out as `Page` says. */
  bytesOf(from: number, to: number): Uint8Array {
    const end = Math.min(to, (from | SLOT_MASK) + 1);
    const start = (from & SLOT_MASK) * BLOCK_BYTES;
    return this.page(from).bytes.subarray(start, start + (end - from) * BLOCK_BYTES);
  }

  /** The first block that starts after `line`, or `size`. */
  firstAfter(line: number): number {
    let low = this.firstPage << PAGE_BITS;
    let high = this.size;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.startLine(middle) > line) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private addPage(kind: Kind, format: Format): void {
    const page = this.spare.pop() ?? new Page();
    page.begin(kind, format);
    this.pages.push(page);
  }

  private page(id: number): Page {
    return this.pages[id >>> PAGE_BITS] as Page;
  }

  private word(id: number, word: number): number {
    return this.page(id).words[(id & SLOT_MASK) * 8 + word] as number;
  }
}
