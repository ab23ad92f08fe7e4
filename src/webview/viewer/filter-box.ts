import { completionsOf, filterFor, queryOfFilter } from '../../api/queries';
import { withoutRange, withTerms } from '../../api/viewer-page';
import type { FilterRemark, ViewerStatus } from '../../api/types';
import type { ToViewer } from '../../editor/pages/protocol';
import { counted } from '../../engine/values/numbers';
import { button, element } from '../dom';
import type { Controller } from './controller';
import { icon, iconButton } from './icons';
import { type Suggestion, Suggestions } from './suggestions';

const TYPING_PAUSE = 150;
const PLACEHOLDER = 'Filter, such as level>=warn timeout';

type Completions = Omit<Extract<ToViewer, { type: 'completions' }>, 'type'>;

function kindIn(text: string): string | undefined {
  try {
    return queryOfFilter(text).kind;
  } catch {
    return /\bkind=([\w-]+) /.exec(text)?.[1];
  }
}

/** The filter: it is applied as it is typed, and tells its count and its mistakes in place. */
export class FilterBox {
  private readonly input = element('input', {
    type: 'text',
    role: 'combobox',
    placeholder: PLACEHOLDER,
    spellcheck: 'false',
    'aria-label': 'Filter blocks',
    'aria-autocomplete': 'list',
    'aria-controls': 'suggestions',
    'aria-expanded': 'false',
    'aria-describedby': 'remark',
  });
  /** Lies behind the input with the same text, to underline a part of it. */
  private readonly underlay = element('div', { class: 'underlay', 'aria-hidden': 'true' });
  private readonly count = element('span', { class: 'tally', role: 'status' });
  private readonly remark = element('div', {
    id: 'remark',
    class: 'remark',
    role: 'status',
    hidden: '',
  });
  private readonly suggestions = new Suggestions(this.input, (it) => this.accept(it));
  private readonly widen = iconButton('zoomOut', 'Take the range of time out of the filter', () =>
    this.set(withoutRange(this.text) ?? this.text),
  );
  private readonly name = iconButton('save', 'Name the filter', () =>
    this.controller.send({ type: 'nameFilter', text: this.text.trim() }),
  );
  private readonly clear = iconButton('close', 'Clear the filter', () => {
    this.set('');
    this.leave();
  });
  readonly element = element(
    'div',
    { class: 'box filter' },
    icon('filter'),
    element('div', { class: 'entry' }, this.underlay, this.input),
    this.count,
    this.widen,
    this.name,
    this.clear,
    element('div', { class: 'popup' }, this.remark, this.suggestions.element),
  );
  private completions: Completions = { fields: [], named: [], recent: [] };
  private completedKind: string | undefined = undefined;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  /** The filter that was last sent, until its answer comes. */
  private pending: string | undefined = undefined;
  private sent = '';
  /** What the worker last said that it filters by. Absent when there is no filter. */
  private applied: string | undefined = undefined;
  private isSuggesting = false;

  constructor(
    private readonly controller: Controller,
    private readonly leave: () => void,
  ) {
    const { input } = this;
    input.addEventListener('input', () => this.edited(true));
    input.addEventListener('scroll', () => (this.underlay.scrollLeft = input.scrollLeft));
    input.addEventListener('keydown', (event) => this.press(event));
    input.addEventListener('focus', () => {
      controller.send({ type: 'complete', kind: this.completedKind });
      this.suggest(this.text === '');
    });
    input.addEventListener('blur', () => this.suggest(false));
    this.showButtons();
  }

  get text(): string {
    return this.input.value;
  }

  /** The filter that the rows obey, which a click narrows. The box may hold one that cannot be read. */
  get base(): string {
    return this.input.ariaInvalid === 'true' ? (this.applied ?? '') : this.text;
  }

  focus(): void {
    this.input.focus();
  }

  /** Applies a filter at once. */
  set(text: string): void {
    this.input.value = text;
    this.suggest(false);
    this.apply();
  }

  showStatus({ overview: { matches, kinds }, isFiltering, progress }: ViewerStatus): void {
    const { where, kind } = matches?.query ?? {};
    const applied = matches && (where ?? (kind === undefined ? '' : filterFor('kind', kind)));
    // A command or a chart has set the filter.
    if (applied !== this.applied && this.timer === undefined && this.pending === undefined) {
      const isOurs = (applied ?? '') === this.sent.trim() || this.input.ariaInvalid === 'true';
      if (!isOurs || document.activeElement !== this.input) {
        this.input.value = this.sent = applied ?? '';
        if (!isOurs) this.showRemark(undefined);
      }
    }
    this.applied = applied;
    const isGrowing = isFiltering || progress !== undefined;
    this.count.textContent = matches
      ? counted(matches.count, 'match') + (isGrowing ? '…' : '')
      : '';
    this.count.ariaBusy = String(isGrowing);
    this.input.disabled = kinds.length === 0 && !isGrowing && !matches;
    this.input.placeholder = this.input.disabled
      ? 'No blocks to filter'
      : (matches?.label ?? PLACEHOLDER);
    this.showButtons();
  }

