import { escapePattern } from '../../formats/rules/escape';
import { subsample } from './evidence';
import { afterFirstWord, type Family } from './families';
import type { Sample } from './sample';
import { END, isBlank, isWord, NUMBER, patternFor, type Token } from './tokens';

/** One position of a family's lines, where they all have the same sort of token. */
interface Column {
  readonly token: Token;
  readonly pattern: string;
  readonly varies: boolean;
}

type Rows = readonly (readonly Token[])[];

const CLOSERS: Readonly<Record<string, string>> = {
  '"': '"',
  "'": "'",
  '[': ']',
  '(': ')',
  '<': '>',
  '{': ',}',
};

/** With no keyword, a pattern keeps this many more tokens, so that it does not match body lines further on. */
const CONTEXT = 3;

function sharedColumns(rows: Rows): Column[] {
  const columns: Column[] = [];
  for (const [i, token] of (rows[0] ?? []).entries()) {
    if (rows.some((row) => row[i]?.key !== token.key)) break;
    const alike = rows.map((row) => row[i] ?? END);
    const varies = token.key === NUMBER && alike.some(({ text }) => text !== token.text);
    columns.push({ token, pattern: patternFor(alike), varies });
  }
  return columns;
}

function joined(columns: readonly Column[]): string {
  return columns.map(({ pattern }) => pattern).join('');
}

/** Keeps a keyword from matching the start of a longer word. */
function boundary(columns: readonly Column[], rows: Rows): string {
  const endsInWord = /[A-Za-z]$/.test(columns.at(-1)?.token.key ?? '');
  return endsInWord && rows.every((row) => !/^\w/.test(row[columns.length]?.text ?? ''))
    ? '\\b'
    : '';
}

function bounded(columns: readonly Column[], rows: Rows): string {
  return joined(columns) + boundary(columns, rows);
}

/** Whether a token can be inside a name such as `t.1`, `v2-rc` or `10:30`. */
function joinsName({ token }: Column): boolean {
  return isWord(token) || token.key === NUMBER || /^[.:/-]$/.test(token.key);
}

/** Where the word that holds a column starts, after any label such as `UID:`. */
function wordStart(columns: readonly Column[], from: number): number {
  const start = columns.slice(0, from).findLastIndex((column) => !joinsName(column)) + 1;
  const word = columns.slice(start, from);
  const colon = word.findIndex(({ token }) => token.key === ':');
  const isLabel =
    start <= 1 && colon > 0 && word.slice(0, colon).every(({ token }) => token.key !== NUMBER);
  return isLabel ? start + colon + 1 : start;
}

function textsFrom(rows: Rows, start: number): string[] {
  return subsample(rows).map((row) => row.slice(start).reduce((all, { text }) => all + text, ''));
}

/** A pattern for a name in free text: one word if that tells blocks apart, else the rest of the line. */
function freeTextName(lead: string, rests: readonly string[]): string {
  // The name may be in quotes, or in a bracket that opened before a keyword.
  const opener = /["'[(<{]$/.exec(lead) ?? /[[(<](?=[\w ]*$)/.exec(lead);
  const closer = CLOSERS[opener?.[0] ?? ''];
  if (closer) return `(?<name>[^${escapePattern(closer)}]*)`;
  const split = rests.map((rest) => rest.trim().split(/\s+/));
  const words = split.map(([word = '']) => word);
  const isOneWord =
    new Set(words).size >= 0.8 * new Set(rests).size &&
    words.every((word) => word !== '') &&
    (words.every((word) => /\d/.test(word)) || new Set(split.map(([, next]) => next)).size === 1);
  if (!isOneWord) return '(?<name>.*)';
  const stop = [',', ':', ';'].find((mark) =>
    words.every((word) => /^[^,:;]+.$/.test(word) && word.endsWith(mark)),
  );
  const gap = rests.some((rest) => /^\s/.test(rest)) ? String.raw`\s*` : '';
  return `${gap}(?<name>${stop ? `[^\\s${stop}]` : '\\S'}+)`;
}

/** The name is the word around a number, among the tokens that a line must have. */
function aroundNumber(kept: readonly Column[], start: number, rows: Rows): string {
  const before = joined(kept.slice(0, start));
  const after = kept.findIndex((column, i) => i > start && !joinsName(column));
  if (after < 0) return `${before}(?<name>${joined(kept.slice(start))}[^\\s,;)\\]]*)`;
  const end = kept.slice(0, after).findLastIndex(({ token }) => !/^[.:]$/.test(token.key)) + 1;
  const name = joined(kept.slice(start, end));
  return `${before}(?<name>${name})${joined(kept.slice(end))}${boundary(kept, rows)}`;
}

function withFirstWord(sample: Sample, rows: Rows, depth: number): string {
  const columns = sharedColumns(rows);
  const varying = columns.findIndex(({ varies }) => varies);
  const isConstant = varying < 0 && columns.at(-1)?.token === END;
  if (isConstant) {
    // A quoted value is data, even where the sample has only one.
    const quote = columns.findIndex(({ token }) => token.key === '"') + 1;
    return quote > depth ? `${joined(columns.slice(0, quote))}(?<name>[^"]*)` : joined(columns);
  }
  const open = varying < 0 ? columns.length : varying;
  // A line's only word so far is its keyword, and no part of the name.
  const goesOn =
    isWord(columns.at(-1)?.token ?? END) && rows.some((row) => /^[/-]$/.test(row[open]?.key ?? ''));
  const isKeyword =
    varying < 0 && !goesOn && !columns.some(({ token }, i) => i > 0 && isBlank(token));
  const start = isKeyword ? open : wordStart(columns, open);
  const lead = columns.slice(0, start);
  const hasKeyword = lead.some(({ token }) => !isBlank(token) && token.key !== NUMBER);
  if (hasKeyword && depth <= start) {
    // Where `*` starts a header, `**` may start a comment.
    const mark = start === 1 ? (lead[0]?.token.text ?? '') : '';
    if (/^\W$/.test(mark) && sample.lines.some((line) => line.startsWith(mark + mark)))
      return `${joined(lead)}(?<name>[^${escapePattern(mark)}].*)`;
    const name = freeTextName(lead.map(({ token }) => token.text).join(''), textsFrom(rows, start));
    return bounded(lead, rows) + name;
  }
  if (varying < 0)
    return `${joined(lead)}(?<name>${bounded(
      columns.slice(start),
      rows.map((row) => row.slice(start)),
    )}.*)`;
  const wordEnd = columns.findIndex((column, i) => i > varying && !joinsName(column));
  const length = wordEnd < 0 ? columns.length : wordEnd + (hasKeyword ? 1 : CONTEXT);
  return aroundNumber(columns.slice(0, Math.max(depth, length)), start, rows);
}

/** A pattern for a family's lines: what they share stays, and the part that varies is the name. */
export function generalise(sample: Sample, { members, anyFirstWord, depth }: Family): string {
  const whole = members.map((i) => sample.tokens[i] ?? []);
  if (!anyFirstWord) return `^${withFirstWord(sample, whole, depth)}`;
  const rows = whole.map((row) => afterFirstWord(row) ?? []);
  const kept = sharedColumns(rows).slice(0, Math.max(depth, CONTEXT + 1));
  return `^(?<name>[\\pL_][^\\s:]*)${bounded(kept, rows)}`;
}

/** A pattern for a family's lines that names nothing, for an end marker or a separator. */
export function sharedPattern(sample: Sample, { members }: Pick<Family, 'members'>): string {
  const rows = members.map((i) => sample.tokens[i] ?? []);
  return `^${bounded(sharedColumns(rows), rows)}`;
}
