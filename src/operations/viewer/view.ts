import { decode } from '../../engine/lines/bytes';
import { blockAt, type CursorMode } from '../browse/cursor';
import { Excerpt } from '../export/excerpt';
import { MemoryOutput } from '../runtime/output';
import type { Observer } from '../runtime/run';
import type { Query } from '../select/query';
import { fieldsOf } from './block-fields';
import { Bookmarks } from './bookmarks';
import { findLine } from './find';
import { lineAtTime } from './go-to-time';
import type { IndexedText } from './indexed-text';
import { LineStyler } from './line-styler';
import { LineSurface } from './line-surface';
import type { Display, Gesture, Row, Screen } from './screen';
import type { BareRow, Surface } from './surface';
import { TableOrder } from './table-order';
import { TableSurface } from './table-surface';
import { wallText } from './time-axis';
import { axisPlaceOf } from './timeline';

const MOST_ROWS = 500;
const BOOKMARKED_BYTES = 40 << 20;

/** All that one viewer shows of a text. It takes gestures, and gives screens. */
export class View {
  readonly bookmarks: Bookmarks;
  private readonly styler: LineStyler;
  private readonly lines: LineSurface;
  private readonly order: TableOrder;
  private readonly table: TableSurface;
  private size: Gesture = { type: 'refresh' };

  constructor(
    private readonly text: IndexedText,
    /** In rows. */
    height = 40,
  ) {
    this.bookmarks = new Bookmarks(text);
    this.styler = new LineStyler(text);
    this.lines = new LineSurface(text, this.styler);
    this.order = new TableOrder(text, () => this.styler.display.sort);
    this.table = new TableSurface(text, this.styler, this.order);
    this.apply({ type: 'resize', rows: height });
  }

  /** Whether the last line is on the screen. */
  get isAtEnd(): boolean {
    return this.surface.isAtEnd && !(this.surface === this.table && this.order.isSorted);
  }

  get cursor(): number {
    return this.surface.cursor;
  }

  /** All that is shown. */
  get shown(): Query {
    if (this.surface === this.table) return this.order.query;
    const { blocks } = this.lines.shown;
    return blocks?.hasContext ? { ids: blocks.ids } : (blocks?.matches.query ?? {});
  }

  /** Takes over the size and the display of a view of an earlier reading. */
  inherit(earlier: View): void {
    this.apply(earlier.size);
    this.apply({ type: 'display', display: earlier.styler.display });
  }

  /** Gives a way back to the place on the screen, for when the lines have been numbered anew. */
  remember(): () => void {
    return this.lines.remember();
  }

  selected(mode: CursorMode = 'text'): Query | undefined {
    return this.surface.selected(mode);
  }

  act(gesture: Gesture): Screen {
    this.apply(gesture);
    return this.screen();
  }

  async find(observer: Observer, text: string, step: 1 | -1): Promise<boolean> {
    const { lines, cursor } = this;
    const isTable = this.surface === this.table;
    // A row stands for all the lines of its block.
    const from =
      isTable && step > 0 ? (blockAt(this.text.tree, cursor)?.endLine ?? cursor) : cursor;
    const query = { text, step, from };
    const line = await findLine(this.text, observer, query, (it) => lines.shown.passes(it));
    if (line === undefined) return false;
    this.surface.move({ type: 'reveal', line });
    if (!isTable && text === this.styler.display.sought) lines.revealHit();
    return true;
  }

  async goToTime(observer: Observer, time: string): Promise<void> {
    const line = await lineAtTime(this.text, observer, time, this.cursor);
    this.surface.move({ type: 'reveal', line });
  }

  async sort(observer: Observer): Promise<void> {
    if (this.surface === this.table) await this.order.sort(observer);
  }

