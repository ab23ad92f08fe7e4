import { type Block, unquote } from '../../engine/blocks/block';
import { fieldLines, upTo, valueOf } from '../../engine/blocks/fields';
import { type FieldReader, Kind, type KindDeclaration, type Pair } from '../../engine/blocks/kind';
import { type Match, Pattern } from '../../engine/lines/pattern';
import type { BlockRule } from './rule';

const ASSIGNMENT = /^\s*([\p{L}_][\p{L}\d_ ./-]{0,60}?)\s{0,80}(?:=>|=|:(?!\/\/))(.*)/su;
const CALL = /(?<![\w.])([A-Za-z_]\w{0,60})\(((?:[^()]|\([^()]{0,500}\)){0,2000})\)/g;

/** `k = v`, `k: v`, `k => v` and `K(v)`. */
function* pairsOf(block: Block): Generator<Pair> {
  for (const line of fieldLines(block)) {
    const [, name, value = ''] = ASSIGNMENT.exec(line) ?? [];
    if (name) yield [name.trim(), value.trim()];
    else for (const [, key = '', inner = ''] of line.matchAll(CALL)) yield [key, inner.trim()];
  }
}

/** The value that a pattern extracts: its group called `name`, else its first group, else all of the match. */
export function extracted(match: Match | undefined): string | undefined {
  return (
    match && (match.named.name ?? match.groups.find((group) => group !== undefined) ?? match.text)
  );
}

const MATCH_LIMIT = 10_000;

function fieldFrom(source: string): (block: Block) => string[] {
  const pattern = new Pattern(source);
  function* matchesIn(block: Block): Generator<string> {
    for (const line of block.lines()) {
      const value = extracted(pattern.exec(line));
      if (value !== undefined) yield unquote(value.trim());
    }
  }
  return (block) => upTo(MATCH_LIMIT, 'matches', block, matchesIn(block));
}

function lastLineOf(block: Block): string {
  const { text } = block.tree;
  return text.firstLine(text.lastLineStart(block.start, block.end), block.end);
}

/** The named groups of a marker's pattern, as fields. */
function groupFields(
  source: string | undefined,
  lineOf: (block: Block) => string,
): [string, FieldReader][] {
  if (source === undefined) return [];
  const pattern = new Pattern(source);
  const match = (block: Block): Match | undefined => pattern.exec(lineOf(block));
  return pattern.groupNames.map((group) => [
    group,
    (block) => {
      const value = block.remember(match)?.named[group];
      return value === undefined ? undefined : unquote(value.trim());
    },
  ]);
}

function firstContent(block: Block): string {
  for (const line of block.tree.text.lines(...block.body)) if (line.trim() !== '') return line;
  return '';
}

/** The name and the fields that a rule declares. */
export function declaredBy(rule: BlockRule): Pick<KindDeclaration, 'name' | 'fields'> {
  const fields = new Map([
    ...groupFields(rule.end, lastLineOf),
    ...groupFields(rule.start ?? rule.separator ?? rule.run, (block) => block.header),
  ]);
  const group = fields.get('name');
  fields.delete('name');
  for (const [name, source] of Object.entries(rule.fields ?? {})) {
    const find = fieldFrom(source);
    fields.set(name, (block) => valueOf(find(block)));
  }
  const find = rule.name === undefined ? undefined : fieldFrom(rule.name);
  const fallback =
    rule.separator === undefined ? (block: Block): string => block.header : firstContent;
  const name = (block: Block): string =>
    String(find?.(block)[0] ?? group?.(block) ?? fallback(block));
  const named = find ?? group ?? rule.separator;
  return { fields: Object.fromEntries(fields), ...(named === undefined ? {} : { name }) };
}

export function kindOf(rule: BlockRule): Kind {
  const run = rule.run === undefined ? undefined : new Pattern(rule.run);
  return new Kind({
    id: rule.kind?.toLowerCase() ?? 'block',
    icon: 'object',
    name: run && ((block) => extracted(run.exec(block.header)) ?? ''),
    pairs: { about: '`k = v`, `k: v`, `k => v` and `K(v)`', read: pairsOf },
    bareMarkers: rule.separator !== undefined,
    ...declaredBy(rule),
  });
}
