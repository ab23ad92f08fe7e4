import type { Block } from '../../engine/blocks/block';
import type { Namespace, ReferenceSyntax } from '../../engine/blocks/reference-syntax';
import type { Tree } from '../../engine/blocks/tree';
import { detach } from '../../engine/lines/bytes';
import { type Coverage, type FoundName, NameFinder } from './name-finder';
import { type Statement, StatementReader, type StatementVisitor, type Word } from './statements';
import type { Work } from './work';

/** A named thing that a config defines or uses, such as one access list. */
export interface Entity {
  readonly config: Config;
  readonly namespace: Namespace;
  readonly name: string;
  /** The part of the config that it belongs to, or `''`. */
  readonly scope: string;
  /** In order of line. */
  readonly definitions: Occurrence[];
  readonly uses: Occurrence[];
}

/** A place where a config defines a name or uses one. */
export interface Occurrence {
  readonly entity: Entity;
  /** As it is written here. */
  readonly name: string;
  readonly defines: boolean;
  readonly line: number;
  /** From 0, in the line as the terminal showed it. */
  readonly column: number;
  readonly isQuoted: boolean;
  /** The lines of a definition; for a use, its own. */
  readonly startLine: number;
  readonly endLine: number;
  /** A use that is a fault unless the name is defined. */
  readonly isRequired: boolean;
}

/** A use waits until all definitions are known. */
interface PendingUse extends Omit<Occurrence, 'entity'> {
  readonly namespace: Namespace;
  readonly scope: string;
  /** Its statement, in a dialect where a later line can switch it off. */
  readonly words: readonly Word[] | undefined;
}

