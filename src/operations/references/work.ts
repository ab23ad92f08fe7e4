import { type Observer, TimeSlicer } from '../runtime/run';

/** A long computation that yields between small steps, so that it can run at once or in slices. */
export type Work<Result = void> = Generator<undefined, Result, undefined>;

export function runAtOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Lets the editor go on meanwhile, and throws `Cancelled` when the observer says so. */
export async function runInSlices<Result>(work: Work<Result>, observer: Observer): Promise<Result> {
  const slicer = new TimeSlicer(observer);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await slicer.step('Following references', undefined);
  }
}
