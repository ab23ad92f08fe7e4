import type { Format, Structure } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { isCommandOutput, Score, sign } from '../../engine/detect/signs';
import type { Kind } from '../../engine/blocks/kind';
import { Pattern } from '../../engine/lines/pattern';
import { fixedLines } from '../../engine/structures/fixed';
import { runs } from '../../engine/structures/runs';
import { type Section, sections } from '../../engine/structures/sections';
import { separated } from '../../engine/structures/separated';
import type { BlockRule, Rule } from './rule';
import { extracted, kindOf } from './rule-kind';
import { Flag } from '../../engine/blocks/block-index';

function structureOf(blocks: readonly BlockRule[], kindFor: (rule: BlockRule) => Kind): Structure {
  const [only = {}] = blocks;
  if (only.lines !== undefined) return fixedLines(kindFor(only), only.lines);
  if (only.separator !== undefined) {
    return separated({ kind: kindFor(only), separator: new Pattern(only.separator).toLineTest() });
  }
  if (only.run !== undefined) {
    const [pattern, kind] = [new Pattern(only.run), kindFor(only)];
    return runs(() => ({ kind, keyOf: (line) => extracted(pattern.exec(line.text)) }));
  }
  const sectionOf = (rule: BlockRule): Section => ({
    kind: kindFor(rule),
    start: new Pattern(rule.start ?? '').toLineTest(),
    end: rule.end === undefined ? undefined : new Pattern(rule.end).toLineTest(),
    children: rule.blocks?.map(sectionOf),
  });
  return sections(blocks.map(sectionOf));
}

export function headMatches(head: Head, source: string): boolean {
  const pattern = new Pattern(source);
  return head.lines.some((line) => pattern.test(line));
}

/** Whether any of a rule's outermost blocks starts in the head of a text. */
export function startsIn(head: Head, { blocks = [] }: Rule): boolean {
  return blocks.some((block) => {
    const source = block.start ?? block.separator ?? block.run;
    return source !== undefined && headMatches(head, source);
  });
}

/** Makes a format of a rule. It is detected only in a capture: for files, `applyRules` decides. */
export function compileRule(rule: Rule): Format {
  const kinds: Kind[] = [];
  const structure = structureOf(rule.blocks ?? [], (block) => {
    const kind = kindOf(block);
    kinds.push(kind);
    return kind;
  });
  const printedBy = rule.printedBy === undefined ? undefined : new Pattern(rule.printedBy);
  return {
    id: rule.id,
    title: rule.description ?? 'A rule of your own',
    extension: '.txt',
    kinds,
    records: 'top-level blocks',
    printedBy,
    signs: printedBy && [
      sign(
        Score.Enclosing,
        "the rule's pattern matches the command's output",
        (head) => isCommandOutput(head) && startsIn(head, rule),
      ),
    ],
    // A block starts with its separator, except the first of a file.
    separator:
      rule.blocks?.[0]?.separator === undefined
        ? undefined
        : { above: (block) => !block.has(Flag.StartMarker) },
    // A user's pattern may well be about the time at the start of a line.
    stamped: true,
    structure: () => structure,
    samples: [],
  };
}
