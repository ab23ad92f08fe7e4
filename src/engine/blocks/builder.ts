import { Flag, NO_PARENT } from './block-index';
import { UserError } from '../errors';
import type { Format } from './format';
import { type Kind, statementKind } from './kind';
import type { LineStart, Span } from '../lines/line';
import type { Tree } from './tree';

export const NESTING_LIMIT = 1000;

/** The problem of a line that ends one record and starts another, as `cat` can leave it. */
export function joinedProblem(what: string): string {
  return `A line break is missing: the next ${what} starts in the middle of this line.`;
}

/** The flags for a block that opens at its header: it is a record unless it is inside another block of its format. */
export function headerFlags(depth: number): number {
  return depth === 0 ? Flag.StartMarker | Flag.Record : Flag.StartMarker;
}

/** Is called for each block that a structure opens and closes, and may change its kind. */
export interface BlockHooks {
  opening(kind: Kind, place: LineStart): Kind;
  closing(lastLine: number): void;
}

/**
 * What a structure writes blocks with. It keeps the stack of open blocks and the last line of
 * content, which is where a block ends unless it has an end marker.
 */
export class Builder {
  /** How many blocks are open. */
  depth = 0;
  hooks: BlockHooks | undefined = undefined;
  private readonly stack: number[] = [];
  private lastLine = 0;
  private lastEnd = 0;
  private readonly hasStatements: boolean;

  constructor(
    readonly tree: Tree,
    private readonly format: Format,
    /** The formats to look for inside this one's blocks. */
    readonly innerFormats: readonly Format[],
    private readonly outer = NO_PARENT,
  ) {
    this.hasStatements = format.kinds.some((kind) => kind.isStatement);
  }

  /** The id of the outermost open block. */
  get root(): number | undefined {
    return this.depth > 0 ? this.stack[0] : undefined;
  }

  /** The id of the block around the innermost open one. */
  get parent(): number {
    return this.depth > 1 ? (this.stack[this.depth - 2] as number) : this.outer;
  }

  /** Whether its blocks are inside one of another format. */
  get isNested(): boolean {
    return this.outer !== NO_PARENT;
  }

  /** A builder for another format's blocks, inside the innermost open one. */
  inside(format: Format): Builder {
    return new Builder(this.tree, format, [], this.innermost);
  }

  /** Opens a block at a line, which becomes content. */
  open(kind: Kind, line: Span, flags = headerFlags(this.depth)): void {
    this.openAt(kind, line, flags);
    this.content(line);
  }

  /**
   * Opens a block at an earlier line, which must be below every block opened so far. Some line from there on
   * must be content before the block closes.
   */
  openAt(kind: Kind, place: LineStart, flags = headerFlags(this.depth)): void {
    this.checkDepth(this.depth, place);
    const id = this.add(this.hooks?.opening(kind, place) ?? kind, place, flags);
    this.stack[this.depth++] = id;
  }

  /**
   * Closes the innermost block, and adds the siblings that follow it, laid out as in the index. The
   * last of them stays open. It calls no hooks.
   */
  addSiblings(blocks: Uint8Array): void {
    const { index } = this.tree;
    index.close(this.innermost, this.lastLine, this.lastEnd, 0);
    index.append(blocks);
    const last = (this.stack[this.depth - 1] = index.size - 1);
    this.extendTo(index.endLine(last), index.end(last));
    index.close(last, 0, 0, 0);
  }

  /** Adds a record that has a header and has already ended, where no block is open. It calls no hooks. */
  addWhole(kind: Kind, firstLine: number, start: number, lastLine: number, end: number): void {
    const { index } = this.tree;
    const flags = headerFlags(0) | (this.isNested ? Flag.Nested : 0);
    index.close(
      index.add(kind, this.format, flags, this.outer, firstLine, start),
      lastLine,
      end,
      0,
    );
  }

  /** Adds a block of one line, and leaves the open blocks and their content as they are. */
  addLine(kind: Kind, line: Span): void {
    this.tree.index.close(this.add(kind, line, 0), line.number, line.next, 0);
  }

  /** Takes a line that opens and closes nothing: it extends the open blocks, or else is a statement. */
  plain(line: Span): void {
    this.content(line);
    if (this.depth === 0) this.statement(line);
  }

  /** Takes a line that is in no block. It may be an earlier one. */
  statement(line: Span): void {
    if (!this.hasStatements) return;
    this.addLine(this.hooks?.opening(statementKind, line) ?? statementKind, line);
  }

  /** Extends the open blocks to this line. */
  content(line: Span): void {
    this.lastLine = line.number;
    this.lastEnd = line.next;
  }

  /** As `content`, for the line with this number, after which the next starts at `next`. */
  extendTo(number: number, next: number): void {
    this.lastLine = number;
    this.lastEnd = next;
  }

  /** Closes the innermost block at the last line of content. */
  close(flags = 0): void {
    this.hooks?.closing(this.lastLine);
    this.tree.index.close(this.stack[--this.depth] as number, this.lastLine, this.lastEnd, flags);
  }

  /** Closes the innermost block at its end marker. */
  closeWith(marker: Span): void {
    this.content(marker);
    this.close(Flag.EndMarker);
  }

  /** Closes blocks until `depth` are open. */
  closeTo(depth: number): void {
    while (this.depth > depth) this.close();
  }

  /** Marks the bytes that an export writes before its first block. Call it before any block opens. */
  heading(start: number, end: number): void {
    if (this.outer === NO_PARENT)
      this.tree.heading = new Uint8Array(this.tree.source.read(start, end));
  }

  problem(line: number, message: string): void {
    this.tree.report({ line, message });
  }

  /** Tells the user of something guessed or cut, at a line or else just below the last line of content. */
  note(message: string, line = this.lastLine + 1): void {
    this.tree.noteAt(line, message);
  }

  /** For a structure that nests without opening a block at every level. */
  checkDepth(depth: number, place: LineStart): void {
    if (depth < NESTING_LIMIT) return;
    throw new UserError(
      `${this.tree.source.name}:${place.number}: blocks nest more than ` +
        `${NESTING_LIMIT.toLocaleString('en')} levels deep, which is past the nesting limit.`,
    );
  }

  private add(kind: Kind, { number, offset }: LineStart, flags: number): number {
    const nested = this.outer === NO_PARENT ? 0 : Flag.Nested;
    return this.tree.index.add(kind, this.format, flags | nested, this.innermost, number, offset);
  }

  private get innermost(): number {
    return this.depth > 0 ? (this.stack[this.depth - 1] as number) : this.outer;
  }
}
