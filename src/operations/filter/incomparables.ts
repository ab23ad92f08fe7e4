import type { Block } from '../../engine/blocks/block';
import type { Scalar } from '../../engine/blocks/kind';
import { detach } from '../../engine/lines/bytes';
import { counted } from '../../engine/values/numbers';

/** Counts the values that a filter could not compare, so that one note can tell of them all. */
export class Incomparables {
  count = 0;
  private example = '';
  private lastBlock: Block | undefined = undefined;
  /** What has been counted of `lastBlock`, since `cost>1 or cost<0` meets each value twice. */
  private readonly counted = new Set<string>();

  add(block: Block, field: string, value: Scalar, needs: string): void {
    if (block !== this.lastBlock) this.counted.clear();
    this.lastBlock = block;
    const { size } = this.counted;
    if (this.counted.add(`${field}=${value}`).size === size || this.count++ > 0) return;
    const place = `${block.tree.source.name}:${block.startLine}`;
    this.example = detach(`${field} is "${String(value).slice(0, 40)}" at ${place}, not ${needs}`);
  }

  notes(): string[] {
    const { count, example } = this;
    if (count === 0) return [];
    const lead = count === 1 ? '' : 'for example, ';
    return [`The filter could not compare ${counted(count, 'value')}: ${lead}${example}.`];
  }
}
