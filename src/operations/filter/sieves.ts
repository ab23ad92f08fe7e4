import { Answer } from '../../engine/kernel/batch-codes';
import { parsePattern, patternOfText } from '../../engine/spans/pattern-syntax';
import { comparisonSieve, presenceSieve } from './field-sieves';
import { keeping, negated, newAnswers, type Sieve } from './sieve';
import type { Filter } from './syntax';
import { textSieve } from './text-sieve';

/** Each part sees only the rows that those before it have not given the `deciding` answer. */
function joined(parts: readonly Sieve[], deciding: Answer.No | Answer.Yes): Sieve {
  const neutral = deciding === Answer.No ? Answer.Yes : Answer.No;
  const undecided = keeping(neutral, Answer.Maybe);
  const answers = newAnswers();
  return (batch, rows) => {
    let left = rows;
    answers.fill(neutral);
    for (const part of parts) {
      const found = part(batch, left);
      for (let i = 0; i < left.length; i++) {
        const row = left[i] as number;
        if (found[row] !== neutral) answers[row] = found[row] as number;
      }
      left = undecided(left, answers);
      if (left.length === 0) break;
    }
    return answers;
  };
}

/** The sieve of a filter that has compiled. */
export function sieveOf(filter: Filter): Sieve {
  switch (filter.type) {
    case 'all':
    case 'any': {
      const parts = filter.parts.map(sieveOf);
      if (parts[0] && parts.length === 1) return parts[0];
      return joined(parts, filter.type === 'all' ? Answer.No : Answer.Yes);
    }
    case 'not':
      return negated(sieveOf(filter.part));
    case 'text':
      return textSieve(patternOfText(filter.text), false);
    case 'pattern':
      return textSieve(parsePattern(filter.source, filter.ignoreCase), true);
    case 'has':
      return presenceSieve(filter.field);
    case 'compare':
      return filter.operator.startsWith('!')
        ? negated(comparisonSieve(filter))
        : comparisonSieve(filter);
  }
}
