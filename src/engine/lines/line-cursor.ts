import { ENDS_IN_CR_LF, FLAG_BITS } from '../kernel/line-table';
import { findLineBreaks } from '../kernel/line-breaks';
import { Line, type LineStart, type Span } from './line';

/** A position before the next line of a text. It moves over the whole lines of one piece at a time. */
export class LineCursor implements LineStart {
  number: number;
  offset: number;
  /** The line that was last passed. The cursor sets only its span. */
  readonly passed = new Line();

  bytes: Uint8Array = new Uint8Array(0);
  /** Where the next line starts in `bytes`. */
  start = 0;
  /** The offset of the piece. */
  base = 0;
  /** The piece's lines: see `findLineBreaks`. */
  breaks: Int32Array = new Int32Array(2);
  private at = 0;

  constructor(from: LineStart) {
    this.number = from.number;
    this.offset = from.offset;
  }

  /** Continues with the piece that starts at the offset `base`. */
  startPiece(piece: Uint8Array, base: number): void {
    this.breaks = findLineBreaks(piece);
    this.bytes = piece;
    this.base = base;
    this.start = this.at = 0;
  }

  /** Whether the next line ends in this piece. */
  get hasLine(): boolean {
    return this.at < this.breaks.length - 2;
  }

  /** The next line's place among those that end in this piece. */
  get index(): number {
    return this.at >> 1;
  }

  /** How many lines end in this piece. */
  get lineCount(): number {
    return (this.breaks.length >> 1) - 1;
  }

  /** Where the next line ends in `bytes`, if it does. */
  get end(): number {
    return this.entry >> FLAG_BITS;
  }

  /** The next line's entry in the kernel's table, whose low bits are its flags. */
  get entry(): number {
    return this.breaks[this.at] as number;
  }

  /**
   * The next line's first visible byte. It is 0 if a tab or more than 15 spaces precede it, or if
   * the line holds a control code or does not end in this piece.
   */
  get first(): number {
    return (this.breaks[this.at + 1] as number) & 0xff;
  }

  /** The spaces before `first`; 0 whenever `first` is 0. */
  get indent(): number {
    return (this.breaks[this.at + 1] as number) >> 8;
  }

  /** Whether a line that ends in this piece, by default the next, starts with exactly these bytes. */
  startsWith(prefix: Uint8Array, start = this.start): boolean {
    const { bytes } = this;
    for (let i = 0; i < prefix.length; i++) if (bytes[start + i] !== prefix[i]) return false;
    return true;
  }

  /** Where a line starts in `bytes`, given by its place in the piece. */
  startOf(line: number): number {
    return line === 0 ? 0 : after(this.breaks[2 * line - 2] as number);
  }

  /** Where that line ends. */
  endOf(line: number): number {
    return (this.breaks[2 * line] as number) >> FLAG_BITS;
  }

  /** That line's `indent << 8 | first`. */
  leadOf(line: number): number {
    return this.breaks[2 * line + 1] as number;
  }

  /** Passes the lines before a place in this piece, and returns the last. */
  passBefore(line: number): Span {
    this.number += line - 1 - this.index;
    this.offset = this.base + this.startOf(line - 1);
    this.at = 2 * line - 2;
    return this.pass();
  }

  /** Passes a line that ends in this piece. */
  pass(): Span {
    this.start = after(this.entry);
    this.at += 2;
    return this.passTo(this.base + this.start);
  }

  /** Passes a line that ends at the offset `next`, between two pieces. */
  passTo(next: number): Span {
    const { passed } = this;
    passed.number = this.number++;
    passed.offset = this.offset;
    passed.next = this.offset = next;
    return passed;
  }

  /**
   * Passes the next line, and those below it that are indented alike and whose first bytes are 1
   * in `initials`. Returns the last.
   */
  passRun(initials: Uint8Array): Span {
    const { breaks, at, indent } = this;
    let last = at;
    for (; ; last += 2) {
      const lead = breaks[last + 3] as number;
      if (lead >> 8 !== indent || initials[lead & 0xff] !== 1) break;
    }
    if (last > at) {
      this.at = last;
      this.number += (last - at) >> 1;
      this.offset = this.base + after(breaks[last - 2] as number);
    }
    return this.pass();
  }
}

/** Where the line after a break starts. */
function after(entry: number): number {
  return (entry >> FLAG_BITS) + (entry & ENDS_IN_CR_LF ? 2 : 1);
}
