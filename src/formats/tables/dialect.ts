import { cellsOf, isSpaced, leavesQuoteOpen, SPACES, WIDE_SPACES } from './cells';

/** How a table is written. */
export interface Dialect {
  readonly separator: string;
  /** How many lines stand above the header. */
  readonly skip: number;
  /** How many columns there are, where the header has more words: its last name is `Mounted on`, say. */
  readonly width?: number;
}

/** Excel's way to name the separator, on the first line. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/i;
/** Hyphens under the header's names. */
export const UNDERLINE = /^\s*[-=]{2}[-=+,;\s]*$/;

const LINES_TO_JUDGE = 200;
const TITLE_LIMIT = 40;
/** The head cuts lines at about this length, so the cells of a longer one cannot be counted. */
const CUT_LENGTH = 1900;
const NUMBER = /^[-+($€£]?\d[\d\s.,:/%)TZ+-]*[KMGT]?$/;

interface Row {
  readonly at: number;
  readonly width: number;
  readonly filled: number;
  /** Only its first cell has text. */
  readonly firstOnly: boolean;
  readonly hasNumber: boolean;
  readonly afterGap: boolean;
}

/** The rows that are not empty. */
function rowsIn(lines: readonly string[], separator: string): Row[] {
  const rows: Row[] = [];
  let afterGap = false;
  for (let at = 0; at < lines.length; at++) {
    const first = at;
    let text = lines[at] as string;
    const cut = text.length >= CUT_LENGTH;
    if (!cut && !isSpaced(separator) && leavesQuoteOpen(text, separator)) {
      const closes = (line: string): boolean => !leavesQuoteOpen(`"${line}`, separator);
      at += lines.slice(at + 1).findIndex(closes) + 1;
      text = lines.slice(first, at + 1).join('\n');
    }
    const cells = cellsOf(text, separator);
    const filled = cells.filter(Boolean).length;
    const comment = rows.length === 0 && /^#[# ]/.test(text) && isComment(lines, at, separator);
    if (filled === 0 || comment || SEPARATOR_LINE.test(text) || UNDERLINE.test(text)) {
      afterGap = filled === 0;
      continue;
    }
    const firstOnly = filled === 1 && cells[0] !== '';
    const hasNumber = cells.some((cell) => NUMBER.test(cell));
    rows.push({ at: first, width: cells.length, filled, firstOnly, hasNumber, afterGap });
    afterGap = false;
  }
  return rows;
}

/** A `#` line is the header only if it is the last, and has as many cells as the line below. */
function isComment(lines: readonly string[], at: number, separator: string): boolean {
  const [own = '', next = ''] = lines.slice(at, at + 2);
  return next.startsWith('#') || cellsOf(own, separator).length !== cellsOf(next, separator).length;
}

/** The commonest width above one; of two as common, the earlier. */
function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { width, firstOnly } of rows) {
    if (width > 1 && !firstOnly) counts.set(width, (counts.get(width) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 1;
}

/** Which row is the header: the first as wide as the table, unless the next looks more like a header. */
function headerIn(rows: readonly Row[], width: number): number {
  const spans = (row: Row): boolean =>
    row.width >= width && !row.firstOnly && row.filled * 3 >= width;
  let at = rows.slice(0, TITLE_LIMIT).findIndex(spans);
  if (at < 0) return 0;
  const above = rows[at - 1];
  const first = rows[at] as Row;
  // Numbers right below a shorter line of names are data.
  if (above && above.filled * 2 > width && above.filled > 1 && !above.hasNumber) {
    if (first.hasNumber && !first.afterGap) return at - 1;
  }
  const isNames = (row: Row): boolean => row.filled === width && !row.hasNumber;
  for (; ; at++) {
    const [row, next, data] = rows.slice(at, at + 3);
    if (!row || !next || !data || !isNames(next)) return at;
    const signs = Number(!isNames(row)) + Number(next.afterGap && !data.afterGap);
    if (signs + Number(data.hasNumber) < 2) return at;
  }
}

interface Attempt extends Dialect {
  /** From 0 to 1: how evenly the separator cuts the header and the rows below it. */
  readonly evenness: number;
  readonly rows: readonly Row[];
}

function attempt(lines: readonly string[], separator: string): Attempt {
  const all = rowsIn(lines, separator);
  const width = usualWidth(all);
  const rows = all.slice(headerIn(all, width));
  const header = rows[0];
  const widest = Math.max(...rows.slice(1).map((row) => row.width));
  const words = lines[header?.at ?? 0]?.trim().split(/\s/) ?? [];
  // Words one space apart, at the end of a header that has wider gaps elsewhere, are one name.
  const surplus = (header?.width ?? 0) - widest;
  const joined =
    separator === SPACES &&
    surplus > 0 &&
    words.includes('') &&
    !words.slice(-surplus - 1).includes('');
  const cut = rows.filter((row) => row.width > 1).length;
  const even = rows.filter((row) => row.width === (joined ? widest : header?.width)).length;
  // Lines skipped as a title lower the score a little.
  const size = rows.length + (all.length - rows.length) / (rows.length > 1 ? 4 : 1);
  const evenness = width > 1 ? (cut + even) / (2 * size) : 0;
  return { separator, skip: header?.at ?? 0, evenness, rows, ...(joined && { width: widest }) };
}

function best(attempts: readonly Attempt[]): Attempt {
  return attempts.reduce((a, b) => (b.evenness > a.evenness ? b : a));
}

/** Whether the line that a comma or a semicolon takes for the header is a row of spaced text. */
function isSpacedRow(line: string, separator: string): boolean {
  return (
    /\S {2,}\S/.test(line) || !new RegExp(String.raw`\D${separator}|${separator}\D`).test(line)
  );
}

/** Finds the separator and the header from the first lines of a table. */
export function dialectOf(head: readonly string[]): Dialect {
  const lines = head.slice(0, LINES_TO_JUDGE);
  const named = SEPARATOR_LINE.exec(lines.find((line) => line.trim() !== '') ?? '')?.[1];
  if (named) return attempt(lines, named);

  const delimited = best(['\t', ';', ','].map((separator) => attempt(lines, separator)));
  const spaced = best([WIDE_SPACES, SPACES].map((separator) => attempt(lines, separator)));
  const missedHeader =
    spaced.skip < delimited.skip &&
    delimited.separator !== '\t' &&
    isSpacedRow(lines[delimited.skip] ?? '', delimited.separator);
  if (delimited.evenness >= 0.5 && !(missedHeader && spaced.evenness >= delimited.evenness)) {
    return delimited;
  }
  // Below one word, lines of words are one column, unless a gap or numbers show a header among them.
  const first = lines.findIndex((line) => line.trim() !== '');
  const [header, data] = spaced.rows;
  const oneWord = !/\S\s+\S/.test(lines[first] ?? '');
  const showsHeader = header?.afterGap === true || (!header?.hasNumber && data?.hasNumber === true);
  if (spaced.evenness >= 0.5 && (!oneWord || showsHeader)) return spaced;
  return { separator: ',', skip: Math.max(0, first) };
}
