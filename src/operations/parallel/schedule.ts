import type { Helper, Sizes, Task, TaskResult } from './job';

type Results = Promise<(TaskResult | undefined)[]>;

/** With a second batch waiting, a helper never idles while its first result is on its way. */
const QUEUE_DEPTH = 2;
/** The main thread streams a result that is this many times its part, so that it need not be held. */
const MOST_GROWTH = 3;

/**
 * Shared memory for helpers to write in. Copies of their output would pile up, since a thread that
 * makes few objects seldom collects its garbage. A buffer takes memory only as far as it is filled.
 */
export class BufferPool {
  private readonly free: Uint8Array[] = [];

  constructor(private readonly sizes: Sizes) {}

  take(): Uint8Array {
    const size = MOST_GROWTH * Math.max(this.sizes.part, 1 << 16);
    return this.free.pop() ?? new Uint8Array(new SharedArrayBuffer(size));
  }

  giveBack(buffer: Uint8Array): void {
    this.free.push(buffer);
  }
}

interface Dealt {
  readonly results: Results;
  readonly buffer: Uint8Array;
}

/**
 * Deals a row of batches out to the helpers, a little ahead of the main thread, which keeps its own
 * turn in each round and all that comes before a helper is ready.
 */
export class Schedule {
  private readonly dealt = new Map<number, Dealt>();
  private taken: Dealt | undefined = undefined;
  /** The first batch that has not been considered. */
  private next = 0;

  constructor(
    private readonly helpers: readonly Helper[],
    private readonly batches: readonly (readonly Task[])[],
    private readonly buffers: BufferPool,
  ) {}

  /**
   * Call it for batches in order; some may be skipped. It gives nothing for one that the main thread must do. The
   * results' bytes last until the next call, or until `release`.
   */
  take(batch: number): Results | undefined {
    this.release();
    for (const [skipped, { results, buffer }] of this.dealt) {
      if (skipped >= batch) break;
      this.dealt.delete(skipped);
      void results.then(() => this.buffers.giveBack(buffer));
    }
    const round = this.helpers.length + 1;
    const horizon = Math.min(this.batches.length, batch + QUEUE_DEPTH * round);
    for (this.next = Math.max(this.next, batch + 1); this.next < horizon; this.next++) {
      const helper = this.helpers[(this.next % round) - 1];
      const tasks = this.batches[this.next];
      if (!helper?.isReady || !tasks?.length) continue;
      const buffer = this.buffers.take();
      this.dealt.set(this.next, { results: helper.run(tasks, buffer), buffer });
    }
    this.taken = this.dealt.get(batch);
    this.dealt.delete(batch);
    return this.taken?.results;
  }

  release(): void {
    if (this.taken) this.buffers.giveBack(this.taken.buffer);
    this.taken = undefined;
  }
}
