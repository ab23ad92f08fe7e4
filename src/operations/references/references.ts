import type { Tree } from '../../engine/blocks/tree';
import type { Observer } from '../runtime/run';
import { type Config, configsIn, type Entity, type Occurrence } from './occurrences';
import { undefinedIn } from './undefined-names';
import { runAtOnce, runInSlices, type Work } from './work';

export interface Expected {
  readonly entities: readonly Entity[];
  readonly start: number;
}

const OCCURRENCES_PER_STEP = 4096;
/** Stands for the word being typed. It is a private-use character, so no config holds it. */
const CURSOR = '\ue000';
/** On a rule's line, or first on any line, a number is a sequence number or a port. */
const RULE_WORD = /^(?:permit|deny|rule|seq)$/;

const known = new WeakMap<Tree, References>();

/** The names in one tree, for looking up in both directions. */
export class References {
  private configs: readonly Config[] = [];
  private readonly byLine = new Map<number, Occurrence[]>();
  /** Whoever needs the result takes it further, so that work which was cancelled is not lost. */
  private readonly loading: Work;

  private constructor(tree: Tree) {
    this.loading = this.find(tree);
  }

  static of(tree: Tree): References {
    const references = References.shared(tree);
    runAtOnce(references.loading);
    return references;
  }

  /** As `of`, but without holding up the editor. */
  static async load(tree: Tree, observer: Observer): Promise<References> {
    const references = References.shared(tree);
    await runInSlices(references.loading, observer);
    return references;
  }

  private static shared(tree: Tree): References {
    const references = known.get(tree) ?? new References(tree);
    known.set(tree, references);
    return references;
  }

  on(line: number): readonly Occurrence[] {
    return this.byLine.get(line) ?? [];
  }

  /** The uses of undefined names in whole configs. */
  undefinedUses(): Occurrence[] {
    return this.configs.filter(({ isWhole }) => isWhole).flatMap(undefinedIn);
  }

  /** What whole configs define and never use. A name that may be used in an unknown way is not. */
  async unused(observer: Observer): Promise<Entity[]> {
    const unused: Entity[][] = [];
    for (const config of this.configs.filter(({ isWhole }) => isWhole)) {
      const idle = config.entities.filter(
        ({ namespace: { isImplicit, isStandalone, builtIn }, name, uses }) =>
          uses.length === 0 && !isImplicit && !isStandalone && !builtIn?.test(name),
      );
      if (idle.length === 0) continue;
      const names = new Set(idle.map(({ name }) => name));
      const mentioned = await runInSlices(this.mentionsIn(config, names), observer);
      unused.push(idle.filter(({ name }) => !mentioned.has(name)));
    }
    return unused.flat();
  }

  /** The lines where a thing's name stands as a word, in a statement that no template describes. */
  async mentionsOf({ config, name }: Entity, observer: Observer): Promise<number[]> {
    const mentioned = await runInSlices(this.mentionsIn(config, new Set([name])), observer);
    return [...(mentioned.get(name) ?? [])];
  }

  /** The defined things that can be named at a place, and the column where the name starts. */
  async expectedAt(
    line: number,
    column: number,
    observer: Observer,
  ): Promise<Expected | undefined> {
    const config = this.configs.findLast(({ command }) => (command?.startLine ?? 0) < line);
    if (!config) return undefined;
    let expected: Expected | undefined;
    const reading = config.read({
      only: line,
      line: (text, number) => (number === line ? text.slice(0, column) + CURSOR : text),
      statement(statement) {
        const last = statement.words.at(-1);
        if (statement.line === line && last?.text.endsWith(CURSOR))
          expected = { entities: config.expectedBy(statement), start: last.column };
      },
    });
    await runInSlices(reading, observer);
    return expected;
  }

  private *find(tree: Tree): Work {
    this.configs = yield* configsIn(tree, 'all');
    let count = 0;
    for (const { definitions, uses } of this.configs.flatMap(({ entities }) => entities)) {
      for (const occurrence of definitions.concat(uses)) {
        const others = this.byLine.get(occurrence.line);
        if (others) others.push(occurrence);
        else this.byLine.set(occurrence.line, [occurrence]);
        if (++count % OCCURRENCES_PER_STEP === 0) yield;
      }
    }
  }

  private *mentionsIn(config: Config, names: ReadonlySet<string>): Work<Map<string, Set<number>>> {
    const mentions = new Map<string, Set<number>>();
    yield* config.read({
      statement: ({ words, firstOwn, line }) => {
        let isRule: boolean | undefined;
        let explained: Set<number> | undefined;
        words.forEach(({ text, column }, i) => {
          if (i < firstOwn || !names.has(text)) return;
          isRule ??= words.some(({ lower }) => RULE_WORD.test(lower));
          if ((i === 0 || isRule) && /^\d+$/.test(text)) return;
          explained ??= new Set(this.on(line).map((it) => it.column));
          if (!explained.has(column))
            mentions.set(text, (mentions.get(text) ?? new Set()).add(line));
        });
      },
    });
    return mentions;
  }
}
