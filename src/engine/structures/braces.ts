import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, Span } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { BraceLexer, type BraceLine, type Lexer } from './brace-lexer';
import { WordBraceLexer } from './word-brace-lexer';

export interface BraceSyntax {
  /**
   * The kind of the block that a line would open, inside `depth` others. It is asked of every
   * header, and of every unfinished statement, since a `{` may follow on the next line.
   */
  readonly kindOf: (line: Line, depth: number) => Kind;
  /** A brace counts only as a word of its own. */
  readonly hasPlaceholders?: boolean;
}

/** One line can open several braces but only one block, since blocks are whole lines. */
class OpenBlock {
  /** How many braces are open just outside it. */
  level = 0;
  line = 0;
  indent = 0;
  /** Of the first line inside it, or -1. */
  bodyIndent = -1;
}

/** A line that may be a header with its `{` on the next. */
class PossibleHeader implements Span {
  number = 0;
  offset = 0;
  next = 0;
  indent = 0;
  kind: Kind | undefined = undefined;
}

/** How long to wait for braces to balance, once the indentation says that one is missing. */
const LINE_ALLOWANCE = 50_000;
const BYTE_ALLOWANCE = 8 << 20;

/** Lines held back while their braces and their indentation disagree, until it is known which is right. */
interface Lookahead {
  readonly held: (readonly [Line, BraceLine])[];
  level: number;
  size: number;
}

class BraceReader implements LineReader {
  /** The first `out.depth` are in use. */
  private readonly open: OpenBlock[] = [];
  private level = 0;
  private readonly above = new PossibleHeader();
  private lookahead: Lookahead | undefined = undefined;

  constructor(
    private readonly out: Builder,
    private readonly rules: BraceSyntax,
    private readonly lexer: Lexer,
  ) {}

  line(line: Line): void {
    if (line.blank) return;
    const { lexer } = this;
    lexer.read(line);
    if (!lexer.content) return;
    if (this.lookahead ?? this.leavesBlock(line, lexer)) this.hold(line);
    else this.apply(line, lexer);
  }

  end(): void {
    this.lexer.end();
    this.resolve(true);
    while (this.out.depth > 0) this.closeUnbalanced();
    if (this.above.kind) this.out.statement(this.above);
  }

  private get innermost(): OpenBlock | undefined {
    return this.out.depth > 0 ? this.open[this.out.depth - 1] : undefined;
  }

  /** Whether the indentation puts this line outside the block that the braces put it in. */
  private leavesBlock(line: Line, { opens, closes, startsWithBrace }: BraceLine): boolean {
    const block = opens + closes > 0 ? this.innermost : undefined;
    if (!block || block.bodyIndent <= block.indent) return false;
    const { indent } = startsWithBrace && this.above.kind ? this.above : line;
    return closes > 0 ? closes === 1 && indent < block.indent : indent <= block.indent;
  }

  private hold(line: Line): void {
    const { closes, opens, paired, startsWithBrace, content, unfinished } = this.lexer;
    const lookahead = (this.lookahead ??= { held: [], level: this.level, size: 0 });
    lookahead.held.push([
      line.copy(),
      { closes, opens, paired, startsWithBrace, content, unfinished },
    ]);
    lookahead.size += line.end - line.start;
    const balanced = lookahead.level <= closes;
    lookahead.level += opens - closes;
    if (balanced) this.resolve(false);
    else if (lookahead.held.length >= LINE_ALLOWANCE || lookahead.size >= BYTE_ALLOWANCE)
      this.resolve(true);
  }

  private resolve(byIndentation: boolean): void {
    for (const [line, braces] of this.lookahead?.held ?? []) {
      while (byIndentation && this.leavesBlock(line, braces)) this.closeUnbalanced();
      this.apply(line, braces);
    }
    this.lookahead = undefined;
  }

  private closeUnbalanced(): void {
    const { line, level } = this.innermost as OpenBlock;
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
    const isOneLine = braces.paired && closes === 0 && (!braces.startsWithBrace || above.kind);
    const starts = opens > 0 || isOneLine;
    if (!innermost && above.kind && !(starts && braces.startsWithBrace && closes === 0))
      out.statement(above);
    if (closes > 0) this.close(line, braces);
    if (starts) this.start(line, braces);
    else if (!innermost && closes === 0 && !braces.unfinished && !braces.startsWithBrace)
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

  private start(line: Line, { opens, startsWithBrace }: BraceLine): void {
    const { out, above } = this;
    const { depth } = out;
    out.checkDepth(this.level + opens - 1, line);
    const header = startsWithBrace && above.kind ? above : line;
    const kind = header === above ? (above.kind as Kind) : this.rules.kindOf(line, depth);
    // The one line of `a { b; }` is its body too.
    const marker = opens > 0 || header === above ? Flag.StartMarker : 0;
    out.openAt(kind, header, depth === 0 ? marker | Flag.Record : marker);
    out.content(line);
    if (opens === 0) {
      out.close();
      return;
    }
    const block = (this.open[depth] ??= new OpenBlock());
    block.level = this.level;
    block.line = header.number;
    block.indent = header.indent;
    block.bodyIndent = -1;
    this.level += opens;
  }
}

/** How far below a doubted quote its end is looked for. */
const QUOTE_ALLOWANCE = 1000;

/** Holds lines back while it is in doubt whether a quote has lost its end, or has a `}` in its text. */
class QuoteLookahead implements LineReader {
  private held: Line[] = [];

  constructor(
    private readonly reader: LineReader,
    private readonly lexer: BraceLexer,
  ) {}

  line(line: Line): void {
    const { held, lexer } = this;
    if (held.length === 0 && !lexer.doubtsQuote(line)) {
      this.reader.line(line);
      return;
    }
    held.push(line.copy());
    const closes = lexer.closesQuote(line);
    if (closes) lexer.trustQuote();
    if (closes !== undefined || held.length >= QUOTE_ALLOWANCE) this.release();
  }

  end(): void {
    this.release();
    this.reader.end();
  }

  private release(): void {
    for (const line of this.held) this.reader.line(line);
    this.held = [];
  }
}

/** Blocks from a header's `{` to its `}`. `declare` runs once for each text. */
export function braces(declare: () => BraceSyntax): Structure {
  return (out) => {
    const rules = declare();
    const problem = out.problem.bind(out);
    if (rules.hasPlaceholders) return new BraceReader(out, rules, new WordBraceLexer(problem));
    const lexer = new BraceLexer(problem);
    return new QuoteLookahead(new BraceReader(out, rules, lexer), lexer);
  };
}
