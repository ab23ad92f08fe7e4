import type { FileStatus, Row, Screen, SourceLink } from '../../api/types';
import { element } from '../dom';
import type { Controller } from './controller';
import { drawRow, LINKS } from './draw-row';
import { ScrollBar } from './scroll-bar';
import { TableHeader } from './table-header';

/** Its width, over this many, is that of one character. */
const RULER = '0'.repeat(100);

/** The rows on the screen, under the headers of the blocks that they are in. */
export class Lines {
  private readonly rows = element('div', {
    class: 'rows',
    role: 'listbox',
    tabindex: '0',
    'aria-label': 'Lines of the file. Press ? for the keys',
    'aria-multiselectable': 'true',
  });
  private readonly sticky = element('div', { class: 'sticky', 'aria-hidden': 'true' });
  private readonly ruler = element('span', { class: 'ruler', 'aria-hidden': 'true' }, RULER);
  private readonly empty = element('p', { class: 'empty' });
  private readonly bar = new ScrollBar((position) =>
    this.controller.act({ type: 'drag', position }),
  );
  private readonly header: TableHeader;
  readonly element: HTMLElement;
  screen: Screen | undefined = undefined;
  /** How many whole rows fit. */
  height = 1;
  private columns = 0;
  /** In pixels. */
  private gutter = 70;
  private files: readonly FileStatus[] = [];
  /** The rows that are on the screen, by what they show, so that scrolling draws only the new ones. */
  private drawn = new Map<string, HTMLElement>();
  private digits = 3;
  private wheel = 0;

  constructor(private readonly controller: Controller) {
    this.header = new TableHeader(controller);
    const area = element(
      'div',
      { class: 'area' },
      this.rows,
      this.sticky,
      this.empty,
      this.bar.element,
    );
    this.element = element(
      'main',
      { 'data-vscode-context': '{"preventDefaultContextMenuItems":true}' },
      this.header.element,
      area,
      this.ruler,
    );
    new ResizeObserver(() => this.measure()).observe(this.rows);
    area.addEventListener('wheel', (event) => this.turn(event), { passive: false });
    area.addEventListener('click', (event) => this.click(event));
    area.addEventListener('contextmenu', (event) => {
      const row = this.rowAt(event);
      if (row && !row.selected) controller.act({ type: 'click', line: row.line, how: 'only' });
    });
    this.rows.addEventListener('scroll', () => {
      this.sticky.scrollLeft = this.header.element.scrollLeft = this.rows.scrollLeft;
    });
    this.header.element.addEventListener('scroll', () => {
      this.rows.scrollLeft = this.header.element.scrollLeft;
    });
    controller.onDisplay(({ wraps }) => this.element.classList.toggle('wraps', wraps));
  }

  /** The places in source code that the cursor's row names. */
  get links(): SourceLink[] {
    const row = this.screen?.rows.find(({ line }) => line === this.screen?.cursor);
    const all = row?.pieces.flatMap(({ spans }) => spans.flatMap(({ link }) => link ?? [])) ?? [];
    return [...new Map(all.map((link) => [JSON.stringify(link), link])).values()];
  }

  hasFocus(): boolean {
    return document.activeElement === this.rows;
  }

  focus(): void {
    this.rows.focus();
  }

  scrollSideways(columns: number): void {
    this.rows.scrollLeft += columns * this.characterWidth;
  }

  /** Scrolls sideways to the text that was found on the cursor's line, if it is out of sight. */
  revealMark(): void {
    const [mark, gutter] = ['.cursor .s-found', '.cursor .gutter'].map((selector) =>
      this.rows.querySelector(selector)?.getBoundingClientRect(),
    );
    const { right } = this.rows.getBoundingClientRect();
    if (mark && gutter && (mark.left < gutter.right || mark.right > right))
      this.rows.scrollLeft += mark.left - (gutter.right + right) / 2;
  }

  showFiles(files: readonly FileStatus[]): void {
    this.files = files;
    const longest = files.reduce((most, { shortName }) => Math.max(most, shortName.length), 0);
    this.element.style.setProperty('--name-length', String(longest));
  }

  /** Makes room in the gutter for the controls that show context. */
  showFiltered(isFiltered: boolean): void {
    this.element.classList.toggle('filtered', isFiltered);
  }

  /** What to say while there are no rows. */
  explainEmpty(text: string): void {
    this.empty.textContent = text;
  }

