import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, Span } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { BraceLexer, type BraceLine } from './brace-lexer';

export interface Braces {
  /**
   * The kind of the block that a line would open, inside `depth` others. It is asked of every
   * header, and of every unfinished statement, since a `{` may follow on the next line.
   */
  readonly kindOf: (line: Line, depth: number) => Kind;
}

/** One line can open several braces but only one block, since blocks are whole lines. */
class Open {
  /** How many braces are open just outside it. */
  level = 0;
  line = 0;
  indent = 0;
  /** Of the first line inside it, or -1. */
  bodyIndent = -1;
}

/** A line that may be a header with its `{` on the next. */
class Unfinished implements Span {
  number = 0;
  offset = 0;
  next = 0;
  indent = 0;
  kind: Kind | undefined = undefined;
}

/** How long to wait for braces to balance, once the indentation says that one is missing. */
const LINE_ALLOWANCE = 50_000;
const BYTE_ALLOWANCE = 8 << 20;

/** Lines held back until it is known whether their braces or their indentation tell the truth. */
interface Doubt {
  readonly held: (readonly [Line, BraceLine])[];
  level: number;
  size: number;
}

class BraceReader implements LineReader {
  private readonly lexer: BraceLexer;
  /** The first `out.depth` are in use. */
  private readonly open: Open[] = [];
  private level = 0;
  private readonly above = new Unfinished();
  private doubt: Doubt | undefined = undefined;

  constructor(
    private readonly out: Builder,
    private readonly rules: Braces,
  ) {
    this.lexer = new BraceLexer((line, message) => out.problem(line, message));
  }

  line(line: Line): void {
    if (line.blank) return;
    const { lexer } = this;
    lexer.read(line);
    if (!lexer.content) return;
    if (this.doubt ?? this.leavesBlock(line, lexer)) this.hold(line);
    else this.apply(line, lexer);
  }

  end(): void {
    this.lexer.end();
    this.resolve(true);
    while (this.out.depth > 0) this.abandon();
    if (this.above.kind) this.out.statement(this.above);
  }

  private get innermost(): Open | undefined {
    return this.out.depth > 0 ? this.open[this.out.depth - 1] : undefined;
  }

  /** Whether the indentation puts this line outside the block that the braces put it in. */
  private leavesBlock(line: Line, { opens, closes, headless }: BraceLine): boolean {
    const block = opens + closes > 0 ? this.innermost : undefined;
    if (!block || block.bodyIndent <= block.indent) return false;
    const { indent } = headless && this.above.kind ? this.above : line;
    return closes > 0 ? closes === 1 && indent < block.indent : indent <= block.indent;
  }

  private hold(line: Line): void {
    const { closes, opens, paired, headless, content, unfinished } = this.lexer;
    const doubt = (this.doubt ??= { held: [], level: this.level, size: 0 });
    doubt.held.push([line.copy(), { closes, opens, paired, headless, content, unfinished }]);
    doubt.size += line.end - line.start;
    const balanced = doubt.level <= closes;
    doubt.level += opens - closes;
    if (balanced) this.resolve(false);
    else if (doubt.held.length >= LINE_ALLOWANCE || doubt.size >= BYTE_ALLOWANCE)
      this.resolve(true);
  }

  private resolve(byIndentation: boolean): void {
    for (const [line, braces] of this.doubt?.held ?? []) {
      while (byIndentation && this.leavesBlock(line, braces)) this.abandon();
      this.apply(line, braces);
    }
    this.doubt = undefined;
  }

  private abandon(): void {
    const { line, level } = this.innermost as Open;
    this.out.problem(line, 'This block is not closed: a } is missing.');
    this.out.close();
    this.level = level;
    this.above.kind = undefined;
  }

  private apply(line: Line, braces: BraceLine): void {
    const { out, above, innermost } = this;
    const { closes, opens } = braces;
    if (innermost?.bodyIndent === -1) innermost.bodyIndent = line.indent;
    // A pair of braces with no header, such as Junos's `{master:0}`, is no block.
    const isOneLine = braces.paired && closes === 0 && (!braces.headless || above.kind);
    const starts = opens > 0 || isOneLine;
    if (!innermost && above.kind && !(starts && braces.headless && closes === 0))
      out.statement(above);
    if (closes > 0) this.close(line, braces);
    if (starts) this.start(line, braces);
    else if (!innermost && closes === 0 && !braces.unfinished && !braces.headless)
      out.statement(line);
    out.content(line);
    above.kind = braces.unfinished ? this.rules.kindOf(line, out.depth) : undefined;
    if (!above.kind) return;
    above.number = line.number;
    above.offset = line.offset;
    above.next = line.next;
    above.indent = line.indent;
  }

  private close(line: Line, { closes, opens }: BraceLine): void {
    const { out } = this;
    this.above.kind = undefined;
    if (closes > this.level) out.problem(line.number, 'This } closes nothing.');
    this.level = Math.max(0, this.level - closes);
    while ((this.innermost?.level ?? -1) >= this.level) {
      // The line of `} else {` goes to the block that it opens.
      if (opens > 0) out.close();
      else out.closeWith(line);
    }
  }

  private start(line: Line, { opens, headless }: BraceLine): void {
    const { out, above } = this;
    const { depth } = out;
    out.checkDepth(this.level + opens - 1, line);
    const header = headless && above.kind ? above : line;
    const kind = header === above ? (above.kind as Kind) : this.rules.kindOf(line, depth);
    // The one line of `a { b; }` is its body too.
    const marker = opens > 0 || header === above ? Flag.StartMarker : 0;
    out.openAt(kind, header, depth === 0 ? marker | Flag.Record : marker);
    out.content(line);
    if (opens === 0) {
      out.close();
      return;
    }
    const block = (this.open[depth] ??= new Open());
    block.level = this.level;
    block.line = header.number;
    block.indent = header.indent;
    block.bodyIndent = -1;
    this.level += opens;
  }
}

/** Blocks from a header's `{` to its `}`. `declare` runs once for each text. */
export function braces(declare: () => Braces): Structure {
  return (out) => new BraceReader(out, declare());
}
