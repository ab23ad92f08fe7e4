import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import { fieldKey } from '../../engine/blocks/kind';
import type { CursorMode } from '../browse/cursor';
import type { Query } from '../select/query';
import type { IndexedText } from './indexed-text';
import type { LineStyler } from './line-styler';
import type { Movement, Piece } from './screen';
import type { BareRow, BareScreen, Surface } from './surface';
import type { TableOrder } from './table-order';

const LONGEST_CELL = 500;
/** A log's message comes last, and must not be pushed off the screen. */
const [MOST_COLUMNS, MOST_BEFORE_MESSAGE] = [7, 4];
/** The columns that a table starts with are those of this many blocks. */
const SAMPLE = 50;
const CELL_STYLES: Readonly<Record<string, string | undefined>> = {
  time: 'time',
  level: 'level',
  logger: 'logger',
};

type Selection = [anchor: number, active: number];

/** A window onto a table with a row for each block. Its places are positions in the table's order. */
export class TableSurface implements Surface {
  private height = 40;
  private top = 0;
  private selections: Selection[] = [[0, 0]];
  /** The block at the cursor and its row on the screen, which it keeps when the order changes. */
  private seen: { revision: number; id: number | undefined; row: number } | undefined;
  private usual: { readonly kind: string | undefined; readonly columns: string[] } | undefined;

  constructor(
    private readonly text: IndexedText,
    private readonly styler: LineStyler,
    private readonly order: TableOrder,
  ) {}

  get cursor(): number {
    const id = this.order.at(this.position);
    return id === undefined ? 0 : this.text.tree.index.startLine(id);
  }

  get isAtEnd(): boolean {
    return this.top >= this.lastTop;
  }

  get columns(): readonly string[] {
    const chosen = this.styler.display.columns;
    if (chosen?.length) return chosen;
    const kind = this.text.lists.matches?.query.kind;
    if (!this.usual?.columns.length || this.usual.kind !== kind) {
      this.usual = { kind, columns: this.usualColumns() };
    }
    return this.usual.columns;
  }

  resize(rows: number): void {
    if (this.top > 0 && this.isAtEnd) this.top = Math.max(0, this.order.length - rows);
    this.height = rows;
  }

  selected(mode: CursorMode): Query | undefined {
    const { position, order } = this;
    const [only, another] = this.selections;
    if (mode === 'list' && !another && only?.[0] === only?.[1]) return undefined;
    const ranges = another || only?.[0] !== only?.[1] ? this.selections : [[position, position]];
    return order.queryOf(ranges.map(([a = 0, b = 0]) => [Math.min(a, b), Math.max(a, b) + 1]));
  }

  move(movement: Movement): void {
    const { position, order } = this;
    this.top = Math.min(this.top, this.lastTop);
    switch (movement.type) {
      case 'scroll':
        this.top = Math.max(0, Math.min(this.lastTop, this.top + movement.rows));
        return;
      case 'drag':
        this.top = Math.round(movement.position * this.lastTop);
        return;
      case 'move':
        return this.moveTo(position + movement.rows, movement.extend);
      case 'neighbour':
        return this.moveTo(position + movement.step, false);
      case 'jump':
        return this.moveTo(movement.to === 'end' ? Infinity : 0, movement.extend);
      case 'click': {
        const clicked = order.positionAtLine(movement.line);
        if (movement.how === 'add') this.selections.push([clicked, clicked]);
        return this.moveTo(clicked, movement.how !== 'only');
      }
      case 'reveal': {
        const wanted = order.positionAtLine(movement.line);
        const isOff = wanted < this.top || wanted >= this.top + this.height;
        if (isOff) this.top = Math.max(0, wanted - Math.floor(this.height / 3));
        return this.moveTo(wanted, false);
      }
      case 'selectAll':
        this.selections = [[order.length - 1, 0]];
    }
  }

  screen(): BareScreen {
    const { order, columns, position, lastTop } = this;
    const top = Math.min(this.top, lastTop);
    const rows = this.blocks(top, this.height + 1).map((block, i): BareRow => {
      const pieces = columns.map((column) => this.cell(block, column));
      const isIn = ([a, b]: Selection): boolean => (top + i - a) * (top + i - b) <= 0;
      return {
        line: block.startLine,
        text: pieces.map(({ text }, at) => `${columns[at] ?? ''} ${text}`).join(', '),
        pieces,
        selected: top + i === position || this.selections.some(isIn),
      };
    });
    this.seen = { revision: order.revision, id: order.at(position), row: position - top };
    return {
      rows,
      sticky: [],
      columns,
      position: lastTop > 0 ? top / lastTop : 0,
      extent: Math.min(1, this.height / Math.max(1, order.length)),
    };
  }

  private get position(): number {
    const { order, seen } = this;
    if (seen && seen.revision !== order.revision) {
      this.seen = undefined;
      // A table that has just been sorted is read from its top.
      const position = seen.id === undefined || order.isSorted ? 0 : order.positionOf(seen.id);
      this.selections = [[position, position]];
      this.top = Math.max(0, position - Math.max(0, Math.min(seen.row, this.height - 1)));
    }
    return Math.max(0, Math.min(this.selections.at(-1)?.[1] ?? 0, order.length - 1));
  }

  private get lastTop(): number {
    return Math.max(0, this.order.length - this.height);
  }

  private moveTo(wanted: number, extend: boolean): void {
    const position = Math.max(0, Math.min(wanted, this.order.length - 1));
    const last = this.selections.at(-1);
    if (extend && last) last[1] = position;
    else this.selections = [[position, position]];
    this.top = Math.max(Math.min(this.top, position), position + 1 - this.height);
  }

  private blocks(from: number, count: number): Block[] {
    const length = Math.max(0, Math.min(count, this.order.length - from));
    return Array.from({ length }, (_, i) =>
      this.text.tree.block(this.order.at(from + i) as number),
    );
  }

  /** The fields that the first blocks have most often, in their own order, with a message last. */
  private usualColumns(): string[] {
    const counts = new Map<string, number>();
    const blocks = this.blocks(0, SAMPLE);
    for (const block of blocks) {
      const said = new Set(['time', 'message'].map((key) => textOf(block.field(key))));
      for (const [key, { name, value }] of block.fields()) {
        // A JSON line's `ts` and `msg` only repeat its time and its message.
        if (key !== 'time' && said.has(textOf(value))) continue;
        counts.set(name, (counts.get(name) ?? 0) + 1);
      }
    }
    const isLog = blocks.some((block) => block.kind.fields.has('message'));
    const most = isLog ? MOST_BEFORE_MESSAGE : MOST_COLUMNS;
    const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, most);
    const columns = [...counts.keys()].filter((name) => commonest.some(([it]) => it === name));
    if (blocks.length === 0) return [];
    if (isLog) return [...columns, 'message'];
    return blocks[0]?.kind.minor ? columns : [...new Set(['name', ...columns])];
  }

  private cell(block: Block, column: string): Piece {
    const key = fieldKey(column);
    const value = textOf(block.field(key));
    const start = value.slice(0, LONGEST_CELL).replace(/\p{Cc}+/gu, ' ');
    const text = value.length > LONGEST_CELL ? `${start}…` : start;
    const style = Object.hasOwn(CELL_STYLES, key) ? CELL_STYLES[key] : undefined;
    const spans = [...(style ? [{ start: 0, end: text.length, style }] : [])];
    return { text, spans: [...spans, ...this.styler.marks.in(text)], isWrapped: false, indent: 0 };
  }
}
