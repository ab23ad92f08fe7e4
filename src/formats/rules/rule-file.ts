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
import { UserError } from '../../engine/errors';
import type { Problem } from '../../engine/blocks/tree';
import { type Rule, RULE_VERSION, ruleFileText } from './rule';
import { ruleSchema } from './schema';

export interface RuleFile {
  /** The rules that have no mistake. */
  readonly rules: readonly Rule[];
  readonly problems: readonly Problem[];
  /** Nothing in it can be used, and it must not be written to. */
  readonly refused?: boolean;
}

export const RULE_FILE_LIMIT = 1 << 20;
const DEPTH_LIMIT = 64;
const RULE_LIMIT = 1000;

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

function refusalOf(root: Node | undefined): string | undefined {
  const version: unknown = root && findNodeAtLocation(root, ['version'])?.value;
  if (typeof version === 'number' && version > RULE_VERSION) {
    return `This rule file is version ${version}, and this Blockwise reads up to version ${RULE_VERSION}. Update Blockwise.`;
  }
  if (version !== RULE_VERSION) return `A rule file needs "version": ${RULE_VERSION}.`;
  const isList = root && findNodeAtLocation(root, ['rules'])?.type === 'array';
  return isList ? undefined : 'A rule file needs a list of "rules".';
}

/** Reads what it can: a rule with a mistake is reported and left out, and the others still work. */
export function readRuleFile(text: string): RuleFile {
  const refuse = (message: string, line = 1): RuleFile => ({
    rules: [],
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

  const rules: Rule[] = [];
  const nodes = findNodeAtLocation(root, ['rules'])?.children ?? [];
  if (nodes.length > RULE_LIMIT) {
    const message = 'The rules from here on are not used: a file can have at most 1,000.';
    problems.push({ line: lineAt(nodes[RULE_LIMIT]?.offset), message });
  }
  for (const node of nodes.slice(0, RULE_LIMIT)) {
    const damage = errors.find(
      ({ offset }) => offset > node.offset && offset < node.offset + node.length,
    );
    if (damage && damage !== errors[0])
      problems.push({ line: lineAt(damage.offset), message: describeSyntax(damage) });
    if (damage) continue;
    const result = ruleSchema.safeParse(getNodeValue(node));
    if (result.success) rules.push(result.data);
    for (const issue of result.error?.issues.slice(0, 5) ?? []) {
      const path = [...issue.path, ...('keys' in issue ? issue.keys.slice(0, 1) : [])] as (
        string | number
      )[];
      const place = findNodeAtLocation(node, path) ?? node;
      const key =
        issue.code === 'custom'
          ? undefined
          : issue.path.findLast((part) => typeof part === 'string');
      problems.push({
        line: lineAt(place.offset),
        message: key ? `"${key}": ${issue.message}` : issue.message,
      });
    }
  }
  return { rules, problems };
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