  show(screen: Screen): void {
    const { rows, sticky, cursor, columns, lineCount } = screen;
    const { style, classList } = this.element;
    this.screen = screen;
    this.empty.hidden = rows.length > 0;
    const widest =
      this.files.length > 0 ? Math.max(...rows.map(({ place }) => place.line)) : lineCount;
    this.digits = Math.max(this.digits, rows.length > 0 ? String(widest).length : 0);
    style.setProperty('--digits', String(this.digits));
    style.setProperty('--columns', this.header.show(screen));
    classList.toggle('table', columns !== undefined);
    if (rows.some(({ clock }) => clock !== undefined)) classList.add('has-clock');
    const before = this.drawn;
    this.drawn = new Map();
    const made = rows.map((row) => this.elementFor(row, before, columns !== undefined));
    // Putting the same rows back would undo a selection of their text.
    const { children } = this.rows;
    if (made.length !== children.length || made.some((row, i) => row !== children[i])) {
      this.rows.replaceChildren(...made);
    }
    // Headers give way to the cursor, which they would cover.
    const room = rows.findIndex(({ line }) => line === cursor);
    this.sticky.replaceChildren(
      ...sticky
        .slice(0, room < 0 ? undefined : room)
        .map((row) => drawRow(row, this.files[row.place.file], false)),
    );
    if (room < 0) this.rows.removeAttribute('aria-activedescendant');
    else this.rows.setAttribute('aria-activedescendant', `line-${cursor}`);
    this.bar.show(screen.position, screen.extent);
    this.measure();
  }

  private get rowHeight(): number {
    return parseFloat(getComputedStyle(this.rows).lineHeight) || 19;
  }

  private get characterWidth(): number {
    return this.ruler.getBoundingClientRect().width / RULER.length || 8;
  }

  private elementFor(row: Row, before: Map<string, HTMLElement>, isTable: boolean): HTMLElement {
    const file = this.files[row.place.file];
    const key = JSON.stringify([{ ...row, selected: false }, file?.shortName, isTable]);
    const made = (!this.drawn.has(key) && before.get(key)) || drawRow(row, file, isTable);
    this.drawn.set(key, made);
    made.id = `line-${row.line}`;
    made.ariaSelected = String(row.selected);
    made.classList.toggle('cursor', row.line === this.screen?.cursor);
    return made;
  }

  /** Tells the worker how many rows and characters fit, if that has changed. */
  private measure(): void {
    const { clientHeight, clientWidth } = this.rows;
    if (clientHeight === 0) return;
    this.gutter = this.rows.querySelector('.gutter')?.getBoundingClientRect().width ?? this.gutter;
    const { gutter } = this;
    const rows = Math.max(1, Math.floor(clientHeight / this.rowHeight));
    const columns = Math.floor((clientWidth - gutter) / this.characterWidth) - 1;
    this.element.style.setProperty('--gutter', `${gutter}px`);
    if (rows === this.height && columns === this.columns) return;
    [this.height, this.columns] = [rows, columns];
    this.element.style.setProperty('--text-length', String(columns));
    this.controller.act({ type: 'resize', rows, columns });
  }

  private rowAt({ target }: Event): Row | undefined {
    const line = Number((target as Element).closest<HTMLElement>('.row')?.dataset.line);
    return [...(this.screen?.sticky ?? []), ...(this.screen?.rows ?? [])].find(
      (row) => row.line === line,
    );
  }

  private click(event: MouseEvent): void {
    const { controller } = this;
    const [row, target] = [this.rowAt(event), event.target as Element];
    if (!row) return;
    const { line, isFolded } = row;
    const side = target.closest<HTMLElement>('.gap')?.dataset.side as 'above' | 'below' | undefined;
    if (side) return controller.act({ type: 'context', line, side });
    if (target.closest('.margin')) return controller.send({ type: 'bookmark', line });
    if (target.matches('.twisty, .folded .note'))
      return controller.act({ type: 'fold', line, folded: !isFolded });
    if (!event.shiftKey && getSelection()?.isCollapsed === false) return;
    getSelection()?.removeAllRanges();
    this.focus();
    const how = event.shiftKey ? 'extend' : event.ctrlKey || event.metaKey ? 'add' : 'only';
    const link = LINKS.get(target);
    if (link && how !== 'extend') controller.send({ type: 'openSource', links: [link] });
    controller.act({ type: 'click', line, how: link ? 'only' : how });
  }

  private turn(event: WheelEvent): void {
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    this.wheel +=
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / this.rowHeight : event.deltaY;
    const rows = Math.trunc(this.wheel);
    this.wheel -= rows;
    if (rows !== 0) this.controller.act({ type: 'scroll', rows });
  }
}
