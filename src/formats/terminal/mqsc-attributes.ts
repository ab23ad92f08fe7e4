import type { Pair } from '../../engine/blocks/kind';

const KEY = /(?<![^\s)])([A-Z][A-Z\d_]*)(\(|(?!\S))/g;
/** A parenthesis. If a `)` is followed by the next attribute or the line's end, the group is the gap between. */
const PARENTHESIS = /\(|\)(?=([ \t]*)(?:$|[A-Z][A-Z\d_]{1,15}(?:[(\s]|$)))|\)/gm;

/**
 * Where a value ends. Parentheses nest in it, but a description need not balance its own, so one
 * that ends a line or a column closes the value at any depth.
 */
function valueEnd(text: string, from: number): number {
  let depth = 1;
  PARENTHESIS.lastIndex = from;
  for (let match; (match = PARENTHESIS.exec(text));) {
    const gap = match[1];
    depth += match[0] === '(' ? 1 : -1;
    if (gap === undefined) continue;
    const next = text[match.index + 1 + gap.length] ?? '\n';
    if (next === '\n' || (gap !== '' && (depth <= 0 || gap !== ' '))) return match.index;
  }
  return text.length;
}

/** Each `KEY(value)` of these lines. A bare `KEY` is true. */
export function attributesIn(lines: readonly string[]): Pair[] {
  const text = lines.map((line) => line.trim()).join('\n');
  const pairs: Pair[] = [];
  KEY.lastIndex = 0;
  for (let match; (match = KEY.exec(text));) {
    const [, key = '', parenthesis] = match;
    if (!parenthesis) {
      pairs.push([key, true]);
      continue;
    }
    const end = valueEnd(text, KEY.lastIndex);
    pairs.push([key, text.slice(KEY.lastIndex, end).replaceAll('\n', '').trim()]);
    KEY.lastIndex = end;
  }
  return pairs;
}
