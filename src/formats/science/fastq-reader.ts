import type { Builder } from '../../engine/blocks/builder';
import { byteOf, byteSet, hasBlankByte, isLetter, SPACE } from '../../engine/lines/bytes';
import type { Kind } from '../../engine/blocks/kind';
import { Line } from '../../engine/lines/line';
import type { LineCursor } from '../../engine/lines/line-cursor';
import type { LineReader } from '../../engine/lines/line-reader';
import { mayOpenWithNoise } from '../../engine/lines/terminal-noise';

const AT = byteOf('@');
const PLUS = byteOf('+');
const DOT = byteOf('.');

/** Letters, the marks for a gap or an unknown base, and the colours of a SOLiD read. */
const BASE_BYTES = byteSet('.*~-=0123').map((mark, byte) => mark | Number(isLetter(byte)));
const SCORE_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > SPACE && byte < 127),
);

/** An `@` line inside a read's quality, and the lines after it, until their lengths show what it is. */
interface Lookahead {
  readonly lines: Line[];
  /** How many scores the read lacks after these lines. */
  missing: number;
}

/** What the next line should be. `Searching` is the state before the first read, and after damage. */
const Part = { Header: 0, Sequence: 1, Quality: 2, Searching: 3 } as const;
type Part = (typeof Part)[keyof typeof Part];

/** The length of a line without the blanks around it. */
function widthOf({ bytes, start, lead, end, length }: Line): number {
  let last = end;
  while (last > lead && (bytes[last - 1] as number) <= SPACE) last--;
  return length - (lead - start) - (end - last);
}

/** The length of a line of the piece that has no blanks around it and no terminal noise. Else 0. */
function plainWidth(cursor: LineCursor, line: number): number {
  const { bytes } = cursor;
  const first = cursor.leadOf(line);
  const start = cursor.startOf(line);
  const end = cursor.endOf(line);
  const isBare = first > 0 && first < 256 && (bytes[end - 1] as number) > SPACE;
  return isBare && !mayOpenWithNoise(first, bytes[start + 1] as number) ? end - start : 0;
}

function isBases(line: Line): boolean {
  for (let at = 0; at < Math.min(widthOf(line), 200); at++) {
    if (!isLetter(line.at(at)) && line.at(at) !== DOT) return false;
  }
  return !line.blank;
}

/**
 * Reads FASTQ, where only counting tells a header from quality that starts with `@`: a read ends
 * when it has as many scores as letters.
 */
export class FastqReader implements LineReader {
  private part: Part = Part.Searching;
  private headerLine = 0;
  private id = 0;
  private letters = 0;
  private scores = 0;
  private qualityLine = 0;
  /** The first line that is in no read, or 0. */
  private skippedLine = 0;

  /** An `@` line that may be a header or quality. The next line decides. */
  private readonly held = new Line();
  private heldId = 0;
  /** Kept only when characters are checked. */
  private heldText: Line | undefined = undefined;
  private holding = false;
  private lookahead: Lookahead | undefined = undefined;

  private viewed: Uint8Array | undefined = undefined;
  private view: DataView = new DataView(new ArrayBuffer(0));

  constructor(
    private readonly out: Builder,
    private readonly kind: Kind,
  ) {}

  line(line: Line): void {
    if (this.holding) this.release(line);
    if (this.lookahead) this.lookAt(line, this.lookahead);
    else if (this.part === Part.Sequence) this.inSequence(line);
    else if (this.part === Part.Quality) this.inQuality(line);
    else if (line.first !== AT) this.outside(line);
    else if (this.part === Part.Searching) this.hold(line);
    else this.open(line, this.idOf(line));
  }

  /** Takes sound reads of four lines, for as long as another header follows. */
  skim(cursor: LineCursor): void {
    const { out, kind } = this;
    if (this.part !== Part.Header || out.tree.validates || out.hooks) return;
    const { base, index, lineCount } = cursor;
    const numberOfFirst = cursor.number - index;
    let line = index;
    for (; line + 4 < lineCount && this.isSoundRead(cursor, line); line += 4) {
      const number = numberOfFirst + line;
      out.addWhole(
        kind,
        number,
        base + cursor.startOf(line),
        number + 3,
        base + cursor.startOf(line + 4),
      );
    }
    if (line > index) out.content(cursor.passBefore(line));
  }

  end(): void {
    while (this.lookahead) this.resolve(this.lookahead, this.lookahead.missing === 0);
    if (this.holding) this.release(undefined);
    this.cutShort();
  }

  private isSoundRead(cursor: LineCursor, line: number): boolean {
    if (cursor.leadOf(line) !== AT || cursor.leadOf(line + 4) !== AT) return false;
    if (!isLetter(cursor.leadOf(line + 1)) || cursor.leadOf(line + 2) !== PLUS) return false;
    const letters = plainWidth(cursor, line + 1);
    if (letters === 0 || plainWidth(cursor, line + 3) !== letters) return false;
    if (plainWidth(cursor, line + 2) === 1) return true;
    return this.idAt(cursor, line) === this.idAt(cursor, line + 2);
  }

  private open(header: Line, id: number): void {
    if (this.skippedLine > 0 && this.headerLine === 0) {
      this.out.note('The text from here to the first read was skipped.', this.skippedLine);
    }
    this.out.open(this.kind, header);
    this.part = Part.Sequence;
    this.headerLine = header.number;
    this.id = id;
    this.letters = this.scores = 0;
  }

  private outside(line: Line): void {
    if (line.blank) return;
    this.skippedLine ||= line.number;
    if (this.part === Part.Searching) return;
    this.out.problem(line.number, 'This line is in no read: a read starts with "@".');
    this.part = Part.Searching;
  }

