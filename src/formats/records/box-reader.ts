import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import { byteOf, SPACE } from '../../engine/lines/bytes';
import type { Kind } from '../../engine/blocks/kind';
import type { Line, Span } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { hasCorners, hasInnerBar } from './box-cells';

const [PLUS, BAR, HYPHEN] = [byteOf('+'), byteOf('|'), byteOf('-')];
const [EQUALS, COLON] = [byteOf('='), byteOf(':')];

/** A part is the lines between two rules. One longer than this is rows, not a header or a title. */
const PART_LIMIT = 24;
/** How far a value with line breaks of its own may run. */
const MULTILINE_LIMIT = 1000;

/** What the titles read so far mean for the tables below them. */
export interface Titles {
  /** Whether every cell of these lines is a `Key:value` pair or, in a box of one column, any is. */
  arePairs(lines: readonly string[]): boolean;
  /** `attached` lines are the top part of one table, and name only that table. */
  add(lines: readonly string[], attached: boolean): void;
  nextTable(): Kind;
}

function lastByte({ bytes, lead, end }: Line): number {
  let at = end - 1;
  while (at > lead && (bytes[at] as number) <= SPACE) at--;
  return bytes[at] as number;
}

function isRule(line: Line): boolean {
  const second = line.at(line.at(1) === COLON ? 2 : 1);
  if (second !== HYPHEN && second !== EQUALS) return false;
  if (line.first === PLUS) return lastByte(line) === PLUS;
  return line.first === BAR && /^\s*\|[-=+|:]{2,}[-=:]\|\s*$/.test(line.text);
}

/** Whether `line` names the columns, and the line above only names groups of them. */
function subdivides(above: string, rule: string, line: string): boolean {
  if (/\d/.test(line)) return false;
  const count = line.split('|').length;
  return count > above.split('|').length && count === rule.split(/[+|]/).length;
}

/** Keeps where a line is, without the cost of copying its bytes. */
function spanOf({ number, offset, next }: Line): Span {
  return { number, offset, next };
}

/**
 * Reads boxes. The first part of one, between two rules, is held back until what follows shows it to
 * be a title, a header or rows.
 */
export class BoxReader implements LineReader {
  /** The first rule of a box that is not yet known to be a table. */
  private top: Span | undefined = undefined;
  private part: Span[] = [];
  private texts: string[] = [];
  /** The latest rule, while no row has followed it. */
  private rule: Span | undefined = undefined;
  /** A rule right after that one: the end of an empty table, or the top of the next box. */
  private secondRule: Span | undefined = undefined;
  /** The first line of a row whose last `|` has not come. */
  private unfinished = 0;
  /** Lines outside the frame have followed that row. */
  private leftFrame = false;
  private startLine = 0;
  /** The rule below the first part, and whether it shows several columns. */
  private columnRule = '';
  private wide = false;
  /** The header is ruled off with `=`, so a row may take several lines. */
  private grid = false;

  constructor(
    private readonly out: Builder,
    private readonly rowKind: Kind,
    private readonly titles: Titles,
  ) {}

  line(line: Line): void {
    if (isRule(line)) this.readRule(line);
    else if (this.unfinished && line.first !== BAR) this.continueRow(line);
    else if (line.first === BAR) this.readCells(line);
    else if (this.top ?? this.out.depth > 0) this.end();
  }

  end(): void {
    const { out, top, part, rule, secondRule } = this;
    if (top && part.length > 0) {
      if (!secondRule && this.isTitle()) this.titles.add(this.texts, false);
      else this.openTable(part.length > 1 && !secondRule);
    }
    this.endRow();
    if (out.depth > 0) {
      const last = secondRule ?? rule;
      if (last) out.content(last);
      else out.problem(this.startLine, 'This table is not closed: its last rule is missing.');
      out.close(last ? Flag.EndMarker : 0);
    }
    this.top = this.rule = this.secondRule = undefined;
    if (part.length > 0) this.clearPart();
  }

  private readRule(line: Line): void {
    const { out } = this;
    // A rule after other text, or after two rules, is the top of a new box.
    if (this.leftFrame || this.secondRule) this.end();
    if (out.depth === 0 && this.part.length === 0) {
      this.top = line.first === PLUS ? spanOf(line) : undefined;
      this.wide = false;
      return;
    }
    this.endRow();
    if (out.depth === 0) {
      this.grid = line.at(1) === EQUALS;
      this.columnRule = line.text;
      this.wide = hasCorners(line.text);
    }
    if (this.rule) this.secondRule = spanOf(line);
    else this.rule = spanOf(line);
  }

  private readCells(line: Line): void {
    const { out, secondRule } = this;
    if (secondRule) {
      this.secondRule = undefined;
      this.end();
      this.top = secondRule;
    }
    if (out.depth === 0) {
      if (!this.top) return;
      if (this.rule) this.classifyPart(line);
      else if (this.part.length >= PART_LIMIT) this.openTable(true);
    }
    this.rule = undefined;
    if (out.depth > 0) {
      this.readRow(line);
    } else {
      this.part.push(spanOf(line));
      this.texts.push(line.text);
    }
  }

  /** A second part follows the first, which is therefore a title or the header. */
  private classifyPart(next: Line): void {
    const { texts } = this;
    const spans = texts.some(hasInnerBar)
      ? subdivides(texts.at(-1) as string, this.columnRule, next.text)
      : hasInnerBar(next.text) && (this.wide || / \| .*\|/.test(next.text.trim().slice(0, 500)));
    if (spans || this.titles.arePairs(texts)) {
      this.titles.add(texts, true);
      this.clearPart();
    } else {
      this.openTable(false);
    }
  }

  private isTitle(): boolean {
    const { texts } = this;
    return !texts.some(hasInnerBar) || this.titles.arePairs(texts);
  }

  private clearPart(): void {
    this.part = [];
    this.texts = [];
  }

  private openTable(partIsRows: boolean): void {
    const { out, part } = this;
    const top = this.top as Span;
    out.openAt(this.titles.nextTable(), top);
    for (const held of part) {
      if (partIsRows) out.openAt(this.rowKind, held, 0);
      out.content(held);
      if (partIsRows) out.close();
    }
    this.startLine = top.number;
    this.grid &&= !partIsRows;
    this.top = undefined;
    this.clearPart();
  }

  private readRow(line: Line): void {
    const { out } = this;
    const { bytes, lead, end } = line;
    let bar = lead + 1;
    let filled = false;
    for (; bar < end && bytes[bar] !== BAR; bar++) filled ||= bytes[bar] !== SPACE;
    if (this.grid && !filled && out.depth > 1 && !this.unfinished) {
      out.content(line);
      return;
    }
    this.endRow();
    const finished = lastByte(line) === BAR && bar < end;
    // One cell across several columns is a remark, such as "No entries".
    if (this.wide && finished && bar === end - 1) {
      out.content(line);
      return;
    }
    out.open(this.rowKind, line, 0);
    if (!finished) this.unfinished = line.number;
  }

  private continueRow(line: Line): void {
    if (!line.blank && lastByte(line) === BAR) {
      this.out.content(line);
      this.unfinished = 0;
      this.leftFrame = false;
    } else if (line.number - this.unfinished > MULTILINE_LIMIT) {
      this.end();
    } else {
      this.leftFrame = true;
    }
  }

  private endRow(): void {
    if (this.unfinished) this.out.problem(this.unfinished, 'This row is cut short: | is missing.');
    this.unfinished = 0;
    this.leftFrame = false;
    this.out.closeTo(1);
  }
}
