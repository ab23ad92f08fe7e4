import { planAs } from '../../engine/detect/detection';
import { UserError } from '../../engine/errors';
import type { Format } from '../../engine/blocks/format';
import { Tree } from '../../engine/blocks/tree';
import type { Input, Run } from '../runtime/run';
import { withTree } from '../runtime/scan';
import { capturedConfig } from './captured-config';
import { type Compared, Differ } from './differ';
import type { Differences } from './differences';
import { contentOf, contentOfFile } from './statements';

/** What is compared of one input: all of it, or beside a saved config only the one that it captured. */
function sideOf(tree: Tree, other: Tree, { observer }: Run): Compared {
  const command = capturedConfig(tree, other, observer);
  const [first] = command?.children() ?? [];
  return command && first
    ? { tree, format: first.format, content: contentOf(command) }
    : { tree, format: tree.format, content: contentOfFile(tree) };
}

async function formatOf(run: Run, input: Input | Tree): Promise<Format | undefined> {
  if (input instanceof Tree) return input.format;
  const source = await input.open(true);
  await source.close();
  return (await run.planFor(source, input))?.format;
}

/** The blocks that differ between the two inputs of a run. */
export function diff(given: Run): Promise<Differences> {
  const [first, second, third] = given.inputs;
  if (!first || !second || third || given.inputs.some((input) => (input as Input).optional)) {
    throw new UserError('Two files are compared, no more and no fewer.');
  }
  // A file that is new, or nearly emptied, may have too little to tell its format by.
  const runLike = (other: Input | Tree): Run => ({
    ...given,
    async planFor(source, input) {
      const own = await given.planFor(source, input);
      const format = own ? undefined : await formatOf(given, other);
      return format ? planAs(source, format, []) : own;
    },
  });
  return withTree(runLike(second), first, (before) =>
    withTree(runLike(before), second, async (after) => {
      const sides = [sideOf(before, after, given), sideOf(after, before, given)] as const;
      const [a, b] = sides.map(({ format }) => format.id);
      if (a !== b)
        given.observer.note(`${before.source.name} is ${a}, but ${after.source.name} is ${b}.`);
      const differ = new Differ(given.observer, sides);
      await differ.run();
      return differ.found;
    }),
  );
}