  /** Each bookmarked block once. A bookmarked line that is in no block stands for itself. */
  bookmarkedText(): string {
    const { tree, lines } = this.text;
    const message = `The bookmarked blocks are larger than ${BOOKMARKED_BYTES >> 20} MB.`;
    const out = new MemoryOutput({ bytes: BOOKMARKED_BYTES, message });
    const excerpt = new Excerpt(out, { asText: true });
    const ranges = this.bookmarks.lines.map((line) => {
      const block = blockAt(tree, line);
      return block ?? { start: lines.offsetOf(line), end: lines.offsetOf(line + 1) };
    });
    for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
      excerpt.range(tree, start, end);
    }
    return decode(out.bytes).replace(/^\ufeff/, '');
  }

  private get surface(): Surface {
    const hasBlocks = this.text.tree.format.kinds.length > 0;
    return this.styler.display.isTable && hasBlocks ? this.table : this.lines;
  }

  private apply(gesture: Gesture): void {
    const { lines, surface, text } = this;
    switch (gesture.type) {
      case 'refresh':
        return;
      case 'resize': {
        const rows = Math.max(1, Math.min(MOST_ROWS, gesture.rows));
        this.size = gesture;
        lines.resize(rows);
        this.table.resize(rows);
        if (gesture.columns !== undefined) this.styler.resize(gesture.columns);
        return;
      }
      case 'display':
        return this.setDisplay(gesture.display);
      case 'fold':
        return lines.fold(gesture.line, gesture.folded);
      case 'foldAll':
        return lines.foldAll(gesture.folded);
      case 'context':
        return lines.addContext(gesture.line, gesture.side);
      case 'hideContext':
        return lines.keepingCursor(() => lines.shown.blocks?.dropContext());
      case 'goToLine': {
        const { file } = text.placeOf(this.cursor);
        const last = text.files[file]?.tree.lineCount ?? 1;
        const line = text.lineOf({ file, line: Math.max(1, Math.min(last, gesture.line)) });
        return line === undefined ? undefined : surface.move({ type: 'reveal', line });
      }
      case 'nextBookmark': {
        const line = this.bookmarks.beside(this.cursor, gesture.step);
        if (line === undefined) return;
        return surface === lines
          ? lines.revealAnyway(line)
          : surface.move({ type: 'reveal', line });
      }
      default:
        surface.move(gesture);
    }
  }

  private setDisplay(display: Display): void {
    const { surface, cursor: line, lines, styler } = this;
    const keepsLayout =
      display.wraps === styler.display.wraps && display.isRaw === styler.display.isRaw;
    if (keepsLayout) styler.display = display;
    else lines.keepingCursor(() => (styler.display = display));
    if (this.surface !== surface) this.surface.move({ type: 'reveal', line });
  }

  private screen(): Screen {
    const { text, cursor } = this;
    const { rows, sticky, ...rest } = this.surface.screen();
    const [first = NaN, last = NaN] = [rows[0], rows.at(-1)].map((row) =>
      axisPlaceOf(text, text.tree.index.firstAfter(row?.line ?? 0) - 1),
    );
    const isInOrder = this.surface === this.lines || !this.order.isSorted;
    const block = this.styler.display.showsFields
      ? (this.lines.shown.blockAt(cursor) ?? blockAt(text.tree, cursor))
      : undefined;
    return {
      ...rest,
      rows: rows.map((row) => this.completed(row)),
      sticky: sticky.map((row) => this.completed(row)),
      cursor,
      cursorPlace: text.placeOf(cursor),
      lineCount: text.tree.lineCount,
      reach: isInOrder && first <= last ? [first, last] : undefined,
      fields: block && fieldsOf(block, text.files.length > 1),
    };
  }

  private completed(row: BareRow): Row {
    const { text } = this;
    const { line } = row;
    const [block] = text.tree.blocksAt(line);
    const level = block?.format.timed ? block.field('level') : undefined;
    const { model } = text.times;
    const instant =
      text.mixesZones && block?.startLine === line ? axisPlaceOf(text, block.id) : NaN;
    return {
      ...row,
      place: text.placeOf(line),
      level: typeof level === 'string' ? level : undefined,
      isBookmarked: this.bookmarks.has(line),
      clock: model && !Number.isNaN(instant) ? wallText(instant, model).slice(11, 19) : undefined,
    };
  }
}
