import { element } from '../dom';
import { iconButton } from './icons';

export interface Suggestion {
  /** What the box then holds. */
  readonly text: string;
  readonly label: string;
  readonly hint: string;
  /** For one that the user can remove. */
  readonly forget?: () => void;
}

/** The list under a text box. The focus stays in the box. */
export class Suggestions {
  readonly element = element('div', {
    id: 'suggestions',
    class: 'suggestions',
    role: 'listbox',
    'aria-label': 'Suggestions',
    hidden: '',
  });
  private items: readonly Suggestion[] = [];
  private place = -1;

  constructor(
    private readonly box: HTMLInputElement,
    private readonly accept: (suggestion: Suggestion) => void,
  ) {
    this.element.addEventListener('pointerdown', (event) => event.preventDefault());
  }

  get isOpen(): boolean {
    return this.items.length > 0;
  }

  get active(): Suggestion | undefined {
    return this.items[this.place];
  }

  get first(): Suggestion | undefined {
    return this.items[0];
  }

  show(items: readonly Suggestion[]): void {
    const label = this.active?.label;
    this.items = items;
    this.element.hidden = !this.isOpen;
    this.box.ariaExpanded = String(this.isOpen);
    this.element.replaceChildren(...items.map((item, i) => this.optionFor(item, i)));
    this.activate(items.findIndex((item) => item.label === label));
  }

  /** Past either end, none is active, so that Enter takes the text as it is. */
  move(step: 1 | -1): void {
    const places = this.items.length + 1;
    this.activate(((this.place + 1 + step + places) % places) - 1);
  }

  private activate(place: number): void {
    this.place = place;
    [...this.element.children].forEach((option, i) => (option.ariaSelected = String(i === place)));
    this.element.children[place]?.scrollIntoView({ block: 'nearest' });
    if (place < 0) this.box.removeAttribute('aria-activedescendant');
    else this.box.setAttribute('aria-activedescendant', `suggestion-${place}`);
  }

  private optionFor(item: Suggestion, place: number): HTMLElement {
    const forget = item.forget && iconButton('close', 'Forget it (Shift+Delete)', item.forget);
    if (forget) forget.tabIndex = -1;
    const option = element(
      'div',
      { id: `suggestion-${place}`, role: 'option' },
      element('span', { class: 'label' }, item.label),
      element('span', { class: 'hint' }, item.hint),
      forget,
    );
    option.addEventListener('click', ({ target }) => {
      if (!forget?.contains(target as Node)) this.accept(item);
    });
    return option;
  }
}
