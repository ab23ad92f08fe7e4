import type { BlockRule } from '../../formats/rules/rule';
import { runsOf } from '../browse/outline';
import type { Candidate } from './candidate';
import {
  agreement,
  similarity,
  sampledBlocks,
  share,
  subsample,
  spread,
  support,
} from './evidence';
import type { Family } from './families';
import { sharedPattern } from './generalise';
import { RULER, type Sample } from './sample';

/** Characters that prose also uses for rulers, under a title or between its parts. */
const DECORATION = /^\s*[=~^*+_.#─═-]/;

/** Whether a family's lines are all one row of marks. */
export function isRuler(sample: Sample, family: Family): boolean {
  return (
    !family.anyFirstWord &&
    RULER.test(sample.lines[family.members[0] ?? 0] ?? '') &&
    sharedPattern(sample, family).endsWith(String.raw`\s*$`)
  );
}

function startsBetween(sample: Sample, marks: readonly number[]): number[] {
  const marked = new Set(marks);
  return sample.content.filter(
    (line, n) => !marked.has(line) && (n === 0 || marked.has(sample.content[n - 1] ?? 0)),
  );
}

export function separatorCandidate(sample: Sample, { members }: Family): Candidate {
  const { lines } = sample;
  const first = lines[members[0] ?? 0] ?? '';
  const marked = new Set(members);
  // A line under a title, or around a table's row, separates nothing.
  const underlines = share(
    members,
    (i) => !sample.isBlank(i - 1) && (sample.isBlank(i - 2) || marked.has(i - 2)),
  );
  // Nor does an empty line of a comment.
  const mark = first.trim().charAt(0);
  const inComment = share(members, (i) =>
    [i - 1, i + 1].some((near) => lines[near]?.trimStart().startsWith(mark)),
  );
  const bodies = sampledBlocks(sample, members).map(({ body }) => body);
  const withBody = share(bodies.slice(0, -1), (body) => body.length > 0);
  const closes = /^\s*[})\]]/.test(first) || (sample.indents[members[0] ?? 0] ?? 0) > 1;
  // Rulers of many widths, or with unlike text between them, draw tables and boxes.
  const isDecoration = DECORATION.test(first);
  const alike = similarity(sample, bodies);
  const widths = agreement(members.map((i) => lines[i]?.trimEnd().length));
  const signs =
    (isDecoration ? (0.45 + 0.37 * alike) * (0.4 + 0.6 * widths) : 0.62 + 0.2 * alike) *
    (closes ? 0.4 : 1) *
    (1 - (isDecoration ? 1 : 0.1) * underlines) *
    (1 - 0.6 * inComment);
  return {
    by: 'separator',
    starts: startsBetween(sample, members),
    score: signs * withBody ** 2 * support(members.length + 1) * spread(sample, members),
    rule: () => ({ separator: sharedPattern(sample, { members }) }),
  };
}

/** A separator that occurs once counts only if it is a conventional one, such as `%%`. */
export function loneSeparators(sample: Sample): Candidate[] {
  const members = sample.content.filter((i) =>
    /^(?:%%?|\$\$\$\$|@@)\s*$/.test(sample.lines[i] ?? ''),
  );
  if (members.length !== 1) return [];
  const rule = (): BlockRule => ({ separator: sharedPattern(sample, { members }) });
  return [{ by: 'separator', starts: startsBetween(sample, members), score: 0.3, rule }];
}

/** Whether one sort of line comes just once in nearly every stanza, as a record's key does. */
function hasKeyLine(
  sample: Sample,
  stanzas: readonly (readonly number[])[],
  families: readonly Family[],
): boolean {
  const stanzaOf = new Int32Array(sample.lines.length);
  for (const [n, stanza] of stanzas.entries()) for (const i of stanza) stanzaOf[i] = n;
  const least = Math.max(5, 0.95 * stanzas.length);
  return families.some(
    ({ members }) =>
      members.length >= least &&
      new Set(members.map((i) => stanzaOf[i])).size === members.length &&
      share(members, (i) => sample.prose[i] === true) < 0.5,
  );
}

/** Stanzas between blank lines, when they are more alike than paragraphs of prose are. */
export function stanzaCandidate(sample: Sample, families: readonly Family[]): Candidate {
  const stanzas = runsOf(sample.lines.keys(), (i) => String(sample.isBlank(i))).flatMap(
    ([blank, run]) => (blank === 'true' ? [] : [run]),
  );
  const signs = Math.max(
    similarity(sample, subsample(stanzas)),
    0.7 * agreement(stanzas.map(({ length }) => length)),
  );
  const notProse = share(sample.content, (i) => !sample.prose[i]);
  const keyed = hasKeyLine(sample, stanzas, families);
  return {
    by: 'separator',
    starts: stanzas.map(([first = 0]) => first),
    score:
      (keyed ? 0.6 + 0.15 * signs : 0.62 * signs * notProse) *
      share(stanzas, ({ length }) => length > 1) *
      support(stanzas.length),
    rule: () => ({ separator: String.raw`^\s*$` }),
  };
}
