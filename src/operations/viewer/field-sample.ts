import { type FieldSample, sampleFields } from '../browse/field-samples';
import { runOn, SILENT } from '../runtime/run';
import type { IndexedText } from './indexed-text';
import { NO_LEVEL } from './message-times';

/** Neighbouring blocks are read together, so the sample is this many runs of a few. */
const RUNS = 100;
const RUN_LENGTH = 12;
/** The rare levels are looked for among so many messages, at most. */
const LEVEL_REACH = 1 << 22;

function spread(length: number, at: (position: number) => number): number[] {
  const stride = Math.max(RUN_LENGTH, Math.ceil(length / RUNS));
  const ids: number[] = [];
  for (let from = 0; from < length; from += stride) {
    for (let i = from; i < Math.min(length, from + RUN_LENGTH); i++) ids.push(at(i));
  }
  return ids;
}

function someOfEachLevel({ times }: IndexedText): number[] {
  const found = Array.from({ length: NO_LEVEL }, (): number[] => []);
  for (let id = 0; id < Math.min(times.length, LEVEL_REACH); id++) {
    const ids = found[times.rankAt(id)];
    if (ids && ids.length < RUN_LENGTH) ids.push(id);
  }
  return found.flat();
}

/** Fields and values from all through a text and its matches. The start of a log seldom has the incident. */
export function fieldsThroughout(
  text: IndexedText,
  kind: string | undefined,
): Promise<FieldSample[]> {
  const { tree, lists } = text;
  const run = runOn([tree], SILENT);
  if (kind !== undefined) return sampleFields(run, { kind, limit: RUNS * RUN_LENGTH });
  const matches = lists.matches?.list;
  const ids = new Set([
    ...spread(tree.settled, (id) => id),
    ...(matches ? spread(matches.length, (i) => matches.at(i) as number) : []),
    ...someOfEachLevel(text),
  ]);
  const records = Uint32Array.from(ids).filter((id) => id < tree.settled && tree.isRecord(id));
  return sampleFields(run, { ids: records.sort() });
}
