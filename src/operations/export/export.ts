import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Sink } from '../select/sink';
import { Excerpt, type TextOptions } from './excerpt';
import type { Output } from '../runtime/output';
import { ParentWriter } from './parents';
import { writeWithReferences } from '../references/configlet';
import { mayHaveReferences } from '../references/occurrences';
import type { Run } from '../runtime/run';

export interface ExportOptions extends TextOptions {
  /** Adds the definitions that the blocks refer to. */
  readonly withReferences?: boolean | undefined;
  /** Adds the opening and closing lines of the blocks around them. */
  readonly withParents?: boolean | undefined;
  /** The lines in none of the selected blocks, in their place. */
  readonly outside?: boolean | undefined;
}

/** Writes the lines of each input that are in no selected block, and gives the number of blocks. */
export async function exportOutside(
  run: Run,
  query: Query,
  excerptFor: (tree: Tree) => Excerpt,
): Promise<number> {
  let count = 0;
  let at = 0;
  let excerpt: Excerpt | undefined;
  function advance(tree: Tree, offset: number): void {
    excerpt?.range(tree, at, offset);
    at = Math.max(at, offset);
  }
  await select(run, query, {
    readsAll: true,
    needsFileOrder: true,
    begin: (tree) => ([at, excerpt] = [0, excerptFor(tree)]),
    add(block) {
      count++;
      advance(block.tree, block.start);
      at = Math.max(at, block.end);
    },
    advance,
    end: (tree) => advance(tree, tree.byteCount),
  });
  return count;
}

/** Takes the blocks of one output. Call `flush` before their text is let go. */
export class BlockWriter {
  private readonly excerpt: Excerpt;
  private readonly parents: ParentWriter | undefined;
  /** What blocks refer to may stand above them, so they wait until all are known. */
  private readonly waiting: Block[] = [];

  constructor(
    out: Output,
    private readonly options: ExportOptions,
  ) {
    this.excerpt = new Excerpt(out, options);
    this.parents = options.withParents ? new ParentWriter(this.excerpt) : undefined;
  }

  /** The sink options that these export options need. */
  static needs({ withReferences }: ExportOptions): Partial<Sink> {
    return withReferences ? { deep: true, needsFileOrder: true, keeps: mayHaveReferences } : {};
  }

  add(block: Block): void {
    if (this.options.withReferences && mayHaveReferences(block.tree)) {
      this.waiting.push(block);
      return;
    }
    this.parents?.openAround(block);
    this.excerpt.block(block);
  }

  flush(): void {
    this.parents?.closeBefore(Infinity);
    writeWithReferences(this.excerpt, this.waiting.splice(0), this.options.withParents === true);
  }
}

/** Writes the selected blocks, and gives their number. */
export async function exportBlocks(
  run: Run,
  query: Query,
  options: ExportOptions,
  out: Output,
): Promise<number> {
  if (options.outside) {
    const excerpt = new Excerpt(out, options);
    return exportOutside(run, query, () => excerpt);
  }
  const writer = new BlockWriter(out, options);
  let count = 0;
  await select(run, query, {
    ...BlockWriter.needs(options),
    add(block) {
      count++;
      writer.add(block);
    },
    advance: () => writer.flush(),
    end: () => writer.flush(),
  });
  return count;
}
