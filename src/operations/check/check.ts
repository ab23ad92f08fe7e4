import type { Problem, Tree } from '../../engine/blocks/tree';
import { counted } from '../../engine/values/numbers';
import type { ScopedCheck, Severity } from '../../formats/rules/check';
import { configsIn, mayHaveReferences } from '../references/occurrences';
import { problemOf, undefinedIn } from '../references/undefined-names';
import { runAtOnce } from '../references/work';
import type { Input, Run } from '../runtime/run';
import { scan } from '../runtime/scan';
import type { Finding } from './finding';
import type { HouseChecks } from './house-checks';

/** The references to nothing in a tree's whole configs. Those in a fragment get only a note. */
function undefinedNamesIn(tree: Tree, note: (message: string) => void): Problem[] {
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

/** Reports the damage, the references to nothing and what fails a check. Gives their number. */
export async function check(
  run: Run,
  checksFor: (input: Input) => Promise<readonly ScopedCheck[]>,
  report: (finding: Finding) => void,
): Promise<number> {
  const { observer } = run;
  let count = 0;
  let house: HouseChecks | undefined;
  /** Those of the input that is being read. */
  let checks: readonly ScopedCheck[] = [];
  const planFor: Run['planFor'] = async (source, input) => {
    checks = await checksFor(input);
    if (checks.length > 0) house ??= new (await import('./house-checks')).HouseChecks();
    return run.planFor(source, input);
  };
  function reportAll(findings: readonly Finding[]): void {
    for (const finding of findings) report(finding);
    count += findings.length;
  }
  await scan(
    { ...run, planFor },
    {
      textless: true,
      keeps(tree) {
        // This is the last moment before parsing, whether or not the tree is kept.
        tree.validates = true;
        return mayHaveReferences(tree) || house?.appliesTo(tree, checks) === true;
      },
      blocks: () => false,
      async end(tree) {
        const { problems, problemCount, source } = tree;
        const as =
          (severity: Severity) =>
          (problem: Problem): Finding => ({ file: source.name, ...problem, severity });
        const findings = [
          ...problems.map(as('error')),
          ...undefinedNamesIn(tree, observer.note).map(as('warning')),
          ...((await house?.run(tree, checks, observer)) ?? []),
        ];
        reportAll(findings.sort((a, b) => a.line - b.line));
        const unlisted = problemCount - problems.length;
        count += unlisted;
        if (unlisted > 0) observer.note(`${source.name} has ${counted(unlisted, 'more problem')}.`);
      },
    },
  );
  const faults = house?.faults() ?? [];
  reportAll(faults.filter(({ severity }) => severity === 'error'));
  for (const { file, line, message, severity } of faults)
    if (severity !== 'error') observer.note(`${file}:${line}: ${message}`);
  return count;
}
