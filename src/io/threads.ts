import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Helper, Job, Threads } from '../api/helper';
import type { FormatOptions } from '../api/options';

const MOST_BY_DEFAULT = 8;
/** Without a cap, each thread's short-lived objects take 48 MB. */
const YOUNG_GENERATION_MB = 8;

/**
 * A helper must load the program and warm up its compiler, which takes about as long as this much
 * work. The more cores there are, the less that holds the other threads up.
 */
const WARM_UP_WORK = 400 << 20;

function threadsFor(work: number): number {
  const threads = Math.min(availableParallelism(), MOST_BY_DEFAULT);
  return work * (threads - 1) >= WARM_UP_WORK ? threads : 1;
}

/** What a helper's thread is started with. */
export interface HelperData {
  readonly job: Job;
  readonly options: FormatOptions;
}

export interface HelperEvents {
  ready(): void;
}

function helperOn(worker: Worker): Helper {
  let isReady = false;
  const rpc = createBirpc<Pick<Helper, 'run'>, HelperEvents>(
    { ready: () => (isReady = true) },
    {
      timeout: -1,
      post: (message) => worker.postMessage(message),
      on: (listener) => void worker.on('message', listener),
    },
  );
  // The main thread does whatever a helper that has died, or never started, leaves undone.
  worker.on('error', () => undefined).on('exit', () => rpc.$close());
  return {
    get isReady() {
      return isReady && !rpc.$closed;
    },
    run: (tasks, buffer) => rpc.run(tasks, buffer).catch(() => []),
  };
}

/** Threads that read files with these options. `threads` counts the calling thread too. */
export function diskThreads(options: FormatOptions): Threads {
  const workers: Worker[] = [];
  return {
    start(job, work) {
      const { threads = threadsFor(work) } = options;
      const workerData: HelperData = { job, options };
      const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
      for (let count = 1; count < threads; count++)
        workers.push(new Worker(join(__dirname, 'helper.js'), { workerData, resourceLimits }));
      return workers.map(helperOn);
    },
    async stop() {
      await Promise.all(workers.splice(0).map((worker) => worker.terminate()));
    },
  };
}
