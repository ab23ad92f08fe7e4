import { END, isBlank, isWord, NUMBER, type Token, tokensOf, WIDTH_LIMIT } from './tokens';

export const RULER = /^\s*[^\s\p{L}\d][^\p{L}\d]*$/u;
export const CLOSING =
  /^\s*(?:[})\]]+[;,]?|\/\/|\$\$\$\$|\.|ER\s*-?)\s*$|^\s*<\/|(?:\b|_)(?:end|fin\b|stop|done\b|close|finish)/i;

/** Gives equal texts equal numbers, from 1. The empty text is 0. */
function numbered(texts: readonly string[]): number[] {
  const numbers = new Map([['', 0]]);
  return texts.map((text) => {
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) ?? 0;
  });
}

export function tally<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The indentation and the first visible token, with the mark after a number. */
function startOf(tokens: readonly Token[]): string {
  const lead = tokens.findIndex((token) => !isBlank(token));
  if (lead < 0 || tokens[lead] === END) return '';
  const length = tokens[lead]?.key === NUMBER ? lead + 2 : lead + 1;
  return tokens.slice(0, length).reduce((start, { key }) => start + key, '');
}

/** The first visible tokens, with every word alike. */
function shapeOf(tokens: readonly Token[]): string {
  const lead = tokens[0] && isBlank(tokens[0]) ? 1 : 0;
  return tokens.slice(lead, lead + 5).reduce((all, it) => all + (isWord(it) ? 'w' : it.key), '');
}

/** Whether a line reads as part of a sentence from its start, or from a clause's number. */
function isProse(line: string): boolean {
  return /^\s*(?:\(?\w{1,2}[.)]\s+)?["']?(?:[\p{L}'’-]+[,.;]?\s{1,2}){5}\p{L}/u.test(line);
}

function indentOf(line: string): number {
  return line.replace(/^\t+/, (tabs) => ' '.repeat(tabs.length * 8)).search(/\S/);
}

/** Some lines of a file, with what inference needs to know of each. */
export class Sample {
  readonly lines: readonly string[];
  readonly tokens: readonly (readonly Token[])[];
  readonly indents: readonly number[];
  /** The indexes of the lines that are not blank. */
  readonly content: readonly number[];
  /** A number for each line's prefix, equal for lines that start alike. It is 0 for a unique prefix. */
  readonly prefixes: readonly number[];
  readonly shapes: readonly number[];
  readonly prose: readonly boolean[];
  /** The line above is blank, a ruler, an end marker or further in. */
  readonly afterBreak: readonly boolean[];
  /** Flags for how each line relates to the lines above and below it. */
  readonly contexts: readonly number[];

  constructor(
    whole: readonly string[],
    /** The text goes on, so the last block may be cut short. */
    readonly partial = false,
  ) {
    const lines = (this.lines = whole.map((line) => line.slice(0, WIDTH_LIMIT)));
    const indents = (this.indents = lines.map(indentOf));
    this.tokens = whole.map(tokensOf);
    this.content = [...lines.keys()].filter((i) => !this.isBlank(i));
    const starts = this.tokens.map(startOf);
    const counts = tally(starts);
    this.prefixes = numbered(starts.map((start) => (counts.get(start) === 1 ? '' : start)));
    this.shapes = numbered(this.tokens.map(shapeOf));
    this.prose = lines.map(isProse);
    this.afterBreak = lines.map((_, i) => {
      const above = lines[i - 1] ?? '';
      if (this.isBlank(i - 1) || RULER.test(above)) return true;
      return (
        (indents[i - 1] ?? 0) > (indents[i] ?? 0) || (above.length < 40 && CLOSING.test(above))
      );
    });
    this.contexts = starts.map(
      (start, i) =>
        Number(this.afterBreak[i]) +
        2 * Number(start === starts[i - 1]) +
        4 * Number(start === starts[i + 1]) +
        8 * Number(this.isBlank(i + 1)),
    );
  }

  /** The lines beyond either end are blank too. */
  isBlank(index: number): boolean {
    return (this.indents[index] ?? -1) < 0;
  }
}
