import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  modify,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { z } from 'zod';
import { UserError } from '../../engine/errors';
import type { Problem } from '../../engine/blocks/tree';
import { FORMATS } from '..';
import type { CheckEntry } from './check';
import { checkSchema } from './check-schema';
import { type Rule, RULE_VERSION, ruleFileText } from './rule';
import { ruleSchema } from './schema';

export interface RuleFile {
  /** The rules that have no mistake. */
  readonly rules: readonly Rule[];
  readonly checks: readonly CheckEntry[];
  readonly problems: readonly Problem[];
  /** Nothing in it can be used, and it must not be written to. */
  readonly refused?: boolean;
}

export const RULE_FILE_LIMIT = 1 << 20;
const DEPTH_LIMIT = 64;
const LIST_LIMIT = 1000;

/** The parser and the schema recurse, so depth is checked first. */
function nestsTooDeep(text: string): boolean {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const mark = text[scanner.getTokenOffset()];
    if ((mark === '{' || mark === '[') && ++depth > DEPTH_LIMIT) return true;
    if (mark === '}' || mark === ']') depth = Math.max(0, depth - 1);
  }
  return false;
}

function describeSyntax({ error }: ParseError): string {
  const code = printParseErrorCode(error);
  if (code === 'InvalidEscapeCharacter')
    return String.raw`JSON needs each backslash doubled: write \\d for \d.`;
  return `This is not JSON: ${code.replace(/\B[A-Z]/g, ' $&').toLowerCase()}.`;
}

function placeOf(issue: z.core.$ZodIssue, item: Node): Node {
  const path = [...issue.path, ...('keys' in issue ? issue.keys.slice(0, 1) : [])];
  return findNodeAtLocation(item, path as (string | number)[]) ?? item;
}

function describeIssue({ code, path, message }: z.core.$ZodIssue): string {
  const key = code === 'custom' ? undefined : path.findLast((part) => typeof part === 'string');
  return key ? `"${key}": ${message}` : message;
}

function refusalOf(root: Node | undefined): string | undefined {
  const version: unknown = root && findNodeAtLocation(root, ['version'])?.value;
  if (typeof version === 'number' && version > RULE_VERSION) {
    return `This rule file is version ${version}, and this Blockwise reads up to version ${RULE_VERSION}. Update Blockwise.`;
  }
  if (version !== RULE_VERSION) return `A rule file needs "version": ${RULE_VERSION}.`;
  const [rules, checks] = ['rules', 'checks'].map((key) => root && findNodeAtLocation(root, [key]));
  return (rules ?? checks)?.type === 'array' ? undefined : 'A rule file needs a list of "rules".';
}

/** Reads what it can: a rule or a check with a mistake is reported and left out, and the others still work. */
export function readRuleFile(text: string): RuleFile {
  const refuse = (message: string, line = 1): RuleFile => ({
    rules: [],
    checks: text.includes('"checks"') ? [{ line }] : [],
    problems: [{ line, message }],
    refused: true,
  });
  if (text.length > RULE_FILE_LIMIT) return refuse('A rule file can be at most 1 MB.');
  if (nestsTooDeep(text)) return refuse(`A rule file can nest at most ${DEPTH_LIMIT} levels.`);
  const breaks = [...text.matchAll(/\r\n?|\n/g)].map((match) => match.index);
  const lineAt = (offset = 0): number => breaks.findLastIndex((at) => at < offset) + 2;

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const problems = errors
    .slice(0, 1)
    .map((error) => ({ line: lineAt(error.offset), message: describeSyntax(error) }));
  const refusal = refusalOf(root);
  if (!root || refusal) {
    const line = lineAt(root && findNodeAtLocation(root, ['version'])?.offset);
    return problems[0] && !refusal?.includes('Update')
      ? refuse(problems[0].message, problems[0].line)
      : refuse(refusal ?? '', line);
  }

  /** Each item's line, with its value if it has no mistake. */
  const readList = <T>(key: string, schema: z.ZodType<T>): { line: number; value?: T }[] => {
    const list = findNodeAtLocation(root, [key]);
    const refused = (node: Node | undefined, message: string): { line: number } => {
      const line = lineAt(node?.offset);
      problems.push({ line, message });
      return { line };
    };
    if (list && list.type !== 'array') return [refused(list, `"${key}" must be a list.`)];
    return (list?.children ?? []).slice(0, LIST_LIMIT + 1).map((node, i) => {
      if (i === LIST_LIMIT)
        return refused(
          node,
          `The ${key} from here on are not used: a file can have at most 1,000.`,
        );
      const line = lineAt(node.offset);
      const damage = errors.find(
        ({ offset }) => offset > node.offset && offset < node.offset + node.length,
      );
      if (damage && damage !== errors[0])
        problems.push({ line: lineAt(damage.offset), message: describeSyntax(damage) });
      if (damage) return { line };
      const result = schema.safeParse(getNodeValue(node));
      for (const issue of result.error?.issues.slice(0, 5) ?? [])
        refused(placeOf(issue, node), describeIssue(issue));
      return { line, value: result.data };
    });
  };

  const rules = readList('rules', ruleSchema).flatMap(({ value }) => value ?? []);
  const formats = new Set([...FORMATS, ...rules].map(({ id }) => id));
  const checks = readList('checks', checkSchema).map(({ line, value: check }) => {
    if (check?.format === undefined || formats.has(check.format)) return { line, check };
    problems.push({
      line,
      message: `"${check.format}" is no built-in format, and no rule of this file.`,
    });
    return { line };
  });
  return { rules, checks, problems };
}

/** A rule file's text with a rule put first, where it takes precedence. Comments stay as they are. */
export function withRule(text: string, rule: Rule, fileName: string): string {
  if (text.trim() === '') return ruleFileText([rule]);
  const { refused, problems, rules } = readRuleFile(text);
  const errors: ParseError[] = [];
  parseTree(refused ? '' : text, errors, { allowTrailingComma: true });
  if (errors.length > 0 && problems[0]) {
    throw new UserError(
      `${fileName}:${problems[0].line}: ${problems[0].message} It was not changed.`,
    );
  }
  let { id } = rule;
  for (let repeat = 2; rules.some((other) => other.id === id); repeat++)
    id = `${rule.id}-${repeat}`;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent.startsWith(' '), tabSize: indent.length };
  return applyEdits(
    text,
    modify(text, ['rules', 0], { ...rule, id }, { isArrayInsertion: true, formattingOptions }),
  );
}
