import { withRange } from '../../api/viewer-page';
import type { Screen, Timeline, TimelineBar } from '../../api/types';
import { LEVELS } from '../../engine/values/levels';
import { counted } from '../../engine/values/numbers';
import { element, grouped, roving } from '../dom';
import type { Controller } from './controller';
import type { FilterBox } from './filter-box';

/** With their places in a bar's counts, the gravest first. */
const STACK = [...[...LEVELS.entries()].reverse(), [LEVELS.length, 'no level'] as const];
/** In pixels: a press that moves no further is a click. */
const SLACK = 4;
/** About what a label takes for each of its characters, with the space beside it. */
const LABEL_PIXELS = 10;

type Range = readonly [anchor: number, active: number];

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

/** The levels that some bars have, the gravest first. */
function levelsIn(bars: readonly TimelineBar[]): { level: string; count: number }[] {
  return STACK.map(([i, level]) => ({
    level,
    count: sum(bars.map(({ counts }) => counts[i] ?? 0)),
  })).filter(({ count }) => count > 0);
}

/** A log's messages over time, stacked by level. A click jumps, and a drag filters. */
export class TimelineChart {
  private readonly chart = element('div', { class: 'columns' });
  private readonly axis = element('div', { class: 'axis', 'aria-hidden': 'true' });
  private readonly brush = element('div', { class: 'brush', hidden: '' });
  private readonly here = element('div', { class: 'here', hidden: '' });
  private readonly tip = element('div', { class: 'tip', role: 'tooltip', hidden: '' });
  private readonly caption = element('span', { class: 'zone' });
  readonly element = element(
    'nav',
    {
      class: 'timeline',
      'aria-label':
        'Messages over time. Enter goes there. Shift and the arrows choose a range to filter to',
      hidden: '',
    },
    element('div', { class: 'plot' }, this.chart, this.brush, this.here, this.axis, this.tip),
    this.caption,
  );
  private timeline: Timeline | undefined = undefined;
  private columns: HTMLElement[] = [];
  private range: Range | undefined = undefined;
  private reach: Screen['reach'] = undefined;

  constructor(
    private readonly controller: Controller,
    private readonly filter: FilterBox,
  ) {
    const { chart } = this;
    new ResizeObserver(() => this.drawAxis()).observe(chart);
    chart.addEventListener('pointerdown', (event) => this.press(event));
    chart.addEventListener('pointermove', (event) => this.describe(this.barAt(event)));
    chart.addEventListener('pointerleave', () => (this.tip.hidden = true));
    chart.addEventListener('focusin', () => this.describe(this.focused));
    chart.addEventListener('focusout', ({ relatedTarget }) => {
      if (!chart.contains(relatedTarget as Node)) this.choose(undefined);
    });
    // After the arrows have moved the focus.
    this.element.addEventListener('keydown', (event) => this.key(event));
    chart.addEventListener('keydown', ({ shiftKey }) => {
      if (shiftKey) this.range ??= [this.focused, this.focused];
    });
  }

  /** Makes room before the bars come, so that the lines do not move when they do. */
  reserve(hasTimes: boolean): void {
    this.element.hidden = !hasTimes;
  }

  show(timeline: Timeline | undefined): void {
    if (JSON.stringify(timeline) === JSON.stringify(this.timeline)) return;
    const { focused } = this;
    const bars = timeline?.bars ?? [];
    const most = Math.max(1, ...bars.map(({ counts }) => sum(counts)));
    this.timeline = timeline;
    this.columns = bars.map((bar) => this.columnOf(bar, most));
    this.chart.replaceChildren(...this.columns);
    this.caption.textContent = timeline?.isPartial ? 'reading times…' : (timeline?.caption ?? '');
    roving(this.chart, this.columns);
    if (focused >= 0) (this.columns[focused] ?? this.columns[0])?.focus();
    this.drawAxis();
    this.showPlace(this.reach);
  }

  /** Marks the stretch that is on the screen. */
  showPlace(reach: Screen['reach']): void {
    const { timeline, here } = this;
    this.reach = reach;
    here.hidden = !reach || !timeline;
    if (!reach || !timeline) return;
    const [from = 0, to = 0] = reach.map((at) => (at - timeline.start) / timeline.step);
    this.cover(here, from, to);
  }

  private get focused(): number {
    return this.columns.findIndex((column) => column === document.activeElement);
  }

  private cover(part: HTMLElement, from: number, to: number): void {
    const share = (at: number): number =>
      Math.max(0, Math.min(100, (100 * at) / this.columns.length));
    part.style.left = `${share(from)}%`;
    part.style.width = `${share(to) - share(from)}%`;
  }

