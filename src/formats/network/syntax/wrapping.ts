import { unwrapped, type WholeLine, type Wrapping } from '../../../engine/lines/wrapping';

/** A backslash at the end wraps a line. RouterOS writes `\_` for a space that would start the next. */
export const AFTER_BACKSLASH: Wrapping = {
  openAfter: (line) => (line.endsWith('\\') ? '\\' : ''),
  join: (statement, next) => statement.slice(0, -1) + next.replace(/^\\_/, ' '),
};

/** An escape, a closed quote, a comment, or a quote with no end. */
const QUOTED = /\\.|"(?:[^"\\]|\\.)*(?:"|\\?$())|(?<!\S)(?:'[^']*'|#.*)/g;

/** Quoted text, and a list in square brackets, may run over lines. */
export const INSIDE_QUOTES: Wrapping = {
  openAfter(line, open) {
    if (!/["[\]]/.test(line)) return open;
    const unquoted = `${open}${line}`.replace(QUOTED, (_, unclosed?: string) =>
      unclosed === undefined ? '' : '"',
    );
    return (
      (/\s\[(?:\s[^[\]]*)?$/.test(unquoted) ? ' [ ' : '') + (unquoted.endsWith('"') ? '"' : '')
    );
  },
  join: (statement, next, open) => statement + (open.endsWith('"') ? '\n' : ' ') + next,
};

function* numbered(lines: Iterable<string>): Generator<WholeLine> {
  let number = 0;
  for (const text of lines) yield { number: number++, text };
}

/** The statements among some lines, which are numbered from 0. */
export function wholeLines(
  lines: Iterable<string>,
  wrapping: Wrapping | undefined,
  comment: RegExp,
): Iterable<WholeLine> {
  return unwrapped(numbered(lines), wrapping, comment);
}