  private inSequence(line: Line): void {
    if (line.first === AT) {
      this.cutShort();
      this.open(line, this.idOf(line));
    } else if (line.first === PLUS) {
      if (line.at(1) > SPACE && this.idOf(line) !== this.id) {
        this.out.problem(line.number, `This id is not the one on line ${this.headerLine}.`);
      }
      this.out.content(line);
      this.part = Part.Quality;
    } else if (!line.blank) {
      this.letters += widthOf(line);
      if (this.out.tree.validates) this.validate(line, BASE_BYTES, 'sequence');
      this.out.content(line);
    }
  }

  /** The quality of an empty read is a blank line. */
  private inQuality(line: Line): void {
    // A header that ends a short quality may have spaces, so a line with `@` is checked later.
    if (this.out.tree.validates && line.first !== AT) this.validate(line, SCORE_BYTES, 'quality');
    if (line.first === AT) this.hold(line);
    else if (!line.blank || this.letters === 0) this.addScores(line, widthOf(line));
  }

  private addScores(line: Line, count: number): void {
    this.scores += count;
    this.qualityLine = line.number;
    this.out.content(line);
    if (this.scores < this.letters) return;
    this.out.close();
    this.part = this.scores === this.letters ? Part.Header : Part.Searching;
    if (this.part === Part.Searching) this.reportLengths();
  }

  private hold(line: Line): void {
    const { held } = this;
    held.number = line.number;
    held.offset = line.offset;
    held.next = line.next;
    held.length = widthOf(line);
    this.heldId = this.idOf(line);
    this.heldText = this.out.tree.validates ? line.copy() : undefined;
    this.holding = true;
  }

  private release(next: Line | undefined): void {
    this.holding = false;
    if (this.part === Part.Searching) {
      if (next?.first !== AT) this.open(this.held, this.heldId);
      return;
    }
    const missing = this.letters - this.scores - this.held.length;
    if (this.letters === 0) this.takeHeldAsHeader();
    else if (!next || !isBases(next)) this.takeHeldAsQuality();
    else if (widthOf(next) > missing) this.takeHeldAsHeader();
    else this.lookahead = { lines: [], missing };
  }

  private takeHeldAsHeader(): void {
    this.cutShort();
    this.open(this.held, this.heldId);
  }

  private takeHeldAsQuality(): void {
    if (this.heldText) this.validate(this.heldText, SCORE_BYTES, 'quality');
    this.addScores(this.held, this.held.length);
  }

  /**
   * Bases follow a header, but scores can look like them. The `@` line is quality if the lines from
   * it on make exactly the read's length, and a header or the end of the text comes next.
   */
  private lookAt(line: Line, lookahead: Lookahead): void {
    const isComplete = lookahead.missing === 0;
    if (line.blank) return;
    lookahead.lines.push(line.copy());
    lookahead.missing -= widthOf(line);
    if (lookahead.missing < 0) this.resolve(lookahead, isComplete && line.first === AT);
  }

  private resolve({ lines }: Lookahead, isQuality: boolean): void {
    this.lookahead = undefined;
    if (isQuality) this.takeHeldAsQuality();
    else this.takeHeldAsHeader();
    for (const line of lines) {
      if (!isQuality || this.part !== Part.Quality) this.line(line);
      else {
        if (this.out.tree.validates) this.validate(line, SCORE_BYTES, 'quality');
        this.addScores(line, widthOf(line));
      }
    }
  }

  private validate(line: Line, allowed: Uint8Array, part: string): void {
    const { bytes, lead } = line;
    const end = Math.min(line.end, lead + widthOf(line));
    let at = lead;
    while (at < end && allowed[bytes[at] as number] === 1) at++;
    if (at === end) return;
    const column = at - line.start;
    const character = JSON.stringify(line.text.charAt(column));
    this.out.problem(
      line.number,
      `A read's ${part} cannot hold ${character}, at column ${column + 1}.`,
    );
  }

  /** Closes a read that has met another, or the end of the text. */
  private cutShort(): void {
    const { out, part } = this;
    if (part === Part.Header || part === Part.Searching) return;
    if (part === Part.Sequence) out.problem(this.headerLine, 'This read has no "+" line.');
    else if (this.scores > 0) this.reportLengths();
    else if (this.letters > 0) out.problem(this.headerLine, 'This read has no quality.');
    out.close();
  }

  private reportLengths(): void {
    this.out.problem(
      this.qualityLine,
      `The quality is ${this.scores} long, but the sequence is ${this.letters} long.`,
    );
  }

  private idAt(cursor: LineCursor, line: number): number {
    return this.idOf({ bytes: cursor.bytes, lead: cursor.startOf(line), end: cursor.endOf(line) });
  }

  /**
   * A hash of the word after the line's mark. A header's bytes are gone by the time its `+` line
   * comes, and copying them would cost more than the rest of the read, so they are hashed, four at a step.
   */
  private idOf({ bytes, lead, end }: Pick<Line, 'bytes' | 'lead' | 'end'>): number {
    if (bytes !== this.viewed) {
      this.viewed = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const { view } = this;
    let hash = 0;
    let at = lead + 1;
    while (at < end && bytes[at] === SPACE) at++;
    for (; at + 4 <= end; at += 4) {
      const four = view.getInt32(at, true);
      if (hasBlankByte(four)) break;
      hash = mixed(hash, four);
    }
    for (; at < end && (bytes[at] as number) > SPACE; at++) hash = mixed(hash, bytes[at] as number);
    return hash;
  }
}

function mixed(hash: number, value: number): number {
  return Math.imul(((hash << 13) | (hash >>> 19)) ^ value, 0x01000193);
}
