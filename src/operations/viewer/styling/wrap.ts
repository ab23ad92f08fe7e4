import { firstWhere } from '../../../engine/values/bisect';
import type { Piece } from '../screen';
import { sliceOf, type StyledText } from './styled-text';

/** As in the viewer's style sheet. */
const TAB_SIZE = 4;
/** How far a wrapped row is moved in from its line's own indentation. */
const HANGING_INDENT = 2;
/** A row breaks inside a word rather than leave more than this many columns empty. */
const LONGEST_WORD = 24;

function widthAt(code: number, column: number): number {
  if (code === 9) return TAB_SIZE - (column % TAB_SIZE);
  // East Asian letters are twice as wide. So is an emoji, which takes two units of one column each.
  const isWide = (code >= 0x2e80 && code < 0xd800) || (code >= 0xf900 && code <= 0xff60);
  return isWide ? 2 : 1;
}

/** Where the row that starts at `start` ends. */
function endOfRow(text: string, start: number, columns: number): number {
  let end = start;
  for (let column = 0; end < text.length; end++) {
    column += widthAt(text.charCodeAt(end), column);
    if (column > columns) break;
  }
  if (end === text.length) return end;
  for (let at = end; at > Math.max(start + 1, end - Math.min(LONGEST_WORD, columns / 3)); at--) {
    if (' \t,;'.includes(text.charAt(at - 1))) return at;
  }
  const cutsPair = (text.charCodeAt(end) & 0xfc00) === 0xdc00;
  return Math.max(start + 1, end - Number(cutsPair));
}

/** Lines cut into rows of a width. The rows are styled only when they are asked for. */
export class WrappedLines {
  /** For each line, where its rows start, and how many rows the lines before it have. */
  private readonly starts: number[][] = [];
  private readonly before: number[] = [];
  private readonly indents: number[] = [];
  readonly height: number;

  constructor(
    readonly lines: readonly StyledText[],
    columns: number,
  ) {
    let height = 0;
    for (const { text } of lines) {
      const blanks = (/^[ \t]*/.exec(text)?.[0] ?? '').replaceAll('\t', ' '.repeat(TAB_SIZE));
      const indent = Math.min(blanks.length + HANGING_INDENT, Math.floor(columns / 3));
      const starts = [0];
      let at = columns === Infinity ? Infinity : endOfRow(text, 0, columns);
      for (; at < text.length; at = endOfRow(text, at, columns - indent)) starts.push(at);
      this.starts.push(starts);
      this.indents.push(indent);
      this.before.push(height);
      height += starts.length;
    }
    this.height = height;
  }

  /** The first row that holds a span of a style. */
  rowWith(style: string): number | undefined {
    for (const [i, { spans }] of this.lines.entries()) {
      const start = spans.find((span) => span.style === style)?.start;
      if (start === undefined) continue;
      return (this.before[i] ?? 0) + (this.starts[i] ?? []).findLastIndex((at) => at <= start);
    }
    return undefined;
  }

  pieces(from: number, to: number): Piece[] {
    return Array.from({ length: Math.max(0, Math.min(to, this.height) - from) }, (_, offset) => {
      const row = from + offset;
      const i = firstWhere(this.before.length, (at) => (this.before[at] as number) > row) - 1;
      const [line, starts] = [this.lines[i] as StyledText, this.starts[i] as number[]];
      const part = row - (this.before[i] as number);
      return {
        ...sliceOf(line, starts[part] as number, starts[part + 1] ?? line.text.length),
        isWrapped: part > 0,
        indent: part > 0 ? (this.indents[i] as number) : 0,
      };
    });
  }
}
