import { filterFor } from '../../api/queries';
import { withTerms } from '../../api/viewer-page';
import type { BlockFields, FieldValue, Screen } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { button, element, roving } from '../dom';
import type { Controller } from './controller';
import type { FilterBox } from './filter-box';
import { iconButton } from './icons';

const LONGEST_LABEL = 80;

/** The fields of the block at the cursor, each with ways to narrow the view by it. */
export class FieldPane {
  private readonly title = element('h2');
  private readonly list = element('div', {
    class: 'fields',
    role: 'toolbar',
    'aria-label': 'Values',
  });
  readonly element: HTMLElement;
  private columns: Screen['columns'] = undefined;
  private drawn = '';

  constructor(
    private readonly controller: Controller,
    private readonly filter: FilterBox,
    leave: () => void,
  ) {
    const close = iconButton('close', 'Close the fields', () => {
      controller.toggle('showsFields');
      leave();
    });
    const head = element('div', { class: 'head' }, this.title, close);
    this.element = element('aside', { 'aria-label': 'Fields of the block' }, head, this.list);
    controller.onDisplay(({ showsFields }) => (this.element.hidden = !showsFields));
    this.element.addEventListener('keydown', ({ key }) => key === 'Escape' && leave());
    this.list.addEventListener('keydown', (event) => this.moveByRow(event), { capture: true });
  }

  show({ fields, columns }: Screen): void {
    const drawn = JSON.stringify([fields, columns]);
    if (drawn === this.drawn) return;
    [this.drawn, this.columns] = [drawn, columns];
    const focused = this.buttons.findIndex((each) => each === document.activeElement);
    this.title.textContent = fields?.title ?? 'No block here';
    const rows = fields?.values.map((value) => this.rowFor(value, fields)) ?? [];
    const more = fields?.leftOut
      ? [element('p', {}, `and ${counted(fields.leftOut, 'more value')}`)]
      : [];
    this.list.replaceChildren(...rows, ...more);
    const { buttons } = this;
    roving(this.list, buttons);
    if (focused >= 0) (buttons[focused] ?? buttons[0])?.focus();
  }

  private get buttons(): HTMLElement[] {
    return [...this.list.querySelectorAll('button')];
  }

  private rowFor({ field, text, filters }: FieldValue, { kind }: BlockFields): HTMLElement {
    const { controller, filter, columns } = this;
    const narrow = (term: string) => (): void =>
      filter.set(withTerms(filter.base, kind && filterFor('kind', kind), term));
    const about = `${field} ${text.slice(0, LONGEST_LABEL)}`;
    const value = filters
      ? button(text, `Filter to ${about}`, narrow(filters.only))
      : element('span', {}, text);
    value.classList.add('value');
    const actions = [
      filters && iconButton('exclude', `Exclude ${about}`, narrow(filters.without)),
      iconButton('count', `Count by ${field}`, () =>
        controller.send({ type: 'countBy', field, kind }),
      ),
      columns?.includes(field) === false &&
        iconButton('column', `Add ${field} as a column`, () =>
          controller.change({ columns: [...columns, field] }),
        ),
    ];
    return element(
      'div',
      { class: 'field' },
      element('span', { class: 'name', title: field }, field),
      value,
      element('span', { class: 'actions' }, ...actions),
    );
  }

  /** Up and Down go from value to value, and Left and Right through each one's buttons. */
  private moveByRow(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    const row = (event.target as Element).closest('.field');
    const next = event.key === 'ArrowUp' ? row?.previousElementSibling : row?.nextElementSibling;
    next?.querySelector('button')?.focus();
    event.preventDefault();
    event.stopPropagation();
  }
}
