import { type Sample, tally } from './sample';
import { isBlank, NUMBER } from './tokens';

// Measures of how well a set of lines would serve as the headers of a sample's blocks.
// Every measure runs from 0 to 1.

/** Bodies are judged from a few of them, so that the cost does not grow with the sample. */
const BODY_LIMIT = 40;
const BODY_LINES = 150;
const MARKED = /^(?:[@$%^&~]+\p{L}|([=>*#-])\1\1+ ?\p{L})/u;

export function share<T>(items: readonly T[], holds: (item: T, index: number) => boolean): number {
  return items.filter(holds).length / Math.max(1, items.length);
}

/** The share of the most common value. */
export function agreement(values: readonly (string | number | undefined)[]): number {
  let most = 0;
  for (const [value, count] of tally(values)) if (value !== undefined && count > most) most = count;
  return most < 2 ? 0 : most / values.length;
}

/** A few of the items, from all over. The step is uneven, so that it cannot coincide with a period in the data. */
export function subsample<T>(items: readonly T[]): readonly T[] {
  if (items.length <= BODY_LIMIT) return items;
  const step = items.length / BODY_LIMIT;
  return Array.from(
    { length: BODY_LIMIT },
    (_, n) => items[Math.floor((n + ((n * 0.618) % 1)) * step)] as T,
  );
}

/** The first lines of content from one index up to another. */
export function contentOf(sample: Sample, from: number, to = sample.lines.length): number[] {
  const body: number[] = [];
  const end = Math.min(to, from + BODY_LINES);
  for (let i = from; i < end; i++) if (!sample.isBlank(i)) body.push(i);
  return body;
}

export interface SampledBlock {
  readonly header: number;
  readonly body: readonly number[];
}

export function sampledBlocks(sample: Sample, headers: readonly number[]): SampledBlock[] {
  return subsample([...headers.keys()]).map((n) => {
    const header = headers[n] ?? 0;
    return { header, body: contentOf(sample, header + 1, headers[n + 1]) };
  });
}

function prefixesIn({ prefixes }: Sample, lines: readonly number[]): Set<number> {
  const found = new Set<number>();
  for (const i of lines) if (prefixes[i]) found.add(prefixes[i]);
  return found;
}

/** How alike bodies are, by the prefixes of their lines. */
export function similarity(sample: Sample, bodies: readonly (readonly number[])[]): number {
  const sets = bodies.map((body) => prefixesIn(sample, body));
  let sum = 0;
  sets.slice(1).forEach((set, n) => {
    const before = sets[n] as Set<number>;
    let common = 0;
    for (const prefix of set) if (before.has(prefix)) common++;
    sum += common / Math.max(1, set.size + before.size - common);
  });
  return sum / Math.max(1, sets.length - 1);
}

/** Grows with the count, since two similar lines may be chance. */
export function support(count: number): number {
  return count < 2 ? 0 : 1 - 0.9 / count ** 1.1;
}

/** Low when the lines bunch in one part of the sample, and say nothing of the rest. */
export function spread(sample: Sample, marks: readonly number[]): number {
  const edges = [0, ...marks, sample.lines.length];
  const widest = edges.reduce((most, edge, n) => Math.max(most, edge - (edges[n - 1] ?? 0)), 0);
  const fair = Math.min(0.45, 0.15 * marks.length);
  return Math.min(1, (1 - widest / sample.lines.length) / fair);
}

/** Low when the text above the first header looks like a body: the true header comes earlier. */
function firstHeaderScore(sample: Sample, first: number, blocks: readonly SampledBlock[]): number {
  const above = prefixesIn(sample, contentOf(sample, Math.max(0, first - BODY_LINES), first));
  let repeats = 0;
  if (above.size > 0) {
    for (const { body } of blocks)
      for (const prefix of prefixesIn(sample, body))
        if (above.has(prefix)) repeats += 1 / blocks.length;
  }
  return (0.45 + 0.55 / (1 + 1.5 * repeats)) * (1 - (0.5 * first) / sample.lines.length);
}

/**
 * Makes a measure that is low when lines outside a set have the same prefix and context as its
 * members. Commits whose subject begins with "fix", for example, are not a kind of their own.
 */
export function purityIn(sample: Sample): (members: readonly number[], loose: boolean) => number {
  const { prefixes, contexts, indents, shapes } = sample;
  const byPrefix = (i: number): number => (prefixes[i] ?? 0) * 16 + (contexts[i] ?? 0);
  const byIndent = (i: number): number => (indents[i] ?? 0) * 16 + (contexts[i] ?? 0);
  const prefixCounts = tally(sample.content.map(byPrefix));
  const indentCounts = tally(sample.content.map(byIndent));
  const shapeCounts = tally(sample.content.map((i) => shapes[i]));
  return (members, loose) => {
    const [first = 0] = members;
    // In a table of numbers, only their widths set some rows apart.
    const isTable = (shapeCounts.get(shapes[first]) ?? 0) > 0.9 * sample.content.length;
    if (isTable && !/[a-df-z]/i.test(sample.lines[first] ?? '')) return 0;
    const counts = loose ? indentCounts : prefixCounts;
    let sum = 0;
    for (const [key, own] of tally(members.map(loose ? byIndent : byPrefix)))
      sum += own ** 2 / (counts.get(key) ?? own);
    return (sum / members.length) ** 0.4;
  };
}

/** A number may be set flush right, and then its indentation says nothing of its level. */
function levelOf({ tokens, indents }: Sample, index: number): number {
  const isNumber = tokens[index]?.find((token) => !isBlank(token))?.key === NUMBER;
  return Math.min(indents[index] ?? 0, isNumber ? 1 : Infinity);
}

/** A quick estimate of `headerScore` that does not read the bodies. */
export function estimate(sample: Sample, headers: readonly number[]): number {
  const apart = share(headers, (i, n) => headers[n + 1] !== i + 1);
  const breaks = share(headers, (i) => sample.afterBreak[i] === true);
  const early = 1 - (0.7 * (headers[0] ?? 0)) / sample.lines.length;
  return apart * (1 + breaks) * early * support(headers.length) * spread(sample, headers);
}

export function headerScore(sample: Sample, headers: readonly number[]): number {
  const { prefixes, shapes, indents, lines, prose, afterBreak } = sample;
  const blocks = sampledBlocks(sample, headers);
  const indentOf = (i: number): number => indents[i] ?? 0;
  const bodies = blocks.map(({ body }) => body);
  const signs =
    0.3 * share(headers, (i) => afterBreak[i] === true) +
    0.15 * agreement(bodies.map(([next = -1]) => prefixes[next] || undefined)) +
    0.2 * similarity(sample, bodies) +
    0.15 * agreement(blocks.map(({ header }) => (prose[header] ? undefined : shapes[header]))) +
    0.1 * (new Set(blocks.map(({ header }) => lines[header])).size / blocks.length) +
    0.1 *
      share(
        blocks,
        ({ header, body }) => share(body, (i) => indentOf(i) > indentOf(header)) >= 0.5,
      );
  const withBody = share(bodies, (body) => body.length > 0);
  const outermost = share(blocks, ({ header, body }) => {
    const level = levelOf(sample, header);
    return body.every((i) => indentOf(i) >= level);
  });
  // A mark such as `@` or `===` makes a header of a line even where no body follows.
  const marked = share(blocks, ({ header }) => MARKED.test(lines[header] ?? ''));
  const opens = headers[0] === sample.content[0] && headers[1] !== sample.content[1];
  // A sentence that continues on the next line is not a header.
  const sentences = share(blocks, ({ header }) => prose[header] === true);
  const runsOn = share(
    blocks,
    ({ header }) => prose[header] === true && prose[header + 1] === true,
  );
  return Math.min(
    1,
    (signs + 0.1 * marked) *
      withBody ** (1.5 - 0.75 * marked) *
      (opens ? 1.15 : 1) *
      (0.5 + 0.5 * outermost) *
      (1 - 0.4 * sentences) *
      (1 - 0.6 * runsOn) *
      support(headers.length) *
      spread(sample, headers) *
      firstHeaderScore(sample, headers[0] ?? 0, blocks),
  );
}
