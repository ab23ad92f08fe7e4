import { BLANK, decode, encode, endsWord, latin1, lowerCase, SPACE, TAB } from './bytes';

/** Structures, patterns and fields see this much of a line. The rest is counted and exported. */
export const LINE_LIMIT = 1 << 20;
export const LINE_LIMIT_NOTE =
  'This line is longer than 1 MB, which is the limit for names, fields and patterns. They see only its start.';

/** Where a line starts. Keep one to open a block at a line that has already gone by. */
export interface LineStart {
  /** From 1. */
  readonly number: number;
  /** Of the line's first byte in the source. */
  readonly offset: number;
}

/** Where a line starts and ends. */
export interface Span extends LineStart {
  /** The offset just past the line break. */
  readonly next: number;
}

const FEW_LINES = 8;
const NO_BYTES = new Uint8Array(0);

/**
 * The line that a structure is looking at, free of terminal noise and without its line break.
 * The scanner reuses one instance: `copy` it to keep it.
 */
export class Line implements Span {
  number = 0;
  offset = 0;
  next = 0;

  /** The content is `bytes[start..end]`, and its first visible byte is at `lead`. */
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  lead = 0;
  end = 0;
  /** The first visible byte, or `BLANK`. */
  first = BLANK;
  /** In columns, with a tab stop every eight. */
  indent = 0;
  /** In bytes, counting those past `LINE_LIMIT`. */
  length = 0;

  private ascii = true;
  private decoded: string | undefined = undefined;
  /** All of `bytes` as one string, from which ASCII lines are sliced once more than a few are wanted. */
  private whole: string | undefined = undefined;
  private decodedCount = 0;

  /** A line standing alone, for running a structure's tests on a string. */
  static of(text: string): Line {
    const line = new Line();
    line.replaceText(text);
    return line;
  }

  get blank(): boolean {
    return this.first === BLANK;
  }

  /** Decoded on first use: test `first` or the bytes before asking for it. */
  get text(): string {
    return (this.decoded ??= this.decode());
  }

  private decode(): string {
    const { bytes, start, end } = this;
    if (!this.ascii) return decode(bytes.subarray(start, end));
    if (this.decodedCount++ < FEW_LINES) return latin1(bytes.subarray(start, end));
    return (this.whole ??= latin1(bytes)).slice(start, end);
  }

  /** The byte this far past the first visible one, or `BLANK` past the end. */
  at(index: number): number {
    return this.lead + index < this.end ? (this.bytes[this.lead + index] as number) : BLANK;
  }

  /**
   * Whether the visible text, less its first `skip` bytes, starts with `prefix`, which is
   * lower-case ASCII, in any case.
   */
  startsWith(prefix: string, skip = 0): boolean {
    const { bytes } = this;
    const lead = this.lead + skip;
    if (lead + prefix.length > this.end) return false;
    for (let i = 0; i < prefix.length; i++) {
      const byte = bytes[lead + i] as number;
      const wanted = prefix.charCodeAt(i);
      if (byte !== wanted && lowerCase(byte) !== wanted) return false;
    }
    return true;
  }

  /** As `startsWith`, for a whole word. */
  startsWithWord(word: string): boolean {
    const after = this.lead + word.length;
    return this.startsWith(word) && (after === this.end || endsWord(this.bytes, after));
  }

  copy(): Line {
    const line = new Line();
    line.setBuffer(this.bytes.slice(this.start, this.end));
    line.select(0, line.bytes.length, this.ascii);
    line.decoded = this.decoded;
    line.length = this.length;
    line.moveTo(this);
    return line;
  }

  moveTo({ number, offset, next }: Span): void {
    this.number = number;
    this.offset = offset;
    this.next = next;
  }

  setBuffer(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.whole = undefined;
    this.decodedCount = 0;
  }

  select(start: number, end: number, ascii: boolean): void {
    const { bytes } = this;
    let lead = start;
    let indent = 0;
    let first = BLANK;
    for (; lead < end; lead++) {
      const byte = bytes[lead] as number;
      if (byte === SPACE) indent++;
      else if (byte === TAB) indent = (indent | 7) + 1;
      else {
        first = byte;
        break;
      }
    }
    this.place(start, lead, end, first, indent, ascii);
  }

  /** As `select`, for a line whose indentation has been measured. */
  place(
    start: number,
    lead: number,
    end: number,
    first: number,
    indent: number,
    ascii: boolean,
  ): void {
    this.start = start;
    this.lead = lead;
    this.end = end;
    this.first = first;
    this.indent = indent;
    this.length = end - start;
    this.ascii = ascii;
    this.decoded = undefined;
  }

  replaceText(text: string): void {
    this.setBuffer(encode(text));
    this.select(0, this.bytes.length, false);
    this.decoded = text;
  }
}
