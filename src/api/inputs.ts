import type { Tree } from '../engine/blocks/tree';
import type { Source } from '../engine/lines/source';
import type { ScopedCheck } from '../formats/rules/check';
import type { ScopedRule } from '../formats/rules/rule';
import type { Threads } from '../operations/parallel/job';
import type { Targets } from '../operations/runtime/output';
import type { Input, Observer, Run } from '../operations/runtime/run';
import type { FormatOverride } from './format-override';
import type { FormatResolution } from './formats';

/** What a front end hands to the operations: the inputs, how to read them, and where to write. */
export interface InputSet {
  /** A tree stands for an input that has already been parsed. */
  readonly inputs: readonly (Input | Tree)[];
  readonly targets: Targets;
  readonly threads?: Threads | undefined;
  readonly newSpool?: Run['newSpool'];
  /** Nearest first. */
  rulesFor(input: Input): Promise<readonly ScopedRule[]>;
  checksFor?(input: Input): Promise<readonly ScopedCheck[]>;
  overrideFor(input: Input): FormatOverride | undefined;
}

/**
 * Finds the inputs when an operation starts, so that skipped files appear in that operation's
 * notes.
 */
export type InputLoader = (observer: Observer) => Promise<InputSet> | InputSet;

export function parsedInput(tree: Tree, targets: Targets): InputLoader {
  return () => ({
    inputs: [tree],
    targets,
    rulesFor: () => Promise.resolve([]),
    overrideFor: () => undefined,
  });
}

/** The formats are loaded here, when the first input is read. */
export async function formatOf(
  set: InputSet,
  source: Source,
  input: Input,
): Promise<FormatResolution> {
  const { resolveFormat } = await import('./formats');
  return resolveFormat(source, await set.rulesFor(input), set.overrideFor(input));
}
