import { LEVELS } from '../../engine/values/levels';
import type { TimelineBar } from '../../api/types';
import { button, element, grouped, roving } from '../dom';

const NAMES = [...LEVELS, 'no level'];

function total({ counts }: TimelineBar): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** A log's messages over time, stacked by level. */
export class Timeline {
  readonly element = element('nav', {
    class: 'timeline',
    'aria-label': 'Messages over time',
    hidden: '',
  });
  private bars: readonly TimelineBar[] = [];
  private columns: HTMLElement[] = [];
  private line = 0;

  constructor(private readonly jump: (line: number) => void) {}

  show(bars: readonly TimelineBar[]): void {
    if (JSON.stringify(bars) === JSON.stringify(this.bars)) return;
    const most = Math.max(1, ...bars.map(total));
    this.bars = bars;
    this.columns = bars.map((bar) => this.columnOf(bar, most));
    const chart = element('div', { class: 'columns' }, ...this.columns);
    const labels = [0, Math.floor(bars.length / 2), bars.length - 1].map((i) =>
      element('span', {}, bars[i]?.label),
    );
    roving(chart, this.columns);
    this.element.hidden = bars.length < 2;
    this.element.replaceChildren(
      chart,
      element('div', { class: 'axis', 'aria-hidden': 'true' }, ...labels),
    );
    this.showPlace(this.line);
  }

  /** Marks the column that the screen is in. */
  showPlace(line: number): void {
    this.line = line;
    const here = this.bars.findLastIndex((bar) => bar.line <= line && total(bar) > 0);
    this.columns.forEach((column, i) => column.classList.toggle('here', i === here));
  }

  private columnOf(bar: TimelineBar, most: number): HTMLElement {
    const present = bar.counts
      .map((count, i) => ({ count, level: NAMES[i] ?? '' }))
      .filter(({ count }) => count > 0);
    const about =
      present.map(({ count, level }) => `${grouped(count)} ${level}`).join(', ') || 'no messages';
    const column = button('', `${bar.label}: ${about}`, () => this.jump(bar.line));
    for (const { count, level } of present) {
      const part = element('span', { 'data-level': level });
      part.style.height = `${(100 * count) / most}%`;
      column.append(part);
    }
    return column;
  }
}
