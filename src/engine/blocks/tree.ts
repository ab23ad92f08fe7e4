import { Block } from './block';
import { BlockIndex, isRecord, NO_PARENT } from './block-index';
import type { Format } from './format';
import type { Source } from '../lines/source';
import { Text } from '../lines/text';
import type { Cleanup } from '../lines/terminal-noise';

export interface Problem {
  readonly line: number;
  readonly message: string;
}

/** A file of nothing but damage must not fill memory with problems that nobody will read. */
const PROBLEM_LIMIT = 100_000;
const PROBLEM_LIMIT_NOTE =
  'Problems from here on are counted but not listed: the limit is 100,000.';
const ANCESTOR_CACHE_LIMIT = 2048;

/** The blocks and problems of one source, as far as it has been parsed. */
export class Tree {
  readonly index = new BlockIndex();
  readonly text: Text;
  /** Counts those past the limit too. */
  problemCount = 0;
  /** Blocks before this id are closed, and so is every block that holds them. */
  settled = 0;
  /** The whole lines read so far, and their size in bytes. */
  lineCount = 0;
  byteCount = 0;
  /** The bytes that an export needs above its records, such as a table's header line. */
  heading: Uint8Array | undefined = undefined;
  /** What was guessed, cut or skipped in reading it. The user is told each once. */
  readonly notes = new Set<string>();
  /** Whether to look for problems that take a pass over every byte. Set it before parsing. */
  validates = false;
  /** A line that separates records in this text, where the format does not declare one. */
  separatorLine: string | undefined = undefined;

  private readonly noted = new Set<string>();
  private found: Problem[] = [];
  /** Ancestors are shared, so that the fields that children inherit from them are read once. */
  private readonly ancestors = new Map<number, Block>();

  constructor(
    readonly source: Source,
    readonly format: Format,
    cleanup?: Cleanup,
  ) {
    this.text = new Text(source, cleanup);
  }

  /** In order of line. */
  get problems(): readonly Problem[] {
    return this.found.sort((a, b) => a.line - b.line);
  }

  report(problem: Problem): void {
    this.problemCount++;
    if (this.found.length < PROBLEM_LIMIT) this.found.push(problem);
    else this.noteAt(problem.line, PROBLEM_LIMIT_NOTE);
  }

  /** Adds a note about a line. One that is repeated keeps its first line. */
  noteAt(line: number, message: string): void {
    if (this.noted.has(message)) return;
    this.noted.add(message);
    this.notes.add(`${this.source.name}:${line}: ${message}`);
  }

  /** Forgets the blocks from `id` on and the problems from `line` on, so that they can be read anew. */
  rewind(id: number, line: number): void {
    const kept = this.found.filter((problem) => problem.line < line);
    this.problemCount -= this.found.length - kept.length;
    this.found = kept;
    this.settled = id;
    this.index.truncate(id);
    this.ancestors.clear();
  }

  /** The id of the outermost block around a block, which may be itself. */
  rootOf(id: number): number {
    let root = id;
    while (this.index.parent(root) !== NO_PARENT) root = this.index.parent(root);
    return root;
  }

  block(id: number): Block {
    return new Block(this, id);
  }

  parentOf(id: number): Block | undefined {
    const parent = this.index.parent(id);
    if (parent === NO_PARENT) return undefined;
    let block = this.ancestors.get(parent);
    if (!block) {
      if (this.ancestors.size >= ANCESTOR_CACHE_LIMIT) this.ancestors.clear();
      block = this.block(parent);
      // An open block's fields may still change.
      if (this.index.endLine(parent) !== 0) this.ancestors.set(parent, block);
    }
    return block;
  }

  /** The children of a block, or the outermost blocks. */
  *childrenOf(parent = NO_PARENT): Generator<Block> {
    const { index } = this;
    for (let id = parent + 1; id < index.size && index.parent(id) >= parent; id++) {
      if (index.parent(id) === parent) yield this.block(id);
    }
  }

  /** Every block, each before its children. */
  *blocks(): Generator<Block> {
    for (let id = 0; id < this.index.size; id++) yield this.block(id);
  }

  /** Whether a block is a record of the file's own format. */
  isRecord(id: number): boolean {
    return isRecord(this.index.flags(id));
  }

  /** The blocks that hold a line, innermost first. */
  blocksAt(line: number): Block[] {
    const { index } = this;
    const found: Block[] = [];
    for (let id = index.firstAfter(line) - 1; id !== NO_PARENT; id = index.parent(id)) {
      const block = this.block(id);
      if (block.endLine >= line) found.push(block);
    }
    return found;
  }
}
