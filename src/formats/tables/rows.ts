import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import { byteOf, detach, SPACE } from '../../engine/lines/bytes';
import type { Format } from '../../engine/blocks/format';
import { Kind, type NameReader, type Pair } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { OpaqueRegion } from '../../engine/structures/opaque';
import { cellsOf, closingQuote, endsCell, isSpaced, leavesQuoteOpen, rowReader } from './cells';
import { columnNames } from './column-names';
import { dateOrdersOf } from './date-orders';
import { decimalMarksOf } from './decimal-marks';
import { type Dialect, dialectOf, SEPARATOR_LINE, UNDERLINE } from './dialect';
import { delimitedPass } from '../../engine/spans/delimited-locators';
import { NOWHERE } from '../../engine/spans/field-locators';
import { located, locatedByKey } from '../../engine/spans/locator';

const QUOTE = byteOf('"');
const NO_LINES: readonly Line[] = [];
const UNCLOSED = 'A quoted cell of this row is not closed: " is missing.';

const RAGGED =
  'This row does not have as many cells as the header, so its values may be in the wrong columns.';

const rowKind = new Kind({
  id: 'row',
  icon: 'field',
  minor: true,
  pairs: { about: 'each column; a cell past the last is named by its number', read: () => [] },
});

function kindBelow(
  header: string,
  { separator, width }: Dialect,
  headLines: readonly string[],
): Kind {
  const cells = cellsOf(header, separator);
  if (width && cells.length > width) cells.push(cells.splice(width - 1).join(' '));
  const headerWidth = cells.length;
  // A separator at the end of every line adds no column.
  while (cells.length > 1 && cells.at(-1) === '') cells.pop();
  const names = columnNames(cells);
  const read = rowReader(header, names.length, separator);
  const cellsIn = (row: Block): string[] => {
    const found = read([...row.lines()].join('\n'));
    const isRagged = found.length < names.length || found.findLastIndex(Boolean) >= headerWidth;
    if (isRagged && !isSpaced(separator)) row.tree.noteAt(row.startLine, RAGGED);
    return found;
  };
  const extras = (row: Block): Pair[] =>
    row
      .remember(cellsIn)
      .flatMap((cell, at) => (at >= names.length && cell ? [[String(at + 1), cell] as const] : []));
  const pass = delimitedPass(separator, names.length, headerWidth);
  const cell = (place: number, isTrimmed = false): NameReader =>
    located(
      (row: Block) => row.remember(cellsIn)[place] ?? '',
      pass?.locator({ place, isTrimmed }),
    );
  return rowKind.with({
    name: cell(0, true),
    columns: names.map((name, at) => [name, cell(at)]),
    // Only a cell past the last column has a number for its name.
    pairs: {
      about: '',
      read: locatedByKey(extras, (key) => (/^\d+$/.test(key) ? undefined : NOWHERE)),
    },
    decimalMark: decimalMarksOf(names, () => headLines.map(read), separator),
    dateOrder: dateOrdersOf(names, () => headLines.map(read)),
  });
}

class RowReader implements LineReader {
  private seen = 0;
  private headingStart = -1;
  private kind: Kind | undefined = undefined;
  /** The header is the last thing read, so an underline may follow. */
  private belowHeader = false;
  private header = '';
  /** Its length and first byte. Few rows have both, so few are decoded to be compared with it. */
  private headerLength = 0;
  private headerFirst = 0;
  /** The line of the latest row if it starts like a total, or 0. */
  private totalLine = 0;
  /** A row whose quoted cell has not closed: its first line, and the lines after. */
  private open: { readonly first: Line; readonly region: OpaqueRegion } | undefined = undefined;
  private replaying = false;
  /** The next quote in `searched`, so that a chunk without any is searched once. */
  private searched: Uint8Array | undefined = undefined;
  private quoteAt = 0;

  private readonly separator: string;
  private readonly separatorByte: number;
  private readonly quotes: boolean;

  constructor(
    private readonly out: Builder,
    private readonly dialect: Dialect,
    private readonly headLines: readonly string[],
  ) {
    this.separator = dialect.separator;
    this.separatorByte = byteOf(dialect.separator);
    this.quotes = !isSpaced(dialect.separator);
  }

  line(line: Line): void {
    if (this.open) {
      this.continueCell(this.open.first, this.open.region, line);
      return;
    }
    if (!this.kind && this.seen++ < this.dialect.skip) {
      this.headingStart = SEPARATOR_LINE.test(line.text) ? line.offset : -1;
    } else if (line.blank) {
      return;
    } else if (
      !this.replaying &&
      this.hasQuote(line) &&
      leavesQuoteOpen(line.text, this.separator)
    ) {
      const closes = (next: Line): boolean => !leavesQuoteOpen(`"${next.text}`, this.separator);
      const region = new OpaqueRegion({ closes, unclosedMessage: UNCLOSED }, line.number);
      this.open = { first: line.copy(), region };
    } else {
      this.row(line, line);
    }
  }

