import type { Display, ViewerStatus } from '../../api/types';
import { element } from '../dom';
import type { Controller } from './controller';
import type { FilterBox } from './filter-box';
import { type Icon, icon, iconButton } from './icons';
import type { Lines } from './lines';

type Option = Parameters<Controller['toggle']>[0];

/** The controls above the lines. */
export class Toolbar {
  readonly element: HTMLElement;
  private readonly search = element('input', {
    type: 'text',
    placeholder: 'Find',
    'aria-label': 'Find text',
    spellcheck: 'false',
  });
  private readonly found = element('span', { class: 'tally', role: 'status' });
  private readonly follow = iconButton(
    'follow',
    'Follow the file as it grows (F)',
    () => this.toggleFollow(),
    'Follow',
  );
  /** These mean nothing for a file that has no blocks, or no times. */
  private readonly forBlocks: readonly HTMLButtonElement[];
  private readonly forLogs: readonly HTMLButtonElement[];

  constructor(
    private readonly controller: Controller,
    filter: FilterBox,
    lines: Lines,
  ) {
    const { search } = this;
    const foldAll = (folded: boolean) => (): void => controller.act({ type: 'foldAll', folded });
    const forLines = [
      this.toggle('wraps', 'wrap', 'Wrap long lines (Alt+Z)'),
      this.toggle('isRaw', 'raw', 'Show JSON and logfmt lines as they are written (R)'),
      iconButton('collapse', 'Fold all blocks ([)', foldAll(true)),
      iconButton('expand', 'Unfold all blocks (])', foldAll(false)),
    ] as const;
    const time = iconButton('clock', 'Go to time (G)', () => controller.run('goToTime'));
    const table = this.toggle('isTable', 'table', 'Show the blocks as a table (T)', 'Table');
    const fields = this.toggle('showsFields', 'fields', "Show the block's fields (I)", 'Fields');
    const exported = iconButton('exportFile', 'Export all that is shown (E)', () =>
      controller.send({ type: 'export', columns: lines.screen?.columns }),
    );
    this.forLogs = [forLines[1], time];
    this.forBlocks = [forLines[2], forLines[3], table, fields, exported];
    const findBox = element(
      'div',
      { class: 'box find' },
      icon('search'),
      element('div', { class: 'entry' }, search),
      this.found,
      iconButton('up', 'Previous match (Shift+F3)', () => this.find(-1)),
      iconButton('down', 'Next match (F3)', () => this.find(1)),
      iconButton('highlight', 'Keep the text highlighted (Alt+Enter)', () => this.highlight()),
    );
    const more = iconButton('more', 'More commands', () => controller.run('showCommands'));
    const group = (...items: HTMLElement[]): HTMLElement =>
      element('span', { class: 'group' }, ...items);
    this.element = element(
      'header',
      { 'aria-label': 'Block Viewer' },
      filter.element,
      findBox,
      element(
        'div',
        { class: 'tools', role: 'group', 'aria-label': 'View' },
        group(...forLines),
        group(table, fields, this.follow),
        group(time, exported, more),
      ),
    );
    controller.onDisplay(({ isTable }) => forLines.forEach((it) => (it.disabled = isTable)));
    search.addEventListener('input', () => {
      this.showFound('');
      controller.change({ sought: search.value });
    });
    search.addEventListener('keydown', ({ key, shiftKey, altKey }) => {
      if (key === 'Enter' && altKey) this.highlight();
      else if (key === 'Enter') this.find(shiftKey ? -1 : 1);
      if (key !== 'Escape') return;
      controller.send({ type: 'find', text: '', step: 1 });
      lines.focus();
    });
  }

  /** Starts from the text that is selected with the mouse, if there is any. */
  focusSearch(selected: string): void {
    if (selected !== '') this.seek(selected);
    this.search.select();
    this.search.focus();
  }

  find(step: 1 | -1): void {
    this.controller.send({ type: 'find', text: this.search.value, step });
  }

  /** Moves the text of the find box to the highlights. */
  highlight(): void {
    this.controller.toggleHighlight(this.search.value);
    this.seek('');
  }

  toggleFollow(): void {
    if (this.follow.disabled) return;
    this.controller.send({ type: 'follow', following: this.follow.ariaPressed !== 'true' });
  }

  show({ following, hasTimes, overview }: ViewerStatus): void {
    this.follow.disabled = following === undefined;
    this.follow.ariaPressed = String(following === true);
    for (const button of this.forLogs) button.hidden = !hasTimes;
    for (const button of this.forBlocks) button.hidden = overview.format === 'none';
  }

  showFound(text: string): void {
    this.found.textContent = text;
  }

  private seek(text: string): void {
    this.search.value = text;
    this.controller.change({ sought: text });
  }

  private toggle(option: Option, name: Icon, title: string, caption?: string): HTMLButtonElement {
    const made = iconButton(name, title, () => this.controller.toggle(option), caption);
    this.controller.onDisplay((display: Display) => (made.ariaPressed = String(display[option])));
    return made;
  }
}
