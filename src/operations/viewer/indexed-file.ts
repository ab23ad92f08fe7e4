import type { ParsePlan } from '../../engine/detect/detection';
import type { LineStart } from '../../engine/lines/line';
import { Parser } from '../../engine/blocks/parser';
import type { Source } from '../../engine/lines/source';
import type { Tree } from '../../engine/blocks/tree';
import { BlockLists } from '../browse/block-lists';
import { type Observer, TimeSlicer } from '../runtime/run';
import { LineMap } from './line-map';
import { Timeline } from './timeline';

type Chunks = ReturnType<Source['chunks']>;

/** A file whose blocks are all kept in an index, while its text stays where it is. */
export class IndexedFile {
  readonly tree: Tree;
  readonly lists: BlockLists;
  readonly lines: LineMap;
  readonly timeline: Timeline;
  private parser: Parser;

  constructor(
    source: Source,
    private readonly plan: ParsePlan,
  ) {
    this.parser = new Parser(source, plan);
    this.tree = this.parser.tree;
    this.lists = new BlockLists(this.tree);
    this.lines = new LineMap(this.tree);
    this.timeline = new Timeline(this.tree);
  }

  /** Reads the file. What has been read can be shown and searched meanwhile. */
  index(observer: Observer): Promise<void> {
    return this.read(this.tree.source.chunks(), 0, observer);
  }

  /** Reads what has been appended. The last block may have grown, so it is read again. */
  async extend(chunksFrom: (offset: number) => Chunks, observer: Observer): Promise<void> {
    const { tree, lists, lines, timeline } = this;
    const id = tree.index.size > 0 ? tree.rootOf(tree.index.size - 1) : 0;
    const number = tree.index.size > 0 ? tree.index.startLine(id) : Math.max(1, tree.lineCount);
    const from: LineStart = { number, offset: lines.offsetOf(number) };
    await lists.matches?.rewind(id);
    lists.kindIndex.rewind(id);
    timeline.rewind(id);
    lines.rewind(from.offset);
    tree.rewind(id, number);
    this.parser = new Parser(tree.source, this.plan, { tree, from });
    await this.read(chunksFrom(from.offset), from.offset, observer);
  }

  private async read(chunks: Chunks, start: number, observer: Observer): Promise<void> {
    const { source } = this.tree;
    const slicer = new TimeSlicer(observer);
    let end = start;
    for await (const chunk of chunks) {
      this.parser.push(chunk);
      this.lines.note(chunk, (end += chunk.length));
      // The first screen can be shown from the first chunk.
      if (end === chunk.length) observer.progress?.(source.name, source.progress);
      await this.keepFiltering(observer);
      await slicer.step(source.name, source.progress);
    }
    this.parser.end();
    await this.keepFiltering(observer);
  }

  /** A filter's own faults have been reported to whoever set it. */
  private async keepFiltering({ progress }: Observer): Promise<void> {
    const observer = { note: () => undefined, progress };
    await this.lists.matches?.catchUp(observer).catch(() => undefined);
  }
}
