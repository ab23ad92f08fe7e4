import type { ArmouredKind } from '../../formats/secrets/secret-kind';
import type { Span } from './find-secrets';

// Finds the pieces of secrets that take several lines.

/** A part of a secret, on the line that is `row` lines below the one in hand. */
export interface Piece extends Span {
  readonly row: number;
  /** It is removed, and another piece stands for it. */
  readonly isDropped?: boolean;
}

/** Gives the lines from the one in hand on, without their breaks. */
export type LineAt = (row: number) => string | undefined;

/** No secret goes on for more lines than this. */
export const ROW_LIMIT = 400;
/** The narrowest terminal wraps a line at about this column. */
const WRAP_COLUMN = 79;

/** The base64 at the end of a line, which may have a log's prefix and a string's closing marks. */
function encodedSpanIn(line: string): Span | undefined {
  let end = line.length;
  while (end > 0 && ' \t"\',;\\'.includes(line.charAt(end - 1))) end--;
  if (line.endsWith('\\n', end)) end -= 2;
  let start = end;
  while (start > 0 && /[\w+/=]/.test(line.charAt(start - 1))) start--;
  return start < end ? { start, end } : undefined;
}

export function armoured({ first, last }: ArmouredKind, lineAt: LineAt): Piece[][] {
  const line = lineAt(0) ?? '';
  const secrets: Piece[][] = [];
  let pieces: Piece[] | undefined;
  // A key in JSON is all on one line, and there may be several.
  for (let at = 0, opening = first.exec(line); opening; opening = first.exec(line.slice(at))) {
    const start = at + opening.index + opening[0].length;
    // Once no end is left on the line, there is no need to look again.
    const closing: number = pieces ? -1 : line.slice(start).search(last);
    const length = closing >= 0 ? closing : /^[\w+/=\\ ]*/.exec(line.slice(start))?.[0].length;
    at = start + (length ?? 0);
    const own = /\w{4}/.test(line.slice(start, at)) ? [{ row: 0, start, end: at }] : [];
    secrets.push(own);
    pieces = closing < 0 ? own : undefined;
  }
  for (let row = 1; pieces && row < ROW_LIMIT; row++) {
    const text = lineAt(row);
    if (text === undefined) break;
    const closing = text.search(last);
    const span = encodedSpanIn(closing < 0 ? text : text.slice(0, closing));
    const isLong = span !== undefined && span.end - span.start >= 16;
    if (closing >= 0) {
      if (span?.end === closing) pieces.push({ row, ...span });
      break;
    }
    if (text.trim() === '' || /^\s*(?:Proc-Type|DEK-Info|Version|Comment):/.test(text)) continue;
    // Only the last line or two are short. A key that was cut off ends at the next other text.
    const isBare = span?.start === text.search(/\S/) && pieces.length > 0;
    if (!span || !(isLong || isBare || last.test(lineAt(row + 1) ?? ''))) break;
    pieces.push({ row, ...span });
  }
  return secrets.filter(({ length }) => length > 0);
}

/** The rest of a secret that its line does not finish: up to a closing quote, or a terminal's wrap. */
export function continuationOf({ end, isUnclosed }: Span, lineAt: LineAt): Piece[] {
  const pieces: Piece[] = [];
  for (let row = 1; row < ROW_LIMIT; row++) {
    const above = lineAt(row - 1) ?? '';
    if (!isUnclosed && (above.length < WRAP_COLUMN || (row === 1 && end < above.length))) break;
    const text = lineAt(row);
    if (text === undefined) break;
    if (isUnclosed) {
      const closing = text.search(/(?<!\\)"/);
      const start = Math.max(0, text.search(/\S/));
      const stop = closing < 0 ? text.length : closing;
      if (stop > start && text.trim() !== '') pieces.push({ row, start, end: stop });
      // A quote that opens another text shows that this one was never closed.
      if (closing >= 0) return /^"(?:[\s;,]|$)/.test(text.slice(closing)) ? pieces : [];
    } else if (/^[\w+/=$.]+$/.test(text) && /[\d+/=$]|[a-z][A-Z]/.test(text)) {
      pieces.push({ row, start: 0, end: text.length });
    } else break;
  }
  return isUnclosed ? [] : pieces;
}
