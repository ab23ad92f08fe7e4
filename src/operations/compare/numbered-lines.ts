import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';

export interface NumberedLine {
  readonly number: number;
  readonly text: string;
}

/** The lines of a range that are in none of these blocks, which lie in it in order. */
export function* linesBetween(
  { text }: Tree,
  range: Pick<Block, 'start' | 'end' | 'startLine'>,
  blocks: Iterable<Block>,
): Generator<NumberedLine> {
  let [at, number] = [range.start, range.startLine];
  for (const block of blocks) {
    for (const line of text.lines(at, block.start)) yield { number: number++, text: line };
    [at, number] = [Math.max(at, block.end), block.endLine + 1];
  }
  for (const line of text.lines(at, range.end)) yield { number: number++, text: line };
}
