import type { Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import type { LogOptions } from '../log/options';
import { compileRule, headMatches, startsIn } from './compile';
import { extend } from './extend';
import { globPattern } from './glob';
import { compileLogRule, describesLog, layoutFits, logOf } from './log-rule';
import type { ScopedRule, Rule } from './rule';

export { compileRule };

/** A rule that matches an input. */
export interface RuleMatch {
  readonly format: Format;
  readonly reason: string;
  /** It gives way to a built-in format, since it does not say which files it is for. */
  readonly isFallback: boolean;
}

export interface RuleResolution {
  /** The built-in formats with what the rules add to them, and the rules' own. */
  readonly formats: readonly Format[];
  /** In order of precedence. */
  readonly matches: readonly RuleMatch[];
}

/** Why a rule matches this input, going by its `files` and `content`; `''` if it has neither. */
function selectedBecause(
  { rule: { files, content }, path }: ScopedRule,
  head: Head,
): string | undefined {
  const glob = files?.find((each) => globPattern(each).test(path));
  if (files && glob === undefined) return undefined;
  if (content !== undefined && !headMatches(head, content)) return undefined;
  const reasons = [
    glob && `the file's name matches ${glob}`,
    content && `a line matches ${content}`,
  ];
  return reasons.filter(Boolean).join(' and ');
}

/** The rules whose `files` or `content` select an input. */
export function rulesServing(rules: readonly ScopedRule[], head: Head): Rule[] {
  return rules.filter((it) => selectedBecause(it, head)).map(({ rule }) => rule);
}

function matchRule(scoped: ScopedRule, format: Format, head: Head): RuleMatch[] {
  const { rule, origin, named } = scoped;
  const selected = selectedBecause(scoped, head);
  const match = (why: string, isFallback = false): RuleMatch[] => [
    { format, isFallback, reason: `The rule "${rule.id}" in ${origin} applies, because ${why}.` },
  ];
  if (selected !== '') return selected === undefined ? [] : match(selected);
  if (rule.extends !== undefined) return [];
  if (named && rule.printedBy === undefined) return match('it was named for every file');
  return startsIn(head, rule) || layoutFits(head, rule)
    ? match('its pattern matches and no built-in format fits', true)
    : [];
}

const compiled = new WeakMap<Rule, Format>();

function formatOf(rule: Rule, options: LogOptions | undefined): Format {
  if (describesLog(rule)) return compileLogRule(rule, options);
  const format = compiled.get(rule) ?? compileRule(rule);
  compiled.set(rule, format);
  return format;
}

export function applyRules(
  builtIn: readonly Format[],
  rules: readonly ScopedRule[],
  head: Head,
  options?: LogOptions,
): RuleResolution {
  const extended = builtIn.flatMap((format) => {
    const additions = rules.filter(
      (it) => it.rule.extends === format.id && selectedBecause(it, head) !== undefined,
    );
    const added = additions.map(({ rule }) => rule);
    const base = added.some(describesLog) ? logOf(added, options) : format;
    return added.some((it) => it.blocks ?? it.prompt) ? extend(base, added) : [base];
  });
  const own = rules
    .filter(({ rule }) => rule.extends === undefined)
    .map(({ rule }) => formatOf(rule, options));
  const matches = rules.flatMap((scoped) => {
    const base = extended.find(({ id }) => id === scoped.rule.extends);
    return matchRule(scoped, base ?? formatOf(scoped.rule, options), head);
  });
  return { formats: [...extended, ...own], matches };
}
