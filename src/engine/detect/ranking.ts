import type { Head } from './head';
import { Score, type Sign } from './signs';

/** A format, or a kind of ordinary text. */
export interface Contender {
  readonly id: string;
  readonly signs?: readonly Sign[] | undefined;
}

export interface Scored<T extends Contender> {
  readonly contender: T;
  readonly score: number;
}

function meetsRequirements(signs: readonly Sign[], head: Head): boolean {
  return signs.every((sign) => !sign.required || sign.holds(head));
}

/**
 * The weight of the heaviest sign that holds, less that of each sign against. Signs in favour do
 * not add up, because they overlap: a config with a vendor's signature has its keywords too.
 */
export function scoreOf({ signs = [] }: Contender, head: Head): number {
  if (!meetsRequirements(signs, head)) return 0;
  let score = 0;
  for (const { weight, holds } of signs) if (weight > score && holds(head)) score = weight;
  for (const { weight, holds } of signs)
    if (weight < 0 && score > 0 && holds(head)) score += weight;
  return Math.max(0, score);
}

/** None, if a required sign is absent. */
export function signsThatHold({ signs = [] }: Contender, head: Head): Sign[] {
  return meetsRequirements(signs, head) ? signs.filter(({ holds }) => holds(head)) : [];
}

/** Best first. Equal scores go by id, so the order of a list never decides. */
export function byScore(a: Scored<Contender>, b: Scored<Contender>): number {
  return b.score - a.score || (a.contender.id < b.contender.id ? -1 : 1);
}

function highestPossible({ signs = [] }: Contender): number {
  return Math.max(0, ...signs.map(({ weight }) => weight));
}

/** The contender with the best score, if any reaches `floor`. One that cannot win is not scored. */
export function bestOf<T extends Contender>(
  contenders: readonly T[],
  head: Head,
  floor: number = Score.Plausible,
): Scored<T> | undefined {
  const limits = contenders.map((contender) => ({ contender, score: highestPossible(contender) }));
  let best: Scored<T> | undefined;
  for (const limit of limits.sort(byScore)) {
    if (limit.score < floor || (best && byScore(best, limit) < 0)) break;
    const scored = { contender: limit.contender, score: scoreOf(limit.contender, head) };
    if (scored.score >= floor && (!best || byScore(scored, best) < 0)) best = scored;
  }
  return best;
}
