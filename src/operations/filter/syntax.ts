import { UserError } from '../../engine/errors';
import { parseTime } from '../../engine/values/time';

export type Operator = '=' | '!=' | '~' | '!~' | '<' | '<=' | '>' | '>=' | 'in';

export type Filter =
  | { readonly type: 'all' | 'any'; readonly parts: readonly Filter[] }
  | { readonly type: 'not'; readonly part: Filter }
  | Term;

export type Term =
  | { readonly type: 'text'; readonly text: string }
  | {
      readonly type: 'pattern';
      readonly source: string;
      readonly ignoreCase: boolean;
      readonly at: number;
    }
  | { readonly type: 'has'; readonly field: string }
  | Comparison;

export interface Comparison {
  readonly type: 'compare';
  readonly field: string;
  readonly operator: Operator;
  readonly value: string;
  /** Where the value starts in the filter. */
  readonly at: number;
}

/** Its message ends with the filter, marked at the place. */
export class FilterError extends UserError {
  constructor(
    readonly reason: string,
    filter: string,
    readonly at: number,
  ) {
    const before = filter.slice(Math.max(0, at - 40), at);
    super(`Column ${at + 1} of the filter: ${reason} Here: ${before}⟪${filter.slice(at, at + 40)}`);
  }
}

const DEPTH_LIMIT = 100;
const OPERATOR = / *(!=|!~|<=|>=|==|[=~<>]) */y;
const WORD = /(?:(?!&&|\|\|)[^\s()=~<>!]|!(?![=~]))+/y;
const QUOTED = /"((?:[^"\\]|\\.)*)"|'([^']*)'/sy;
const SLASHED = /\/((?:[^/\\]|\\.)+)\/(i?)(?=[\s)]|&&|\|\||$)/sy;
const OR = /\s*(?:\|\||or(?=[\s(]|$))\s*/iy;
const AND = /\s*(?:&&|and(?=[\s(]|$))\s*/iy;
const NOT = /\s*not(?=[\s(]|$)\s*/iy;
/** `in` is an operator only before a subnet, so that `logged in` stays two words. */
const IN = /\s+(not\s+)?in\s+(?=["']?(?:\d+\.[\d.]*|[\da-f]*:[\da-f:.]*)\/\d)/iy;
/** Before a plain word, `!` is text: it starts a Cisco comment. */
const NEGATION = new RegExp(
  String.raw`!(?![=~])(?=[!\s]{0,20}(?:[("']|has:|${SLASHED.source}|${WORD.source}(?:${OPERATOR.source}|${IN.source})))`,
  'isy',
);

/** `Mar 1, 2025 at 10:00 PM UTC` is the longest. */
const MOST_TIME_WORDS = 7;
const NEXT_WORD = / +[^\s()&|]+/y;
const MONTH = /\p{L}{3}/u;
const CLOCK = /\d:\d\d/;

/** Whether a word may be the last of a time that starts with `before`, rather than text to look for. */
function endsTime(before: string, word: string): boolean {
  if (/^\d+$/.test(word)) {
    return MONTH.test(before) && (/^(?:19|20)\d\d$/.test(word) || !/\d/.test(before));
  }
  return !/^\d+ \d/.test(`${before} ${word}`);
}

class FilterParser {
  private at = 0;

  constructor(private readonly source: string) {}

  parse(): Filter {
    if (this.source.trim() === '') return { type: 'all', parts: [] };
    const filter = this.any(0);
    if (this.at < this.source.length) this.fail('this ")" closes nothing.');
    return filter;
  }

  private any(depth: number): Filter {
    const parts = [this.all(depth)];
    while (this.take(OR)) parts.push(this.all(depth));
    return { type: 'any', parts };
  }

  private all(depth: number): Filter {
    const parts = [this.term(depth)];
    for (;;) {
      this.take(/\s+/y);
      if (this.sees(/$|\)/y) || this.sees(OR)) return { type: 'all', parts };
      this.take(AND);
      parts.push(this.term(depth));
    }
  }

  private term(depth: number): Filter {
    if (depth > DEPTH_LIMIT) this.fail(`terms nest more than ${DEPTH_LIMIT} deep.`);
    this.take(/\s+/y);
    if (this.take(NOT) ?? this.take(NEGATION)) return { type: 'not', part: this.term(depth + 1) };
    const at = this.at;
    if (this.take(/\(/y)) {
      const inner = this.any(depth + 1);
      return this.take(/\)/y) ? inner : this.fail('this "(" is never closed.', at);
    }
    const [, source, flag] = this.take(SLASHED) ?? [];
    if (source) return { type: 'pattern', source, ignoreCase: flag === 'i', at };
    if (this.sees(/\/[^/]*$/y))
      this.fail('this pattern has no closing "/". Quote it to look for the text.');
    if (this.take(/has:/iy)) return { type: 'has', field: this.word('a field name') };
    if (this.sees(OR) || this.sees(AND)) this.fail('a term is missing.');

    const text = this.word('a term');
    const membership = this.take(IN);
    if (membership) {
      const part = this.comparison(text, 'in');
      return membership[1] ? { type: 'not', part } : part;
    }
    const operator = this.take(OPERATOR)?.[1]?.replace('==', '=') as Operator | undefined;
    return operator ? this.comparison(text, operator) : { type: 'text', text };
  }

  private comparison(field: string, operator: Operator): Comparison {
    return { type: 'compare', field, operator, at: this.at, value: this.value(operator) };
  }

  private word(what: string): string {
    return this.quoted() ?? this.take(WORD)?.[0] ?? this.fail(`${what} is missing.`);
  }

  private quoted(): string | undefined {
    const match = this.take(QUOTED);
    if (match) return match[2] ?? match[1]?.replace(/\\(["\\])/g, '$1');
    return this.sees(/["']/y) ? this.fail('this quote is never closed.') : undefined;
  }

  /** A bare value runs to a space, or to a `)`, `&&` or `||` outside its own brackets. */
  private value(operator: Operator): string {
    const quoted = this.quoted();
    if (quoted !== undefined) return quoted;
    const start = this.at;
    if (!operator.endsWith('~') && this.sees(/[=<>]/y)) this.fail('this is not an operator.');
    for (let open = 0; this.sees(/\S/y); this.at++) {
      const character = this.source[this.at];
      if (character === '\\' && this.sees(/.[()]/y)) this.at++;
      else if (character === '(') open++;
      else if (character === ')' && open-- === 0) break;
      else if (open === 0 && this.sees(/&&|\|\|/y)) break;
    }
    if (this.at > start && !operator.endsWith('~')) this.takeRestOfTime(start, operator);
    return (
      this.source.slice(start, this.at) || this.fail(`a value is missing after "${operator}".`)
    );
  }

  /** A date and its clock need no quotes, so a value goes on for as long as it is a time. */
  private takeRestOfTime(start: number, operator: Operator): void {
    let end = this.at;
    for (let count = 1; count < MOST_TIME_WORDS; count++) {
      const before = this.source.slice(start, this.at);
      const word = this.take(NEXT_WORD)?.[0].trim();
      if (word === undefined) break;
      if (!endsTime(before, word)) continue;
      const text = `${before} ${word}`;
      if (parseTime(text)) {
        // `month=May 5` may well be two terms.
        if (/[<>]/.test(operator) || CLOCK.test(text)) end = this.at;
      } else if (/^\d\d?:\d/.test(word) && !CLOCK.test(before) && parseTime(`${before} 00:00`)) {
        this.fail(`"${text}" is no time.`, start);
      }
    }
    this.at = end;
  }

  private sees(token: RegExp): boolean {
    token.lastIndex = this.at;
    return token.test(this.source);
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.at;
    const match = token.exec(this.source) ?? undefined;
    if (match) this.at = token.lastIndex;
    return match;
  }

  private fail(reason: string, at = this.at): never {
    throw new FilterError(reason, this.source, at);
  }
}

const LENGTH_LIMIT = 20_000;

export function parseFilter(source: string): Filter {
  if (source.length > LENGTH_LIMIT) {
    throw new FilterError(`it is longer than ${LENGTH_LIMIT} characters.`, source, LENGTH_LIMIT);
  }
  return new FilterParser(source).parse();
}

/** The terms of a filter, from left to right. */
export function termsOf(filter: Filter): Term[] {
  if ('parts' in filter) return filter.parts.flatMap(termsOf);
  return filter.type === 'not' ? termsOf(filter.part) : [filter];
}

/** The terms that hold for every block that a filter takes. */
export function requiredTermsOf(filter: Filter): Term[] {
  if (!('parts' in filter)) return filter.type === 'not' ? [] : [filter];
  const areAllRequired = filter.type === 'all' || filter.parts.length === 1;
  return areAllRequired ? filter.parts.flatMap(requiredTermsOf) : [];
}

/** Writes any text as one word of a filter. */
export function quoteWord(text: string): string {
  const bare = /^[\p{L}\d_@][\p{L}\d_./-]*$/u.test(text) && !/^(?:or|and|not)$/i.test(text);
  return bare ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** The filter for the blocks whose field has this value. An empty value stands for none. */
export function filterFor(field: string, value: string): string {
  return value === '' ? `not has:${quoteWord(field)}` : `${quoteWord(field)}=${quoteWord(value)}`;
}
