import type { Namespace, ReferenceSyntax } from '../../engine/blocks/reference-syntax';
import type { Statement } from './statements';
import { compileTemplates, type Found, type Template } from './template';

/** In order of precedence, where two templates find the same word. */
const ROLES = ['defined', 'namesParent', 'used'] as const;

interface Rule {
  readonly namespace: Namespace;
  readonly role: (typeof ROLES)[number];
  readonly template: Template;
}

export interface FoundName extends Found, Omit<Rule, 'template'> {}

/** With `required`, it finds only what can be reported as undefined, and the definitions of that. */
export type Coverage = 'all' | 'required';

const finders = {
  all: new WeakMap<ReferenceSyntax, NameFinder>(),
  required: new WeakMap<ReferenceSyntax, NameFinder>(),
};

function rulesOf({ namespaces }: ReferenceSyntax, coverage: Coverage): Rule[] {
  const rules = namespaces.flatMap((namespace) =>
    ROLES.flatMap((role) =>
      compileTemplates(namespace[role]).map((template) => ({ namespace, role, template })),
    ),
  );
  if (coverage === 'all') return rules;
  const uses = rules.filter(
    (it) => it.role === 'used' && !it.namespace.isImplicit && !it.template.isOptional,
  );
  const needed = new Set(uses.flatMap(({ namespace: { what, or = [] } }) => [what, ...or]));
  return [...rules.filter((it) => it.role !== 'used' && needed.has(it.namespace.what)), ...uses];
}

function outranks(a: FoundName, b: FoundName): boolean {
  const order = ROLES.indexOf(a.role) - ROLES.indexOf(b.role);
  return order < 0 || (order === 0 && b.isOptional && !a.isOptional);
}

/** A dialect's templates, indexed by keyword, so that a statement is tried against few of them. */
export class NameFinder {
  private readonly byKeyword = new Map<string, Rule[]>();
  private readonly withoutKeyword: Rule[] = [];
  private readonly scopes: readonly Template[];

  private constructor(
    private readonly syntax: ReferenceSyntax,
    coverage: Coverage,
  ) {
    this.scopes = compileTemplates(syntax.scopes);
    for (const rule of rulesOf(syntax, coverage)) {
      const { keywords } = rule.template;
      if (keywords.length === 0) this.withoutKeyword.push(rule);
      for (const keyword of keywords)
        this.byKeyword.set(keyword, [...(this.byKeyword.get(keyword) ?? []), rule]);
    }
  }

  static of(syntax: ReferenceSyntax, coverage: Coverage): NameFinder {
    const finder = finders[coverage].get(syntax) ?? new NameFinder(syntax, coverage);
    finders[coverage].set(syntax, finder);
    return finder;
  }

  /** The names on a statement's own line, each once for its namespace. */
  namesIn(statement: Statement): Iterable<FoundName> {
    let names: Map<string, FoundName> | undefined;
    for (const { namespace, role, template } of this.rulesFor(statement)) {
      // A template with no keyword is tried on every statement, and few have a word of its shape.
      const { shape } = namespace;
      if (template.isBare && shape && !statement.words.some(({ text }) => shape.test(text)))
        continue;
      for (const found of template.namesIn(statement, namespace)) {
        if (found.first < statement.firstOwn) continue;
        const name = { namespace, role, ...found };
        const key = `${found.first} ${namespace.what}`;
        const earlier = names?.get(key);
        if (!earlier || outranks(name, earlier)) (names ??= new Map()).set(key, name);
      }
    }
    return names?.values() ?? [];
  }

  /** The namespaces whose names can be used as the last word of a statement that is being typed. */
  expectedBy(statement: Statement): Set<Namespace> {
    const last = statement.words.length - 1;
    const fitting = [...this.rulesFor(statement)].filter(({ role, template, namespace }) => {
      if (role !== 'used' || template.keywords.length === 0) return false;
      const names = template.namesIn(statement, { shape: namespace.shape, isUnfinished: true });
      return [...names].some((name) => name.last === last);
    });
    return new Set(fitting.map(({ namespace }) => namespace));
  }

  /** The name of the part of the config that a statement is in, or `''`. */
  scopeOf({ words, headers }: Statement): string {
    const outermost = this.syntax.style === 'paths' ? words : (headers[0] ?? []);
    for (const template of this.scopes) {
      const [found] = template.namesIn({ words: outermost, headers: [] });
      if (found) return found.text;
    }
    return '';
  }

  private rulesFor({ words }: Statement): Iterable<Rule> {
    let rules: Set<Rule> | undefined;
    for (const { lower } of words) {
      for (const rule of this.byKeyword.get(lower) ?? [])
        (rules ??= new Set(this.withoutKeyword)).add(rule);
    }
    return rules ?? this.withoutKeyword;
  }
}
