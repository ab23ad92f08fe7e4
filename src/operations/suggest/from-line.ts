import { escapePattern } from '../../formats/rules/escape';
import { familiesIn } from './families';
import { generalise, sharedPattern } from './generalise';
import { headerCandidates, marginCandidate } from './headers';
import { ranked } from './ranking';
import { Sample } from './sample';

/** For a line that is like no other: its indentation and first word. */
function firstWordOf(line: string): string {
  const word = /^\s{0,100}\S{0,100}/u.exec(line)?.[0] ?? '';
  return `^${escapePattern(word).replace(/\d+/g, '\\d+')}`;
}

/** A pattern for the lines that start blocks as this one does. */
export function startLike(lines: readonly string[], index: number): string {
  const sample = new Sample(lines);
  const families = familiesIn(sample);
  const own = families.filter(({ members }) => members.includes(index));
  const margin = marginCandidate(sample);
  const [best] = ranked(sample, [
    ...headerCandidates(sample, families, own),
    // This pattern uses nothing from the chosen line, so it must score clearly better to win.
    ...(margin.starts.includes(index) ? [{ ...margin, score: margin.score * 0.9 }] : []),
  ]);
  return (
    best?.rule().start ??
    (own[0] ? generalise(sample, own[0]) : `${firstWordOf(lines[index] ?? '')}\\s*(?<name>.*)`)
  );
}

/** A pattern for the lines that end blocks as this one does, given how many blocks start. */
export function endLike(lines: readonly string[], index: number, starts: number): string {
  const sample = new Sample(lines);
  if (sample.isBlank(index)) return String.raw`^\s*$`;
  const [family] = familiesIn(sample)
    .filter(({ members, anyFirstWord }) => !anyFirstWord && members.includes(index))
    .sort((a, b) => Math.abs(a.members.length - starts) - Math.abs(b.members.length - starts));
  return family ? sharedPattern(sample, family) : firstWordOf(lines[index] ?? '');
}
