import type { Head } from '../../engine/detect/head';
import { measure } from '../../engine/detect/signs';
import { type Candidate, candidatesIn, SampleLine } from './candidates';
import { columnsCandidate } from './columns';
import { opensStep } from './groups';
import { DIRECTIVE } from './layouts/web';
import { type Wrapper, wrapperIn } from './wrapper';

/** What the head shows of how a log is laid out. */
export interface Survey {
  /** The head's lines that could start a message, less any margin. */
  readonly sample: readonly string[];
  /** The layouts to read it with, in the order to try them. */
  readonly chosen: readonly Candidate[];
  /** The one of them that counts most. */
  readonly main: Candidate | undefined;
  /** How far a first line may be indented, as all are in a pasted log. */
  readonly margin: number;
  /** It has the markers of a CI job's steps. */
  readonly hasSteps: boolean;
  /** Its first line starts with the main layout's stamp. */
  readonly isStamped: boolean;
  /** With a wrapper, the rest describes what is inside it. */
  readonly wrapper?: Wrapper;
}

const OPENING_LINES = 80;
/** The rest of the head is sampled in runs. */
const RUNS = 8;
const RUN_LINES = 10;
const MOST_PADDING = 4;
/** As many as a layout of several lines is matched with. */
const LINES_BELOW = 30;
/** Stack traces say that a text is a log, if anything, so they do not count against it. */
const TRACE =
  /^(?:\t|\s\s(?! {0,14}\d+\.\d{3} | {0,9}(?:Compiling|Checking|Downloaded|Updating|Finished) )|at \S|Caused by: |Traceback \(|File "|[\w.$]{1,200}(?:Exception|Error)\b|\.\.\. \d+ |#\d+ |-{9} beginning of )/;

/** The lines that could start a message, as places in `content`. */
export function startingLines(content: readonly string[]): { margin: number; places: number[] } {
  const indents = content.slice(0, OPENING_LINES).map((line) => line.search(/\S/));
  const margin = indents.length > 0 ? Math.min(...indents) : 0;
  const mayStart = (line = ''): boolean => !TRACE.test(line.slice(margin)) && !DIRECTIVE.test(line);
  return { margin, places: [...content.keys()].filter((place) => mayStart(content[place])) };
}

/**
 * A message may quote any number of lines in another layout, so the one that comes first counts
 * for more, as does one that only logs have.
 */
function weightOf({ headers, evidence, stamp }: Candidate, sample: readonly string[]): number {
  const worth = { telling: 4, fair: stamp ? 3 : 1, weak: 0.5 }[evidence];
  return headers.length * worth * (headers[0] === sample[0] ? 3 : 1);
}

/** Several programs may write to one file. A line that only starts with a time is not enough. */
function joins({ evidence, stamp, headers, declared, key }: Candidate, main: Candidate): boolean {
  if (headers.length === 0 || evidence === 'weak') return false;
  if (evidence === 'telling')
    return declared !== undefined || stamp !== 'inside' || headers.length > 2;
  // The second lines of a layout may look like messages that only start with a level.
  const hasSecondLines = main.forms.some(({ layout }) => layout.isMultiline);
  const own = headers.filter((line) => !main.headers.includes(line)).length;
  // A layout that also fits the main one's lines is the same program's, with less in its header.
  const isWider = (headers.length - own) * 2 > main.headers.length;
  if (!stamp) return !hasSecondLines && own > 1 && (isWider || own * 3 > main.headers.length);
  if (!main.stamp) return !key?.endsWith('clock');
  const addsDate = main.key?.endsWith('clock') === true && stamp === 'first';
  return main.evidence !== 'telling' && (addsDate || headers.length * 2 > main.headers.length);
}

/** A pattern with spaces after its line break indents every message but the first of each run. */
function paddingOf(main: Candidate, content: readonly string[], margin: number): number {
  const form = main.forms.find(({ role }) => role === 'message');
  const opening = content.slice(0, OPENING_LINES);
  const indents = opening.flatMap((line) => {
    const indent = line.search(/[^ ]/) - margin;
    return indent > 0 && indent <= MOST_PADDING && form?.layout.match(line, false) ? indent : [];
  });
  return indents.length * 2 > opening.length ? Math.min(...indents) : 0;
}

function surveyOf(content: readonly string[], isShared = false): Survey {
  const { margin, places } = startingLines(content);
  const step = Math.max(RUN_LINES, Math.ceil((places.length - OPENING_LINES) / RUNS));
  const sampled = places.filter(
    (_, i) => i < OPENING_LINES || (i - OPENING_LINES) % step < RUN_LINES,
  );
  const sample = sampled.map((place) =>
    (content[place] ?? '').replace(/^\s+/, (it) => it.slice(margin)),
  );
  const hasSteps = sample.some(opensStep);
  const columns = columnsCandidate(content.slice(0, OPENING_LINES), sample);
  if (columns)
    return { sample, chosen: [columns], main: columns, margin, hasSteps, isStamped: false };

  const lines = sampled.map(
    (place, i) =>
      new SampleLine(sample[i] ?? '', () => content.slice(place, place + LINES_BELOW).join('\n')),
  );
  const all = candidatesIn(lines).filter(
    ({ evidence }) => !(hasSteps || isShared) || evidence !== 'weak',
  );
  const [main] = all
    .filter(({ headers }) => headers.length > 0)
    .sort((a, b) => weightOf(b, sample) - weightOf(a, sample));
  const joined = all.filter(
    (it) => it === main || (main && (isShared ? it.headers.length > 0 : joins(it, main))),
  );
  // What was inferred for a declared layout's kind of line takes the lines that the layout misses.
  const chosen = all.filter((it) =>
    joined.some(
      (other) => other === it || (it.key && it.key === other.key && it.stamp !== 'inside'),
    ),
  );
  const padding = main?.stamp === 'first' ? paddingOf(main, content, margin) : 0;
  const isStamped = main?.stamp === 'first' && main.headers[0] === sample[0];
  return { sample, chosen, main, margin: margin + padding, hasSteps, isStamped };
}

/** Whether what a doubtful wrapper holds is a log by itself. */
function isLogInside({ main, sample, chosen, hasSteps }: Survey): boolean {
  const telling = chosen.filter(
    (it) =>
      it.evidence === 'telling' &&
      (it.stamp === 'first' || it.declared?.distinct || (it.key && !it.stamp)),
  );
  const count = telling.reduce((sum, { headers }) => sum + headers.length, 0);
  return hasSteps || (main !== undefined && count >= sample.length * 0.3);
}

/** The detector and then the structure ask about the same head. */
export const survey = measure(({ content }: Head): Survey => {
  const wrapper = wrapperIn(content);
  if (!wrapper) return surveyOf(content);
  const inner = surveyOf(
    wrapper.innerLines(content).filter((line) => line.trim() !== ''),
    !wrapper.declared.everyLine,
  );
  if (wrapper.isProven || inner.hasSteps) return { ...inner, wrapper };
  const outer = surveyOf(content);
  return isLogInside(inner) && !outer.main?.declared ? { ...inner, wrapper } : outer;
});
