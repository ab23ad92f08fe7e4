import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { ReferenceSyntax } from '../../engine/blocks/reference-syntax';
import type { Work } from './work';
import type { Tree } from '../../engine/blocks/tree';

// Reads the lines of a config as statements: lists of words, with the headers around them.

export interface Word {
  /** Without its quotes. */
  readonly text: string;
  readonly lower: string;
  /** From 0, in the line as the terminal showed it. */
  readonly column: number;
  readonly isQuoted: boolean;
}

/** What the blocks around a line add to it. */
interface Context {
  /** Outermost first. */
  readonly headers: readonly (readonly Word[])[];
  /** The words that a statement here starts with: for `paths`, those of the headers. */
  readonly prefix: readonly Word[];
  readonly isNegated: boolean;
}

export interface Statement {
  readonly line: number;
  readonly headers: Context['headers'];
  readonly words: readonly Word[];
  /** The words before this one come from the lines above. */
  readonly firstOwn: number;
  readonly isNegated: boolean;
  /** The word that was dropped from its start, such as `set`. */
  readonly verb: string | undefined;
  /** The block whose header it is. */
  readonly opens: Block | undefined;
  readonly parent: Block | undefined;
}

export interface StatementVisitor {
  /** Blocks that do not hold this line are passed over. */
  readonly only?: number;
  /** Sees each line as it is written, and gives the text to read in its place. */
  line?(text: string, number: number): string;
  statement(statement: Statement): void;
}

const TOP: Context = { headers: [], prefix: [], isNegated: false };
/** No template looks further in, and copying longer paths would make deep nesting slow. */
const DEPTH_LIMIT = 32;
const HEADER_WORD_LIMIT = 32;
const LINES_PER_STEP = 256;

/** In stanzas, `(` is a word: it tells a list that is written out from the name of one. */
function wordPattern({ style, punctuation = '' }: ReferenceSyntax): RegExp {
  const quoted = String.raw`"((?:[^"\\]|\\.)*)"?|'([^']*)'?`;
  const parting = punctuation.replace(/./g, '\\$&');
  return style === 'paths'
    ? new RegExp(String.raw`${quoted}|(\/\*|[{};[\]])|(?:\$\{\w+\}|[^\s{};[\]${parting}])+`, 'g')
    : new RegExp(String.raw`${quoted}|\(|[^\s(${parting}]+`, 'g');
}

function blanked(text: string): string {
  return ' '.repeat(text.length);
}

export class StatementReader {
  private readonly pattern: RegExp;
  private lastLine = 0;
  private isInComment = false;
  /** The statement whose `[` list an earlier line left open. */
  private openList: Context | undefined = undefined;

  constructor(
    private readonly tree: Tree,
    private readonly syntax: ReferenceSyntax,
    private readonly visitor: StatementVisitor,
  ) {
    this.pattern = wordPattern(syntax);
  }

  /** Reads the config that a command printed, or else the whole tree. */
  *read(command: Block | undefined): Work {
    const { tree } = this;
    const range = command ?? { start: 0, end: tree.byteCount, startLine: 1 };
    this.lastLine = command?.startLine ?? 0;
    yield* this.readInside(range, tree.childrenOf(command?.id), TOP, undefined);
  }

  private *readInside(
    range: Pick<Block, 'start' | 'end' | 'startLine'>,
    children: Iterable<Block>,
    context: Context,
    parent: Block | undefined,
  ): Work {
    const { only } = this.visitor;
    const rest = children[Symbol.iterator]();
    let [at, number] = [range.start, range.startLine];
    for (;;) {
      const child = rest.next().value as Block | undefined;
      for (const text of this.tree.text.lines(at, child?.start ?? range.end)) {
        this.readLine(text, number++, context, parent, undefined);
        if (number % LINES_PER_STEP === 0) yield;
      }
      if (!child) return;
      if (child.id % LINES_PER_STEP === 0) yield;
      if (only === undefined || (only >= child.startLine && only <= child.endLine))
        yield* this.readBlock(child, context, parent);
      [at, number] = [Math.max(at, child.end), child.endLine + 1];
    }
  }

  private *readBlock(block: Block, context: Context, parent: Block | undefined): Work {
    if (!block.has(Flag.StartMarker)) {
      yield* this.readInside(block, block.children(), context, parent);
      return;
    }
    this.openList = undefined;
    const inner = this.readLine(block.header, block.startLine, context, parent, block);
    if (inner && inner.headers.length <= DEPTH_LIMIT)
      yield* this.readInside(block, block.children(), inner, block);
  }

  /** Gives the context for the lines inside, if this one is a header; nothing if it has no words. */
  private readLine(
    written: string,
    line: number,
    outer: Context,
    parent: Block | undefined,
    opens: Block | undefined,
  ): Context | undefined {
    // A header is met again among its block's lines, and two blocks may start on one line.
    if (line <= this.lastLine) return outer;
    this.lastLine = line;
    const { syntax, visitor, pattern } = this;
    const text = (visitor.line?.(written, line) ?? written).replace(syntax.freeText, blanked);
    const opened: Context[] = [];
    let context = this.openList ?? outer;
    let words: Word[] = [];
    let verb: string | undefined;
    let isNegated = false;
    const inside = (): Context => this.contextIn(context, words, isNegated);
    const finish = (): void => {
      if (words.length > 0) {
        const { headers, prefix } = context;
        visitor.statement({
          line,
          headers,
          words: prefix.length > 0 ? [...prefix, ...words] : words,
          firstOwn: prefix.length,
          isNegated: isNegated || context.isNegated,
          verb,
          opens,
          parent,
        });
      }
      [words, verb, isNegated] = [[], undefined, false];
    };

    pattern.lastIndex = this.afterComment(text, 0);
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const mark = match[3];
      if (mark === undefined) {
        const quoted = match[1] ?? match[2];
        const word = quoted ?? match[0];
        const lower = word.toLowerCase();
        const isQuoted = quoted !== undefined;
        const isFirst = words.length === 0 && !isQuoted;
        if (isFirst && syntax.negations?.test(lower)) isNegated = true;
        else if (isFirst && syntax.verbs?.test(lower)) verb = lower;
        else words.push({ text: word, lower, column: match.index + Number(isQuoted), isQuoted });
      } else if (mark === '/*') {
        this.isInComment = true;
        pattern.lastIndex = this.afterComment(text, pattern.lastIndex);
      } else if (mark === '[') this.openList = inside();
      else if (mark === ']') this.openList = undefined;
      else {
        const inner = mark === '{' && opened.length < DEPTH_LIMIT ? inside() : undefined;
        finish();
        this.openList = undefined;
        if (inner) opened.push(inner);
        else if (mark === '}') opened.pop();
        context = opened.at(-1) ?? outer;
      }
    }
    const inner = opened.at(-1) ?? (opens && words.length > 0 ? inside() : undefined);
    finish();
    return inner;
  }

  private contextIn(outer: Context, words: readonly Word[], isNegated: boolean): Context {
    const header = words.slice(0, HEADER_WORD_LIMIT);
    if (outer.headers.length > DEPTH_LIMIT) return outer;
    return {
      headers: [...outer.headers, header],
      prefix: this.syntax.style === 'paths' ? [...outer.prefix, ...header] : [],
      isNegated: isNegated || outer.isNegated,
    };
  }

  /** Where the text goes on after the block comment that is open, if one is. */
  private afterComment(text: string, from: number): number {
    if (!this.isInComment) return from;
    const end = text.indexOf('*/', from);
    this.isInComment = end < 0;
    return end < 0 ? text.length : end + 2;
  }
}
