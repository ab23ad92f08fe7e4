import { z } from 'zod';
import { Pattern } from '../../engine/lines/pattern';
import { FORMATS } from '..';
import { DATE_ORDERS } from '../../engine/values/time';
import { zoneNamed } from '../../engine/values/zone';
import { OwnLayout } from '../log/own-layout';
import { describesLog } from './log-rule';
import { checkSchema } from './check-schema';
import { type BlockRule, type Rule, RULE_VERSION } from './rule';
import { compiled, globs, word } from './schema-parts';

const pattern = compiled((source) => new Pattern(source));

const blockRule: z.ZodType<BlockRule> = z.strictObject({
  kind: word.optional().describe('What such a block is called. The default is "block".'),
  start: pattern
    .optional()
    .describe(
      'Matches its first line. The group (?<name>...) names the block, and other named groups are fields.',
    ),
  end: pattern
    .optional()
    .describe('Matches its last line. Without it, a block runs to the next start.'),
  separator: pattern.optional().describe('Matches the lines between blocks.'),
  lines: z.int().min(1).optional().describe('Every block is this many lines.'),
  run: pattern
    .optional()
    .describe('A block is a run of lines on which this matches the same text.'),
  name: pattern
    .optional()
    .describe('Finds the name on any line of the block: the first group, or else the match.'),
  fields: z
    .record(z.string(), pattern)
    .optional()
    .describe(
      'Each pattern finds its field on the lines of the block: the first group, or else the match.',
    ),
  get blocks() {
    return z.array(blockRule).optional().describe('The kinds that can start inside it.');
  },
});

type Report = (path: readonly (string | number)[], message: string) => void;

function checkBlocks(
  blocks: readonly BlockRule[],
  extending: boolean,
  nested: boolean,
  report: Report,
): void {
  blocks.forEach((block, i) => {
    const at: Report = (path, message) => report(['blocks', i, ...path], message);
    const ways = (['start', 'separator', 'lines', 'run'] as const).filter((way) => way in block);
    const [way = 'start', second] = ways;
    if (second) at([second], `A block has "${way}" or "${second}", not both.`);
    else if (ways.length === 0 && !(extending && block.kind))
      at([], 'A block needs "start", "separator", "lines" or "run".');
    else if (way !== 'start' && (nested || extending || blocks.length > 1 || block.blocks)) {
      at([way], `"${way}" cuts the whole file, so it stands alone. Use "start" for several kinds.`);
    }
    if (block.end !== undefined && block.start === undefined) at(['end'], '"end" needs "start".');
    checkBlocks(block.blocks ?? [], false, true, at);
  });
}

function checkRule(rule: Rule, report: Report): void {
  if (FORMATS.some(({ id }) => id === rule.id)) {
    report(
      ['id'],
      `"${rule.id}" is a built-in format. Choose another id, and add to it with "extends".`,
    );
  }
  if (rule.prompt !== undefined && rule.extends !== 'capture')
    report(['prompt'], '"prompt" needs "extends": "capture".');
  if (describesLog(rule) && (rule.extends ?? (rule.blocks ? '' : 'log')) !== 'log') {
    report([], 'With "blocks" or "extends", a rule for a log needs "extends": "log".');
  }
  if (!rule.blocks?.length && rule.prompt === undefined && !describesLog(rule)) {
    report([], 'A rule needs "blocks" or "layout".');
  }
  checkBlocks(rule.blocks ?? [], rule.extends !== undefined, false, report);
  if (rule.extends === undefined || rule.extends === 'capture') return;
  rule.blocks?.forEach((block, i) => {
    const extra = (['end', 'blocks'] as const).find((key) => key in block);
    if (extra)
      report(
        ['blocks', i, extra],
        `The format "${rule.extends}" decides where its blocks end, so "${extra}" cannot be used here.`,
      );
  });
}

export const ruleSchema: z.ZodType<Rule> = z
  .strictObject({
    id: word.describe('The name of this rule, as --format takes it.'),
    description: z.string().optional().describe('What it reads.'),
    files: globs
      .optional()
      .describe(
        'Globs for the files it applies to, from the folder of this file. One without "/" matches a name in any folder.',
      ),
    content: pattern
      .optional()
      .describe('It applies to files with a match in their first 2,000 lines.'),
    printedBy: pattern
      .optional()
      .describe('In a capture, it also reads the output of commands that match.'),
    extends: z
      .enum(FORMATS.map(({ id }) => id))
      .optional()
      .describe('A built-in format to add kinds or fields to.'),
    prompt: pattern
      .optional()
      .describe(
        'With "extends": "capture", another prompt. The groups (?<host>...) and (?<command>...) are optional.',
      ),
    layout: compiled((source) => new OwnLayout(source))
      .optional()
      .describe(
        'Reads a log by a template such as {time} {level} {message}, or by a pattern of Logback, Log4j, Python, nginx or Apache.',
      ),
    dateOrder: z
      .enum(DATE_ORDERS)
      .optional()
      .describe("The order of a log's dates, such as 04/06/2024."),
    zone: compiled(zoneNamed)
      .optional()
      .describe("The zone of a log's stamps that state none, such as Europe/Paris."),
    blocks: z.array(blockRule).optional().describe('Its kinds of block.'),
  })
  .superRefine((rule, context) => {
    checkRule(rule, (path, message) =>
      context.addIssue({ code: 'custom', path: [...path], message }),
    );
  });

/** The JSON Schema of a rule file, for completion and errors in the editor. */
export function ruleFileJsonSchema(): object {
  const file = z.strictObject({
    $schema: z.string().optional(),
    version: z.literal(RULE_VERSION).describe('The version of the rule format.'),
    rules: z
      .array(ruleSchema)
      .optional()
      .describe('The first rule that applies to a file is used.'),
    checks: z.array(checkSchema).optional().describe('House rules, which files must keep.'),
  });
  const schema = z.toJSONSchema(file, { target: 'draft-7', io: 'input' });
  return { title: 'Blockwise rules', allowComments: true, allowTrailingCommas: true, ...schema };
}
