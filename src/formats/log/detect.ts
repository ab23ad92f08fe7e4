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
  const hints = [HINT, MARKER_HINT, ...LAYOUTS.flatMap((it) => it.hint ?? [])];
  const pattern = (hint ??= new RegExp(hints.map(({ source }) => source).join('|')));
  const holds = (text: string): boolean =>
    pattern.test(text.slice(0, HINT_REACH).replaceAll('\xa0', ' '));
  const isHinted = (line: string): boolean =>
    !COMMENT.test(line) && (holds(line) || (line.charCodeAt(0) <= 32 && holds(line.trimStart())));
  const top = content.filter((line, index) => index < 5 || line.charCodeAt(0) > 32);
  const first = top.slice(0, PREAMBLE_LIMIT).findIndex(isHinted);
  if (first < 0) return false;
  return first < 3 || content.length < 10 || top.slice(first + 1, PREAMBLE_LIMIT).some(isHinted);
}

/** A row of names above rows that have as many commas, semicolons or tabs. */
function isTable({ sample: [title = ''], headers, evidence }: Messages): boolean {
  if (title === headers[0] || /\d:\d\d/.test(title)) return false;
  if (evidence === 'telling' && !title.includes(',')) return false;
  const rows = headers.map((line) => line.replace(/(?<=:\d\d),(?=\d{3}[^,])/, '.'));
  return [',', ';', '\t']
    .filter((mark) => title.includes(mark) && !title.includes(`${mark} `))
    .some((mark) => rows.every((row) => row.split(mark).length >= title.split(mark).length));
}

/** Leaves out the forms that ordinary messages often have. */
function plainPrompt(line: string): Prompt | undefined {
  const prompt = parsePrompt(line);
  return (prompt?.form.weight ?? 0) < 0 ? undefined : prompt;
}

/** People note the time to the minute, and write no paths, tags or settings after it. */
function isHandWritten({ headers, evidence }: Messages, { fileName }: Head): boolean {
  if (evidence === 'telling' || LOG_NAME.test(fileName)) return false;
  const notes = headers.filter((line) => {
    const stamp = findStamp(line);
    if (!stamp || !/(?:^|[ T])\d\d?:\d\d(?: ?[ap]m)?$/i.test(line.slice(0, stamp.end)))
      return false;
    return !/[=[_\\]|\B\/\w|\d\.\d+\./.test(withoutStamp(line, stamp.start, stamp.end));
  });
  return notes.length * 2 > headers.length;
}

/** How surely a line is a prompt, after any stamp that starts it. */
function certaintyOf(line: string): Prompt['form']['certainty'] | undefined {
  const stamp = findStamp(line);
  const text = stamp && stamp.start <= 1 ? withoutStamp(line, stamp.start, stamp.end) : line;
  return plainPrompt(text)?.form.certainty;
}

function isTyped(line: string): boolean {
  const certainty = certaintyOf(line);
  return certainty === 'certain' || certainty === 'ambiguous';
}

/** Whether a terminal showed these lines, with someone typing between the messages. */
function isSession({ sample, headers }: Messages): boolean {
  const typed = sample.filter(isTyped);
  if (typed[0] === undefined) return false;
  return (
    sample.indexOf(typed[0]) <= sample.indexOf(headers[0] ?? '') ||
    (typed.length > 2 && typed.length * 10 > headers.length) ||
    headers.some((line) => CONSOLE_MESSAGE.test(line))
  );
}

/** Whether the only prompts after the stamps are a tag in brackets, or one quoted shell command. */
function onlyQuotes(sample: readonly string[]): boolean {
  const [command, another] = sample.filter(isTyped);
  if (command === undefined) {
    const hasTags = sample.some((line) => certaintyOf(line) === 'view');
    return hasTags && !sample.some((line) => /\] ?(?:dis\w*|undo|sysname|quit)\b/.test(line));
  }
  const isLogin = command === sample[0] || /Last login|Welcome to/.test(sample.join());
  return another === undefined && command.includes('$ ') && !isLogin;
}

