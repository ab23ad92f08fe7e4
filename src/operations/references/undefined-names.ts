import type { Problem } from '../../engine/blocks/tree';
import type { Config, Occurrence } from './occurrences';

/** The uses of names that a config does not define: for each name, the first on each line. */
export function undefinedIn({ entities }: Config): Occurrence[] {
  return entities
    .filter(({ definitions }) => definitions.length === 0)
    .flatMap(({ uses }) => uses.filter(({ line }, i) => uses[i - 1]?.line !== line))
    .sort((a, b) => a.line - b.line || a.column - b.column);
}

export function problemOf({ line, entity, name }: Occurrence): Problem {
  return { line, message: `The ${entity.namespace.what} "${name}" is not defined.` };
}
