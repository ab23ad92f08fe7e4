import { groupBy } from '../../engine/values/group-by';
import type { Sample } from './sample';
import { END, isBlank, isWord, type Token } from './tokens';

/** Lines that start alike. */
export interface Family {
  /** Their indexes in the sample, in order. */
  readonly members: readonly number[];
  /** The first word varies, and what follows it is shared. */
  readonly anyFirstWord: boolean;
  /** How many shared tokens it takes to tell these lines from all others. */
  readonly depth: number;
}

const DEPTH_LIMIT = 10;

/** The tokens after the first word, for a line that starts with one. */
export function afterFirstWord(tokens: readonly Token[]): readonly Token[] | undefined {
  const [first] = tokens;
  if (!first || !isWord(first)) return undefined;
  const end = tokens.findIndex((token) => isBlank(token) || token === END || token.key === ':');
  return end < 0 ? undefined : tokens.slice(end);
}

/** Every set of two or more lines that share their first few tokens, or those after a first word. */
export function familiesIn(sample: Sample): Family[] {
  const found = new Map<string, Family>();
  for (const anyFirstWord of [false, true]) {
    const tokens = anyFirstWord ? sample.tokens.map(afterFirstWord) : sample.tokens;
    const visit = (lines: readonly number[], at: number, afterVisible: boolean): void => {
      for (const members of groupBy(lines, (i) => tokens[i]?.[at]?.key).values()) {
        if (members.length < 2) continue;
        const token = tokens[members[0] ?? 0]?.[at] ?? END;
        const hasVisible = afterVisible || (!isBlank(token) && token !== END);
        if (hasVisible && !(afterVisible && members.length === lines.length)) {
          const id = `${members.length} ${members[0]} ${members.reduce((sum, i) => sum + i)}`;
          if (!found.has(id)) found.set(id, { members, anyFirstWord, depth: at + 1 });
        }
        if (at + 1 < DEPTH_LIMIT) visit(members, at + 1, hasVisible);
      }
    };
    visit(sample.content, 0, false);
  }
  return [...found.values()];
}
