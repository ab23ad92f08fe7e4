import { parseFilter, requiredTermsOf } from '../filter/syntax';
import { type Observer, TimeSlicer } from '../runtime/run';
import type { IndexedText } from './indexed-text';
import { NO_LEVEL, NO_MESSAGE } from './message-times';
import { type Axis, lineAxis, timeAxis } from './time-axis';

export interface TimelineBar {
  /** Its start: in brief, in full, and as a filter writes it. */
  readonly label: string;
  readonly title: string;
  readonly value: string;
  /** Of its first message, if it has one. */
  readonly line: number | undefined;
  /** How many messages it has of each of `LEVELS`, and last of those with no level. */
  readonly counts: readonly number[];
}

/** A log's messages, or the matches among them, by time and level. */
export interface Timeline extends Omit<Axis, 'count' | 'label' | 'title' | 'value'> {
  readonly bars: readonly TimelineBar[];
  /** Where the last bar ends. */
  readonly end: Pick<TimelineBar, 'title' | 'value'>;
  /** Some messages have yet to be counted. */
  readonly isPartial: boolean;
}

const MOST_BARS = 120;
const WIDTH = NO_LEVEL + 1;
/** How many messages are counted between two chances to do other work. */
const BATCH = 1 << 18;
/** Times are read for this long before the bars that they give are shown. */
const READING_MILLISECONDS = 700;

/** Where a block stands on the axis of its text, once its time has been read. */
export function axisPlaceOf({ times, tree }: IndexedText, id: number): number {
  if (id < 0 || id >= times.length) return NaN;
  return times.model ? times.instantAt(id) : tree.index.startLine(id);
}

function isNarrowedBy(field: string, where = ''): boolean {
  return requiredTermsOf(parseFilter(where)).some(
    (term) => term.type === 'compare' && term.field === field && /[<>]/.test(term.operator),
  );
}

/** Reads times for a while. A filter that is at work goes first, since someone is waiting for it. */
async function readTimes({ times, lists, tree }: IndexedText, slicer: TimeSlicer): Promise<void> {
  const until = Date.now() + READING_MILLISECONDS;
  while (times.isBehind && !lists.matches?.isBusy && Date.now() < until) {
    times.readSome();
    await slicer.step(tree.source.name, undefined);
  }
}

/** Goes through the matches, or all messages, whose times have been read. */
async function eachBatch(
  text: IndexedText,
  slicer: TimeSlicer,
  visit: (id: number) => void,
): Promise<void> {
  const list = text.lists.matches?.list;
  // The log may be rewound between two batches.
  const count = (): number => list?.countBefore(text.times.length) ?? text.times.length;
  for (let from = 0; from < count(); from += BATCH) {
    const to = Math.min(count(), from + BATCH);
    for (let i = from; i < to; i++) visit(list ? (list.at(i) as number) : i);
    await slicer.step(text.tree.source.name, undefined);
  }
}

/** The whole log, so that matches are seen in their place, unless the filter names a range of it. */
async function axisOf(text: IndexedText, slicer: TimeSlicer): Promise<Axis | undefined> {
  const { times, tree, lists } = text;
  let [first, last] = times.model ? [times.earliest, times.latest] : [1, tree.lineCount];
  if (isNarrowedBy(times.model ? 'time' : 'line', lists.matches?.query.where)) {
    let [least, greatest] = [Infinity, -Infinity];
    await eachBatch(text, slicer, (id) => {
      const at = axisPlaceOf(text, id);
      if (at < least) least = at;
      if (at > greatest) greatest = at;
    });
    if (least <= greatest) [first, last] = [least, greatest];
  }
  if (first > last) return undefined;
  if (!times.model) return lineAxis([first, last], MOST_BARS);
  return timeAxis([first, last], times.model, MOST_BARS);
}

export async function timelineOf(
  text: IndexedText,
  observer: Observer,
): Promise<Timeline | undefined> {
  const { tree, times } = text;
  if (!tree.format.timed) return undefined;
  const slicer = new TimeSlicer(observer);
  await readTimes(text, slicer);
  const axis = await axisOf(text, slicer);
  if (!axis) return undefined;
  const { start, step, count, field, caption, strides, ordinal } = axis;
  const counts = new Uint32Array(count * WIDTH);
  const lines = new Uint32Array(count);
  await eachBatch(text, slicer, (id) => {
    const bar = Math.floor((axisPlaceOf(text, id) - start) / step);
    const rank = times.rankAt(id);
    if (!(bar >= 0 && bar < count) || rank === NO_MESSAGE) return;
    (counts[bar * WIDTH + rank] as number)++;
    lines[bar] ||= tree.index.startLine(id);
  });
  const edge = (i: number): Timeline['end'] => ({
    title: axis.title(start + i * step),
    value: axis.value(start + i * step),
  });
  const bars = Array.from(lines, (line, i) => ({
    ...edge(i),
    label: axis.label(start + i * step),
    line: line || undefined,
    counts: [...counts.subarray(i * WIDTH, (i + 1) * WIDTH)],
  }));
  const isPartial = times.isBehind;
  return { start, step, field, caption, strides, ordinal, bars, end: edge(count), isPartial };
}
