import type { Block } from '../../engine/blocks/block';
import { CR, decode, encode, LF } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import type { Tree } from '../../engine/blocks/tree';
import type { Output } from '../runtime/output';
import { plainBytes } from './plain';

/** How blocks are changed on their way out. With none of these, they go byte for byte. */
export interface TextOptions {
  readonly body?: boolean | undefined;
  /** Implies `body`. */
  readonly dropLines?: number | undefined;
  readonly plain?: boolean | undefined;
  /** The width of a sequence's lines; 0 puts it on one. */
  readonly wrap?: number | undefined;
  /** The result is for an editor or the clipboard, not a file, so it stays UTF-8. */
  readonly asText?: boolean | undefined;
}

const UTF8_BOM = [0xef, 0xbb, 0xbf];
const OTHER_HEADER =
  "This header differs from the previous file's, so the export has it among the rows. A table joins such files by their column names.";

/** One output made of pieces of sources, in the encoding of the first. No piece is written twice. */
export class Excerpt {
  private tree: Tree | undefined = undefined;
  /** The offset in `tree` up to which it has written. */
  private reached = 0;
  private encoder: ((bytes: Uint8Array) => Uint8Array) | undefined = undefined;
  /** The last byte written, or nothing yet. */
  private last: number | undefined = undefined;
  private lineBreak: Uint8Array = Uint8Array.of(LF);
  /** A merge comes back to each file again and again. */
  private readonly lineBreaks = new WeakMap<Tree, Uint8Array>();
  private heading: string | undefined = undefined;
  /** Set after a record that needs a separator if another record follows. */
  private pendingSeparator: { readonly line: string | undefined } | undefined = undefined;

  constructor(
    private readonly out: Output,
    private readonly options: TextOptions,
  ) {}

  /** Blocks go without their marker lines. */
  get isBare(): boolean {
    return this.options.body === true || this.options.dropLines !== undefined;
  }

  block(block: Block): void {
    const { tree, end } = block;
    const { dropLines, wrap } = this.options;
    const bare = this.isBare;
    if (tree !== this.tree) this.enter(tree, !bare);
    if (end <= this.reached) return;
    const isFirst = this.last === undefined;
    this.separateAbove(block);
    if (wrap !== undefined) this.wrapped(block, wrap, bare);
    else if (bare) {
      const [from, to] = block.body;
      this.range(tree, tree.text.afterLines(from, to, dropLines ?? 0), to);
    } else this.range(tree, block.start, end);
    this.reached = end;
    this.separateBelow(block, isFirst);
  }

  range(tree: Tree, from: number, end: number): void {
    if (tree !== this.tree) this.enter(tree, false);
    let start = Math.max(from, this.reached);
    if (start >= end) return;
    // A byte-order mark belongs at the start of a file, not in its middle.
    if (start === 0 && this.last !== undefined && startsWithBom(tree.source.head))
      start = UTF8_BOM.length;
    const { text } = tree;
    this.pendingSeparator = undefined;
    this.finishLine();
    if (this.options.plain) for (const bytes of plainBytes(text, start, end)) this.write(bytes);
    else if (end - start <= 1 << 16) this.write(tree.source.read(start, end));
    else for (const bytes of text.bytes(start, end)) this.write(bytes);
    this.reached = end;
  }

  private separateAbove(block: Block): void {
    const { pendingSeparator, reached } = this;
    // Records that touch in their source are told apart without one.
    if (!pendingSeparator || !block.isRecord || (reached > 0 && block.start === reached)) return;
    if (block.format.separator?.above?.(block) === false) return;
    this.writeSeparator(pendingSeparator.line ?? block.tree.separatorLine);
  }

  private separateBelow(block: Block, isFirst: boolean): void {
    const { separator } = block.format;
    this.pendingSeparator = undefined;
    if (!separator || !block.isRecord || separator.below?.(block) === false) return;
    const line = separator.line ?? block.tree.separatorLine;
    if (separator.terminates && !isFirst) this.writeSeparator(line);
    else this.pendingSeparator = { line };
  }

  private writeSeparator(line: string | undefined): void {
    // Bodies go without their markers, which any separator but a blank line would look like.
    if (line === undefined || (this.isBare && line !== '')) return;
    this.finishLine();
    this.write(encode(line));
    this.write(this.lineBreak);
  }

  /** Starts on another source. A table's header goes first, unless it has just been written. */
  private enter(tree: Tree, withHeading: boolean): void {
    const { source, heading } = tree;
    this.finishLine();
    if (!this.tree && source.encoding && !this.options.asText) {
      this.encoder = source.encoding.encoder();
      this.out.write(source.encoding.mark);
    }
    this.tree = tree;
    this.reached = 0;
    this.lineBreak = this.lineBreaks.get(tree) ?? lineBreakOf(source.head);
    this.lineBreaks.set(tree, this.lineBreak);
    if (!heading || !withHeading) return;
    const text = decode(heading).trim();
    if (text === this.heading) return;
    if (this.heading !== undefined) tree.noteAt(1, OTHER_HEADER);
    const hasInnerBom = this.last !== undefined && startsWithBom(heading);
    this.write(hasInnerBom ? heading.subarray(UTF8_BOM.length) : heading);
    this.heading = text;
  }

  private wrapped(block: Block, width: number, bare: boolean): void {
    const { letters, wrapped } = block.kind.declaration;
    if (wrapped) {
      for (const line of [...wrapped(block, width)].slice(bare ? 1 : 0)) {
        this.finishLine();
        this.write(encode(line));
        this.write(this.lineBreak);
      }
      return;
    }
    if (!letters) {
      throw new UserError(
        `Only FASTA and FASTQ can be wrapped, not a block of the kind "${block.kind.id}".`,
      );
    }
    if (!bare) this.range(block.tree, block.start, block.body[0]);
    this.finishLine();
    let column = 0;
    letters(block, (bytes, from, to) => {
      for (let at = from; at < to;) {
        const length = Math.min(to - at, (width || Infinity) - column);
        this.write(bytes.subarray(at, (at += length)));
        column = (column + length) % (width || Infinity);
        if (column === 0) this.finishLine();
      }
    });
    this.finishLine();
  }

  /** The last line of a file may lack its break, and must not run into what follows. */
  private finishLine(): void {
    if (this.last !== undefined && this.last !== LF && this.last !== CR) this.write(this.lineBreak);
  }

  private write(bytes: Uint8Array): void {
    this.last = bytes[bytes.length - 1] ?? this.last;
    this.out.write(this.encoder ? this.encoder(bytes) : bytes);
  }
}

function startsWithBom(bytes: Uint8Array): boolean {
  return UTF8_BOM.every((byte, i) => bytes[i] === byte);
}

/** The first line break of a text, taken as its line ending. */
function lineBreakOf(head: Uint8Array): Uint8Array {
  const at = head.findIndex((byte) => byte === LF || byte === CR);
  if (head[at] !== CR) return Uint8Array.of(LF);
  return head[at + 1] === LF ? Uint8Array.of(CR, LF) : Uint8Array.of(CR);
}
