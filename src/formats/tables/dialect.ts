import { cellsOf, isSpaced, leavesQuoteOpen, SPACES, WIDE_SPACES } from './cells';

/** How a table is written. */
export interface Dialect {
  readonly separator: string;
  /** How many lines stand above the header. */
  readonly skip: number;
  /** How many columns there are, where the header has more words: its last name is `Mounted on`, say. */
  readonly width?: number;
  /** What the user should know of how the separator and the header were chosen. */
  readonly guesses?: readonly string[];
}

/** Excel's way to name the separator, on the first line. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/i;
/** Hyphens under the header's names. */
export const UNDERLINE = /^\s*(?:\| ?:?)?[-=]{2}[-=+,;:|\s]*$/;

const LINES_TO_JUDGE = 200;
const TITLE_LIMIT = 40;
/** The head cuts lines at about this length, so the cells of a longer one cannot be counted. */
const CUT_LENGTH = 1900;
const NUMBER = /^[-+($€£]?\d[\d\s.,:/%)TZ+-]*[KMGT]?$/;
const TITLE_GUESS = 'This line is taken as the header, and the text above it as a title.';
const YEAR = /^(?:19|20)\d\d$/;
const MISSING_VALUE = /^(?:n\/?a|nan|null|none|nil|-+|\?|\.)$/i;

