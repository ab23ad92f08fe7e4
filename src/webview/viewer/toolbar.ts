import type { FromViewer, ViewerCommand } from '../../editor/pages/protocol';
import { counted } from '../../engine/values/numbers';
import type { Gesture, Screen, ViewerStatus } from '../../api/types';
import { button, element, grouped } from '../dom';
import type { Lines } from './lines';

/** The controls above the lines, and the figures below them. */
export class Toolbar {
  readonly parts: readonly HTMLElement[];
  readonly footer: HTMLElement;
  private readonly search = element('input', {
    type: 'text',
    placeholder: 'Find text',
    'aria-label': 'Find text',
    spellcheck: 'false',
  });
  private readonly found = element('span', { class: 'found', role: 'status' });
  private readonly filter = this.command('Filter', 'Filter blocks', 'filterBlocks');
  private readonly clear = this.command('✕', 'Clear the filter', 'clearFilter');
  private readonly follow = button('Follow', 'Follow the file as it grows', () =>
    this.send({ type: 'follow', following: this.follow.ariaPressed !== 'true' }),
  );
  private readonly progress = element('progress', { max: '1', 'aria-label': 'Indexing' });
  private readonly notice = element('div', { class: 'notice', role: 'alert', hidden: '' });
  private readonly reload = button('Reload', 'Read the file again', () =>
    this.send({ type: 'reload' }),
  );
  private readonly summary = element('span');
  private readonly place = element('span');

  constructor(
    private readonly send: (message: FromViewer) => void,
    act: (gesture: Gesture) => void,
    private readonly lines: Lines,
  ) {
    const group = (...items: HTMLElement[]): HTMLElement =>
      element('span', { class: 'group' }, ...items);
    const controls = element(
      'header',
      { role: 'toolbar', 'aria-label': 'Block Viewer' },
      group(this.filter, this.clear),
      group(
        this.search,
        button('↑', 'Previous match', () => this.find(-1)),
        button('↓', 'Next match', () => this.find(1)),
        this.found,
      ),
      group(
        this.command('Block…', 'Go to block', 'goToBlock'),
        this.command('Line…', 'Go to line', 'goToLine'),
      ),
      group(
        button('Fold All', 'Fold all blocks', () => act({ type: 'foldAll', folded: true })),
        button('Unfold All', 'Unfold all blocks', () => act({ type: 'foldAll', folded: false })),
      ),
      group(this.follow, this.command('More…', 'Export, split, count and more', 'showCommands')),
    );
    this.filter.className = 'filter';
    this.clear.hidden = true;
    this.parts = [controls, this.progress, this.notice];
    this.footer = element('footer', {}, this.summary, this.place);
    this.search.addEventListener('input', () => lines.highlight(this.search.value));
    this.search.addEventListener('keydown', ({ key, shiftKey }) => {
      if (key === 'Enter') this.find(shiftKey ? -1 : 1);
      if (key !== 'Escape') return;
      send({ type: 'find', text: '', step: 1 });
      lines.focus();
    });
  }

  focusSearch(): void {
    this.search.select();
    this.search.focus();
  }

  find(step: 1 | -1): void {
    this.lines.highlight(this.search.value);
    this.send({ type: 'find', text: this.search.value, step });
  }

  show({
    overview: { headline, format, matches },
    progress,
    following,
    notice,
  }: ViewerStatus): void {
    this.filter.textContent = matches ? `Filter: ${matches.label}` : 'Filter…';
    this.filter.classList.toggle('on', matches !== undefined);
    this.clear.hidden = !matches;
    this.follow.disabled = following === undefined;
    this.follow.ariaPressed = String(following === true);
    this.progress.classList.toggle('done', progress === undefined);
    this.progress.value = progress ?? 1;
    this.summary.textContent = [
      format === 'none'
        ? 'No known format'
        : `${matches ? `${counted(matches.count, 'match')} of ` : ''}${headline} · ${format}`,
      progress !== undefined && `indexing, ${Math.floor(progress * 100)}%`,
    ]
      .filter(Boolean)
      .join(' · ');
    this.showNotice(notice);
  }

  showPlace({ cursor, lineCount }: Screen): void {
    this.place.textContent = `Line ${grouped(cursor)} of ${grouped(lineCount)}`;
  }

  showFound(text: string): void {
    this.found.textContent = text;
  }

  showNotice(text: string | undefined): void {
    this.notice.hidden = text === undefined;
    this.notice.replaceChildren(text ?? '', this.reload);
  }

  private command(label: string, title: string, name: ViewerCommand): HTMLButtonElement {
    return button(label, title, () => this.send({ type: 'command', name }));
  }
}
