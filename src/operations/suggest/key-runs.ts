import { runsOf } from '../browse/outline';
import type { Candidate } from './candidate';
import { share, subsample, support } from './evidence';
import type { Sample } from './sample';

const DELIMITERS = [String.raw`\t`, ',', ';', String.raw`\|`];
const COMMENT = '#!';
const BULLETS = '|*>-';

/** Patterns for a key, in syntax that RE2 and JavaScript read alike. The stricter ones do not match title lines. */
function keyPatterns(sample: Sample): string[] {
  const rows = subsample(sample.content)
    .map((i) => sample.lines[i] ?? '')
    .filter((line) => !COMMENT.includes(line.charAt(0)));
  const mark = DELIMITERS.find((it) => share(rows, (row) => new RegExp(it).test(row)) >= 0.75);
  const spaced = [
    String.raw`[A-Z][A-Z\d_]*`,
    String.raw`\d+`,
    `[^\\s${COMMENT}${BULLETS}]\\S*`,
  ].map((key) => `^\\s*(?<name>${key})\\s`);
  if (!mark) return spaced;
  const first = `[^${mark}${COMMENT}][^${mark}]*`;
  return [`^(?<name>${first})${mark}`, `^${first}${mark}(?<name>[^${mark}]+)${mark}`, ...spaced];
}

function runCandidate(sample: Sample, run: string): Candidate {
  const pattern = new RegExp(run);
  const rows = sample.content.filter((i) => !COMMENT.includes(sample.lines[i]?.charAt(0) ?? ''));
  const keyed = runsOf(rows, (i) => pattern.exec(sample.lines[i] ?? '')?.[1] ?? '').filter(
    ([key]) => key !== '',
  );
  const inRuns = keyed.reduce((sum, [, { length }]) => sum + (length > 1 ? length : 0), 0);
  const distinct = new Set(keyed.map(([key]) => key)).size / Math.max(1, keyed.length);
  return {
    by: 'run',
    starts: keyed.map(([, [first = 0]]) => first),
    score: 0.85 * (inRuns / Math.max(1, rows.length)) * distinct ** 0.75 * support(keyed.length),
    rule: () => ({ run }),
  };
}

/** Runs of lines with one key: the first column that makes runs, and the strictest pattern for it. */
export function runCandidates(sample: Sample): Candidate[] {
  const all = keyPatterns(sample).map((run) => runCandidate(sample, run));
  const best = Math.max(...all.map(({ score }) => score));
  return all.filter(({ score }) => score >= 0.8 * best).slice(0, 1);
}
