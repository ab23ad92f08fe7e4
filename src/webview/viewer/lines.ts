import { counted, sizeText } from '../../engine/values/numbers';
import type { Gesture, Row, Screen } from '../../api/types';
import { element } from '../dom';
import { ScrollBar } from './scroll-bar';

function marked(text: string, wanted: string): (Node | string)[] {
  const lower = text.toLowerCase();
  // A few letters change their length with their case, which would shift the marks.
  if (wanted === '' || lower.length !== text.length) return [text];
  const parts: (Node | string)[] = [];
  let at = 0;
  for (let found; (found = lower.indexOf(wanted, at)) >= 0; at = found + wanted.length) {
    parts.push(
      text.slice(at, found),
      element('mark', {}, text.slice(found, found + wanted.length)),
    );
  }
  return [...parts, text.slice(at)];
}

/** The lines on the screen, under the headers of the blocks that they are in. */
export class Lines {
  private readonly rows = element('div', {
    class: 'rows',
    role: 'listbox',
    tabindex: '0',
    'aria-label': 'Lines of the file',
    'aria-multiselectable': 'true',
  });
  private readonly sticky = element('div', { class: 'sticky', 'aria-hidden': 'true' });
  private readonly bar = new ScrollBar((position) => this.act({ type: 'drag', position }));
  readonly element = element(
    'main',
    { 'data-vscode-context': '{"preventDefaultContextMenuItems":true}' },
    this.rows,
    this.sticky,
    this.bar.element,
  );
  screen: Screen | undefined = undefined;
  /** How many whole rows fit. */
  height = 1;
  private drawn = '';
  private wanted = '';
  private wheel = 0;

  constructor(private readonly act: (gesture: Gesture) => void) {
    new ResizeObserver(() => {
      this.height = Math.max(1, Math.floor(this.rows.clientHeight / this.rowHeight));
      act({ type: 'resize', rows: this.height });
    }).observe(this.rows);
    this.element.addEventListener('wheel', (event) => this.turn(event), { passive: false });
    this.element.addEventListener('click', (event) => this.click(event));
    this.element.addEventListener('contextmenu', (event) => {
      const row = this.rowAt(event);
      if (row && !row.selected) act({ type: 'click', line: row.line, how: 'only' });
    });
    this.rows.addEventListener('scroll', () => (this.sticky.scrollLeft = this.rows.scrollLeft));
  }

  focus(): void {
    this.rows.focus();
  }

  scrollSideways(columns: number): void {
    this.rows.scrollLeft += columns * this.rowHeight * 0.4;
  }

  /** Scrolls sideways to the text that was found on the cursor's line, if it is out of sight. */
  revealMark(): void {
    const [mark, gutter] = ['.cursor mark', '.cursor .gutter'].map((selector) =>
      this.rows.querySelector(selector)?.getBoundingClientRect(),
    );
    const { right } = this.rows.getBoundingClientRect();
    if (mark && gutter && (mark.left < gutter.right || mark.right > right))
      this.rows.scrollLeft += mark.left - (gutter.right + right) / 2;
  }

  highlight(text: string): void {
    this.wanted = text.toLowerCase();
    if (this.screen) this.show(this.screen);
  }

  show(screen: Screen): void {
    this.screen = screen;
    this.bar.show(screen.position, screen.extent);
    // Drawing the same rows again would undo a selection of their text.
    const drawn = JSON.stringify([screen.rows, screen.sticky, screen.cursor, this.wanted]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    this.element.style.setProperty(
      '--digits',
      String(Math.max(4, String(screen.lineCount).length)),
    );
    this.rows.replaceChildren(...screen.rows.map((row) => this.draw(row, `line-${row.line}`)));
    // Headers give way to the cursor, which they would cover.
    const room = screen.rows.findIndex(({ line }) => line === screen.cursor);
    this.sticky.replaceChildren(
      ...screen.sticky.slice(0, room < 0 ? undefined : room).map((row) => this.draw(row)),
    );
    this.rows.setAttribute('aria-activedescendant', `line-${screen.cursor}`);
  }

  private get rowHeight(): number {
    return parseFloat(getComputedStyle(this.rows).lineHeight) || 19;
  }

  private draw(
    { line, text, clipped, header, hides, level, selected }: Row,
    id?: string,
  ): HTMLElement {
    const notes = [
      hides ? `${counted(hides, 'line')} folded` : '',
      clipped > 0 ? `${sizeText(clipped)} more on this line` : '',
    ].filter(Boolean);
    const classes = [
      'row',
      header && 'header',
      hides && 'folded',
      line === this.screen?.cursor && 'cursor',
    ];
    return element(
      'div',
      {
        id,
        class: classes.filter(Boolean).join(' '),
        role: 'option',
        'aria-selected': String(selected),
        'aria-label': [`Line ${line}`, text.slice(0, 500), ...notes].join(', '),
        'data-line': String(line),
        'data-level': level,
      },
      element(
        'span',
        { class: 'gutter' },
        element('span', { class: 'number' }, String(line)),
        element('span', { class: hides === undefined ? 'spacer' : 'twisty' }),
      ),
      element('span', { class: 'text' }, ...marked(text, this.wanted)),
      ...notes.map((note) => element('span', { class: 'note' }, note)),
    );
  }

  private rowAt({ target }: Event): Row | undefined {
    const line = Number((target as Element).closest<HTMLElement>('.row')?.dataset.line);
    return [...(this.screen?.sticky ?? []), ...(this.screen?.rows ?? [])].find(
      (row) => row.line === line,
    );
  }

  private click(event: MouseEvent): void {
    const row = this.rowAt(event);
    if (!row) return;
    const { line, hides } = row;
    if ((event.target as Element).matches('.twisty, .folded .note'))
      return this.act({ type: 'fold', line, folded: !hides });
    if (!event.shiftKey && getSelection()?.isCollapsed === false) return;
    getSelection()?.removeAllRanges();
    this.focus();
    this.act({
      type: 'click',
      line,
      how: event.shiftKey ? 'extend' : event.ctrlKey || event.metaKey ? 'add' : 'only',
    });
  }

  private turn(event: WheelEvent): void {
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    this.wheel +=
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / this.rowHeight : event.deltaY;
    const rows = Math.trunc(this.wheel);
    this.wheel -= rows;
    if (rows !== 0) this.act({ type: 'scroll', rows });
  }
}