/** What stands where lines were left out, or where a template will put some in. */
const OMISSION =
  /^[\s!#]*(?:\.{3,}|…|[<[(-]+ ?(?:snip\w*|(?:\w+ ){0,3}(?:omitted|truncated)\b.*|\.{3}) ?[>\])-]*)\s*$|\{\{ ?[a-z_]|\{%[ -]/i;
/** An IPv4 or IPv6 address, prefix or range, or a variable or a wildcard. None needs a definition. */
const NOT_A_NAME = /^\d+\.\d+\.\d+\.\d+[\d./:-]*$|^[\da-f]*:[\da-f]*:[\da-f:./-]*$|^[<{%*]|\$/i;
/** A path that is switched off is no longer than this. */
const PATH_WORD_LIMIT = 32;
const USES_PER_STEP = 256;

function keyOf({ what, canonical }: Namespace, name: string): string {
  return `${what}\n${canonical?.(name) ?? name}`;
}

function pathOf(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

/** One config, which is a file or a command's output, with the names that it defines and uses. */
export class Config {
  readonly entities: Entity[] = [];
  /** It is all there, so what it refers to should be too. */
  isWhole = false;
  /** By `keyOf`, and then by scope. */
  private readonly byName = new Map<string, Map<string, Entity>>();
  private readonly finder: NameFinder;

  constructor(
    private readonly tree: Tree,
    readonly command: Block | undefined,
    readonly syntax: ReferenceSyntax,
    private readonly coverage: Coverage,
  ) {
    this.finder = NameFinder.of(syntax, coverage);
  }

  read(visitor: StatementVisitor): Work {
    return new StatementReader(this.tree, this.syntax, visitor).read(this.command);
  }

  /** What a name means in a scope: that scope's own, or else the global one, or else any. */
  lookUp(namespace: Namespace, name: string, scope: string): Entity | undefined {
    const candidates = this.searchOrder(namespace).flatMap(
      (each) => this.byName.get(keyOf(each, name)) ?? [],
    );
    const inScope = (wanted: string): Entity | undefined =>
      candidates.find((scopes) => scopes.has(wanted))?.get(wanted);
    return inScope(scope) ?? inScope('') ?? candidates[0]?.values().next().value;
  }

  /** The defined things that can be used as the last word of a statement that is being typed. */
  expectedBy(statement: Statement): Entity[] {
    const { finder } = this;
    const expected = [...finder.expectedBy(statement)].flatMap((it) => this.searchOrder(it));
    const scopes = ['', finder.scopeOf(statement)];
    return this.entities.filter(
      ({ namespace, scope, definitions }) =>
        definitions.length > 0 && expected.includes(namespace) && scopes.includes(scope),
    );
  }

  scopeOf(statement: Statement): string {
    return this.finder.scopeOf(statement);
  }

  private searchOrder(namespace: Namespace): Namespace[] {
    const { or } = namespace;
    if (!or) return [namespace];
    return [namespace, ...this.syntax.namespaces.filter(({ what }) => or.includes(what))];
  }

  /** Fills `entities` and `isWhole`. */
  *findNames(): Work {
    const { syntax, command } = this;
    const { whole, partial, frame, printsWhole, deactivation } = syntax;
    const uses: PendingUse[] = [];
    const deactivated = new Set<string>();
    const seen = { whole: false, partial: false, first: false, last: false };
    yield* this.read({
      line(text) {
        seen.whole ||= whole?.test(text) === true;
        seen.partial ||= OMISSION.test(text) || partial?.test(text) === true;
        seen.first ||= frame?.[0].test(text) === true;
        seen.last ||= seen.first && frame?.[1].test(text) === true;
        return text;
      },
      statement: (statement) => {
        if (statement.verb !== undefined && deactivation?.test(statement.verb))
          deactivated.add(pathOf(statement.words));
        let scope: string | undefined;
        for (const name of this.finder.namesIn(statement))
          this.take(name, statement, (scope ??= this.finder.scopeOf(statement)), uses);
      },
    });
    const looksWhole = command ? printsWhole?.test(command.name) === true : seen.whole;
    this.isWhole = looksWhole && !seen.partial && seen.first === seen.last;
    for (const [i, use] of uses.entries()) {
      this.resolve(use, deactivated);
      if (i % USES_PER_STEP === 0) yield;
    }
  }

  private take(found: FoundName, statement: Statement, scope: string, uses: PendingUse[]): void {
    const { namespace, role, isOptional } = found;
    const { line, isNegated, words } = statement;
    const defines = role !== 'used' && !isNegated;
    const isRequired = !defines && !isOptional && !isNegated && !namespace.isImplicit;
    if (this.coverage === 'required') {
      // Only the undefined are wanted, so a config of any size needs little more than its names.
      const isKnown = this.byName.get(keyOf(namespace, found.text))?.has(scope);
      if (isKnown || !(defines || isRequired)) return;
    }
    const { column, isQuoted } = words[found.first] as Word;
    const block = role === 'namesParent' ? statement.parent : statement.opens;
    const { startLine = line, endLine = line } = (defines && block) || {};
    const name = detach(found.text);
    const place = { name, defines, line, column, isQuoted, startLine, endLine, isRequired };
    if (defines) {
      const entity = this.entityFor(namespace, name, scope);
      entity.definitions.push({ entity, ...place });
    } else {
      uses.push({
        namespace,
        scope,
        words: this.syntax.deactivation ? words : undefined,
        ...place,
      });
    }
  }

  private resolve(use: PendingUse, deactivated: ReadonlySet<string>): void {
    const { namespace, scope, words = [], ...place } = use;
    let entity = this.lookUp(namespace, place.name, scope);
    if (!entity?.definitions.length) {
      const isOff =
        deactivated.size > 0 &&
        words
          .slice(0, PATH_WORD_LIMIT)
          .some((_, i) => deactivated.has(pathOf(words.slice(0, i + 1))));
      const isBuiltIn = NOT_A_NAME.test(place.name) || namespace.builtIn?.test(place.name);
      if (!place.isRequired || isOff || isBuiltIn) return;
      entity ??= this.entityFor(namespace, place.name, scope);
    }
    entity.uses.push({ entity, ...place });
  }

  private entityFor(namespace: Namespace, name: string, scope: string): Entity {
    const key = keyOf(namespace, name);
    const scopes = this.byName.get(key) ?? new Map<string, Entity>();
    let entity = scopes.get(scope);
    if (!entity) {
      entity = { config: this, namespace, name, scope, definitions: [], uses: [] };
      this.byName.set(key, scopes.set(scope, entity));
      this.entities.push(entity);
    }
    return entity;
  }
}

/** Whether a file of this format can hold a config with references. */
export function mayHaveReferences({ format }: Tree): boolean {
  return format.references !== undefined || format.holdsOtherFormats === true;
}

/** The config that a file is, or those that its commands printed. Each resolves within itself. */
export function* configsIn(tree: Tree, coverage: Coverage): Work<Config[]> {
  const { references } = tree.format;
  const configs = references ? [new Config(tree, undefined, references, coverage)] : [];
  for (const command of !references && mayHaveReferences(tree) ? tree.childrenOf() : []) {
    const [first] = command.children();
    const inner = first?.format.references;
    if (inner) configs.push(new Config(tree, command, inner, coverage));
  }
  for (const config of configs) yield* config.findNames();
  return configs;
}
