import { encode } from '../../engine/lines/bytes';
import { planAs } from '../../engine/detect/detection';
import { parse } from '../../engine/blocks/parser';
import { MemorySource, type Source } from '../../engine/lines/source';
import { Text } from '../../engine/lines/text';
import { compileRule } from '../../formats/rules/compile';
import type { BlockRule } from '../../formats/rules/rule';
import { counted } from '../../engine/values/numbers';
import { candidatesFor } from './candidates';
import { Sample } from './sample';

export interface Suggestion {
  readonly rule: BlockRule;
  /** In the sample, which is all of the file unless `partial`. */
  readonly count: number;
  readonly partial: boolean;
  readonly names: readonly string[];
}

export const SAMPLE_LINES = 20_000;
/** Below this, prose and code score too. */
const LEAST_SCORE = 0.26;
const MOST_SUGGESTIONS = 5;
/** No suggested pattern looks this far, and RE2 would spend its time on the rest. */
const LINE_LIMIT = 400;

function sampleLines(source: Source): [lines: string[], partial: boolean] {
  const head = source.head.subarray(0, 1 << 20);
  const lines: string[] = [];
  for (const line of new Text(new MemorySource(source.name, head)).lines(0, head.length))
    if (lines.push(line.slice(0, LINE_LIMIT)) > SAMPLE_LINES) break;
  const partial = head.length === 1 << 20 || lines.length > SAMPLE_LINES;
  return [partial ? lines.slice(0, Math.min(SAMPLE_LINES, lines.length - 1)) : lines, partial];
}

/** Rules inferred from the start of a text, best first. None if it has no structure. */
export function suggest(source: Source): Suggestion[] {
  const [lines, partial] = sampleLines(source);
  const text = new MemorySource(source.name, encode(lines.map((line) => `${line}\n`).join('')));
  const found = new Map<string, Suggestion>();
  const tried = new Set<string>();
  for (const candidate of candidatesFor(new Sample(lines, partial))) {
    if (!(candidate.score >= LEAST_SCORE) || found.size === MOST_SUGGESTIONS) break;
    if (tried.has(candidate.starts.join())) continue;
    tried.add(candidate.starts.join());
    const rule = candidate.rule();
    const tree = parse(text, planAs(text, compileRule({ id: 'suggested', blocks: [rule] }), []));
    const blocks = [...tree.blocks()];
    const cut = blocks.map(({ startLine }) => startLine).join();
    if (blocks.length < 2 || found.has(cut)) continue;
    found.set(cut, {
      rule,
      partial,
      count: blocks.length,
      names: blocks.slice(0, 3).map(({ name }) => name.slice(0, 60)),
    });
  }
  return [...found.values()];
}

/** `4 blocks: t.1, t.2, t.3, ...` */
export function summaryOf({ count, partial, names }: Suggestion): string {
  const where = partial ? ' at the start of the file' : '';
  return `${counted(count, 'block')}${where}: ${names.join(', ')}${count > names.length ? ', ...' : ''}`;
}