interface Row {
  readonly at: number;
  readonly width: number;
  readonly filled: number;
  /** Only its first cell has text. */
  readonly firstOnly: boolean;
  readonly hasNumber: boolean;
  readonly afterGap: boolean;
  readonly cells: readonly string[];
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
    rows.push({ at: first, width: cells.length, filled, firstOnly, hasNumber, afterGap, cells });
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

/** Names differ from each other, and are neither numbers nor marks for a missing value. */
function isNames({ cells, filled, hasNumber }: Row, width: number): boolean {
  const names = cells.filter((cell) => cell !== '' && !MISSING_VALUE.test(cell));
  return filled === width && !hasNumber && new Set(names).size === width;
}

/** Whether a row's numbers are years, as in `product,2023,2024`. */
function isYears({ cells }: Row): boolean {
  const numbers = cells.filter((cell) => NUMBER.test(cell));
  return numbers.length > 0 && numbers.every((cell) => YEAR.test(cell));
}

/** A header may leave one column unnamed, and may name columns by years or by several dates or doses. */
function mayBeHeader(row: Row, width: number): boolean {
  const numbers = row.cells.filter((cell) => NUMBER.test(cell)).length;
  const isFull = row.filled >= width - 1 && (row.filled * 2 > width || row.cells[0] === '');
  return isFull && (numbers === 0 || isYears(row) || (numbers > 1 && numbers >= width - 1));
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
  if (above && !above.hasNumber && first.hasNumber && !first.afterGap) {
    const isMostlyNamed = above.filled * 2 > width && above.filled > 1;
    const lacksLastName = above.width === width && above.filled === width - 1;
    if (isMostlyNamed || lacksLastName) return at - 1;
  }
  for (; ; at++) {
    const [row, next, data] = rows.slice(at, at + 3);
    if (!row || !next || !data || !isNames(next, width)) return at;
    const isSetApart = next.afterGap && !data.afterGap;
    const isOdd = isSetApart ? !isNames(row, width) : !mayBeHeader(row, width);
    if (Number(isOdd) + Number(isSetApart) + Number(data.hasNumber) < 2) return at;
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

/** Whether some column has a name above nothing but numbers. */
function hasNumberColumn({ rows: [header, ...data] }: Attempt): boolean {
  const isNumeric = (name: string, at: number): boolean =>
    !NUMBER.test(name) && data.every(({ cells }) => NUMBER.test(cells[at] ?? ''));
  return data.length > 0 && header?.cells.some(isNumeric) === true;
}

/** Whether nothing but single spaces stands between the words, as in a column of people's names. */
function isSingleSpaced(lines: readonly string[], { separator, rows }: Attempt): boolean {
  return separator === SPACES && !rows.some(({ at }) => /\S(?: {2}|\t)\s*\S/.test(lines[at] ?? ''));
}

/** Nothing for a table of one column. */
function bestAttempt(lines: readonly string[], fileName: string): Attempt | undefined {
  const first = lines.find((line) => line.trim() !== '') ?? '';
  const named = SEPARATOR_LINE.exec(first)?.[1];
  if (named) return attempt(lines, named);

  const delimited = best(['\t', ';', ','].map((separator) => attempt(lines, separator)));
  const spaced = best([WIDE_SPACES, SPACES].map((separator) => attempt(lines, separator)));
  const barred = attempt(lines, '|');
  const isBarred = barred.evenness >= 0.9 && barred.evenness > delimited.evenness;
  if (isBarred && barred.skip <= spaced.skip) return barred;
  const missedHeader =
    spaced.skip < delimited.skip &&
    delimited.separator !== '\t' &&
    isSpacedRow(lines[delimited.skip] ?? '', delimited.separator);
  if (delimited.evenness >= 0.5 && !(missedHeader && spaced.evenness >= delimited.evenness))
    return delimited;
  if (spaced.evenness < 0.5) return undefined;
  // A CSV file with no separator has one column, unless its words are plainly columns of their own.
  if (/\.[ct]sv(?:\.b?gz)?$/i.test(fileName) && isSingleSpaced(lines, spaced)) {
    return spaced.evenness === 1 && hasNumberColumn(spaced) ? spaced : undefined;
  }
  // Below one word, lines of words are one column, unless a gap or numbers show a header among them.
  const [header, data] = spaced.rows;
  const showsHeader = header?.afterGap === true || (!header?.hasNumber && data?.hasNumber === true);
  return /\S\s+\S/.test(first) || showsHeader ? spaced : undefined;
}

/** Whether the first row has text only in columns where the rows below it have numbers. */
function hasUnitsRow({ rows: [, units, ...data] }: Attempt): boolean {
  if (!units || units.hasNumber || data.length === 0) return false;
  return units.cells.every(
    (cell, at) => cell === '' || data.every(({ cells }) => NUMBER.test(cells[at] ?? '')),
  );
}

function guessesIn(lines: readonly string[], chosen: Attempt): string[] {
  const [header] = chosen.rows;
  const isTitle = (line: string): boolean =>
    /[\p{L}\d]/u.test(line) && !/^(?:#|```)/.test(line) && !SEPARATOR_LINE.test(line);
  const guesses: string[] = [];
  if (lines.slice(0, chosen.skip).some(isTitle)) guesses.push(TITLE_GUESS);
  if (header?.hasNumber && !isYears(header))
    guesses.push(
      'This line is taken as the header, although it holds numbers. If it is a row, add a header above it.',
    );
  if (hasUnitsRow(chosen))
    guesses.push(
      'The line below this header has no numbers where the others do. It may hold units, but is read as a row.',
    );
  if (isSingleSpaced(lines, chosen) && !hasNumberColumn(chosen))
    guesses.push(
      'Single spaces are taken to separate the columns. If there is only one, add a first line "sep=,".',
    );
  return guesses;
}

/** With one column a title has the shape of a header, so only comments are skipped. */
function oneColumn(lines: readonly string[]): Dialect {
  const isText = (line = ''): boolean => line.trim() !== '' && !/^(?:#[# ]|```)/.test(line);
  const skip = Math.max(0, lines.findIndex(isText));
  const top = lines.slice(skip, skip + 5);
  const hasGap = top.some((line, at) => /^(?:"")?$/.test(line.trim()) && isText(top[at + 1]));
  const guesses = hasGap
    ? ['This line is taken as the header of one column. If it is a title, remove it.']
    : [];
  return { separator: ',', skip, guesses };
}

/** Finds the separator and the header from the first lines of a table. */
export function dialectOf(head: readonly string[], fileName: string): Dialect {
  const lines = head.slice(0, LINES_TO_JUDGE);
  const chosen = bestAttempt(lines, fileName);
  if (chosen) return { ...chosen, guesses: guessesIn(lines, chosen) };
  return oneColumn(lines);
}
