import type { LineStyler } from './line-styler';
import type { Visibility } from './visibility';

/** A row of the screen. A line that is wrapped or opened has several, counted from 0. */
export type RowPlace = readonly [line: number, row: number];

function isBefore([line, row]: RowPlace, [otherLine, otherRow]: RowPlace): boolean {
  return line < otherLine || (line === otherLine && row < otherRow);
}

/** The part of the shown lines that is on the screen. */
export class Viewport {
  /** In rows. */
  height = 40;
  /** As it was asked for. A filter that is still at work may have yet to find the line. */
  private wanted: RowPlace = [1, 0];

  constructor(
    private readonly shown: Visibility,
    private readonly styler: LineStyler,
  ) {}

  get top(): RowPlace {
    const [wanted, row] = this.wanted;
    const line = this.shown.nearest(wanted);
    const place: RowPlace = [line, line === wanted ? Math.min(row, this.lastRowOf(line)) : 0];
    const { lastTop } = this;
    return isBefore(place, lastTop) ? place : lastTop;
  }

  set top(place: RowPlace) {
    this.wanted = place;
  }

  /** The top of the screen that ends with the last line. */
  get lastTop(): RowPlace {
    const last = this.shown.nearest(Infinity);
    return this.step([last, this.lastRowOf(last)], 1 - this.height);
  }

  get isAtEnd(): boolean {
    return !isBefore(this.top, this.lastTop);
  }

  /** Makes the top that is seen the one that is wanted, so that it stays when more is shown. */
  settle(): void {
    this.wanted = this.top;
  }

  /** The row that is this many below, or above, or the last there is. */
  step([from, fromRow]: RowPlace, rows: number): RowPlace {
    let [line, row] = [from, fromRow + rows];
    for (let above; row < 0; row += this.styler.heightOf((line = above))) {
      if ((above = this.shown.atOrBefore(line - 1)) === undefined) return [line, 0];
    }
    for (let below; row > this.lastRowOf(line); line = below) {
      if ((below = this.shown.after(line)) === undefined) return [line, this.lastRowOf(line)];
      row -= this.styler.heightOf(line);
    }
    return [line, row];
  }

  /** How far down the screen a line starts, if it does so on the screen. */
  rowOf(wanted: number): number | undefined {
    const [first, skipped] = this.top;
    let line: number | undefined = first;
    for (let row = -skipped; line !== undefined && line <= wanted && row < this.height;) {
      if (line === wanted) return Math.max(0, row);
      row += this.styler.heightOf(line);
      line = this.shown.after(line);
    }
    return undefined;
  }

  /** Scrolls no more than it takes to show a line, or as much of it as fits. */
  include(line: number): void {
    const least = this.step(
      [line, Math.min(this.lastRowOf(line), this.height - 1)],
      1 - this.height,
    );
    const { top } = this;
    this.wanted = isBefore([line, 0], top) ? [line, 0] : isBefore(top, least) ? least : top;
  }

  /** Brings a row a third of the way down the screen, if it is off it. */
  reveal(place: RowPlace): void {
    const { top } = this;
    const isOff = isBefore(place, top) || isBefore(this.step(top, this.height - 1), place);
    this.wanted = isOff ? this.step(place, -Math.floor(this.height / 3)) : top;
  }

  private lastRowOf(line: number): number {
    return this.styler.heightOf(line) - 1;
  }
}
