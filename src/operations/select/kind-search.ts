import type { Block } from '../../engine/blocks/block';
import { UserError } from '../../engine/errors';
import { MemorySource } from '../../engine/lines/source';
import { Tree } from '../../engine/blocks/tree';
import { type Input, quietly, type Run } from '../runtime/run';
import { scan } from '../runtime/scan';

const MOST_KINDS = 3;
/** Once a block matches, this many more are tested, to see which kind matches most. */
const FURTHER_BLOCKS = 20_000;

/** The note for a request that only blocks of these kinds would answer. */
export function kindHint([first, ...others]: readonly string[]): string {
  const more = others.map((kind) => `, or --kind ${kind}`).join('');
  return `No record has what was asked for, but other blocks do. Add --kind ${first}${more}.`;
}

/** A second look, after the records gave nothing: which nested blocks or statements would have? */
export class KindSearch {
  private readonly inputs: (Input | Tree)[] = [];
  private mayHoldOtherFormats = false;

  constructor(private readonly run: Run) {}

  /** Takes each input that was read. Of a pipe, only the head can be read again. */
  remember({ source: { name, head }, format }: Tree, input: Input | Tree): void {
    this.mayHoldOtherFormats ||= format.holdsOtherFormats === true;
    const isGone = !(input instanceof Tree) && input.isPipe;
    this.inputs.push(isGone ? { ...input, open: () => new MemorySource(name, head) } : input);
  }

  /** The kinds of the outermost such blocks that pass a test, most frequent first. */
  async kindsMatching(test: (block: Block) => boolean, sawOthers: boolean): Promise<string[]> {
    if (!sawOthers && !this.mayHoldOtherFormats) return [];
    const counts = new Map<string, number>();
    let [matchEnd, tested] = [0, 0];
    try {
      await scan(quietly({ ...this.run, inputs: this.inputs }), {
        begin: () => (matchEnd = 0),
        blocks(tree, from, to) {
          for (let id = from; id < to && tested < FURTHER_BLOCKS; id++) {
            if (tree.isRecord(id) || tree.index.start(id) < matchEnd) continue;
            const block = tree.block(id);
            if (counts.size > 0) tested++;
            if (!test(block)) continue;
            matchEnd = block.end;
            counts.set(block.kind.id, (counts.get(block.kind.id) ?? 0) + 1);
          }
          return tested >= FURTHER_BLOCKS;
        },
      });
    } catch (error) {
      // The answer has been given, and a hint that cannot be had must not turn it into a failure.
      if (!(error instanceof UserError) || error.name === 'Cancelled') throw error;
    }
    const ranked = [...counts].sort((a, b) => b[1] - a[1]);
    return ranked.slice(0, MOST_KINDS).map(([kind]) => kind);
  }
}
