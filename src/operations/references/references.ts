import type { Tree } from '../../engine/blocks/tree';
import { groupBy } from '../../engine/values/group-by';
import type { Observer } from '../runtime/run';
import { type Config, configsIn, type Entity, type Occurrence } from './occurrences';
import type { Statement } from './statements';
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

/** A name that no keyword looks like: it has a capital or an underscore, or ends in a number. */
const CHOSEN_NAME = /[A-Z_]|[a-z]\d+$/;

const known = new WeakMap<Tree, References>();

/** The names in one tree, for looking up in both directions. */
export class References {
  private configs: readonly Config[] = [];
  private readonly byLine = new Map<number, Occurrence[]>();
  private mentioned: Map<number, Entity[]> | undefined = undefined;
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
      await runInSlices(
        this.eachMention(config, names, (name) => names.delete(name)),
        observer,
      );
      unused.push(idle.filter(({ name }) => names.has(name)));
    }
    return unused.flat();
  }

  /** The lines where a thing's name stands as a word, in a statement that no template describes. */
  async mentionsOf({ config, name }: Entity, observer: Observer): Promise<number[]> {
    const lines = new Set<number>();
    await runInSlices(
      this.eachMention(config, new Set([name]), (_, { line }) => lines.add(line)),
      observer,
    );
    return [...lines];
  }

  /** The things that a line may use in a way that no template describes. */
  mentionedOn(line: number): readonly Entity[] {
    return (this.mentioned ??= this.findMentioned()).get(line) ?? [];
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

  /** Finds where these names stand as words, in places that no template explains. */
  private eachMention(
    config: Config,
    names: { has(name: string): boolean },
    take: (name: string, statement: Statement) => void,
  ): Work {
    return config.read({
      statement: (statement) => {
        const { words, firstOwn, line } = statement;
        let isRule: boolean | undefined;
        let explained: Set<number> | undefined;
        words.forEach(({ text, column }, i) => {
          if (i < firstOwn || !names.has(text)) return;
          isRule ??= words.some(({ lower }) => RULE_WORD.test(lower));
          if ((i === 0 || isRule) && /^\d+$/.test(text)) return;
          explained ??= new Set(this.on(line).map((it) => it.column));
          if (!explained.has(column)) take(text, statement);
        });
      },
    });
  }

  private findMentioned(): Map<number, Entity[]> {
    const mentioned = new Map<number, Entity[]>();
    for (const config of this.configs) {
      const byName = groupBy(config.entities, ({ name, definitions }) =>
        definitions.length > 0 && CHOSEN_NAME.test(name) ? name : undefined,
      );
      const work = this.eachMention(config, byName, (name, statement) => {
        const scopes = ['', config.scopeOf(statement)];
        const entities = mentioned.get(statement.line) ?? [];
        for (const entity of byName.get(name) ?? [])
          if (scopes.includes(entity.scope)) entities.push(entity);
        mentioned.set(statement.line, entities);
      });
      runAtOnce(work);
    }
    return mentioned;
  }
}
