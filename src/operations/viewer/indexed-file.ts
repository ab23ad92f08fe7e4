import type { ParsePlan } from '../../engine/detect/detection';
import type { LineStart } from '../../engine/lines/line';
import { Parser } from '../../engine/blocks/parser';
import type { Source } from '../../engine/lines/source';
import { type Observer, TimeSlicer } from '../runtime/run';
import { IndexedText, type Place } from './indexed-text';
import { LineMap } from './line-map';

type Chunks = ReturnType<Source['chunks']>;

/** A file whose blocks are all kept in an index, while its text stays where it is. */
export class IndexedFile extends IndexedText {
  readonly lines: LineMap;
  readonly files = [this];
  /** Until the first reading, which is the one that made the tree. */
  private parser: Parser | undefined;

  constructor(
    source: Source,
    private readonly plan: ParsePlan,
  ) {
    const parser = new Parser(source, plan);
    super(parser.tree);
    this.parser = parser;
    this.lines = new LineMap(this.tree);
  }

  placeOf(line: number): Place {
    return { file: 0, line };
  }

  lineOf({ line }: Place): number | undefined {
    return line <= this.tree.lineCount ? line : undefined;
  }

  /** Reads the file. What has been read can be shown and searched meanwhile. */
  index(observer: Observer): Promise<void> {
    const { parser } = this;
    if (!parser) throw new Error('The file has been indexed.');
    this.parser = undefined;
    return this.read(parser, this.tree.source.chunks(), 0, observer);
  }

  /** Reads what has been appended. The last block may have grown, so it is read again. */
  async extend(chunksFrom: (offset: number) => Chunks, observer: Observer): Promise<void> {
    const { tree, lines } = this;
    const id = tree.index.size > 0 ? tree.rootOf(tree.index.size - 1) : 0;
    const number = tree.index.size > 0 ? tree.index.startLine(id) : Math.max(1, tree.lineCount);
    const from: LineStart = { number, offset: lines.offsetOf(number) };
    await this.rewind(id, number);
    lines.rewind(from.offset);
    const parser = new Parser(tree.source, this.plan, { tree, from });
    await this.read(parser, chunksFrom(from.offset), from.offset, observer);
  }

  private async read(
    parser: Parser,
    chunks: Chunks,
    start: number,
    observer: Observer,
  ): Promise<void> {
    const { source } = this.tree;
    const slicer = new TimeSlicer(observer);
    let end = start;
    for await (const chunk of chunks) {
      parser.push(chunk);
      this.lines.note(chunk, (end += chunk.length));
      // The first screen can be shown from the first chunk.
      if (end === chunk.length) observer.progress?.(source.name, source.progress);
      await this.keepFiltering(observer);
      await slicer.step(source.name, source.progress);
    }
    parser.end();
    await this.keepFiltering(observer);
    this.isComplete = true;
  }
}
