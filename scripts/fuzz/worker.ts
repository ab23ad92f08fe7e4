import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../src/engine/errors';
import { type Case, caseOf, STRETCH } from './cases';
import { curveIn, NOTICEABLE_MILLISECONDS } from './growth';

export interface Share {
  readonly from: number;
  readonly to: number;
  /** Holds the number of the case that is running, for a watcher to see. */
  readonly current: Int32Array;
}

async function timeOf(each: Case, text: string): Promise<number> {
  const start = performance.now();
  await each.check(text);
  return performance.now() - start;
}

async function findingIn(each: Case): Promise<string | undefined> {
  const { text, stretched } = each;
  if ((await timeOf(each, text)) < NOTICEABLE_MILLISECONDS || !stretched) return undefined;
  return curveIn((length) => timeOf(each, stretched(length)), STRETCH);
}

async function main({ from, to, current }: Share): Promise<void> {
  for (let number = from; number < to; number++) {
    Atomics.store(current, 0, number);
    const each = caseOf(number);
    const finding = await findingIn(each).catch((error: unknown) => messageOf(error).slice(0, 200));
    if (finding)
      parentPort?.postMessage(
        `Case ${number}, ${each.target}: ${finding}\n  ${JSON.stringify(each.stretched?.(24) ?? each.text).slice(0, 600)}`,
      );
  }
}

void main(workerData as Share);