  showOutcome(text: string, remark: FilterRemark | undefined): void {
    if (text !== this.pending) return;
    this.pending = undefined;
    if (text === this.text) this.showRemark(remark);
  }

  showCompletions(completions: Completions): void {
    this.completions = completions;
    this.suggest(this.isSuggesting);
  }

  private edited(suggests: boolean): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.apply(), TYPING_PAUSE);
    this.underlay.replaceChildren();
    const kind = kindIn(this.text);
    if (kind !== this.completedKind) this.controller.send({ type: 'complete', kind });
    this.completedKind = kind;
    this.suggest(suggests);
    this.showButtons();
  }

  private apply(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pending = this.sent = this.text;
    this.showRemark(undefined);
    this.controller.send({ type: 'filter', text: this.text });
    this.showButtons();
  }

  private accept({ text }: Suggestion): void {
    this.input.value = text;
    // A field's name goes on to its values.
    this.edited(text.endsWith('='));
  }

  private press(event: KeyboardEvent): void {
    const { suggestions } = this;
    const { key, shiftKey } = event;
    const completed =
      key === 'Tab' && !shiftKey && this.text !== '' ? suggestions.first : undefined;
    const chosen = key === 'Enter' || key === 'Tab' ? (suggestions.active ?? completed) : undefined;
    if (chosen) this.accept(chosen);
    else if (key === 'ArrowDown' && !suggestions.isOpen) this.suggest(true);
    else if (key === 'ArrowDown' || key === 'ArrowUp') suggestions.move(key === 'ArrowUp' ? -1 : 1);
    else if (key === 'Delete' && shiftKey && suggestions.active?.forget)
      suggestions.active.forget();
    else if (key === 'Escape' && suggestions.isOpen) this.suggest(false);
    else if (key === 'Escape') this.leave();
    else if (key === 'Enter') this.settle();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private settle(): void {
    if (this.timer !== undefined) this.apply();
    if (this.input.ariaInvalid === 'true') return;
    const text = this.text.trim();
    if (text !== '') this.controller.send({ type: 'rememberFilter', text });
    this.leave();
  }

  private suggest(isWanted: boolean): void {
    const { text, controller } = this;
    const { fields, named, recent } = this.completions;
    this.isSuggesting = isWanted;
    if (!isWanted || this.input.selectionStart !== text.length) return this.suggestions.show([]);
    const typed = text.trim().toLowerCase();
    const ofNames = named
      .filter(({ name }) => name.toLowerCase().includes(typed))
      .map(({ name, filter }) => ({
        text: filter,
        label: `★ ${name}`,
        hint: filter,
        forget: () => controller.send({ type: 'forgetFilter', name }),
      }));
    const ofRecent = (typed === '' ? recent : []).map((it) => ({
      text: it,
      label: it,
      hint: 'recent',
    }));
    const start = text.search(/\S*$/);
    const ofFields = completionsOf(text, fields).map((it) => ({
      ...it,
      label: it.text.slice(start),
    }));
    this.suggestions.show([...ofNames, ...ofRecent, ...ofFields]);
  }

  private showRemark(remark: FilterRemark | undefined): void {
    const { text } = this;
    const { message = '', at, kind } = remark ?? {};
    const start = Math.min(at ?? 0, Math.max(0, text.trimEnd().length - 1));
    const mistake = element('u', {}, /^\s*\S*/.exec(text.slice(start))?.[0]);
    this.underlay.replaceChildren(
      ...(at === undefined
        ? []
        : [text.slice(0, start), mistake, text.slice(start + mistake.textContent.length)]),
    );
    this.underlay.scrollLeft = this.input.scrollLeft;
    this.input.ariaInvalid = String(at !== undefined);
    this.element.classList.toggle('mistaken', at !== undefined);
    const term = kind === undefined ? undefined : filterFor('kind', kind);
    const offer =
      term && button(`Use ${term}`, `Use ${term}`, () => this.set(withTerms(term, text)));
    const sentence =
      at === undefined ? message : message.charAt(0).toUpperCase() + message.slice(1);
    this.remark.hidden = !remark;
    this.remark.replaceChildren(sentence.replaceAll('--kind ', 'kind='), offer ?? '');
  }

  private showButtons(): void {
    this.name.hidden = this.text.trim() === '';
    this.clear.hidden = this.text === '' && this.applied === undefined;
    this.widen.hidden = withoutRange(this.text) === undefined;
  }
}
