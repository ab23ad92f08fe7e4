import { splitPattern, WILDCARD } from '../../engine/values/message-pattern';
import { TELLING_WORD, type Token, tokenize, VALUE } from './tokens';

/** Stands in a key for a run of values, however long: a list, or a size and its unit. */
const SLOT = '*';

/** The words that some messages share, with the values between them. */
export class Template {
  /** Who wrote the messages, or a wildcard. */
  private source: string;
  private readonly before: string;
  private readonly after: string;
  private readonly tail: string;
  tokens: readonly Token[];

  constructor(
    readonly kind: string,
    pattern: string,
  ) {
    const { before, source, words, after } = splitPattern(pattern);
    const { tokens, tail } = tokenize(words);
    [this.before, this.source, this.after, this.tail] = [before, source, after, tail];
    // A message of nothing but values would be like every other such.
    const isAllValues = tokens.every(({ doubt }) => doubt === VALUE);
    this.tokens = tokens.map((token) =>
      isAllValues && token.text !== WILDCARD ? { ...token, doubt: TELLING_WORD } : token,
    );
  }

  /** Equal for the templates that are alike once the words at `places` are taken as values. */
  key(places: readonly number[] = []): string {
    let key = `${this.kind}\n${this.before}\n${this.after}\n`;
    let isInSlot = false;
    this.tokens.forEach(({ text, doubt }, at) => {
      const isValue = doubt === VALUE || places.includes(at);
      if (!isValue || !isInSlot) key += isValue ? SLOT : ` ${text} `;
      isInSlot = isValue;
    });
    return key;
  }

  takeAsValues(places: readonly number[]): void {
    this.tokens = this.tokens.map((token, at) =>
      places.includes(at) ? { ...token, doubt: VALUE } : token,
    );
  }

  /** Takes in a template with the same key. A value stays on show for as long as all agree on it. */
  absorb(other: Template): void {
    if (other.source !== this.source) this.source = WILDCARD;
    const theirs = runsOf(other.tokens);
    this.tokens = runsOf(this.tokens).flatMap((run, i) => {
      const twin = theirs[i] ?? [];
      const agrees = (text: string, at: number): boolean =>
        twin.length === run.length ? twin[at]?.text === text : twin.some((it) => it.text === text);
      return run.map((token, at) =>
        agrees(token.text, at) ? token : { ...token, text: WILDCARD },
      );
    });
  }

  toString(): string {
    const words = this.tokens.map(({ gap, text }) => gap + text).join('') + this.tail;
    return [this.before, this.source, words, this.after].filter(Boolean).join(' ');
  }
}

/** Each word by itself, and neighbouring values together. */
function runsOf(tokens: readonly Token[]): Token[][] {
  const runs: Token[][] = [];
  for (const token of tokens) {
    const last = runs.at(-1);
    if (token.doubt === VALUE && last?.[0]?.doubt === VALUE) last.push(token);
    else runs.push([token]);
  }
  return runs;
}
