import { Block } from '../../engine/blocks/block';
import { Flag, NO_PARENT } from '../../engine/blocks/block-index';
import type { Clock } from '../../engine/blocks/clock';
import type { Format } from '../../engine/blocks/format';
import type { Field, Kind, Value } from '../../engine/blocks/kind';
import { Tree } from '../../engine/blocks/tree';
import { CR, LF } from '../../engine/lines/bytes';
import type { Source } from '../../engine/lines/source';
import { firstWhere } from '../../engine/values/bisect';
import { GrowingList } from '../browse/id-list';

const UTF8_BOM = [0xef, 0xbb, 0xbf];

/** A message of a merged log. Its place is in the merged text, and its fields are its own file's. */
class MergedBlock extends Block {
  private known: Block | undefined = undefined;

  constructor(
    private readonly merged: MergedTree,
    id: number,
  ) {
    super(merged, id);
  }

  get original(): Block {
    return (this.known ??= this.merged.originalOf(this.id));
  }

  override get header(): string {
    return this.original.header;
  }

  override get name(): string {
    return this.original.name;
  }

  override lines(): Iterable<string> {
    return this.original.lines();
  }

  override field(key: string): Value | undefined {
    return this.original.field(key);
  }

  override ownFields(): Map<string, Field<Value>> {
    return this.original.ownFields();
  }

  override fields(): Map<string, Field<Value>> {
    return this.original.fields();
  }
}

function originalOf(block: Block): Block {
  return block instanceof MergedBlock ? block.original : block;
}

function clockOver(clock: Clock): Clock {
  return {
    instantOf: (block) => clock.instantOf(originalOf(block)),
    timeOf: (block) => clock.timeOf(originalOf(block)),
    compare: (block, wanted) => clock.compare(originalOf(block), wanted),
    statesYear: clock.statesYear,
    placeNear: () => undefined,
  };
}

/** The text of a merged log, put together from its files as it is asked for. */
class MergedSource implements Source {
  readonly progress = undefined;
  tree: MergedTree | undefined = undefined;
  private buffer = new Uint8Array(1 << 16);
  /** The message that was read last. The next read is usually in it or just after it. */
  private latest = 0;

  constructor(readonly name: string) {}

  /** As much as shows the line break to write, and that there is no byte-order mark. */
  readonly head = Uint8Array.of(LF);

  chunks(): never {
    throw new Error('A merged log is not parsed.');
  }

  read(start: number, end: number): Uint8Array {
    const tree = this.tree as MergedTree;
    const { index } = tree;
    const length = Math.max(0, Math.min(end, tree.byteCount) - start);
    if (length > this.buffer.length) this.buffer = new Uint8Array(length);
    for (let at = 0, id = length > 0 ? this.idAt(start) : 0; at < length; id++) {
      const from = start + at - index.start(id);
      const to = Math.min(start + length, index.end(id)) - index.start(id);
      const bytes = tree.bytesOf((this.latest = id), from, to);
      this.buffer.set(bytes, at);
      at += to - from;
      if (bytes.length < to - from) this.buffer[at - 1] = LF;
    }
    return this.buffer.subarray(0, length);
  }

  idAt(offset: number): number {
    const { index } = this.tree as MergedTree;
    for (let id = this.latest; id < Math.min(index.size, this.latest + 2); id++) {
      if (index.start(id) <= offset && offset < index.end(id)) return id;
    }
    return firstWhere(index.size, (id) => index.end(id) > offset);
  }

  release(): void {
    // The files keep the bytes.
  }

  close(): void {
    // Whoever opened the files closes them.
  }
}

/** Where a block's text starts. A byte-order mark has no place in the middle of a merged log. */
function textStart({ index, source }: Tree, id: number): number {
  const start = index.start(id);
  return start === 0 && UTF8_BOM.every((byte, i) => source.head[i] === byte) ? 3 : start;
}

/**
 * The messages of several logs as the blocks of one text, so that every operation works on them as
 * it does on a file. Only their order is stored.
 */
export class MergedTree extends Tree {
  /** For each message, its file, and its id there. */
  private readonly fileNumbers = new GrowingList();
  private readonly ids = new GrowingList();
  private readonly merged: MergedSource;
  private readonly clocks = new Map<Clock, Clock>();
  private readonly kinds = new Map<Kind, Kind>();

  constructor(
    name: string,
    format: Format,
    private readonly trees: readonly Tree[],
  ) {
    const source = new MergedSource(name);
    super(source, format);
    this.merged = source;
    source.tree = this;
  }

  override block(id: number): Block {
    return new MergedBlock(this, id);
  }

  override rewind(id: number, line: number): void {
    this.byteCount = id > 0 ? this.index.end(id - 1) : 0;
    this.lineCount = line - 1;
    this.fileNumbers.length = this.ids.length = id;
    super.rewind(id, line);
  }

  fileOf(id: number): number {
    return this.fileNumbers.at(id) as number;
  }

  idInFile(id: number): number {
    return this.ids.at(id) as number;
  }

  originalOf(id: number): Block {
    return this.treeOf(id).block(this.idInFile(id));
  }

  /** The message that holds a byte. */
  idAt(offset: number): number {
    return this.merged.idAt(offset);
  }

  /** Where a message's text starts in its file. */
  startInFile(id: number): number {
    return textStart(this.treeOf(id), this.idInFile(id));
  }

  /** A range of a message's bytes, less the line break that a file's last one may have been given. */
  bytesOf(id: number, from: number, to: number): Uint8Array {
    const { index, source } = this.treeOf(id);
    const start = this.startInFile(id);
    return source.read(start + from, Math.min(start + to, index.end(this.idInFile(id))));
  }

  /** Adds a file's message at the end. */
  append(file: number, id: number): void {
    const tree = this.trees[file] as Tree;
    const { index } = tree;
    const { kind, format } = index.origin(id);
    const end = index.end(id);
    const last = end === tree.byteCount ? tree.source.read(end - 1, end)[0] : LF;
    const added = this.index.add(
      this.kindFor(kind),
      format,
      Flag.Record,
      NO_PARENT,
      this.lineCount + 1,
      this.byteCount,
    );
    this.lineCount += index.endLine(id) - index.startLine(id) + 1;
    this.byteCount += end - textStart(tree, id) + Number(last !== LF && last !== CR);
    if (tree.text.cleanup ?? tree.text.noise.touches(index.start(id), end)) {
      this.text.noise.add(this.index.start(added), this.byteCount);
    }
    this.index.close(added, this.lineCount, this.byteCount, 0);
    this.fileNumbers.push(file);
    this.ids.push(id);
    this.settled = this.index.size;
  }

  private treeOf(id: number): Tree {
    return this.trees[this.fileOf(id)] as Tree;
  }

  /** A file's clock goes by that file's lines, so it must be asked about that file's blocks. */
  private kindFor(kind: Kind): Kind {
    let merged = this.kinds.get(kind);
    if (merged) return merged;
    const { clock } = kind.declaration;
    if (clock && !this.clocks.has(clock)) this.clocks.set(clock, clockOver(clock));
    merged = kind.with({ clock: clock && this.clocks.get(clock) });
    this.kinds.set(kind, merged);
    return merged;
  }
}