  end(): void {
    if (this.open) this.recoverUnclosed(this.open.first, this.open.region);
    if (this.totalLine > 0)
      this.out.note('This last line looks like a total, but is read as a row.', this.totalLine);
  }

  private hasQuote({ bytes, start, end }: Line): boolean {
    if (bytes !== this.searched || this.quoteAt < start) {
      const at = this.quotes ? bytes.indexOf(QUOTE, start) : -1;
      this.quoteAt = at < 0 ? bytes.length : at;
      this.searched = bytes;
    }
    return this.quoteAt < end;
  }

  private row(first: Line, last: Line, between: readonly Line[] = NO_LINES): void {
    const { out, kind } = this;
    if (!kind) {
      const lines = first === last ? [first] : [first, ...between, last];
      const header = detach(lines.map(({ text }) => text).join('\n'));
      this.kind = kindBelow(header, this.dialect, this.headLines);
      if (this.headingStart < 0) this.headingStart = first.offset;
      out.heading(this.headingStart, last.next);
      for (const guess of this.dialect.guesses ?? []) out.note(guess, first.number);
      this.header = header;
      this.headerLength = first.length;
      this.headerFirst = first.first;
      this.belowHeader = true;
      return;
    }
    if (this.belowHeader) {
      this.belowHeader = false;
      if (UNDERLINE.test(first.text)) {
        out.heading(this.headingStart, last.next);
        return;
      }
    }
    if (first === last && (this.isEmpty(first) || isFence(first))) return;
    if (this.repeatsHeader(first)) {
      out.note(
        'This line repeats the header, as in files that were joined, and is not read as a row.',
        first.number,
      );
      return;
    }
    this.totalLine = startsLikeTotal(first) ? first.number : 0;
    out.openAt(kind, first, Flag.Record);
    out.content(last);
    out.close();
  }

  private repeatsHeader(line: Line): boolean {
    const { header } = this;
    if (line.length !== this.headerLength || line.first !== this.headerFirst) return false;
    return line.text === header && header.includes(this.separator);
  }

  /** A spreadsheet saves an empty row as its separators alone. */
  private isEmpty({ bytes, lead, end }: Line): boolean {
    for (let at = lead; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte === QUOTE && bytes[at + 1] === QUOTE && bytes[at + 2] !== QUOTE) at++;
      else if (byte !== this.separatorByte && byte > SPACE) return false;
    }
    return true;
  }

  private continueCell(first: Line, region: OpaqueRegion, line: Line): void {
    // A quote with more text after it opens a later row's cell: this cell's closing quote is missing.
    const quote = closingQuote(line.text, 0);
    if (quote >= 0 && !endsCell(line.text, quote + 1, this.separator)) {
      this.recoverUnclosed(first, region);
      this.line(line);
      return;
    }
    const state = region.read(line);
    if (state === 'unclosed') this.recoverUnclosed(first, region);
    if (state !== 'closed') return;
    this.open = undefined;
    this.row(first, line, region.lines);
  }

  /** The damaged row is one line, and the rows after it are still found. */
  private recoverUnclosed(first: Line, { lines, unclosedMessage }: OpaqueRegion): void {
    this.open = undefined;
    this.out.problem(first.number, unclosedMessage);
    this.replaying = true;
    for (const line of [first, ...lines]) this.line(line);
    this.replaying = false;
  }
}

function startsLikeTotal(line: Line): boolean {
  const skip = Number(line.first === QUOTE);
  return line.startsWith('total', skip) || line.startsWith('grand total', skip);
}

const BACKTICK = byteOf('`');

/** The end of a table that was copied from Markdown. */
function isFence(line: Line): boolean {
  return line.first === BACKTICK && line.text.trim() === '```';
}

export const rows: Format = {
  id: 'rows',
  title: 'CSV, TSV or spaced columns under a header',
  extension: '.csv',
  kinds: [rowKind],
  records: 'rows',
  structure: (head) => {
    const dialect = dialectOf(head.lines, head.fileName);
    return (out) => new RowReader(out, dialect, head.lines);
  },
  samples: [
    `id,site,opened,amount,note
1041,north,2025-03-01,129.50,paid in full
1042,south,2025-03-01,18.00,"late, reminded twice"
1043,north,2025-03-02,240.10,paid in full
1044,east,2025-03-04,75.25,awaiting the invoice
`,
    'sep=;\nname;note\n"a";"two\nlines"\n;\nb;1,5\n',
    'Disk use\n\nNAME   SIZE\n-----  ----\nlogs   12\n',
  ],
};
