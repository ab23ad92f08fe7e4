import { FIELD_LINE_LIMIT } from '../../../engine/blocks/fields';

/** Joins a statement and the next line, if the statement goes on there. */
export type Unwrap = (statement: string, next: string) => string | undefined;

/** A quote or a bracket that has not closed by now has lost its end. It also keeps joining linear. */
const STATEMENT_LIMIT = 16_384;

/** A backslash at the end wraps a line. RouterOS writes `\_` for a space that would start the next. */
export const afterBackslash: Unwrap = (statement, next) =>
  statement.endsWith('\\') && statement.length < FIELD_LINE_LIMIT
    ? statement.slice(0, -1) + next.replace(/^\\_/, ' ')
    : undefined;

/** Quoted text, and a list in square brackets, may run over lines. */
export const insideQuotes: Unwrap = (statement, next) => {
  if (statement.length > STATEMENT_LIMIT || !/["[]/.test(statement)) return undefined;
  const unquoted = statement.replace(/\\.|"(?:[^"\\]|\\[^])*"|(?<!\S)(?:'[^']*'|#.*)/g, '');
  if (unquoted.includes('"')) return `${statement}\n${next}`;
  return /\s\[(?:\s[^[\]]*)?$/.test(unquoted) ? `${statement} ${next}` : undefined;
};

/** Each statement, trimmed, with the place of its first line. Blank lines and comments are left out. */
export function* unwrapped(
  lines: Iterable<string>,
  unwrap: Unwrap,
  comment: RegExp,
): Generator<readonly [text: string, index: number]> {
  let held: string | undefined;
  let [index, start] = [-1, 0];
  for (const line of lines) {
    index++;
    const text = line.trim();
    const joined = held === undefined ? undefined : unwrap(held, text);
    if (joined === undefined) {
      if (held !== undefined) yield [held, start];
      start = index;
    }
    held = joined ?? (text === '' || comment.test(text) ? undefined : text);
  }
  if (held !== undefined) yield [held, start];
}
