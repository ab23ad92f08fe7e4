import type { Block } from '../../engine/blocks/block';
import { MATCHES } from '../browse/block-lists';
import { extentOf, idsIn, type LineRange, neighbourOf, type Purpose } from '../browse/cursor';
import type { Query } from '../select/query';
import type { Observer } from '../runtime/run';
import { findLine } from './find';
import type { IndexedFile } from './indexed-file';
import type { Gesture, Row, Screen } from './screen';
import { Visibility } from './visibility';

/** How much of a line is shown, in bytes. */
const CLIP = 4000;
const MOST_STICKY = 3;
const MOST_ROWS = 500;

type Range = [anchor: number, active: number];

/** A window onto an indexed file, with a cursor and selections. It reads only what it shows. */
export class View {
  private readonly shown: Visibility;
  private top = 1;
  /** The last one ends at the cursor. */
  private selections: Range[] = [[1, 1]];

  constructor(
    private readonly file: IndexedFile,
    /** In rows. */
    public height = 40,
  ) {
    this.shown = new Visibility(file);
  }

  /** Whether the last line is on the screen. */
  get isAtEnd(): boolean {
    return this.top >= this.lastTop;
  }

  selected(purpose: Purpose = 'text'): Query | undefined {
    const { tree, lists } = this.file;
    const [only, another] = this.selections;
    if (purpose === 'list' && !another && only?.[0] === only?.[1]) return undefined;
    const { ranges } = this;
    const matches = lists.matches?.list;
    if (!matches) return { ids: idsIn(tree, ranges, purpose) };
    const parts = ranges.map(([first, last]) => {
      const around = this.matchAt(first);
      const from = matches.countBefore(around?.id ?? tree.index.firstAfter(first));
      return { key: MATCHES, from, to: matches.countBefore(tree.index.firstAfter(last)) };
    });
    return { ids: lists.idsIn(parts) };
  }

  act(gesture: Gesture): Screen {
    // While a filter is still finding its matches, the place that was asked for may not exist yet.
    if (gesture.type === 'refresh') return this.screen();
    this.top = this.shownTop;
    this.apply(gesture);
    this.top = this.shownTop;
    return this.screen();
  }

  async find(observer: Observer, text: string, step: 1 | -1): Promise<boolean> {
    const query = { text, step, from: this.cursor };
    const line = await findLine(this.file, observer, query, (it) => this.shown.passes(it));
    if (line !== undefined) this.reveal(line);
    return line !== undefined;
  }

  private get cursor(): number {
    return this.shown.nearest(this.selections.at(-1)?.[1] ?? 1);
  }

  /** The selections as they are seen: a fold or a filter may hide the lines that they were made on. */
  private get ranges(): [first: number, last: number][] {
    const { shown } = this;
    return this.selections.map(([a, b]) => {
      const [first, last] = [shown.nearest(Math.min(a, b)), shown.nearest(Math.max(a, b))];
      return [first, a === b ? last : shown.endOfRow(last)];
    });
  }

  private get shownTop(): number {
    return Math.min(this.shown.nearest(this.top), this.lastTop);
  }

  /** The top line of the screen that ends with the last line. */
  private get lastTop(): number {
    return this.shown.step(this.shown.nearest(Infinity), 1 - this.height);
  }

  /** Under a filter, a cursor stands for the match that it is in. */
  private matchAt(line: number): Block | undefined {
    return this.file.tree.blocksAt(line).find((block) => this.shown.isMatch(block));
  }

  private apply(gesture: Exclude<Gesture, { type: 'refresh' }>): void {
    const { shown } = this;
    switch (gesture.type) {
      case 'resize':
        // A notice that takes some rows must not push a followed log's end out of sight.
        if (this.top > shown.nearest(0) && this.isAtEnd) this.top = Infinity;
        this.height = Math.max(1, Math.min(MOST_ROWS, gesture.rows));
        return;
      case 'scroll':
        this.top = shown.step(this.top, gesture.rows);
        return;
      case 'drag':
        this.top =
          gesture.position >= 1
            ? Infinity
            : shown.lineAt(gesture.position * shown.fractionAt(this.lastTop));
        return;
      case 'move':
        return this.moveTo(shown.step(this.cursor, gesture.rows), gesture.extend);
      case 'jump':
        return this.moveTo(shown.nearest(gesture.to === 'end' ? Infinity : 0), gesture.extend);
      case 'neighbour':
        return this.toNeighbour(gesture.step, gesture.kind);
      case 'click':
        if (gesture.how === 'add') this.selections.push([gesture.line, gesture.line]);
        return this.moveTo(gesture.line, gesture.how !== 'only');
      case 'reveal':
        return this.reveal(gesture.line);
      case 'fold':
        return this.fold(gesture.line, gesture.folded);
      case 'foldAll':
        return shown.foldAll(gesture.folded);
      case 'selectAll':
        this.selections = [[this.file.tree.lineCount, 1]];
    }
  }

