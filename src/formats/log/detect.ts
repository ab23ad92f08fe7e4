import { Fit } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { parsePrompt, type Prompt } from '../terminal/prompts';
import { isBanner, markerOn } from './groups';
import type { Candidate } from './layout';
import { findStamp, withoutStamp } from './stamp';
import { survey } from './survey';

/** Every layout has one of these on a first line. */
const HINT =
  /\d:\d\d?:\d|\d{4}.\d\d.\d\d.\d\d[:.-]\d\d|^(?:\{ ?"|\[ *\d+\.\d{3}|[[(]?1\d{9}|\d{6,8}\D\d{6}|@40{7}| *\d+\.\d{3} +\d+ |[A-Z]{1,5}-?\d{3,10}[A-Z]?[: ]|[VDIWEFA][/(]|##\[|::group|section_start|travis_fold|# User@Host|(?:info|warn|fail|dbug|crit): |\[(?:info|warn|error|debug))|(?:^| |\[)(?:INFO|WARN|ERRO|DEBU|TRAC|FATA|CRITICAL|SEVERE|NOTICE|level=|lvl=)/;
/** How far down the first message may be, below a banner or the end of a message that was cut. */
const PREAMBLE_LIMIT = 120;
const HINT_REACH = 200;
/** Devices print these to the console, in the middle of a session. */
const CONSOLE_MESSAGE = /%[\w%-]{2,40}[-/][0-7][-/]/;

/** A single time far down, as in a config's comment, is not worth a survey. */
function hasHints({ content }: Head): boolean {
  let hints = 0;
  for (let index = 0, seen = 0; index < content.length && seen < PREAMBLE_LIMIT; index++) {
    const line = content[index] as string;
    const indented = line.charCodeAt(0) <= 32;
    if (indented && index > 4) continue;
    seen++;
    if (!HINT.test(line.slice(0, HINT_REACH)) || line.startsWith('!')) continue;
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
      headers.every((line) => line.split(mark).length >= cells) &&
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
function isHandWritten({ headers }: Candidate, fileName: string): boolean {
  if (/\.log(?:\.\w+)?$/i.test(fileName)) return false;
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
function isSession(sample: readonly string[], { headers }: Candidate): boolean {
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

export function detectLog(head: Head): Fit {
  if (!hasHints(head)) return Fit.None;
  const { sample, chosen } = survey(head);
  const markers = sample
    .filter((line) => /##\[|::group|section_start|travis_fold/.test(line))
    .map(markerOn);
  const isCi = markers.some((marker) => marker?.opens && !isBanner(marker));
  const [main] = chosen;
  if (isCi && !plainPrompt(sample[0] ?? '')) {
    const stamped = main?.stamp === 'first' && main.headers[0] === sample[0];
    return stamped ? Fit.Distinct : Fit.Sure;
  }
  if (!main) return Fit.None;
  const count = chosen.reduce((sum, { headers }) => sum + headers.length, 0);
  const share = count / sample.length;
  const first = Math.min(...chosen.map(({ headers }) => sample.indexOf(headers[0] ?? '')));
  if (main.evidence === 'telling') {
    const leads =
      first === 0 || (first === 1 && !/^\s*(?:[#`/<]|import |package )/.test(sample[0] ?? ''));
    if (isTable(sample, main.headers) && sample[0]?.includes(',')) return Fit.None;
    if (leads && (count > 1 || sample.length < 20))
      return isSession(sample, main) ? Fit.Sure : Fit.Distinct;
    if (share >= 0.5 || (count >= 3 && share >= 0.15)) return Fit.Sure;
    return head.command !== undefined || (first < 5 && (count > 1 || share >= 0.2))
      ? Fit.Likely
      : Fit.None;
  }
  if (isTable(sample, main.headers) || isHandWritten(main, head.fileName)) return Fit.None;
  if (main.evidence === 'weak') {
    const isListing = main.headers.some((line) => /^[-dl][-r][-w][-xs]/.test(line));
    // Release notes have a dated heading now and then, and all else is indented.
    const areHeadings = main.stamp === 'inside' && head.share(/^\s/) > 0.9;
    const worded = main.stamp !== 'first' || share < 0.6;
    const enough =
      main.stamp === 'first'
        ? first === 0 && count >= 3 && !sample.some((line) => /-->|@/.test(line))
        : share >= 0.8 && count >= (main.stamp ? 5 : 2);
    return enough && worded && !isListing && !areHeadings ? Fit.Plausible : Fit.None;
  }
  const enough = main.stamp
    ? (count > 1 && (share >= 0.5 || (first <= 1 && share >= 0.1))) || sample.length === 1
    : (count > 1 && share >= 0.6) || (count > 2 && first <= 1 && share >= 0.3);
  if (!enough) return Fit.None;
  return main.stamp && first === 0 && share >= 0.8 && onlyQuotes(sample)
    ? Fit.Distinct
    : Fit.Likely;
}
