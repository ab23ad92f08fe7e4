import type { Line } from '../lines/line';
import type { Lexer } from './brace-lexer';

/** A comment, a quote that may not close on this line, or a word. */
const TOKEN = /#.*|"(?:[^"\\]|\\.)*("?)|`[^`]*(`?)|\S+/g;
const QUOTE_ENDS: Readonly<Record<string, RegExp>> = { '"': /^(?:[^"\\]|\\.)*"/, '`': /^[^`]*`/ };
/** Most lines have none of these, and need not be cut into tokens. */
const MARK = /[#"`<]|[{}](?!$)/;
const HERE_DOCUMENT = /^<<([\w-]+)$/;

/** Finds the braces of a text such as a Caddyfile, in which `{name}` is only a placeholder. */
export class WordBraceLexer implements Lexer {
  closes = 0;
  opens = 0;
  paired = false;
  startsWithBrace = false;
  content = false;
  /** A header has its brace on its own line. */
  readonly unfinished = false;

  /** Matches up to the end of the quoted text that is running over lines. */
  private quoteEnd: RegExp | undefined = undefined;
  private quoteLine = 0;

  constructor(private readonly problem: (line: number, message: string) => void) {}

  read(line: Line): void {
    let { text } = line;
    this.closes = this.opens = 0;
    this.paired = this.startsWithBrace = false;
    this.content = this.quoteEnd !== undefined;
    if (this.quoteEnd) {
      const quoted = this.quoteEnd.exec(text)?.[0];
      if (quoted === undefined) return;
      text = text.slice(quoted.length);
      this.quoteEnd = undefined;
    }
    if (!MARK.test(text)) return this.readPlain(text.trim());
    for (const [token, quote, backtick] of text.matchAll(TOKEN)) {
      if (token.startsWith('#')) return;
      this.content = true;
      const marker = HERE_DOCUMENT.exec(token)?.[1];
      if (marker) this.enter(new RegExp(`^\\s*${marker}(?!\\S)`), line);
      else if (quote === '' || backtick === '') this.enter(QUOTE_ENDS[token.charAt(0)], line);
      else if (/^[^{]*\{$/.test(token)) this.opens++;
      else if (token === '}') this.closeOne();
    }
  }

  end(): void {
    if (this.quoteEnd) this.problem(this.quoteLine, 'This quote is not closed.');
  }

  /** For a line with no mark, but for a brace that ends it. */
  private readPlain(text: string): void {
    this.content ||= text !== '';
    if (text.endsWith('{')) this.opens++;
    else if (text.endsWith('}') && text.charAt(text.length - 2).trim() === '') this.closeOne();
  }

  private enter(quoteEnd: RegExp | undefined, line: Line): void {
    this.quoteEnd = quoteEnd;
    this.quoteLine = line.number;
  }

  private closeOne(): void {
    this.paired ||= this.opens > 0;
    if (this.opens > 0) this.opens--;
    else this.closes++;
  }
}
