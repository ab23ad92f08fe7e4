import { decode } from '../../engine/lines/bytes';
import { LINE_LIMIT } from '../../engine/lines/line';
import type { IndexedText } from './indexed-text';
import { DEFAULT_DISPLAY, type Display } from './screen';
import { keyedLine } from './styling/keyed-line';
import { Marks } from './styling/marks';
import { sourceLinks } from './styling/source-links';
import { sliceOf, type StyledText } from './styling/styled-text';
import { terminalColours } from './styling/terminal-colours';
import { tokenSpans } from './styling/tokens';
import { WrappedLines } from './styling/wrap';

/** How much of a line is shown until it is opened, in bytes. */
export const CLIP = 4000;
/** A few screens' worth. */
const MOST_KEPT = 600;
const ESCAPE = 0x1b;

/** A line as it is drawn. */
export interface StyledLine {
  readonly rows: WrappedLines;
  /** How many bytes are left out. */
  readonly clipped: number;
  /** It is JSON or logfmt, or is too long, so there is more to show of it. */
  readonly canOpen: boolean;
}

/** Colours, marks and wraps the lines that are on the screen, and remembers the latest. */
export class LineStyler {
  private shown = DEFAULT_DISPLAY;
  private columns = 120;
  private readonly opened = new Set<number>();
  private readonly kept = new Map<number, StyledLine>();
  private latestMarks: { readonly where: string | undefined; readonly marks: Marks } | undefined;

  constructor(private readonly text: IndexedText) {
    text.rewindListeners.add((_, first) => {
      this.kept.clear();
      for (const line of this.opened) if (line > first) this.opened.delete(line);
    });
  }

  get display(): Display {
    return this.shown;
  }

  set display(display: Display) {
    [this.shown, this.latestMarks] = [display, undefined];
  }

  resize(columns: number): void {
    if (columns !== this.columns) this.kept.clear();
    this.columns = Math.max(10, columns);
  }

  isOpen(line: number): boolean {
    return this.opened.has(line);
  }

  open(line: number, isOpen: boolean): void {
    this.opened[isOpen ? 'add' : 'delete'](line);
    this.kept.delete(line);
  }

  closeAll(): void {
    this.opened.clear();
    this.kept.clear();
  }

  /** In rows. */
  heightOf(line: number): number {
    const mayWrap = line > 0 && (this.shown.wraps || this.opened.has(line));
    return mayWrap ? this.styled(line).rows.height : 1;
  }

  styled(line: number): StyledLine {
    const marks = this.marks;
    let styled = this.kept.get(line);
    if (!styled) {
      if (this.kept.size >= MOST_KEPT) this.kept.clear();
      styled = this.style(line, marks);
      // The block that is being read may yet turn out to start on another line.
      if (this.text.isComplete || line < this.text.tree.lineCount) this.kept.set(line, styled);
    }
    return styled;
  }

  get marks(): Marks {
    const where = this.text.lists.matches?.query.where;
    if (!this.latestMarks || this.latestMarks.where !== where) {
      this.latestMarks = { where, marks: new Marks(this.shown, where) };
      this.kept.clear();
    }
    return this.latestMarks.marks;
  }

  private style(line: number, marks: Marks): StyledLine {
    const isOpen = this.opened.has(line);
    const { lines, clipped, canOpen } = this.read(line, isOpen);
    const marked = lines.map(({ text, spans }) => ({
      text,
      spans: [...spans, ...sourceLinks(text), ...marks.in(text)],
    }));
    const columns = this.shown.wraps || isOpen ? this.columns : Infinity;
    return { rows: new WrappedLines(marked, columns), clipped, canOpen };
  }

  private read(line: number, isOpen: boolean): Omit<StyledLine, 'rows'> & { lines: StyledText[] } {
    const { tree, lines } = this.text;
    const [start, next] = [lines.offsetOf(line), lines.offsetOf(line + 1)];
    const length = next - start - tree.text.finalBreak(start, next).length;
    const [block] = tree.blocksAt(line);
    const isHeader = block?.startLine === line;
    const mayBeKeyed = isHeader && block.format.timed && !this.shown.isRaw && length < LINE_LIMIT;
    const keyed = mayBeKeyed ? keyedLine(block, block.header) : undefined;
    if (keyed) {
      const { summary } = keyed;
      if (isOpen) return { lines: keyed.unfolded(), clipped: 0, canOpen: true };
      const clipped = Math.max(0, summary.text.length - CLIP);
      return { lines: [sliceOf(summary, 0, CLIP)], clipped, canOpen: true };
    }
    const end = start + Math.min(length, isOpen ? LINE_LIMIT : CLIP);
    const text = tree.text.firstLine(start, end);
    const bytes = tree.source.read(start, end);
    const colours = bytes.includes(ESCAPE) ? terminalColours(decode(bytes), text) : [];
    const tokens = tokenSpans(text, block, isHeader, tree.format.language).filter(
      (token) => !colours.some((it) => it.start < token.end && it.end > token.start),
    );
    const spans = [...tokens, ...colours];
    return { lines: [{ text, spans }], clipped: start + length - end, canOpen: length > CLIP };
  }
}
