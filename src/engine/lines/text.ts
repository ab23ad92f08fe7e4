import { CR, decode, latin1, LF } from './bytes';
import { LINE_LIMIT } from './line';
import { type Cleanup, stripTerminalNoise, isPlain } from './terminal-noise';
import type { Source } from './source';
import { endOfLastNulRun, endsInNulRun } from './nul-runs';
import { NoiseMap } from './noise-map';

/** Small enough that the strings made from a piece are garbage-collected cheaply. */
const PIECE = 1 << 16;
const LINE_BREAK = /\r\n?|\n/;

/**
 * Bytes that end at a line break, unless `unfinished`: then the line continues in the next segment.
 */
export interface Segment {
  readonly bytes: Uint8Array;
  readonly unfinished: boolean;
}

/** The length of the whole lines at the start of `bytes`. A final CR may yet be half a CRLF. */
function wholeLines(bytes: Uint8Array): number {
  let at = bytes.length - (bytes[bytes.length - 1] === CR ? 2 : 1);
  while (at >= 0 && bytes[at] !== LF && bytes[at] !== CR) at--;
  return at + 1;
}

/** Reads ranges of a source as bytes or as lines, in flat memory however large they are. */
export class Text {
  /** Of the lines that have been parsed. */
  readonly noise = new NoiseMap();

  constructor(
    private readonly source: Source,
    readonly cleanup?: Cleanup,
  ) {}

  /** Each piece is valid until the source is read again. */
  *bytes(start: number, end: number): Generator<Uint8Array> {
    for (let at = start; at < end; at += LINE_LIMIT) {
      yield this.source.read(at, Math.min(end, at + LINE_LIMIT));
    }
  }

  /** The range in pieces that cut only a line longer than `LINE_LIMIT`. */
  *segments(start: number, end: number): Generator<Segment> {
    for (let at = start, size = PIECE; at < end;) {
      const bytes = this.source.read(at, Math.min(end, at + size));
      const length = at + size >= end ? bytes.length : wholeLines(bytes);
      if (length === 0 && size < LINE_LIMIT) {
        size = LINE_LIMIT;
        continue;
      }
      const taken =
        length || endOfLastNulRun(bytes) || bytes.length - Number(bytes[bytes.length - 1] === CR);
      yield { bytes: bytes.subarray(0, taken), unfinished: length === 0 };
      at += taken;
      size = PIECE;
    }
  }

  /**
   * Every line of the range as the terminal showed it, cut at `LINE_LIMIT`. A line that was all
   * terminal noise is empty, so that lines can still be counted.
   */
  lines(start: number, end: number): Iterable<string> {
    if (end - start > PIECE) return this.manyLines(start, end);
    return end > start ? this.split(this.source.read(start, end)) : [];
  }

  firstLine(start: number, end: number): string {
    const stop = this.afterLines(start, end, 1, LINE_LIMIT);
    if (stop - start >= LINE_LIMIT) for (const line of this.manyLines(start, end)) return line;
    return this.split(this.source.read(start, stop))[0] ?? '';
  }

  /** The offset after `count` lines, or `end`. The search gives up after about `reach` bytes. */
  afterLines(start: number, end: number, count: number, reach = Infinity): number {
    let left = count;
    let at = start;
    for (let size = 256; left > 0 && at < end && at - start < reach; size = PIECE) {
      // One byte more than is searched shows whether a CR has an LF after it.
      const bytes = this.source.read(at, Math.min(end, at + size + 1));
      const length = Math.min(size, bytes.length);
      for (let i = 0; i < length; i++) {
        const byte = bytes[i] as number;
        if (byte > CR) continue;
        const breaks = byte === LF || (byte === CR && bytes[i + 1] !== LF);
        if (breaks && --left === 0) return at + i + 1;
      }
      at += length;
    }
    return at;
  }

  /** Where the last line of the range starts. */
  lastLineStart(start: number, end: number): number {
    let stop = end - this.finalBreak(start, end).length;
    for (; stop > start; stop -= PIECE) {
      const from = Math.max(start, stop - PIECE);
      const found = this.source.read(from, stop).findLastIndex((b) => b === LF || b === CR);
      if (found >= 0) return from + found + 1;
    }
    return start;
  }

  /** The line break that the range ends with, which is empty at the end of some files. */
  finalBreak(start: number, end: number): string {
    const tail = latin1(this.source.read(Math.max(start, end - 2), end));
    return /(?:\r\n|\r|\n)$/.exec(tail)?.[0] ?? '';
  }

  private *manyLines(start: number, end: number): Generator<string> {
    let continued = false;
    /** The text before a run of NULs that ended the last segment. */
    let beforeNuls = '';
    for (const { bytes, unfinished } of this.segments(start, end)) {
      const lines = this.split(bytes);
      if (beforeNuls !== '' && lines[0]?.trim() === '') lines[0] = beforeNuls;
      beforeNuls = '';
      if (unfinished && !continued && endsInNulRun(bytes)) {
        beforeNuls = lines[0] ?? '';
        continue;
      }
      yield* continued ? lines.slice(1) : lines;
      continued = unfinished;
    }
  }

  private split(bytes: Uint8Array): string[] {
    const raw = latin1(bytes);
    const lines = raw.includes('\r') ? raw.split(LINE_BREAK) : raw.split('\n');
    if (lines.at(-1) === '') lines.pop();
    if (!this.cleanup && isPlain(raw)) return lines;
    let at = 0;
    return lines.map((line) => {
      const start = at;
      at += line.length;
      at += raw.startsWith('\r\n', at) ? 2 : 1;
      if (!this.cleanup && isPlain(line)) return line;
      return (
        stripTerminalNoise(decode(bytes.subarray(start, start + line.length)), this.cleanup) ?? ''
      );
    });
  }
}
