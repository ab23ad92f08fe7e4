import type { Problem } from '../../engine/blocks/tree';
import { mayHaveReferences, occurrencesIn } from './occurrences';
import { danglingIn, problemOf } from './references';
import type { Run } from '../runtime/run';
import { scan } from '../runtime/scan';

/** Reports the damage and the references to nothing in every input, and gives their number. */
export async function check(
  run: Run,
  report: (file: string, problem: Problem) => void,
): Promise<number> {
  let count = 0;
  await scan(run, {
    textless: true,
    keeps: mayHaveReferences,
    begin: (tree) => (tree.validates = true),
    blocks: () => false,
    end(tree) {
      const { problems, problemCount, source } = tree;
      const dangling = danglingIn(occurrencesIn(tree)).map(problemOf);
      const all = [...problems, ...dangling].sort((a, b) => a.line - b.line);
      for (const problem of all) report(source.name, problem);
      count += problemCount + dangling.length;
      if (problemCount > problems.length) {
        run.observer.note(`${source.name} has ${problemCount - problems.length} more problems.`);
      }
    },
  });
  return count;
}
