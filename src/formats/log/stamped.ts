import type { Block } from '../../engine/blocks/block';
import { byteOf, byteSet, encode } from '../../engine/lines/bytes';
import { groupBy } from '../../engine/values/group-by';
import { parseTime } from '../../engine/values/time';
import { type Header, LEVEL_BELOW, levelSpan, partsReader, twoLineParts } from './header-parts';
import type { Candidate, Evidence } from './layout';
import { findLevelPlace, type Stretch, Style } from './level-place';
import { MessageKinds, type Parts } from './message';
import { findStamp, type Stamp, STAMP_LIMIT, STAMP_REACH, withoutStamp } from './stamp';
import { ANY_WORDS, hasFraction, type StampedPlan, StampedLayout, wordsIn } from './stamped-layout';
import { isSyslog, marked } from './wording';

/** A line of the head that has a stamp. */
interface Example {
  readonly line: string;
  readonly indent: number;
  /** From the first visible character, as the stamp's positions are. */
  readonly text: string;
  readonly stamp: Stamp;
  readonly below: string;
}

/** What may come before a stamp that starts its line: each as it is seen, and its first bytes. */
const OPENINGS: readonly (readonly [source: string, first?: string])[] = [
  // Cisco marks a clock that is not in step.
  ['[*.]?'],
  [String.raw`\[ *`, '['],
  [String.raw`\( *`, '('],
  ['<', '<'],
  ['"', '"'],
  ['[IWEF]', 'IWEF'],
  [String.raw`<\d{1,3}>(?:\d )?`, '<'],
];
const OPENING_TESTS = OPENINGS.map(([source]) => new RegExp(`^${source}$`));
const ACCESS =
  /^[^"]{1,200}\[\d\d\/\w{3}\/\d{4}:[^\]]{8,30}\] (?:\S+ ){0,3}"(?:[^"\\]|\\.){0,8000}" (\d{3})\b/;
/** The author of an entry in Debian's change logs, whose name may spell a level. */
const SIGNATURE = /^-- [^<]*<[^>]*> +$/;
const WORD = /\p{L}{2}/u;
/** A log has a few layouts at most. The rest are times in its text. */
const MOST_LAYOUTS = 4;

function openingOf({ text, stamp }: Example): number {
  const before = text.slice(0, stamp.start);
  return OPENING_TESTS.findIndex((test) => test.test(before));
}

function stretch(text: string): Stretch {
  const bytes = encode(text.slice(0, STAMP_REACH * 2));
  return [bytes, 0, bytes.length];
}

function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function shareOf(examples: readonly Example[], holds: (example: Example) => boolean): number {
  return examples.filter(holds).length / examples.length;
}

function firstBytesOf(opening: string | undefined, { text, stamp }: Example): Uint8Array {
  if (opening !== undefined) return byteSet(opening);
  if (/^[\d@]/.test(text.slice(stamp.start))) return byteSet('0123456789*.@');
  return byteSet('*+,-.').fill(1, byteOf('A'));
}

function planFor(examples: readonly Example[], first: Example): StampedPlan {
  const { stamp } = first;
  const opening = OPENINGS[openingOf(first)];
  const leading = findLevelPlace(
    examples.map(({ text, stamp }) => stretch(text.slice(0, stamp.start))),
  );
  const trailing = findLevelPlace(
    examples.map(({ text, stamp }) => stretch(text.slice(stamp.end))),
  );
  // Ruby writes the level twice, as a letter before the stamp and in full after it.
  const levelLeads =
    leading.usual && !(leading.styles & Style.Letter && !opening && trailing.usual);
  const place = levelLeads ? leading : trailing;
  const mark = first.text.charAt(stamp.start - 1);
  const wordCount = (): number | undefined =>
    ACCESS.test(first.text)
      ? ANY_WORDS
      : commonest(
          examples.map(({ text, stamp }) => wordsIn(...stretch(text.slice(0, stamp.start)))),
        );
  const before =
    opening?.[0] ?? `.{0,${STAMP_REACH}}?\\u${byteOf(mark).toString(16).padStart(4, '0')}`;
  // A level, an hour or a count of seconds may be padded on the left.
  const isCount = !first.text.slice(stamp.start, stamp.end).includes(':') && !stamp.dated;
  const padding = stamp.start === 0 && isCount ? 16 : levelLeads && !opening ? 2 : 0;
  return {
    pattern: new RegExp(String.raw`^(${before})(?:${stamp.shape})(?!\d)`, 'i'),
    firstBytes: opening ? firstBytesOf(opening[1], first) : new Uint8Array(256).fill(1),
    mostIndent: Math.min(...examples.map(({ indent }) => indent)) + padding,
    lead: opening ? undefined : { mark: byteOf(mark), words: levelLeads ? undefined : wordCount() },
    place,
    levelLeads,
    levelBelow: !place.usual && shareOf(examples, ({ below }) => LEVEL_BELOW.test(below)) >= 0.5,
    exacting:
      place.share >= 0.6 &&
      shareOf(examples, ({ text, stamp }) => hasFraction(text.slice(stamp.start, stamp.end))) >=
        0.6,
  };
}

function stampIn({ pattern }: StampedPlan, text: string): [start: number, end: number] {
  const [whole = '', before = ''] = pattern.exec(text.slice(0, STAMP_REACH + STAMP_LIMIT)) ?? [];
  return [before.length, whole.length];
}

function headerOf(plan: StampedPlan, line: string): Header {
  const text = line.trim();
  const [start, end] = stampIn(plan, text);
  const level = plan.levelLeads
    ? levelSpan(plan.place, text, 0, start)
    : levelSpan(plan.place, text, end, text.length);
  const shift = level && plan.levelLeads ? level[1] - level[0] - 1 : 0;
  return {
    name: withoutStamp(text, start, end).trim(),
    text: withoutStamp(marked(text, level), start - shift, end - shift).trim(),
  };
}

function kindsOf(plan: StampedPlan, headers: readonly string[]): MessageKinds {
  const worded = partsReader((line) => headerOf(plan, line), headers);
  const read = (block: Block): Parts => {
    if (plan.levelBelow) return twoLineParts(headerOf(plan, block.header).name, block);
    if (plan.lead?.words !== ANY_WORDS) return worded(block);
    const { name } = headerOf(plan, block.header);
    return {
      name,
      code: ACCESS.exec(block.header)?.[1],
      message: /"((?:[^"\\]|\\.){0,8000})"/.exec(name.slice(name.indexOf('"')).slice(0, 8002))?.[1],
    };
  };
  // Read apart from the rest, since an outline or a timeline asks every message for it.
  const time = ({ header }: Block): string | undefined => {
    const text = header.trimStart();
    const stamp = text.slice(...stampIn(plan, text));
    return parseTime(stamp) && stamp;
  };
  return new MessageKinds(read, { fields: { time } });
}

