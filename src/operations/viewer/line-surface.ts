import type { Matches } from '../browse/matches';
import {
  blockAt,
  extentOf,
  idsIn,
  type LineRange,
  neighbourOf,
  type CursorMode,
} from '../browse/cursor';
import type { Query } from '../select/query';
import { CONTEXT_STEP, showContext } from './context';
import type { IndexedText } from './indexed-text';
import { lineRow } from './line-row';
import type { LineStyler } from './line-styler';
import type { ContextSide, Movement } from './screen';
import type { BareRow, BareScreen, Surface } from './surface';
import { Viewport } from './viewport';
import { Visibility } from './visibility';

const MOST_STICKY = 3;

type Selection = [anchor: number, active: number];

/** A window onto the lines of a text, with a cursor and selections. It reads only what it shows. */
export class LineSurface implements Surface {
  readonly shown: Visibility;
  private readonly viewport: Viewport;
  /** The last one ends at the cursor. */
  private selections: Selection[] = [[1, 1]];
  /** What the last screen showed, for keeping the place when the filter changes. */
  private seen: { matches: Matches | undefined; cursor: number; row: number | undefined };
  /** While a new filter finds its matches, the row that the cursor stays on. */
  private pinnedRow: number | undefined = undefined;

  constructor(
    private readonly text: IndexedText,
    private readonly styler: LineStyler,
  ) {
    this.shown = new Visibility(text);
    this.viewport = new Viewport(this.shown, styler);
    this.seen = { matches: undefined, cursor: 0, row: undefined };
  }

  get cursor(): number {
    this.keepPlace();
    return this.shown.nearest(this.selections.at(-1)?.[1] ?? 1);
  }

  get isAtEnd(): boolean {
    return this.viewport.isAtEnd;
  }

  resize(rows: number): void {
    const { viewport } = this;
    // A notice that takes some rows must not push a followed log's end out of sight.
    if (viewport.top[0] > this.shown.nearest(0) && viewport.isAtEnd) this.scrollToEnd();
    viewport.height = rows;
  }

  /** Makes a change to what is shown, and leaves the cursor's line where it is on the screen. */
  keepingCursor(change: () => void): void {
    const { viewport } = this;
    const row = viewport.rowOf(this.cursor);
    change();
    if (row !== undefined) viewport.top = viewport.step([this.cursor, 0], -row);
  }

  /** Notes the places of the top and the cursor, and gives a way back once the lines have new numbers. */
  remember(): () => void {
    const { text, viewport, cursor } = this;
    const [top, row] = viewport.top;
    const lines = Array.from({ length: viewport.height }, (_, i) => top + i);
    const places = [cursor, ...lines].map((line) => text.placeOf(line));
    const [cursorRow, before] = [viewport.rowOf(cursor), JSON.stringify(this.selections)];
    return () => {
      const [newCursor, ...others] = places.map((place) => text.lineOf(place));
      if (newCursor === cursor && others[0] === top) return;
      const newTop = others.find((line) => line !== undefined) ?? top;
      const line = newCursor ?? newTop;
      if (before === JSON.stringify(this.selections)) this.selections = [[line, line]];
      if (newCursor === undefined || cursorRow === undefined) viewport.top = [newTop, row];
      else viewport.top = viewport.step([this.cursor, 0], -cursorRow);
    };
  }

  selected(mode: CursorMode): Query | undefined {
    const { tree } = this.text;
    const { ranges, shown } = this;
    const [only, another] = this.selections;
    if (mode === 'list' && !another && only?.[0] === only?.[1]) return undefined;
    if (!shown.blocks) return { ids: idsIn(tree, ranges, mode) };
    const spans = ranges.map(([first, last]) => ({
      from: shown.blockAt(first)?.id ?? tree.index.firstAfter(first),
      to: tree.index.firstAfter(last),
    }));
    const isSelected = (id: number): boolean => spans.some(({ from, to }) => id >= from && id < to);
    return { ids: shown.blocks.ids.filter(isSelected) };
  }

