import type { ContextSide } from './screen';
import type { Visibility } from './visibility';

/** How many blocks one request for context adds on a side. */
export const CONTEXT_STEP = 3;
/** A filter that takes nearly all is not searched to its end for a gap. */
const MOST_LINES = 5000;

/** The first or the last line of the run of shown lines that a line is in. */
function endOfRun(shown: Visibility, line: number, step: 1 | -1): number {
  let at = line;
  for (let left = MOST_LINES; left > 0; left--) {
    const next = shown.step(at, step);
    if (next === at || Math.max(at, next) !== shown.endOfRow(Math.min(at, next)) + 1) break;
    at = next;
  }
  return step > 0 ? shown.endOfRow(at) : at;
}

/** Opens the gap above a line from both its ends, or widens what is shown below or around it. */
export function showContext(shown: Visibility, line: number, side: ContextSide): void {
  const { blocks } = shown;
  if (!blocks) return;
  const above = side === 'above' ? shown.atOrBefore(line - 1) : undefined;
  const [first, last] =
    side === 'around'
      ? [endOfRun(shown, line, -1), endOfRun(shown, line, 1)]
      : [line, shown.endOfRow(line)];
  if (above !== undefined) blocks.addBeside(shown.endOfRow(above), 1, CONTEXT_STEP);
  if (side !== 'below') blocks.addBeside(first, -1, CONTEXT_STEP);
  if (side !== 'above') blocks.addBeside(last, 1, CONTEXT_STEP);
}
