import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import { latin1 } from '../../engine/lines/bytes';
import { unwrapped } from '../../engine/lines/wrapping';
import { FIELD_LINE_LIMIT } from '../../engine/blocks/fields';
import type { Comparison } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';
import { Digest } from '../select/fingerprints';
import { comparedText, linesBetween, type NumberedLine } from './numbered-lines';

/** Text that is compared as one, and the blocks in it that are compared by themselves. */
export interface Content {
  /** The lines that count. A record's attributes are sorted, and all others are as written. */
  readonly lines: readonly NumberedLine[];
  readonly children: readonly Block[];
}

/** Past this many lines, the rest stand as one digest, so that any block fits in memory. */
const LINE_LIMIT = 200_000;
const SEQUENCE_WIDTH = 60;

class BoundedLines {
  private readonly lines: NumberedLine[] = [];
  private readonly rest = new Digest();
  private count = 0;

  add(line: NumberedLine): void {
    if (this.count++ < LINE_LIMIT) this.lines.push(line);
    else this.rest.addLine(comparedText(line));
  }

  get all(): NumberedLine[] {
    if (this.count <= LINE_LIMIT) return this.lines;
    const text = `(${this.count - LINE_LIMIT} more lines, with the digest ${this.rest.toString()})`;
    return [...this.lines, { number: this.lines.at(-1)?.number ?? 0, text }];
  }
}

/** The lines that count, with their indentation where it may mean something. */
function* statementsAmong(
  lines: Iterable<NumberedLine>,
  { ordered, listOf, ignored, freelyIndented, wrapping }: Comparison,
): Generator<NumberedLine> {
  if (ordered ?? listOf ?? freelyIndented) {
    yield* unwrapped(lines, wrapping, ignored);
    return;
  }
  for (const { number, text } of lines) {
    const trimmed = text.trim();
    if (trimmed !== '' && !ignored?.test(trimmed)) yield { number, text: text.trimEnd() };
  }
}

function significant(
  lines: Iterable<NumberedLine>,
  comparison: Comparison,
  inOrder: boolean,
  markers: readonly number[] = [],
): NumberedLine[] {
  const { ordered, normalStatement } = comparison;
  const kept = new BoundedLines();
  for (const { number, text } of statementsAmong(lines, comparison)) {
    kept.add({ number, text, normal: normalStatement?.(text), isMarker: markers.includes(number) });
  }
  if (!ordered || inOrder) return kept.all;
  return kept.all
    .map((line) => ({ line, key: ordered.exec(comparedText(line))?.[0] ?? comparedText(line) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ line }) => line);
}

/** A sequence is the same however it is wrapped. */
function sequenceLines(block: Block): NumberedLine[] {
  const { letters, wrapped } = block.kind.declaration;
  const lines = new BoundedLines();
  const add = (text: string): void => lines.add({ number: block.startLine, text });
  if (wrapped) {
    for (const text of wrapped(block, 0))
      add(text.startsWith('+') && text.includes(block.name) ? '+' : text.trimEnd());
    return lines.all;
  }
  add(block.header.trimEnd());
  let held = '';
  letters?.(block, (bytes, from, to) => {
    held += latin1(bytes.subarray(from, to));
    let at = 0;
    while (at + SEQUENCE_WIDTH <= held.length) add(held.slice(at, (at += SEQUENCE_WIDTH)));
    held = held.slice(at);
  });
  if (held !== '') add(held);
  return lines.all;
}

export function isRun(block: Block): boolean {
  return block.format.comparison?.runs?.test(block.header.trim()) ?? false;
}

/**
 * Rows and atoms are lines of their block, not blocks to be matched. So are the paths in a run,
 * which come and go with the order of its lines.
 */
function majorChildren(block: Block): Block[] {
  const children: Block[] = [];
  const inRun = isRun(block);
  for (const child of block.children()) {
    const isEntry = child.kind.id === block.format.comparison?.runEntry;
    if (!child.kind.minor && (!inRun || isEntry)) children.push(child);
  }
  return children;
}

/** A block's content. With `headless`, or where its format says so, its header is left out. */
export function contentOf(block: Block, headless = block.format.comparison?.headless): Content {
  const skipsHeader = headless === true && block.has(Flag.StartMarker);
  if (block.kind.declaration.letters) {
    return { lines: sequenceLines(block).slice(Number(skipsHeader)), children: [] };
  }
  const own = block.format.comparison ?? {};
  const header = block.header.trim();
  // Statements are read as fields are, so they would miss the end of a huge block.
  if (own.statements && block.endLine - block.startLine < FIELD_LINE_LIMIT) {
    const all = own.statements(block).map((text) => ({ number: block.startLine, text }));
    return { lines: significant(all, own, false), children: [] };
  }
  const inOrder = own.ordered?.test(header) ?? false;
  const children = inOrder ? [] : majorChildren(block);
  const all = linesBetween(block.tree, block, children);
  if (skipsHeader) all.next();
  const rules = own.verbatim?.test(header) ? { freelyIndented: true } : comparisonIn(block);
  const markers = [
    ...(block.has(Flag.StartMarker) ? [block.startLine] : []),
    ...(block.has(Flag.EndMarker) ? [block.endLine] : []),
  ];
  return { lines: significant(all, rules, inOrder, markers), children };
}

/** The content of a block that may be given in several parts. Their markers count once. */
export function contentOfAll(blocks: readonly [Block, ...Block[]]): Content {
  if (blocks.length === 1) return contentOf(blocks[0]);
  const parts = blocks.map((block) => contentOf(block));
  const markers = new Set<string>();
  return {
    lines: parts
      .flatMap((part) => part.lines)
      .filter(({ text, isMarker }) => !isMarker || markers.size < markers.add(text).size),
    children: parts.flatMap((part) => part.children),
  };
}

/** A file's outermost blocks, and the lines outside them. */
export function contentOfFile(tree: Tree): Content {
  const children = [...tree.childrenOf()].filter(({ kind }) => !kind.isStatement);
  const whole = { start: 0, end: tree.byteCount, startLine: 1 };
  const { comparison = {} } = tree.format;
  // Between the commands of a capture stand only prompts and the banner of the login.
  const lines = comparison.headless ? [] : linesBetween(tree, whole, children);
  return { lines: significant(lines, comparison, false), children };
}

/** The rules for a block's lines. Those of a command that printed a config are that config's. */
export function comparisonIn(block: Block): Comparison {
  const [first] = block.format.holdsOtherFormats ? block.children() : [];
  return (first ?? block).format.comparison ?? {};
}

/** The path of the statements in a block, as `Comparison.listOf` takes it, given the block's own. */
export function pathInside(block: Block, path: string): string {
  const { format } = block;
  if (!format.path || !block.has(Flag.StartMarker) || format.holdsOtherFormats) return path;
  return `${path}${format.path.step(block).replace(/\s{2,}|[^\S ]/g, ' ')}\n`;
}
