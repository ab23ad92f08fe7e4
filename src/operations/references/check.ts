import type { Problem, Tree } from '../../engine/blocks/tree';
import { counted } from '../../engine/values/numbers';
import type { Run } from '../runtime/run';
import { scan } from '../runtime/scan';
import { configsIn, mayHaveReferences } from './occurrences';
import { problemOf, undefinedIn } from './undefined-names';
import { runAtOnce } from './work';

/** The references to nothing in a tree's whole configs. Those in a fragment get only a note. */
export function undefinedNamesIn(tree: Tree, note: (message: string) => void): Problem[] {
  return runAtOnce(configsIn(tree, 'required')).flatMap((config) => {
    const uses = undefinedIn(config);
    if (config.isWhole) return uses.map(problemOf);
    const names = new Set(uses.map(({ entity }) => entity)).size;
    const place = tree.source.name + (config.command ? `:${config.command.startLine}` : '');
    if (names > 0) {
      note(
        `${place} looks like part of a config, so it is not blamed for using ${counted(names, 'name')} that it does not define.`,
      );
    }
    return [];
  });
}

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
      const dangling = undefinedNamesIn(tree, run.observer.note);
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
