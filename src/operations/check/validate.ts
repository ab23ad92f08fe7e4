import type { Problem } from '../../engine/blocks/tree';
import { UserError } from '../../engine/errors';
import type { Check } from '../../formats/rules/check';
import type { RuleFile } from '../../formats/rules/rule-file';
import { compileFilter } from '../filter/compile';

export function filtersOf(check: Check): [key: string, filter: string][] {
  return (['where', 'require', 'some'] as const).flatMap((key): [string, string][] => {
    const filter = check[key];
    return filter === undefined ? [] : [[key, filter]];
  });
}

function mistakeIn(check: Check): string | undefined {
  for (const [key, filter] of filtersOf(check)) {
    try {
      compileFilter(filter);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return `"${key}": ${error.message}`;
    }
  }
  return undefined;
}

/** The rule file, with each check whose filters cannot be read turned into a problem. */
export function withValidFilters(file: RuleFile): RuleFile {
  const problems: Problem[] = [...file.problems];
  const checks = file.checks.map(({ line, check }) => {
    const message = check && mistakeIn(check);
    if (message === undefined) return { line, check };
    problems.push({ line, message });
    return { line };
  });
  return { ...file, checks, problems };
}