  move(movement: Movement): void {
    const { shown, viewport, cursor } = this;
    this.pinnedRow = undefined;
    switch (movement.type) {
      case 'scroll':
        viewport.top = viewport.step(viewport.top, movement.rows);
        return;
      case 'drag':
        if (movement.position >= 1) return this.scrollToEnd();
        viewport.top = [shown.lineAt(movement.position * shown.fractionAt(viewport.lastTop[0])), 0];
        return;
      case 'move':
        return this.moveBy(cursor, movement.rows, movement.extend);
      case 'jump':
        return this.moveTo(shown.nearest(movement.to === 'end' ? Infinity : 0), movement.extend);
      case 'neighbour':
        return this.toNeighbour(cursor, movement.step, movement.kind);
      case 'click':
        if (movement.how === 'add') this.selections.push([movement.line, movement.line]);
        viewport.settle();
        return this.select(movement.line, movement.how !== 'only');
      case 'reveal':
        return this.reveal(movement.line);
      case 'selectAll':
        this.selections = [[this.text.tree.lineCount, 1]];
    }
  }

  /** Brings the first hit on the cursor's line into sight, and opens the line if it hides that. */
  revealHit(): void {
    const { styler, cursor } = this;
    const hit = (): number | undefined => styler.styled(cursor).rows.rowWith('found');
    if (hit() === undefined && styler.styled(cursor).canOpen) styler.open(cursor, true);
    this.viewport.reveal([cursor, hit() ?? 0]);
  }

  /** Shows a line even if the filter hides it. */
  revealAnyway(line: number): void {
    const block = this.shown.passes(line) ? undefined : blockAt(this.text.tree, line);
    if (block) this.shown.blocks?.add(block.id);
    this.move({ type: 'reveal', line });
  }

  /** Folds the innermost open thing around a line, or opens what starts on it. */
  fold(line: number, folded: boolean): void {
    const { shown, styler, viewport } = this;
    const around = shown.foldable(line);
    const here = around.filter(({ startLine }) => startLine === line);
    viewport.settle();
    if (!folded && here.some((block) => shown.isFolded(block))) {
      for (const block of here) shown.fold(block, false);
    } else if (!folded) styler.open(line, line > 0 && styler.styled(line).canOpen);
    else if (styler.isOpen(line)) styler.open(line, false);
    else {
      const open = around
        .slice(0, around.length - here.length + 1)
        .findLast((it) => !shown.isFolded(it));
      if (open) shown.fold(open, true);
    }
  }

  foldAll(folded: boolean): void {
    this.keepingCursor(() => {
      this.shown.foldAll(folded);
      if (folded) this.styler.closeAll();
    });
  }

  addContext(line: number, side: ContextSide): void {
    const { shown, viewport, cursor } = this;
    const row = viewport.rowOf(line) ?? 0;
    showContext(shown, line, side);
    // The cursor stays on the match that it was seen on, and not on a line that is now nearer.
    if (this.cursor !== cursor) this.selections = [[cursor, cursor]];
    this.pinnedRow = undefined;
    viewport.top = viewport.step([line, 0], -Math.max(row, side === 'below' ? 0 : CONTEXT_STEP));
  }

  screen(): BareScreen {
    const { shown, viewport, cursor } = this;
    const { tree } = this.text;
    const [top, skipped] = viewport.top;
    const selections = this.ranges.map(([first, last]): LineRange =>
      shown.blocks
        ? [shown.blockAt(first)?.startLine ?? first, shown.blockAt(last)?.endLine ?? last]
        : extentOf(tree, [first, last]),
    );
    const rowAt = (line: number, from: number, to: number): BareRow => ({
      ...lineRow(tree, shown, this.styler, line, [from, to]),
      selected: selections.some(([first, last]) => line >= first && line <= last),
    });
    const rows: BareRow[] = [];
    // One more than fits, for the row that the bottom edge cuts.
    let room = viewport.height + 1;
    for (let line = top || undefined; line && room > 0; line = shown.after(line)) {
      const from = line === top ? skipped : 0;
      const row = rowAt(line, from, from + room);
      rows.push(row);
      room -= row.pieces.length;
    }
    const above = tree.blocksAt(top).map(({ startLine }) => startLine);
    const end = shown.fractionAt(viewport.lastTop[0]);
    this.seen = { matches: this.text.lists.matches, cursor, row: viewport.rowOf(cursor) };
    return {
      rows,
      sticky: [...new Set(above)]
        .filter((line) => line < top)
        .slice(0, MOST_STICKY)
        .reverse()
        .map((line) => ({ ...rowAt(line, 0, 1), gapAbove: 0, gapBelow: 0 })),
      position: end > 0 ? shown.fractionAt(top) / end : 0,
      extent: Math.min(1, 1 - end),
    };
  }

