import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';

export interface NumberedLine {
  readonly number: number;
  readonly text: string;
  /** The form in which it is compared, where that is not its text. */
  readonly normal?: string | undefined;
  /** It opens or closes its block, and so has no place among the block's statements. */
  readonly isMarker?: boolean;
}

export function comparedText({ text, normal }: NumberedLine): string {
  return normal ?? text;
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
