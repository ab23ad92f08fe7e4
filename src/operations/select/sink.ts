import type { Block } from '../../engine/blocks/block';
import type { Visitor } from '../runtime/scan';
import type { Batch, Rows } from '../../engine/spans/batch';

/** Takes the selected blocks, in the order of their files unless the query sorts or merges them. */
export interface Sink extends Omit<Visitor, 'blocks' | 'shallow' | 'ids' | 'oldestNeeded'> {
  /** The fields that it will ask for, so that one which no block has can be pointed out. */
  readonly fields?: readonly string[];
  /** It needs all of every input, even after the last block is selected. */
  readonly readsAll?: boolean;
  /** It looks inside the selected blocks, at those of other formats too. */
  readonly deep?: boolean;
  /** It cannot take blocks in another order, so a sort only decides which it gets. */
  readonly needsFileOrder?: boolean;
  /** The order of the blocks makes no difference to it. */
  readonly isOrderFree?: boolean;
  /**
   * It lets several files be between their `begin` and their `end` at once. For any other sink, in
   * a merge or a sort, those two enclose each run of blocks from one file.
   */
  readonly takesFilesAtOnce?: boolean;
  add(block: Block): void;
  /** Called with a match before the context that precedes it is added. */
  lead?(match: Block): void;
  /** Takes many blocks at once, as `add` would one by one. */
  addAll?(batch: Batch, rows: Rows): void;
}
