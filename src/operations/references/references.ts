import { groupBy } from '../../engine/values/group-by';
import type { Problem, Tree } from '../../engine/blocks/tree';
import { firstWhere } from '../../engine/values/bisect';
import { type Occurrence, occurrencesIn } from './occurrences';

/** The uses that refer to nothing. It keeps only names, so it serves a config of any size. */
export function danglingIn(occurrences: Iterable<Occurrence>): Occurrence[] {
  const defined = new Set<string>();
  const waiting: Occurrence[] = [];
  for (const occurrence of occurrences) {
    const { defines, key, inWhole, namespace, name } = occurrence;
    if (defines) defined.add(key);
    else if (inWhole && !defined.has(key) && !namespace.builtIn?.test(name))
      waiting.push(occurrence);
  }
  return waiting.filter(({ key }) => !defined.has(key)).sort((a, b) => a.line - b.line);
}

export function problemOf({ line, namespace, name }: Occurrence): Problem {
  return { line, message: `The ${namespace.what} "${name}" is not defined.` };
}

const known = new WeakMap<Tree, References>();

/** The links of one tree, for looking up in both directions. */
export class References {
  /** In order of line. */
  readonly occurrences: readonly Occurrence[];
  private readonly byKey: ReadonlyMap<string, readonly Occurrence[]>;

  private constructor(private readonly tree: Tree) {
    this.occurrences = [...occurrencesIn(tree)].sort((a, b) => a.line - b.line);
    this.byKey = groupBy(this.occurrences, ({ key }) => key);
  }

  static of(tree: Tree): References {
    const references = known.get(tree) ?? new References(tree);
    known.set(tree, references);
    return references;
  }

  /** Every occurrence of the same thing, this one included. */
  like({ key }: Occurrence): readonly Occurrence[] {
    return this.byKey.get(key) ?? [];
  }

  definitionsOf(occurrence: Occurrence): Occurrence[] {
    return this.like(occurrence).filter(({ defines }) => defines);
  }

  within(startLine: number, endLine: number): readonly Occurrence[] {
    return this.occurrences.slice(this.countBefore(startLine), this.countBefore(endLine + 1));
  }

  /** The definitions that these lines need, and those that they need in turn. */
  neededBy(startLine: number, endLine: number): Occurrence[] {
    const seen = new Set<string>();
    const needed: Occurrence[] = [];
    const follow = (first: number, last: number): void => {
      for (const use of this.within(first, last)) {
        if (use.defines || seen.has(use.key)) continue;
        seen.add(use.key);
        for (const definition of this.definitionsOf(use)) needed.push(definition);
      }
    };
    follow(startLine, endLine);
    for (const definition of needed) follow(definition.line, definition.endLine);
    return needed;
  }

  /**
   * The definitions that nothing uses. A name may be used in a way that no link declares, so one
   * that stands as a word on any other line counts as used.
   */
  unused(): Occurrence[] {
    const doubtful = [...this.byKey.values()]
      .filter((same) => same.every(({ defines, inWhole }) => defines && inWhole))
      .flat()
      .filter(({ namespace, name }) => !namespace.builtIn?.test(name));
    if (doubtful.length === 0) return [];
    const names = new Set(doubtful.map(({ name }) => name));
    const definingLines = new Set(doubtful.map(({ line, name }) => `${line} ${name}`));
    let number = 0;
    for (const line of this.tree.text.lines(0, this.tree.byteCount)) {
      number++;
      if (/^\s*(?:description|remark|!|#)/.test(line)) continue;
      for (const word of line.split(/[\s;"[\](),]+/)) {
        if (names.has(word) && !definingLines.has(`${number} ${word}`)) names.delete(word);
      }
    }
    return doubtful.filter(({ name }) => names.has(name));
  }

  private countBefore(line: number): number {
    return firstWhere(
      this.occurrences.length,
      (i) => (this.occurrences[i] as Occurrence).line >= line,
    );
  }
}
