import { ZSTDDecoder } from 'zstddec/stream';
import { ArchiveError, type Chunks } from './archive';

/** The decoder takes a step for each block or frame, so only damage stops it for this many. */
const MOST_EMPTY_STEPS = 100_000;

export async function* unzstd(chunks: Chunks): Chunks {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const source = chunks[Symbol.asyncIterator]();
  // The decoder pulls its input without waiting, at most once in a step, so one chunk is kept ready.
  const input = { ready: undefined as Uint8Array | undefined, isOver: false };
  function* pulled(): Generator<Uint8Array> {
    for (let chunk; (chunk = input.ready);) {
      input.ready = undefined;
      yield chunk;
    }
  }
  const steps = decoder.decodeStreaming(pulled());
  for (let emptySteps = 0; emptySteps < MOST_EMPTY_STEPS;) {
    while (!input.ready && !input.isOver) {
      const next = await source.next();
      if (next.done) input.isOver = true;
      else if (next.value.length > 0) [input.ready, emptySteps] = [next.value, 0];
    }
    let step: IteratorResult<Uint8Array>;
    try {
      step = steps.next();
    } catch {
      throw ArchiveError.cut();
    }
    if (step.done) return;
    emptySteps = step.value.length > 0 ? 0 : emptySteps + 1;
    if (emptySteps === 0) yield step.value;
  }
  throw ArchiveError.damaged();
}