function evidenceOf(plan: StampedPlan, examples: readonly Example[], { stamp }: Example): Evidence {
  const { place, lead, levelBelow } = plan;
  // A letter is a level only with a message after it. In a table it may be any code.
  const hasMessage = ({ text, stamp }: Example): boolean => WORD.test(text.slice(stamp.end));
  const isLoneLetter =
    place.styles & Style.Letter &&
    ((!stamp.dated && examples.length < 3) || !examples.some(hasMessage));
  if ((place.usual && !isLoneLetter) || levelBelow || lead?.words === ANY_WORDS) return 'telling';
  if (lead) return 'weak';
  const texts = examples.map(({ text, stamp }) => withoutStamp(text, stamp.start, stamp.end));
  if (
    stamp.dated &&
    isSyslog(texts) &&
    texts.some((text) => /^\S+ \S+\[\d+\]: |^\S+ kernel: /.test(text))
  )
    return 'telling';
  // Measurements and subtitles have no words after the time, and a change log has an author.
  const worded = texts.filter((text) => WORD.test(text) && !/@[\w.-]+[>)]$/.test(text));
  return worded.length * 2 >= texts.length ? 'fair' : 'weak';
}

function candidateOf(examples: readonly Example[], first: Example): Candidate {
  const plan = planFor(examples, first);
  const headers = examples
    .filter(({ indent }) => indent <= plan.mostIndent)
    .map(({ line }) => line);
  return {
    headers,
    evidence: evidenceOf(plan, examples, first),
    stamp: plan.lead ? 'inside' : 'first',
    create: () => new StampedLayout(plan, kindsOf(plan, headers)),
  };
}

function* examplesIn(sample: readonly string[]): Generator<Example> {
  for (const [index, line] of sample.entries()) {
    const text = line.trimStart();
    const stamp = findStamp(text);
    if (!stamp || SIGNATURE.test(text.slice(0, stamp.start))) continue;
    const indent = line.startsWith('\t') ? 8 : line.length - text.length;
    yield { line, indent, text, stamp, below: sample[index + 1] ?? '' };
  }
}

/** A layout for each shape of stamp, and place in the line, that the sample's lines share. */
export function stampedCandidates(sample: readonly string[]): Candidate[] {
  const alike = groupBy(examplesIn(sample), (example) => {
    const { text, stamp } = example;
    const opening = openingOf(example);
    return `${opening < 0 ? text.charAt(stamp.start - 1) : opening + 10} ${stamp.shape}`;
  });
  return [...alike.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_LAYOUTS)
    .map((examples) => candidateOf(examples, examples[0] as Example));
}
