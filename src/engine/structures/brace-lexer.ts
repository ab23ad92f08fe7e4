import { byteOf, byteSet, SPACE } from '../lines/bytes';
import type { Line } from '../lines/line';

const OPEN = byteOf('{');
const CLOSE = byteOf('}');
const SEMICOLON = byteOf(';');
const QUOTE = byteOf('"');
const APOSTROPHE = byteOf("'");
const BACKSLASH = byteOf('\\');
const HASH = byteOf('#');
const SLASH = byteOf('/');
const DASH = byteOf('-');
const STAR = byteOf('*');
const DOLLAR = byteOf('$');

const SPECIAL = byteSet('{};"\'\\#/');

/** What one line does with braces. */
export interface BraceLine {
  /** How many braces of earlier lines it closes. */
  closes: number;
  /** How many of its own it leaves open, after those. */
  opens: number;
  /** It opens a brace and closes it again. */
  paired: boolean;
  /** It starts with its `{`, so the header is above. */
  startsWithBrace: boolean;
  /** It is more than a comment. */
  content: boolean;
  /** It starts a statement that no `;` or brace ends, which may be a header. */
  unfinished: boolean;
}

/** Reads a text's lines in order, and shows what the latest did. */
export interface Lexer extends Readonly<BraceLine> {
  read(line: Line): void;
  end(): void;
}

/** Finds the braces that count: those outside quotes and comments, and not escaped. */
export class BraceLexer implements Lexer {
  closes = 0;
  opens = 0;
  paired = false;
  startsWithBrace = false;
  content = false;
  unfinished = false;

  /** The byte that opened the quote or comment that is running over lines, or 0. */
  private inside = 0;
  private insideLine = 0;
  private insideIndent = 0;
  /** How many `{` the quoted text has left open at line ends, as quoted JSON does. */
  private quotedBraces = 0;
  /** The open quote is known to close further down. */
  private isTrusted = false;

  constructor(private readonly problem: (line: number, message: string) => void) {}

  read(line: Line): void {
    const { bytes, end, lead } = line;
    let at = lead;
    this.closes = this.opens = 0;
    this.paired = this.unfinished = false;
    if (this.inside !== 0) this.checkQuote(line);
    const continued = this.inside !== 0;
    this.content = continued && this.inside !== SLASH;
    this.startsWithBrace = line.first === OPEN && !continued;
    if (continued) at = this.skipInside(bytes, at, end);
    else if (isDashedComment(line)) return;

    /** Where the statement under way starts, or its leading blanks. */
    let statement = at;
    for (; at < end; at++) {
      at = nextSpecial(bytes, at, end);
      if (at === end) break;
      const byte = bytes[at] as number;
      if (byte === SEMICOLON || byte === OPEN || byte === CLOSE) {
        const variableEnd = byte === OPEN ? endOfVariable(line, at) : 0;
        if (variableEnd > 0) {
          at = variableEnd;
          continue;
        }
        if (byte === OPEN) this.opens++;
        else if (byte === CLOSE) this.closeOne();
        this.content = true;
        statement = at + 1;
      } else if (byte === BACKSLASH) {
        at++;
      } else if (byte === QUOTE || (byte === APOSTROPHE && startsWord(line, at))) {
        this.enter(byte, line);
        at = this.skipInside(bytes, at + 1, end) - 1;
        if (this.inside !== 0 && bytes[end - 1] === OPEN) this.quotedBraces++;
      } else if (byte !== APOSTROPHE && startsWord(line, at)) {
        const next = at + 1 < end ? bytes[at + 1] : 0;
        if (byte === HASH) break;
        if (next !== SLASH && next !== STAR) continue;
        // Within a statement, `//host` and `/*.conf` are paths.
        const first = isBlank(bytes, statement, at);
        const spaced = at + 2 < end && (bytes[at + 2] as number) <= SPACE;
        if (!first && (!spaced || (next === STAR && bytes[at + 3] === OPEN))) continue;
        if (next === SLASH) break;
        this.enter(SLASH, line);
        at = this.skipInside(bytes, at + 2, end) - 1;
        if (first) statement = at + 1;
      }
    }
    if (isBlank(bytes, statement, Math.min(at, end))) return;
    this.content = true;
    this.unfinished = statement === lead && !continued;
  }

