import type { Head } from './head';
import { ORDINARY_TEXT } from './ordinary';
import { byScore, type Contender, type Scored, scoreOf, signsThatHold } from './ranking';
import { Score, type Sign } from './signs';

interface Explained extends Scored<Contender> {
  /** The signs that held, heaviest first. */
  readonly held: readonly Sign[];
}

/** One line, which the editor shows without the rest. */
function verdict(best: Explained | undefined): string {
  if (!best || best.score < Score.Plausible) return 'No format or rule fits the start of the file.';
  const { contender, held } = best;
  if (ORDINARY_TEXT.includes(contender))
    return `It looks like ${contender.id}, which is ordinary text.`;
  const chief = [...held.filter((sign) => sign.required), ...held.slice(0, 1)];
  return `Chosen: ${contender.id}. Signs: ${chief.map(({ what }) => what).join('; ')}.`;
}

function describe({ what, weight }: Sign): string {
  return `  ${weight === 0 ? 'required' : `${weight > 0 ? '+' : ''}${weight}`}: ${what}`;
}

/** The verdict, then the score and the signs of each contender that has a sign in its favour. */
export function explainScores(contenders: readonly Contender[], head: Head): string[] {
  const ranking = contenders
    .map((contender) => ({
      contender,
      score: scoreOf(contender, head),
      held: signsThatHold(contender, head).sort((a, b) => b.weight - a.weight),
    }))
    .filter(({ held }) => held.some(({ weight }) => weight > 0))
    .sort(byScore);
  return [
    verdict(ranking[0]),
    ...ranking.flatMap(({ contender, score, held }) => [
      `${contender.id} scores ${score}`,
      ...held.map(describe),
    ]),
    `A score is the heaviest sign less those against, and must reach ${Score.Plausible}. Lines judged: ${head.lines.length}.`,
  ];
}
