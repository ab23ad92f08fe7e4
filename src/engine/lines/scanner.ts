import { CR, LF } from './bytes';
import { LineCursor } from './line-cursor';
import { HAS_CONTROL, HAS_NON_ASCII, PIECE_SIZE } from '../kernel/line-table';
import { Line, LINE_LIMIT, type LineStart } from './line';
import type { LineReader } from './line-reader';
import {
  type Cleanup,
  stripTerminalNoise,
  mayOpenWithNoise,
  NOISE_INITIALS,
} from './terminal-noise';
import { endsInNulRun, NUL_RUN, withoutLeadingNuls } from './nul-runs';

function opensWithNoise(line: Line): boolean {
  return NOISE_INITIALS[line.first & 0xff] === 1 && mayOpenWithNoise(line.first, line.at(1));
}

/** Is told of lines that the reader does not get as they are in the text. */
export interface ScanObserver {
  nulRun(line: Line): void;
  /** The line holds terminal noise. */
  noise(line: Line): void;
  /** The line is longer than `LINE_LIMIT`. */
  longLine(line: Line): void;
}

/** Cuts chunks of bytes into lines. LF, CRLF and a lone CR each end one, wherever chunks are cut. */
export class Scanner {
  private readonly cursor: LineCursor;
  private readonly line: Line;
  /** Passed to the reader in place of a `line` that holds terminal noise. */
  private readonly cleaned = new Line();
  private consumed: number;

  /** The start of a line that has run past the end of a piece, up to `LINE_LIMIT`. */
  private carry = new Uint8Array(256);
  private carried = 0;
  private carryFlags = 0;
  /** The carried line ended in a CR, and the next byte may be its LF. */
  private heldCr = false;

  constructor(
    private readonly reader: LineReader,
    private readonly cleanup?: Cleanup,
    from: LineStart = { number: 1, offset: 0 },
    private readonly observer?: ScanObserver,
  ) {
    this.cursor = new LineCursor(from);
    this.line = this.cursor.passed;
    this.consumed = from.offset;
  }

  /** The first line that has not been read yet. */
  get place(): LineStart {
    return { number: this.cursor.number, offset: this.cursor.offset };
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      // A plain view, even of a Buffer, keeps every byte access monomorphic.
      const length = Math.min(PIECE_SIZE, chunk.length - at);
      this.pushPiece(new Uint8Array(chunk.buffer, chunk.byteOffset + at, length));
    }
  }

  end(): void {
    if (this.consumed > this.cursor.offset) {
      this.cursor.passTo(this.consumed);
      this.emitCarried();
    }
    this.reader.end();
  }

  private pushPiece(whole: Uint8Array): void {
    const { cursor } = this;
    const from = Number(this.heldCr && whole[0] === LF);
    if (this.heldCr) {
      cursor.passTo(this.consumed + from);
      this.emitCarried();
    }
    this.heldCr = whole[whole.length - 1] === CR;
    const piece = whole.subarray(from, whole.length - Number(this.heldCr));
    cursor.startPiece(piece, this.consumed + from);
    if (this.carried > 0 && cursor.hasLine) {
      this.keep(piece.subarray(0, cursor.end), cursor.entry);
      cursor.pass();
      this.emitCarried();
    }
    this.line.setBuffer(piece);
    this.readLines();
    this.keep(piece.subarray(cursor.start), cursor.entry);
    this.consumed += whole.length;
  }

  private readLines(): void {
    const { cursor, line, reader } = this;
    const skims = reader.skim !== undefined && !this.cleanup;
    for (;;) {
      if (skims) reader.skim?.(cursor);
      if (!cursor.hasLine) return;
      const { start, end, first, indent, entry } = cursor;
      const ascii = (entry & HAS_NON_ASCII) === 0;
      if (first === 0) line.select(start, end, ascii);
      else line.place(start, start + indent, end, first, indent, ascii);
      cursor.pass();
      this.emit(entry);
    }
  }

  private keep(part: Uint8Array, flags: number): void {
    // A run of NULs may be of any length, and must not use up the room for the text after it.
    const bytes = endsInNulRun(this.carry, this.carried) ? withoutLeadingNuls(part) : part;
    const kept = Math.min(this.carried + bytes.length, LINE_LIMIT);
    if (kept > this.carry.length) {
      const larger = new Uint8Array(Math.min(kept * 2, LINE_LIMIT));
      larger.set(this.carry);
      this.carry = larger;
    }
    if (kept > this.carried) this.carry.set(bytes.subarray(0, kept - this.carried), this.carried);
    this.carried += bytes.length;
    this.carryFlags |= flags;
  }

  private emitCarried(): void {
    const { line, carried, carryFlags } = this;
    line.setBuffer(this.carry.subarray(0, Math.min(carried, LINE_LIMIT)));
    line.select(0, line.bytes.length, (carryFlags & HAS_NON_ASCII) === 0);
    line.length = carried;
    if (carried > LINE_LIMIT) this.observer?.longLine(line);
    this.carried = this.carryFlags = 0;
    this.emit(carryFlags);
  }

  private emit(flags: number): void {
    const suspect = flags & HAS_CONTROL || this.cleanup || opensWithNoise(this.line);
    const line = suspect ? this.withoutNoise() : this.line;
    if (line) this.reader.line(line);
  }

  private withoutNoise(): Line | undefined {
    const { line, cleaned } = this;
    if (line.text.includes(NUL_RUN)) this.observer?.nulRun(line);
    const shown = stripTerminalNoise(line.text, this.cleanup);
    if (shown === line.text) return line;
    this.observer?.noise(line);
    if (shown === undefined) return undefined;
    cleaned.replaceText(shown);
    cleaned.length += line.length - (line.end - line.start);
    cleaned.moveTo(line);
    return cleaned;
  }
}