  end(): void {
    if (this.inside !== 0) this.reportUnclosed();
  }

  /**
   * Whether a line suggests that the open quote has lost its end: it is a lone `}`, further left
   * than the quote's own line. Unless `trustQuote` is called, reading that line gives the quote up.
   */
  doubtsQuote(line: Line): boolean {
    if (this.inside === 0 || this.inside === SLASH || this.isTrusted) return false;
    if (line.first !== CLOSE || this.quotedBraces > 0 || line.indent >= this.insideIndent)
      return false;
    return /^\s*\};?\s*$/.test(line.text);
  }

  /** Whether a later line's first quote mark closes the open quote, or opens another. Nothing if it has none. */
  closesQuote({ text }: Line): boolean | undefined {
    const [, after, ...more] = text.replace(/\\./g, '').split(String.fromCharCode(this.inside));
    return after === undefined ? undefined : more.length % 2 === 0 && /^(?:[\s;]|$)/.test(after);
  }

  trustQuote(): void {
    this.isTrusted = true;
  }

  private closeOne(): void {
    if (this.opens === 0) {
      this.closes++;
    } else {
      this.opens--;
      this.paired = true;
    }
  }

  private enter(opener: number, line: Line): void {
    this.inside = opener;
    this.insideLine = line.number;
    this.insideIndent = line.indent;
    this.quotedBraces = 0;
    this.isTrusted = false;
  }

  /** The offset after the end of the open quote or comment, or `end`. */
  private skipInside(bytes: Uint8Array, from: number, end: number): number {
    const { inside } = this;
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte === BACKSLASH && inside !== SLASH) at++;
      else if (byte === inside && (inside !== SLASH || (at > from && bytes[at - 1] === STAR))) {
        this.inside = 0;
        return at + 1;
      }
    }
    return end;
  }

  private checkQuote(line: Line): void {
    if (this.inside === SLASH) return;
    if (this.doubtsQuote(line)) this.reportUnclosed();
    else if (line.first === CLOSE && this.quotedBraces > 0) this.quotedBraces--;
    if (line.bytes[line.end - 1] === OPEN) this.quotedBraces++;
  }

  private reportUnclosed(): void {
    const what = this.inside === SLASH ? 'comment has no closing */' : 'quote is not closed';
    this.problem(this.insideLine, `This ${what}.`);
    this.inside = 0;
  }
}

function nextSpecial(bytes: Uint8Array, from: number, end: number): number {
  const special = SPECIAL;
  let at = from;
  while (at < end && special[bytes[at] as number] === 0) at++;
  return at;
}

/** Lua's comments, which nginx's `*_by_lua_block` may hold. */
function isDashedComment(line: Line): boolean {
  return line.first === DASH && line.at(1) === DASH && line.at(2) === SPACE;
}

function startsWord({ bytes, lead }: Line, at: number): boolean {
  const before = at > lead ? (bytes[at - 1] as number) : SPACE;
  return before <= SPACE || before === SEMICOLON || before === OPEN || before === CLOSE;
}

function isBlank(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if ((bytes[at] as number) > SPACE) return false;
  return true;
}

/** The offset of the `}`, if the brace at `open` is that of a `${name}`. Else 0. */
function endOfVariable({ bytes, lead, end }: Line, open: number): number {
  if (open === lead || bytes[open - 1] !== DOLLAR) return 0;
  let at = open + 1;
  while (at < end && (bytes[at] as number) > SPACE && SPECIAL[bytes[at] as number] === 0) at++;
  return at < end && bytes[at] === CLOSE ? at : 0;
}