  /** The selections as they are seen: a fold or a filter may hide the lines that they were made on. */
  private get ranges(): [first: number, last: number][] {
    const { shown } = this;
    this.keepPlace();
    return this.selections.map(([a, b]) => {
      const [first, last] = [shown.nearest(Math.min(a, b)), shown.nearest(Math.max(a, b))];
      return [first, a === b ? last : shown.endOfRow(last)];
    });
  }

  /** When the filter changes, the cursor keeps its row. When it is cleared, it keeps its block too. */
  private keepPlace(): void {
    const { matches } = this.text.lists;
    const { seen, viewport, shown } = this;
    if (matches !== seen.matches) {
      if (!matches && seen.cursor > 0) this.selections = [[seen.cursor, seen.cursor]];
      if (seen.cursor > 0) this.pinnedRow = seen.row;
      seen.matches = matches;
    }
    if (this.pinnedRow === undefined) return;
    const cursor = shown.nearest(this.selections.at(-1)?.[1] ?? 1);
    viewport.top = viewport.step([cursor, 0], -Math.min(this.pinnedRow, viewport.height - 1));
  }

  private scrollToEnd(): void {
    this.viewport.top = [this.shown.nearest(Infinity), Infinity];
  }

  private select(line: number, extend: boolean): void {
    const last = this.selections.at(-1);
    if (extend && last) last[1] = line;
    else this.selections = [[line, line]];
  }

  private moveTo(line: number, extend: boolean): void {
    this.select(line, extend);
    this.viewport.include(line);
  }

  /** A line that is taller than the screen is scrolled through before the cursor leaves it. */
  private moveBy(cursor: number, rows: number, extend: boolean): void {
    const { viewport, shown } = this;
    const [top, row] = viewport.top;
    const below = this.styler.heightOf(cursor) - row - viewport.height;
    if (top === cursor && (rows > 0 ? below > 0 : row > 0)) {
      viewport.top = [top, Math.max(0, row + Math.min(rows, Math.max(0, below)))];
      return;
    }
    const isPage = Math.abs(rows) >= viewport.height - 1;
    const paged = isPage ? viewport.step([cursor, 0], rows)[0] : cursor;
    this.moveTo(
      paged === cursor ? shown.step(cursor, isPage ? Math.sign(rows) : rows) : paged,
      extend,
    );
  }

  private toNeighbour(cursor: number, step: 1 | -1, kind: string | undefined): void {
    const { tree, lists } = this.text;
    const matches = lists.matches?.list;
    const next = matches?.countBefore(tree.index.firstAfter(cursor - Number(step < 0))) ?? 0;
    const id = matches
      ? matches.at(step > 0 ? next : next - 1)
      : neighbourOf(tree, cursor, step, kind)?.id;
    if (id !== undefined) this.reveal(tree.index.startLine(id));
  }

  /** Unfolds what hides a line, and puts the cursor on it or on the next that the filter leaves. */
  private reveal(wanted: number): void {
    const { shown } = this;
    for (const block of shown.foldable(wanted))
      if (block.startLine < wanted) shown.fold(block, false);
    const line = shown.passes(wanted)
      ? shown.nearest(wanted)
      : (shown.after(wanted) ?? shown.nearest(wanted));
    this.viewport.reveal([line, 0]);
    this.selections = [[line, line]];
  }
}
