import type { Screen } from '../../api/types';
import { element, roving } from '../dom';
import type { Controller } from './controller';
import { iconButton } from './icons';

/** In characters. The last column is as wide as it must be. */
const WIDEST = 48;
/** For the arrow that shows the order. */
const ARROW_WIDTH = 2;

/** The names of a table's columns, which sort it. */
export class TableHeader {
  readonly element = element('div', {
    class: 'table-header',
    role: 'toolbar',
    'aria-label': 'Columns',
    hidden: '',
  });
  /** They only grow, so that the table holds still while it is scrolled. */
  private readonly widths = new Map<string, number>();
  private drawn = '';

  constructor(private readonly controller: Controller) {}

  /** Gives the widths of the columns, as a grid takes them. */
  show({ columns, rows }: Screen): string {
    this.element.hidden = !columns;
    if (!columns) return '';
    const drawn = JSON.stringify([columns, this.controller.display.sort]);
    if (drawn !== this.drawn) this.draw(columns);
    this.drawn = drawn;
    const widths = columns.map((name, i) => {
      const lengths = rows.map(({ pieces }) => pieces[i]?.text.length ?? 0);
      const width = Math.max(this.widths.get(name) ?? name.length + ARROW_WIDTH, ...lengths);
      this.widths.set(name, width);
      return `${(i < columns.length - 1 ? Math.min(WIDEST, width) : width) + 2}ch`;
    });
    return widths.join(' ');
  }

  private draw(columns: readonly string[]): void {
    const focused = [...this.element.querySelectorAll('button')].findIndex(
      (button) => button === document.activeElement,
    );
    const pick = iconButton('column', 'Choose the columns', () =>
      this.controller.send({ type: 'pickColumns', columns }),
    );
    const names = columns.map((name) => this.buttonFor(name));
    this.element.replaceChildren(
      element('span', { class: 'gutter' }, pick),
      element('span', { class: 'text' }, ...names),
    );
    roving(this.element, [pick, ...names]);
    [pick, ...names][focused]?.focus();
  }

  /** A click sorts upwards, the next downwards, and the third goes back to the file's order. */
  private buttonFor(field: string): HTMLElement {
    const { sort } = this.controller.display;
    const reverse = sort?.field === field ? sort.reverse : undefined;
    const order = reverse === undefined ? '' : reverse ? ', descending' : ', ascending';
    const button = element(
      'button',
      { class: 'cell', 'aria-label': `Sort by ${field}${order}`, title: `Sort by ${field}` },
      field + (reverse === undefined ? '' : reverse ? ' ↓' : ' ↑'),
    );
    button.addEventListener('click', () =>
      this.controller.change({ sort: reverse ? undefined : { field, reverse: reverse === false } }),
    );
    return button;
  }
}
