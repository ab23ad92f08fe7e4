import type { Gesture } from '../../api/types';

function merged(a: Gesture | undefined, b: Gesture): Gesture | undefined {
  if (a?.type === 'scroll' && b.type === 'scroll') return { ...b, rows: a.rows + b.rows };
  if (a?.type === 'move' && b.type === 'move' && a.extend === b.extend)
    return { ...b, rows: a.rows + b.rows };
  return a?.type === b.type && ['drag', 'resize', 'display'].includes(b.type) ? b : undefined;
}

/** Sends one gesture at a time and merges those that wait, so that a slow link never lags behind. */
export class GestureQueue {
  private readonly waiting: Gesture[] = [];
  private isBusy = false;

  constructor(private readonly send: (gesture: Gesture) => void) {}

  readonly add = (gesture: Gesture): void => {
    const both = merged(this.waiting.at(-1), gesture);
    if (both) this.waiting.pop();
    this.waiting.push(both ?? gesture);
    if (!this.isBusy) this.done();
  };

  done(): void {
    const next = this.waiting.shift();
    this.isBusy = next !== undefined;
    if (next) this.send(next);
  }
}
