import type { Head } from '../../engine/detect/head';
import {
  against,
  isCommandOutput,
  measure,
  required,
  Score,
  sign,
  type Sign,
  type HeadTest,
} from '../../engine/detect/signs';
import { findStamp, withoutStamp } from '../../engine/layouts/inference/stamp';
import { parsePrompt, type Prompt } from '../terminal/prompts';
import type { Candidate } from './candidates';
import { LAYOUTS } from './layouts';
import { HINT } from './layouts/anywhere';
import type { Evidence } from './layouts/declaration';
import { MARKER_HINT } from './layouts/markers';
import { survey } from './survey';

/** How far down the first message may be, below a banner or the end of a message that was cut. */
const PREAMBLE_LIMIT = 120;
const LOG_NAME = /\.log(?:\.\w+)?$/i;
const HINT_REACH = 200;
/** Devices print these to the console, in the middle of a session. */
const CONSOLE_MESSAGE = /%[\w%-]{2,40}[-/][0-7][-/]/;

/** A log that a web server must not give away starts with one whole line of PHP. */
const OPENS_CODE = /^\s*(?:[#`/]|<(?!\?php .{0,200}\?>$)|import |package )/;
/** Of a device's config. Eclipse starts its lines with the same mark, and a word in capitals. */
const COMMENT = /^!(?![A-Z]+ )/;

let hint: RegExp | undefined;

/** A single time far down, as in a config's comment, is not worth a survey. */
function hasHints({ content }: Head): boolean {
  hint ??= new RegExp(
    [HINT, MARKER_HINT, ...LAYOUTS.flatMap((it) => it.hint ?? [])]
      .map(({ source }) => source)
      .join('|'),
  );
  let hints = 0;
  for (let index = 0, seen = 0; index < content.length && seen < PREAMBLE_LIMIT; index++) {
    const line = content[index] as string;
    const indented = line.charCodeAt(0) <= 32;
    if (indented && index > 4) continue;
    seen++;
    if (
      !(
        hint.test(line.slice(0, HINT_REACH)) ||
        (indented && hint.test(line.trimStart().slice(0, HINT_REACH)))
      ) ||
      COMMENT.test(line)
    )
      continue;
    if (++hints > 1 || seen <= 3 || content.length < 10) return true;
  }
  return false;
}

/** A row of names above rows that have as many commas, semicolons or tabs. */
function isTable(sample: readonly string[], headers: readonly string[]): boolean {
  const [title = ''] = sample;
  if (title === headers[0]) return false;
  return [',', ';', '\t'].some((mark) => {
    const cells = title.split(mark).length;
    return (
      cells > 1 &&
      !/\d:\d\d/.test(title) &&
      headers.every(
        (line) => line.replace(/(?<=:\d\d),(?=\d{3}[^,])/, '.').split(mark).length >= cells,
      ) &&
      !title.includes(`${mark} `)
    );
  });
}

/** Leaves out the forms that ordinary messages often have. */
function plainPrompt(line: string): Prompt | undefined {
  const prompt = parsePrompt(line);
  return (prompt?.form.weight ?? 0) < 0 ? undefined : prompt;
}

/** People note the time to the minute, and write no paths, tags or settings after it. */
function isHandWritten({ headers }: Messages['main'], fileName: string): boolean {
  if (LOG_NAME.test(fileName)) return false;
  const texts = headers.map((line) => {
    const stamp = findStamp(line);
    const isToTheMinute = /(?:^|[ T])\d\d?:\d\d(?: ?[ap]m)?$/i.test(line.slice(0, stamp?.end ?? 0));
    return stamp && isToTheMinute ? withoutStamp(line, stamp.start, stamp.end) : undefined;
  });
  const plain = texts.filter(
    (text) => text !== undefined && !/[=[_\\]|\B\/\w|\d\.\d+\./.test(text),
  );
  return plain.length * 2 > headers.length;
}

function promptAfterStamp(line: string): Prompt | undefined {
  const stamp = findStamp(line);
  return plainPrompt(stamp && stamp.start <= 1 ? withoutStamp(line, stamp.start, stamp.end) : line);
}

/** Whether a terminal showed these lines, with someone typing between the messages. */
function isSession(sample: readonly string[], { headers }: Messages['main']): boolean {
  const typed = sample.map((line) => {
    const certainty = promptAfterStamp(line)?.form.certainty;
    return certainty === 'certain' || certainty === 'ambiguous';
  });
  const count = typed.filter(Boolean).length;
  if (count === 0) return false;
  const above = typed.slice(0, sample.indexOf(headers[0] ?? '') + 1);
  return (
    above.includes(true) ||
    (count > 2 && count * 10 > headers.length) ||
    headers.some((line) => CONSOLE_MESSAGE.test(line))
  );
}

/** Whether the only prompts after the stamps are a tag in brackets, or one quoted shell command. */
function onlyQuotes(sample: readonly string[]): boolean {
  const prompts = sample.map(promptAfterStamp);
  const typed = sample.filter(
    (_, index) =>
      prompts[index] &&
      prompts[index].form.certainty !== 'view' &&
      prompts[index].form.certainty !== 'bare',
  );
  if (typed.length === 0)
    return (
      prompts.some((prompt) => prompt?.form.certainty === 'view') &&
      !sample.some((line) => /\] ?(?:dis\w*|undo|sysname|quit)\b/.test(line))
    );
  return (
    typed.length === 1 &&
    typed[0] !== sample[0] &&
    typed[0]?.includes('$ ') === true &&
    !/Last login|Welcome to/.test(sample.join())
  );
}

/** A CI job's log marks its steps. One that opens with a prompt is a session that printed it. */
const isCiLog = measure((head) => {
  const { sample, hasSteps } = survey(head);
  return hasSteps && !plainPrompt(sample[0] ?? '');
});

/** How the lines that start a message lie in the sample. */
interface Messages {
  readonly sample: readonly string[];
  readonly main: Pick<Candidate, 'headers' | 'evidence' | 'stamp'>;
  readonly count: number;
  readonly share: number;
  /** How many lines are above the first. */
  readonly first: number;
}

/** Nothing for a CI log, which is judged by its markers alone. */
const messages = measure((head): Messages | undefined => {
  const { sample, chosen: all, main, wrapper } = survey(head);
  if (isCiLog(head)) return undefined;
  if (wrapper) {
    const { headers, studied } = wrapper;
    const [count, first] = [headers.length, studied.indexOf(headers[0] ?? '')];
    return {
      sample: studied,
      main: { headers, evidence: 'telling' },
      count,
      share: count / studied.length,
      first,
    };
  }
  if (!main) return undefined;
  const chosen = all.filter(({ headers }) => headers.length > 0);
  const count = chosen.reduce((sum, { headers }) => sum + headers.length, 0);
  const first = Math.min(...chosen.map(({ headers }) => sample.indexOf(headers[0] ?? '')));
  return { sample, main, count, share: count / sample.length, first };
});

/** A test of the messages, where the main layout is evidence of this strength. */
function layout(evidence: Evidence, test: (it: Messages, head: Head) => boolean): HeadTest {
  return messages.where((it, head) => it?.main.evidence === evidence && test(it, head));
}

function opensWithMessages({ sample, first, count }: Messages): boolean {
  const leads = first === 0 || (first === 1 && !OPENS_CODE.test(sample[0] ?? ''));
  return leads && (count > 1 || sample.length < 20);
}

function hasEnoughMessages({ sample, main, count, share, first }: Messages): boolean {
  return main.stamp
    ? (count > 1 && (share >= 0.5 || (first <= 1 && share >= 0.1))) || sample.length === 1
    : (count > 1 && share >= 0.6) || (count > 2 && first <= 1 && share >= 0.3);
}

const DISTINCT_SIGNS = [
  sign(Score.Distinct, 'CI steps, and a time on the first line', (head) => {
    const { sample, main, wrapper } = survey(head);
    const isStamped = main?.stamp === 'first' && main.headers[0] === sample[0];
    return isCiLog(head) && (wrapper ? wrapper.headers[0] === head.content[0] : isStamped);
  }),
  sign(
    Score.Distinct,
    "a log's own layout from the top, and nobody typing",
    layout('telling', (it) => opensWithMessages(it) && !isSession(it.sample, it.main)),
  ),
  sign(
    Score.Distinct,
    'times on nearly all lines, and prompts that are only quoted',
    layout(
      'fair',
      (it) =>
        hasEnoughMessages(it) &&
        it.main.stamp !== undefined &&
        it.first === 0 &&
        it.share >= 0.8 &&
        onlyQuotes(it.sample),
    ),
  ),
];

export const LOG_SIGNS: readonly Sign[] = [
  required('times, levels or codes near the top', hasHints),
  sign(
    Score.Conclusive,
    'plainly a log, and no part of a session, so any other text in it is quoted',
    (head) =>
      !head.terminal && !isCommandOutput(head) && DISTINCT_SIGNS.some(({ holds }) => holds(head)),
  ),
  ...DISTINCT_SIGNS,
  sign(Score.Sure, 'the markers of CI steps', isCiLog),
  sign(Score.Sure, "a log's own layout from the top", layout('telling', opensWithMessages)),
  sign(
    Score.Sure,
    "a log's own layout on many lines",
    layout('telling', ({ count, share }) => share >= 0.5 || (count >= 3 && share >= 0.15)),
  ),
  sign(
    Score.Likely,
    "a log's own layout near the top",
    layout('telling', ({ first, count, share }) => first < 5 && (count > 1 || share >= 0.2)),
  ),
  sign(
    Score.Likely,
    "a log's own layout, from a command that prints a log",
    layout('telling', (_, head) => isCommandOutput(head)),
  ),
  sign(Score.Likely, 'a time or a code on many lines', layout('fair', hasEnoughMessages)),
  sign(
    Score.Plausible,
    'a short time on the first line and on some others',
    layout(
      'weak',
      ({ sample, main, first, count, share }) =>
        main.stamp === 'first' &&
        first === 0 &&
        count >= 3 &&
        share < 0.6 &&
        !sample.some((line) => /-->|@/.test(line)),
    ),
  ),
  sign(
    Score.Plausible,
    'times from the first line on, in a file named as a log',
    messages.where(
      (it, head) =>
        it?.main.stamp === 'first' &&
        it.first === 0 &&
        it.count > 1 &&
        LOG_NAME.test(head.fileName),
    ),
  ),
  sign(
    Score.Plausible,
    'a time or a code inside nearly every line',
    layout(
      'weak',
      ({ main, count, share }) =>
        main.stamp !== 'first' && share >= 0.8 && count >= (main.stamp ? 5 : 2),
    ),
  ),
  against(
    'a row of column names above the lines',
    messages.where(
      (it) =>
        it !== undefined &&
        isTable(it.sample, it.main.headers) &&
        (it.main.evidence !== 'telling' || it.sample[0]?.includes(',') === true),
    ),
  ),
  against(
    'times to the minute before plain words, as in notes',
    messages.where(
      (it, head) =>
        it !== undefined && it.main.evidence !== 'telling' && isHandWritten(it.main, head.fileName),
    ),
  ),
  against(
    'file permissions, as in a listing',
    layout('weak', ({ main }) => main.headers.some((line) => /^[-dl][-r][-w][-xs]/.test(line))),
  ),
  against(
    'dated headings over indented text, as in release notes',
    layout('weak', ({ main }, head) => main.stamp === 'inside' && head.share(/^\s/) > 0.9),
  ),
];
