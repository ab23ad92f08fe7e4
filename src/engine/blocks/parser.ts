import { Builder } from './builder';
import type { ParsePlan } from '../detect/detection';
import { LINE_LIMIT_NOTE, type LineStart } from '../lines/line';
import { Scanner } from '../lines/scanner';
import type { MemorySource, Source } from '../lines/source';
import { Tree } from './tree';
import { NUL_RUN_PROBLEM } from '../lines/nul-runs';

/** The one parser: it takes a source's chunks, and builds a tree. */
export class Parser {
  readonly tree: Tree;
  private readonly builder: Builder;
  private readonly scanner: Scanner;

  /** With `resumed`, it continues a tree from a line at which no block is open. */
  constructor(
    source: Source,
    { format: planned, head, cleanup, innerFormats }: ParsePlan,
    resumed?: { readonly tree: Tree; readonly from: LineStart },
  ) {
    const format = planned.variantFor?.(head) ?? planned;
    this.tree = resumed?.tree ?? new Tree(source, format, cleanup);
    this.builder = new Builder(this.tree, format, innerFormats);
    this.scanner = new Scanner(format.structure(head)(this.builder), cleanup, resumed?.from, {
      nulRun: ({ number }) => this.builder.problem(number, NUL_RUN_PROBLEM),
      noise: ({ offset, next }) => this.tree.text.noise.add(offset, next),
      longLine: (line) => {
        if (!format.readsWholeLine?.(line)) this.tree.noteAt(line.number, LINE_LIMIT_NOTE);
      },
    });
  }

  push(chunk: Uint8Array): void {
    this.scanner.push(chunk);
    this.settle();
  }

  end(): Tree {
    this.scanner.end();
    this.builder.closeTo(0);
    this.settle();
    return this.tree;
  }

  private settle(): void {
    const { tree } = this;
    const { number, offset } = this.scanner.place;
    tree.settled = this.builder.root ?? tree.index.size;
    tree.lineCount = number - 1;
    tree.byteCount = offset;
  }
}

/** Parses a whole text at once, and looks for every problem. */
export function parse(source: MemorySource, plan: ParsePlan): Tree {
  const parser = new Parser(source, plan);
  parser.tree.validates = true;
  parser.push(source.head);
  return parser.end();
}