/** A CI job's log marks its steps. One that opens with a prompt is a session that printed it. */
const isCiLog = measure((head) => {
  const { sample, hasSteps } = survey(head);
  return hasSteps && !plainPrompt(sample[0] ?? '');
});

/** How the lines that start a message lie in the sample. The rest is of the main layout. */
interface Messages extends Pick<Candidate, 'headers' | 'evidence' | 'stamp'> {
  readonly sample: readonly string[];
  readonly count: number;
  readonly share: number;
  /** How many lines are above the first. */
  readonly first: number;
}

/** Nothing for a CI log, which is judged by its markers alone. */
const messages = measure((head): Messages | undefined => {
  const { wrapper, ...inner } = survey(head);
  const main = wrapper ? ({ headers: wrapper.headers, evidence: 'telling' } as const) : inner.main;
  if (!main || isCiLog(head)) return undefined;
  const sample = wrapper?.studied ?? inner.sample;
  const starts = (wrapper ? [main] : inner.chosen).map(({ headers }) => headers);
  const count = starts.flat().length;
  const first = Math.min(...starts.flatMap(([line]) => (line ? sample.indexOf(line) : [])));
  return { ...main, sample, count, share: count / sample.length, first };
});

type MessagesTest = (it: Messages, head: Head) => boolean;

function anyLayout(test: MessagesTest): HeadTest {
  return messages.where((it, head) => it !== undefined && test(it, head));
}

/** A test of the messages, where the main layout is evidence of this strength. */
function layout(evidence: Evidence, test: MessagesTest): HeadTest {
  return anyLayout((it, head) => it.evidence === evidence && test(it, head));
}

function opensWithMessages({ sample, first, count }: Messages): boolean {
  const leads = first === 0 || (first === 1 && !OPENS_CODE.test(sample[0] ?? ''));
  return leads && (count > 1 || sample.length < 20);
}

function hasEnoughMessages({ sample, stamp, count, share, first }: Messages): boolean {
  return stamp
    ? (count > 1 && (share >= 0.5 || (first <= 1 && share >= 0.1))) || sample.length === 1
    : (count > 1 && share >= 0.6) || (count > 2 && first <= 1 && share >= 0.3);
}

const DISTINCT_SIGNS = [
  sign(Score.Distinct, 'CI steps, and a time on the first line', (head) => {
    const { wrapper, isStamped } = survey(head);
    return isCiLog(head) && (wrapper ? wrapper.headers[0] === head.content[0] : isStamped);
  }),
  sign(
    Score.Distinct,
    "a log's own layout from the top, and nobody typing",
    layout('telling', (it) => opensWithMessages(it) && !isSession(it)),
  ),
  sign(
    Score.Distinct,
    'times on nearly all lines, and prompts that are only quoted',
    layout(
      'fair',
      ({ sample, stamp, first, share }) =>
        stamp !== undefined && first === 0 && share >= 0.8 && onlyQuotes(sample),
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
    layout('weak', ({ sample, stamp, first, count, share }) => {
      const isSubtitlesOrMail = sample.some((line) => /-->|@/.test(line));
      return stamp === 'first' && first === 0 && count >= 3 && share < 0.6 && !isSubtitlesOrMail;
    }),
  ),
  sign(
    Score.Plausible,
    'times from the first line on, in a file named as a log',
    anyLayout(
      ({ stamp, first, count }, { fileName }) =>
        stamp === 'first' && first === 0 && count > 1 && LOG_NAME.test(fileName),
    ),
  ),
  sign(
    Score.Plausible,
    'a time or a code inside nearly every line',
    layout(
      'weak',
      (it) => it.stamp !== 'first' && it.share >= 0.8 && it.count >= (it.stamp ? 5 : 2),
    ),
  ),
  against('a row of column names above the lines', anyLayout(isTable)),
  against('times to the minute before plain words, as in notes', anyLayout(isHandWritten)),
  against(
    'file permissions, as in a listing',
    layout('weak', ({ headers }) => headers.some((line) => /^[-dl][-r][-w][-xs]/.test(line))),
  ),
  against(
    'dated headings over indented text, as in release notes',
    layout('weak', ({ stamp }, head) => stamp === 'inside' && head.share(/^\s/) > 0.9),
  ),
];
