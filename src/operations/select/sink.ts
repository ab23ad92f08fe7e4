import type { Block } from '../../engine/blocks/block';
import type { Visitor } from '../runtime/scan';

/** Takes the chosen blocks, in the order of their files. */
export interface Sink extends Omit<Visitor, 'blocks' | 'shallow' | 'ids'> {
  /** The fields that it will ask for, so that one which no block has can be pointed out. */
  readonly fields?: readonly string[];
  /** It needs all of every input, even after the last block is chosen. */
  readonly readsAll?: boolean;
  /** It looks inside the chosen blocks, at those of other formats too. */
  readonly deep?: boolean;
  add(block: Block): void;
  /** Takes `count` more blocks whose kind and `fields` are those of one that has been added. */
  addAlike?(block: Block, count: number): void;
}
