import { Pattern } from '../../engine/lines/pattern';
import type { Candidate } from './candidate';
import { contentOf, headerScore, estimate, purityIn, share, subsample, support } from './evidence';
import type { Family } from './families';
import { generalise, sharedPattern } from './generalise';
import { CLOSING, RULER, type Sample } from './sample';

/** Only the most promising families have their bodies read. */
const FAMILY_LIMIT = 200;
/** Of the lines that may end a block, only the last few are tried. */
const END_LIMIT = 5;
const NAMING_KEY = /^\W*(?:\w*name|title|summary|subject|fn|id)\b/i;

/** Whether `later` has one line after each of `earlier`. The sample may stop before the last. */
export function alternate(earlier: readonly number[], later: readonly number[]): boolean {
  const missing = earlier.length - later.length;
  if (missing < 0 || missing > Number(earlier.length > 3)) return false;
  return later.every((line, n) => line > (earlier[n] ?? 0) && line < (earlier[n + 1] ?? Infinity));
}

function isClosing(sample: Sample, index: number): boolean {
  const line = sample.lines[index] ?? '';
  return line.length < 60 && CLOSING.test(line);
}

/** A family that has one line in every block, and closes it. */
function endFor(
  sample: Sample,
  headers: readonly number[],
  closers: readonly Family[],
): Family | undefined {
  const inStep = closers.filter(
    ({ members }) =>
      sample.indents[members[0] ?? 0] === sample.indents[headers[0] ?? 0] &&
      alternate(headers, members),
  );
  return inStep.slice(-END_LIMIT).findLast(({ members }) => {
    // What follows an end marker is in no block, so it must be the smaller part.
    const closes = (n: number): boolean => {
      const end = members[n] ?? 0;
      const inside = end - (headers[n] ?? 0) - 1;
      return contentOf(sample, end + 1, headers[n + 1]).length <= Math.min(inside, 5);
    };
    return share(subsample([...members.keys()]), closes) >= 0.5;
  });
}

/** Names come from a line of the body when the headers say much the same. */
function nameFor(
  sample: Sample,
  headers: readonly number[],
  families: readonly Family[],
): string | undefined {
  const variety = (lines: readonly number[]): number =>
    new Set(lines.map((i) => sample.lines[i])).size / lines.length;
  const own = variety(headers);
  if (own > 0.5 || Math.round(own * headers.length) > 3) return undefined;
  const isKeyed = ({ members }: Family): number =>
    Number(NAMING_KEY.test(sample.lines[members[0] ?? 0] ?? ''));
  return families
    .filter(({ members, anyFirstWord }) => !anyFirstWord && alternate(headers, members))
    .filter(({ members }) => variety(members) > Math.max(own, 0.7))
    .sort((a, b) => isKeyed(b) - isKeyed(a) || (a.members[0] ?? 0) - (b.members[0] ?? 0))
    .slice(0, 3)
    .map((family) => generalise(sample, family))
    .find((source) => new Pattern(source).groupNames.length > 0);
}

/** Makes a measure, from 0 to 1, of how many other families have exactly one line after each header. */
function cooccurrenceIn(families: readonly Family[]): (headers: readonly number[]) => number {
  const bySize = new Map<number, Family[]>();
  for (const family of families) {
    const sized = bySize.get(family.members.length) ?? [];
    if (sized.length < FAMILY_LIMIT && sized.push(family) === 1)
      bySize.set(family.members.length, sized);
  }
  return (headers) => {
    const sized = bySize.get(headers.length) ?? [];
    const inStep = sized.filter(({ members }) => alternate(headers, members));
    const { size } = new Set(inStep.map(({ members }) => members[0]));
    return (size / (size + 3)) * support(headers.length - 1);
  };
}

/** Lines at the margin with indented ones below, whatever they say. */
export function marginCandidate(sample: Sample): Candidate {
  const starts = sample.content.filter((i) => sample.indents[i] === 0);
  return {
    by: 'margin',
    starts,
    score:
      starts.length < 2 ? 0 : 0.95 * headerScore(sample, starts) * purityIn(sample)(starts, true),
    rule: () => ({ start: String.raw`^(?<name>\S.*)` }),
  };
}

/** A candidate for each promising family of `among`, as the headers of blocks. */
export function headerCandidates(
  sample: Sample,
  families: readonly Family[],
  among = families,
): Candidate[] {
  const purityOf = purityIn(sample);
  const cooccurrenceOf = cooccurrenceIn(families);
  const closers = families
    .filter(
      ({ members, anyFirstWord }) =>
        !anyFirstWord && subsample(members).every((i) => isClosing(sample, i)),
    )
    .slice(-FAMILY_LIMIT);
  return among
    .map((family) => {
      const purity = purityOf(family.members, family.anyFirstWord);
      return { family, purity, estimate: purity * estimate(sample, family.members) };
    })
    .sort((a, b) => b.estimate - a.estimate)
    .slice(0, FAMILY_LIMIT)
    .map(({ family, purity }) => {
      const { members, anyFirstWord } = family;
      const end = endFor(sample, members, closers);
      const unfit = share(subsample(members), (i) => {
        const line = sample.lines[i] ?? '';
        return RULER.test(line) || (line.length < 20 && CLOSING.test(line));
      });
      // Other lines that recur once in each block show that these headers are not chance.
      const cooccurrence = cooccurrenceOf(members);
      const score =
        headerScore(sample, members) *
        (end ? 1 : purity && purity + (1 - purity) * cooccurrence) *
        (anyFirstWord ? 0.95 : 1) *
        (1 - 0.5 * unfit);
      const steady = score + (1 - score) * score * cooccurrence;
      const pairing = end ? 0.3 * support(end.members.length) * Math.min(1, score * 3) : 0;
      return {
        by: end ? 'pair' : 'header',
        starts: members,
        score: steady + (1 - steady) * pairing,
        rule: () => {
          const name = nameFor(sample, members, families);
          return {
            start: generalise(sample, family),
            ...(end && { end: sharedPattern(sample, end) }),
            ...(name && { name }),
          };
        },
      };
    });
}
