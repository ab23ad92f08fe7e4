import type { Block } from '../../engine/blocks/block';
import { Tree } from '../../engine/blocks/tree';
import { CR, LF } from '../../engine/lines/bytes';
import { MemorySource } from '../../engine/lines/source';
import { type Input, quietly, type Run } from '../runtime/run';
import { scan } from '../runtime/scan';

/** Some blocks whose text is at hand, for working out why a query found nothing. */
export interface Sample {
  readonly blocks: readonly Block[];
  /** They are all that the query considered. */
  readonly isWhole: boolean;
}

const MOST_BLOCKS = 10_000;
const MOST_BYTES = 4 << 20;

/** Keeps the heads of the first inputs as they go by, so that none is opened again. */
export class Sampler {
  private readonly inputs: (Input | Tree)[] = [];
  private size = 0;
  private isWhole = true;

  constructor(private readonly run: Run) {}

  /** Takes an input once it has been read. */
  remember({ source: { name, head }, byteCount }: Tree, input: Input | Tree): void {
    if (this.size >= MOST_BYTES) {
      this.isWhole = false;
    } else if (input instanceof Tree) {
      this.inputs.push(input);
    } else {
      const isCut = byteCount > head.length;
      const end = isCut ? head.findLastIndex((byte) => byte === LF || byte === CR) : head.length;
      this.inputs.push({ ...input, open: () => new MemorySource(name, head.subarray(0, end)) });
      this.isWhole &&= !isCut;
      this.size += head.length;
    }
  }

  async take(isCandidate: (tree: Tree, id: number) => boolean): Promise<Sample> {
    const blocks: Block[] = [];
    let size = 0;
    const isFull = (): boolean => blocks.length >= MOST_BLOCKS || size > MOST_BYTES;
    await scan(quietly({ ...this.run, inputs: this.inputs }), {
      keeps: () => true,
      blocks(tree, from, to) {
        for (let id = from; id < to && !isFull(); id++) {
          if (!isCandidate(tree, id)) continue;
          const block = tree.block(id);
          size += block.end - block.start;
          if (size <= MOST_BYTES) blocks.push(block);
        }
        return isFull();
      },
    });
    return { blocks, isWhole: this.isWhole && !isFull() };
  }
}