  private moveTo(line: number, extend: boolean): void {
    const last = this.selections.at(-1);
    if (extend && last) last[1] = line;
    else this.selections = [[line, line]];
    this.top = Math.max(Math.min(this.top, line), this.shown.step(line, 1 - this.height));
  }

  private toNeighbour(step: 1 | -1, kind: string | undefined): void {
    const { tree, lists } = this.file;
    const matches = lists.matches?.list;
    const next = matches?.countBefore(tree.index.firstAfter(this.cursor - Number(step < 0))) ?? 0;
    const id = matches
      ? matches.at(step > 0 ? next : next - 1)
      : neighbourOf(tree, this.cursor, step, kind)?.id;
    if (id !== undefined) this.reveal(tree.index.startLine(id));
  }

  /** Unfolds what hides a line, and brings it a third of the way down the screen if it is off it. */
  private reveal(wanted: number): void {
    const { shown } = this;
    for (const block of shown.foldable(wanted))
      if (block.startLine < wanted) shown.fold(block, false);
    const line = shown.passes(wanted)
      ? shown.nearest(wanted)
      : (shown.after(wanted) ?? shown.nearest(wanted));
    const isOff = line < this.top || line > shown.step(shown.nearest(this.top), this.height - 1);
    if (isOff) this.top = shown.step(line, -Math.floor(this.height / 3));
    this.selections = [[line, line]];
  }

  /** Folds the innermost open block around a line, or opens those that start on it. */
  private fold(line: number, folded: boolean): void {
    const { shown } = this;
    const around = shown.foldable(line);
    const here = around.filter(({ startLine }) => startLine === line);
    if (!folded) return here.forEach((block) => shown.fold(block, false));
    const open = around
      .slice(0, around.length - here.length + 1)
      .findLast((it) => !shown.isFolded(it));
    if (open) shown.fold(open, true);
  }

  private screen(): Screen {
    const { shown, file, lastTop, shownTop: top } = this;
    const spans = this.ranges.map(([first, last]): LineRange =>
      file.lists.matches
        ? [this.matchAt(first)?.startLine ?? first, this.matchAt(last)?.endLine ?? last]
        : extentOf(file.tree, [first, last]),
    );
    const rowAt = (line: number): Row =>
      this.row(
        line,
        spans.some(([a, b]) => line >= a && line <= b),
      );

    const rows: Row[] = [];
    // One more than fits, for the row that the bottom edge cuts.
    for (
      let line = top || undefined;
      line && rows.length <= this.height;
      line = shown.after(line)
    ) {
      rows.push(rowAt(line));
    }
    const above = file.tree.blocksAt(top).map(({ startLine }) => startLine);
    const end = shown.fractionAt(lastTop);
    return {
      rows,
      sticky: [...new Set(above)]
        .filter((line) => line < top)
        .slice(0, MOST_STICKY)
        .reverse()
        .map(rowAt),
      cursor: this.cursor,
      position: end > 0 ? Math.max(0, shown.fractionAt(top) / end) : 0,
      extent: Math.min(1, 1 - end),
      lineCount: file.tree.lineCount,
    };
  }

  private row(line: number, selected: boolean): Row {
    const { tree, lines } = this.file;
    const [start, end] = [lines.offsetOf(line), lines.offsetOf(line + 1)];
    const length = end - start - tree.text.finalBreak(start, end).length;
    const [inner] = tree.blocksAt(line);
    const foldable = this.shown.foldable(line).filter(({ startLine }) => startLine === line);
    const folded = foldable.find((block) => this.shown.isFolded(block));
    const level = inner?.format.timed ? inner.field('level') : undefined;
    return {
      line,
      text: tree.text.firstLine(start, start + Math.min(length, CLIP)),
      clipped: Math.max(0, length - CLIP),
      header: inner?.startLine === line && !inner.kind.minor,
      hides: foldable.length > 0 ? (folded?.endLine ?? line) - line : undefined,
      level: typeof level === 'string' ? level : undefined,
      selected,
    };
  }
}