  private barAt({ clientX }: PointerEvent): number {
    const { left, width } = this.chart.getBoundingClientRect();
    const { length } = this.columns;
    return Math.max(0, Math.min(length - 1, Math.floor(((clientX - left) / width) * length)));
  }

  private press(down: PointerEvent): void {
    const { chart } = this;
    if (down.button !== 0) return;
    const anchor = this.barAt(down);
    down.preventDefault();
    chart.setPointerCapture(down.pointerId);
    chart.onpointermove = (event) => {
      if (this.range ?? Math.abs(event.clientX - down.clientX) > SLACK) {
        this.choose([anchor, this.barAt(event)]);
      }
    };
    chart.onpointerup = () => this.accept(anchor);
    chart.onlostpointercapture = () => {
      chart.onpointermove = chart.onpointerup = null;
      this.choose(undefined);
    };
  }

  private key(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (key === 'Enter' || key === ' ') {
      event.preventDefault();
      this.accept(this.focused);
    } else if (/^(?:Arrow|Home|End|Escape)/.test(key)) {
      this.choose(shiftKey && this.range ? [this.range[0], this.focused] : undefined);
      this.describe(this.focused);
    }
  }

  private choose(range: Range | undefined): void {
    this.range = range;
    this.brush.hidden = this.tip.hidden = !range;
    if (!range) return;
    this.cover(this.brush, Math.min(...range), Math.max(...range) + 1);
    this.describe(range[1]);
  }

  /** Filters to the range that is chosen, or else goes to a bar. */
  private accept(place: number): void {
    const { timeline, range, filter } = this;
    if (!timeline) return;
    const { bars, field, end } = timeline;
    this.choose(undefined);
    if (range) {
      const [from = end, to = end] = [bars[Math.min(...range)], bars[Math.max(...range) + 1]];
      return filter.set(withRange(filter.base, field, from.value, to.value));
    }
    const line = bars.slice(place).find((bar) => bar.line !== undefined)?.line;
    if (line !== undefined) this.controller.act({ type: 'reveal', line });
  }

  /** Tells the counts of the range that is being chosen, or else of one bar. */
  private describe(place: number): void {
    const { timeline, tip } = this;
    const [first, last] = [
      Math.min(...(this.range ?? [place])),
      Math.max(...(this.range ?? [place])),
    ];
    const bars = timeline?.bars.slice(first, last + 1) ?? [];
    if (!timeline || !bars[0]) return;
    const levels = levelsIn(bars);
    const until = (timeline.bars[last + 1] ?? timeline.end).title;
    const date = /^.* /.exec(bars[0].title)?.[0] ?? '';
    tip.replaceChildren(
      element(
        'b',
        {},
        `${bars[0].title} – ${until.startsWith(date) ? until.slice(date.length) : until}`,
      ),
      element('div', {}, counted(sum(levels.map(({ count }) => count)), 'message')),
      ...levels.map(({ level, count }) =>
        element('div', { 'data-level': level }, `${grouped(count)} ${level}`),
      ),
      element('i', {}, this.range ? 'Filter to this range' : 'Click to go there, drag to filter'),
    );
    tip.hidden = false;
    const { clientWidth } = this.chart;
    const middle = ((place + 0.5) / this.columns.length) * clientWidth;
    tip.style.left = `${Math.max(0, Math.min(clientWidth - tip.offsetWidth, middle - tip.offsetWidth / 2))}px`;
  }

  private drawAxis(): void {
    const { bars = [], strides = [], ordinal = 0 } = this.timeline ?? {};
    const { clientWidth } = this.chart;
    const needed = (bars.at(-1)?.label.length ?? 0) * LABEL_PIXELS + 20;
    const pixels = clientWidth / bars.length;
    const stride = strides.find((each) => each * pixels >= needed) ?? bars.length;
    const ticks = bars.flatMap(({ label }, i) => {
      const hasRoom = clientWidth - this.caption.offsetWidth - i * pixels >= needed * 0.7;
      if ((ordinal + i) % stride !== 0 || !hasRoom) return [];
      const tick = element('span', {}, label);
      tick.style.left = `${(100 * i) / bars.length}%`;
      return [tick];
    });
    this.axis.replaceChildren(...ticks);
  }

  private columnOf(bar: TimelineBar, most: number): HTMLElement {
    const levels = levelsIn([bar]);
    const about = levels.map(({ count, level }) => `${grouped(count)} ${level}`).join(', ');
    const column = element('button', { 'aria-label': `${bar.title}: ${about || 'no messages'}` });
    for (const { count, level } of levels) {
      const part = element('span', { 'data-level': level });
      part.style.height = `${(100 * count) / most}%`;
      column.append(part);
    }
    return column;
  }
}
