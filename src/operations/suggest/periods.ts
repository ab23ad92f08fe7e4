import type { Candidate } from './candidate';
import { share, support } from './evidence';
import type { Sample } from './sample';
import { END, isBlank, isWord } from './tokens';

const PERIODS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/** A rough class for a line, from its first tokens. */
function lineClassOf(sample: Sample, index: number): string {
  const tokens = sample.tokens[index] ?? [];
  const [first = END, second = END] = tokens[0] && isBlank(tokens[0]) ? tokens.slice(1, 3) : tokens;
  return isWord(first) ? (second.key === ':' ? `${first.key}:` : 'word') : first.key;
}

/** Blocks of a fixed number of lines, when the lines' classes repeat from the first line on. */
export function periodCandidates(sample: Sample): Candidate[] {
  const classes = sample.lines.map((_, i) => lineClassOf(sample, i));
  const repeats = (period: number): number =>
    share(classes.slice(period), (lineClass, i) => lineClass === classes[i]);
  if (repeats(1) > 0.85) return [];
  const lines = PERIODS.find(
    (size) => classes.length >= 3 * size && classes[0] === classes[size] && repeats(size) >= 0.98,
  );
  if (!lines) return [];
  // Lines left over are a title or a trailer, unless only the last blank line is missing.
  const left = classes.length % lines;
  if (left > 0 && !sample.partial && !(left === lines - 1 && sample.isBlank(left))) return [];
  const starts = [...classes.keys()].filter((i) => i % lines === 0);
  const notProse = share(sample.content, (i) => !sample.prose[i]);
  const score = 0.55 * support(starts.length) * Math.min(1, 2 * notProse);
  return [{ by: 'period', starts, score, rule: () => ({ lines }) }];
}
