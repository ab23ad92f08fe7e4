import type { Head } from '../../engine/detect/head';
import { keyedCandidates } from './keyed';
import type { Candidate } from './layout';
import { slowQueryCandidates } from './slow-query';
import { stampedCandidates } from './stamped';
import { DIRECTIVE } from './stamped-layout';
import { unstampedCandidates } from './unstamped';

/** What the head shows of how a log is laid out. */
export interface Survey {
  /** The head's lines that could start a message. */
  readonly sample: readonly string[];
  /** The layouts to read it with, the main one first. */
  readonly chosen: readonly Candidate[];
}

const OPENING_LINES = 80;
/** The rest of the head is sampled in runs, so that a line is seen with the one below it. */
const RUNS = 8;
const RUN_LINES = 10;
/** Stack traces say that a text is a log, if anything, so they do not count against it. */
const TRACE =
  /^(?:at \S|Caused by: |Traceback \(|File "|[\w.$]{1,200}(?:Exception|Error)\b|\.\.\. \d+ |#\d+ |-{9} beginning of )/;
const PADDED_COUNT = /^ {1,16}\d+\.\d{3} /;

function sampleOf({ content }: Head): string[] {
  // A pasted log may be indented as a whole.
  const margin = Math.min(...content.slice(0, OPENING_LINES).map((line) => line.search(/\S/)));
  const indented = new RegExp(String.raw`^\s{${margin}}(?:\t|\s\s)`);
  const lines = content.filter(
    (line) =>
      (!indented.test(line) || PADDED_COUNT.test(line)) &&
      !TRACE.test(line) &&
      !DIRECTIVE.test(line),
  );
  const step = Math.max(RUN_LINES, Math.ceil((lines.length - OPENING_LINES) / RUNS));
  return lines.filter(
    (_, index) => index < OPENING_LINES || (index - OPENING_LINES) % step < RUN_LINES,
  );
}

/**
 * A message may quote any number of lines in another layout, so the one that comes first counts
 * for more, as does one that only logs have.
 */
function weightOf({ headers, evidence, stamp }: Candidate, sample: readonly string[]): number {
  const worth = { telling: 4, fair: stamp ? 3 : 1, weak: 0.5 }[evidence];
  return headers.length * worth * (headers[0] === sample[0] ? 3 : 1);
}

const surveys = new WeakMap<Head, Survey>();

/** The detector and then the structure ask about the same head. */
export function survey(head: Head): Survey {
  const known = surveys.get(head) ?? surveyOf(head);
  surveys.set(head, known);
  return known;
}

function surveyOf(head: Head): Survey {
  const sample = sampleOf(head);
  const slow = slowQueryCandidates(sample);
  const keyed = keyedCandidates(sample);
  const taken = new Set(keyed.flatMap(({ headers }) => headers));
  const rest = sample.filter((line) => !taken.has(line));
  const [main, ...others] = [
    ...slow,
    ...keyed,
    ...(slow.length > 0 ? [] : stampedCandidates(rest)),
    ...unstampedCandidates(rest),
  ]
    .filter(({ headers }) => headers.length > 0)
    .sort((a, b) => weightOf(b, sample) - weightOf(a, sample));
  if (!main) return { sample, chosen: [] };
  // Several programs may write to one file. A line that only starts with a time is not enough.
  const joins = ({ evidence, stamp, headers }: Candidate): boolean =>
    stamp !== undefined &&
    (evidence === 'telling'
      ? stamp === 'first' || headers.length > 2
      : evidence === 'fair' &&
        main.evidence !== 'telling' &&
        headers.length * 2 > main.headers.length);
  return { sample, chosen: [main, ...others.filter(joins)] };
}
