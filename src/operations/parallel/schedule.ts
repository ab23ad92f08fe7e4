import type { Helper, Task, TaskResult } from './job';

type Results = Promise<(TaskResult | undefined)[]>;

/** With a second batch waiting, a helper never idles while its first result is on its way. */
const QUEUE_DEPTH = 2;

/**
 * Deals a row of batches out to the helpers, a little ahead of the main thread, which keeps its own
 * turn in each round and all that comes before a helper is ready.
 */
export class Schedule {
  private readonly results = new Map<number, Results>();
  /** The first batch that has not been considered. */
  private next = 0;

  constructor(
    private readonly helpers: readonly Helper[],
    private readonly batches: readonly (readonly Task[])[],
  ) {}

  /** Call it for each batch in order. It gives nothing for one that the main thread must do. */
  take(batch: number): Results | undefined {
    const round = this.helpers.length + 1;
    const horizon = Math.min(this.batches.length, batch + QUEUE_DEPTH * round);
    for (this.next = Math.max(this.next, batch + 1); this.next < horizon; this.next++) {
      const helper = this.helpers[(this.next % round) - 1];
      const tasks = this.batches[this.next];
      if (helper?.isReady && tasks?.length) this.results.set(this.next, helper.run(tasks));
    }
    const results = this.results.get(batch);
    this.results.delete(batch);
    return results;
  }
}
