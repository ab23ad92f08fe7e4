import type { Block } from '../../engine/blocks/block';
import type { Pair } from '../../engine/blocks/kind';
import { columnNames } from '../tables/column-names';

/** A rule, which may carry a title, or a `|---+---|` line below a header. */
export const RULE = /^\s*(?:\+:?[-=].*\+|\|:?[-=][-=+|:]*[-=:]\|)\s*$/;

export function hasInnerBar(text: string): boolean {
  const second = text.indexOf('|', text.indexOf('|') + 1);
  return text.includes('|', second + 1);
}

/** Whether a rule shows where columns meet. */
export function hasCorners(rule: string): boolean {
  return /[-=:]\+[-=:]/.test(rule);
}

/** The cells of a line. Where a cell holds a `|` of its own, the rule's corners say where to cut. */
export function cellsOf(line: string, rule = ''): string[] {
  const text = line.trim();
  const cells = text.slice(1, text.endsWith('|') ? -1 : undefined).split('|');
  const corners = Array.from(rule.trim().matchAll(/[+|]/g), ({ index }) => index);
  const cut = corners.length > 1 && cells.length >= corners.length;
  if (cut && corners.every((at) => text[at] === '|')) {
    return corners.slice(1).map((end, at) => text.slice((corners[at] as number) + 1, end).trim());
  }
  return cells.map((cell) => cell.trim());
}

/** The cells of several lines as one row. */
function joinedCells(lines: readonly string[], rule: string): string[] {
  // A value with line breaks of its own runs on without the frame.
  if (!lines.every((line) => /^\s*\|/.test(line))) return cellsOf(lines.join('\n'));
  const row: string[] = [];
  for (const line of lines) {
    cellsOf(line, rule).forEach((cell, at) => {
      row[at] = row[at] && cell ? `${row[at]} ${cell}` : (row[at] ?? '') || cell;
    });
  }
  return row;
}

interface Layout {
  /** Empty for a table with no header. */
  readonly names: readonly string[];
  readonly rule: string;
}

/** A table's header is the last framed part above its first row. */
export function layoutOf(table: Block): Layout {
  const [first] = table.children();
  let rule = '';
  let part: string[] = [];
  let header: string[] = [];
  for (const line of table.tree.text.lines(table.start, first?.start ?? table.end)) {
    if (!RULE.test(line)) part.push(line);
    else {
      const isNote = header.length > 0 && part.every((each) => cellsOf(each).length === 1);
      if (part.length > 0 && !isNote) header = part;
      part = [];
      rule = line;
    }
  }
  // Under a rule with no corners, cells are split at bars if both the header and the first row have them.
  const top = [header.at(-1), first?.header].filter((line) => line !== undefined);
  if (!hasCorners(rule) && top.every(hasInnerBar)) rule = '';
  const cells = joinedCells(header, rule);
  const isTitle = cells.length === 1 && first && cellsOf(first.header, rule).length > 1;
  return { names: isTitle ? [] : columnNames(cells), rule };
}

export function rowCells(row: Block): string[] {
  return joinedCells([...row.lines()], row.parent?.remember(layoutOf).rule ?? '');
}

export function rowPairs(row: Block): Pair[] {
  const names = row.parent?.remember(layoutOf).names ?? [];
  return row.remember(rowCells).map((cell, at) => [names[at] ?? String(at + 1), cell]);
}

/** A key of several words stands first or after a wide gap; one word may follow a single space. */
const KEY =
  /(?=\p{L})(?:(?<=^|[^\s:]\s{2,80})(\p{L}[\p{L}\d_.#/-]{0,40}(?: [\p{L}\d_.#/-]{1,40}){0,3})\s{0,40}|(?<=\s)(\p{L}[\p{L}\d_.#-]{1,40})):(?![/\\:])/gu;

/** The `Key:value` pairs in one cell of a title box. */
export function pairsIn(cell: string): Pair[] {
  const keys = [...cell.matchAll(KEY)];
  return keys.map((key, at) => [
    key[1] ?? key[2] ?? '',
    cell.slice(key.index + key[0].length, keys[at + 1]?.index).trim(),
  ]);
}
