import { Block } from '../../engine/blocks/block';
import { BlockIndex, NO_PARENT, type Origin } from '../../engine/blocks/block-index';
import type { Field, Value } from '../../engine/blocks/kind';
import { Tree } from '../../engine/blocks/tree';
import { latin1 } from '../../engine/lines/bytes';
import { MemorySource, type Source } from '../../engine/lines/source';

// A block that is to be handed on later is copied out of its stream together with its root, the
// outermost block around it, since it inherits fields from there. Offsets and lines stay the file's.

/** Enough to show a byte-order mark and the kind of line break. */
const HEAD_KEPT = 4096;

/** What a tree says of its file, without the blocks, the text and the buffers that hold them. */
export function emptyCopyOf({ source, format, text }: Tree): Tree {
  const head = Uint8Array.from(source.head.subarray(0, HEAD_KEPT));
  return new Tree(new MemorySource(source.name, head, source.encoding), format, text.cleanup);
}

/** Passes on what a tree has learned of its file by reading it. */
export function copyFacts(from: Tree, to: Tree): void {
  [to.heading, to.separatorLine] = [from.heading, from.separatorLine];
  [to.lineCount, to.byteCount] = [from.lineCount, from.byteCount];
}

/** One block's entry in the index. Its parent is counted from the root. */
type Entry = readonly [
  Origin,
  flags: number,
  parent: number,
  startLine: number,
  endLine: number,
  start: number,
  end: number,
];

/** What an entry and its bookkeeping take on the heap, roughly. */
export const BYTES_PER_BLOCK = 180;

export class HeldRoot {
  private readonly entries: readonly Entry[];
  /** A character for each byte, which takes less room than an array of its own. */
  private readonly text: string;
  /** Its id in the index for roots with children, once it is there. */
  private placed: number | undefined = undefined;
  private bytes: Uint8Array | undefined = undefined;

  constructor({ index, source }: Tree, root: number) {
    const entries: Entry[] = [];
    for (let id = root; id === root || (id < index.size && index.parent(id) >= root); id++) {
      const parent = index.parent(id) - root;
      entries.push([
        index.origin(id),
        index.flags(id),
        parent,
        index.startLine(id),
        index.endLine(id),
        index.start(id),
        index.end(id),
      ]);
    }
    // An array that was pushed to has spare room, and a copy has none.
    this.entries = entries.slice();
    this.text = latin1(source.read(index.start(root), index.end(root)));
  }

  get size(): number {
    return this.text.length + this.entries.length * BYTES_PER_BLOCK;
  }

  /** A tree of the file that holds just this root, and the root's id in it. */
  restore(file: Tree, indexes: Indexes): [Tree, number] {
    const isLeaf = this.entries.length === 1;
    const index = isLeaf ? indexes.leaves : indexes.families;
    if (isLeaf) index.dropBefore(Math.max(0, index.size - 1));
    const root = isLeaf ? this.addTo(index) : (this.placed ??= this.addTo(index));
    const bytes = isLeaf ? bytesOf(this.text) : (this.bytes ??= bytesOf(this.text));
    return [
      new TreeView(file, new ExcerptSource(file.source, bytes, index.start(root)), index),
      root,
    ];
  }

  private addTo(index: BlockIndex): number {
    const root = index.size;
    for (const [{ kind, format }, flags, parent, startLine, endLine, start, end] of this.entries) {
      const id = index.add(
        kind,
        format,
        flags,
        parent < 0 ? NO_PARENT : root + parent,
        startLine,
        start,
      );
      index.close(id, endLine, end, 0);
    }
    return root;
  }
}

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Where roots are restored. One with no children is needed once, and is then dropped. */
export class Indexes {
  readonly leaves = new BlockIndex();
  readonly families = new BlockIndex();
}

/** A stretch of a file's bytes, at their own offsets. */
class ExcerptSource extends MemorySource {
  constructor(
    { name, head, encoding }: Source,
    private readonly bytes: Uint8Array,
    private readonly offset: number,
  ) {
    super(name, head, encoding);
  }

  override read(start: number, end: number): Uint8Array {
    return this.bytes.subarray(Math.max(0, start - this.offset), Math.max(0, end - this.offset));
  }
}

/** A file's blocks as a tree of their own, so that a writer starts afresh with them. */
export class TreeView extends Tree {
  constructor(
    private readonly file: Tree,
    source: Source,
    override readonly index: BlockIndex,
  ) {
    super(source, file.format, file.text.cleanup);
    copyFacts(file, this);
    this.settled = index.size;
  }

  override noteAt(line: number, message: string): void {
    this.file.noteAt(line, message);
  }
}

export interface KeptFields {
  /** Those that were asked for, by key. */
  readonly named: ReadonlyMap<string, Value | undefined>;
  /** The whole list, where any field may depend on distant text. */
  readonly all: ReadonlyMap<string, Field<Value>> | undefined;
}

/** A block with some fields read beforehand, since they depend on blocks that are gone. */
export class RestoredBlock extends Block {
  constructor(
    tree: Tree,
    id: number,
    private readonly kept: KeptFields,
  ) {
    super(tree, id);
  }

  override field(key: string): Value | undefined {
    const { named, all } = this.kept;
    return named.has(key) ? named.get(key) : (all?.get(key)?.value ?? super.field(key));
  }

  override fields(): Map<string, Field<Value>> {
    return this.kept.all ? new Map(this.kept.all) : super.fields();
  }
}
