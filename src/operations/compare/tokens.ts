import { WILDCARD } from '../../engine/values/message-pattern';
import { CONSTANTS, isTelling, LEADING, NAMING, UNITS, WORDING_KEYS } from './vocabulary';

/** A word of a message, with the blanks and marks before it. */
export interface Token {
  readonly gap: string;
  readonly text: string;
  /**
   * How many different words must be seen in its place, in messages that are otherwise alike, for
   * the place to count as varying. It is `VALUE` where its look and setting show that already.
   */
  readonly doubt: number;
}

export const VALUE = 0;
/** After `user`, or an identifier such as `order_items`. */
export const LIKELY_NAME = 2;
/** After `for` or a label. */
const POSSIBLE_NAME = 3;
const PLAIN_WORD = 4;
/** A message's first word is nearly always the program's own, and one in capitals is a state. */
const UNLIKELY_NAME = 8;
export const TELLING_WORD = Infinity;

/** Messages are told apart by this many words. */
const MOST_TOKENS = 80;

/** A wildcard, a URL, or a word with the marks that join the parts of a name or a path. */
const WORD =
  /<\*>|\w+:\/\/[^\s"'<>()[\],;]+|(?:[a-zA-Z]:\\|[~.]{0,2}\/)?[\p{L}\d_$@](?:[\p{L}\d_$@./\\-]*[\p{L}\d_$/])?/gu;
/** `rhost=` with nothing after it has a value all the same. */
const EMPTY_VALUE = /(?<=\w=)(?=$|[,;]|\s+[\w.-]+=|\s\s)/g;
const LOCATION = /^[~.]{0,2}\/|\/.*[/.]|\\|\w@\w/;
const DOTTED = /\w\.\w/;
/** As against a method, such as `Pool.take`. */
const HOST_OR_FILE = /^[^A-Z]+$|\.(?:com|net|org|exe|dll|app)$/;
export const IDENTIFIER = /\w[_/-]\w|[a-z][A-Z]/;

/** A word with what stands around it. */
interface Setting {
  readonly text: string;
  readonly gap: string;
  readonly nextGap: string;
  /** In lower case. */
  readonly previous: string | undefined;
}

/** It names a key or a function: `retries=`, `onCreate(`, `Pool::`. */
function isLabel({ gap, nextGap }: Setting): boolean {
  return gap === '::' || /^(?: ?=(?!>)|\(|::|["']:)/.test(nextGap);
}

function isValue(word: Setting): boolean {
  const { text, gap, nextGap, previous } = word;
  if (text === WILDCARD || text === '' || LOCATION.test(text)) return true;
  if (previous === undefined) return DOTTED.test(text) && !isLabel(word) && HOST_OR_FILE.test(text);
  if (/(?:^\]? ?= ?|^["']: ?)["'[{<(]*$/.test(gap)) {
    return !WORDING_KEYS.has(previous) && !nextGap.startsWith('=');
  }
  const lower = text.toLowerCase();
  if (CONSTANTS.has(lower) || (previous === WILDCARD && UNITS.has(lower))) return true;
  if (isLabel(word) || isTelling(text)) return false;
  if (previous === WILDCARD && /^[:+~]+$/.test(gap)) return true;
  const isEnclosed = /["'`[<(]$/.test(gap) && /^["'`\]>)]/.test(nextGap);
  return isEnclosed || DOTTED.test(text);
}

/** `onResume` and `flush_cache_done` are the names of functions and events, and not of things. */
function tellsAction(text: string): boolean {
  return /[a-z][A-Z_]/.test(text) && text.split(/_|(?<=[a-z])(?=[A-Z])/).some(isTelling);
}

function doubtOf(word: Setting): number {
  const { text, gap, nextGap, previous } = word;
  if (isValue(word)) return VALUE;
  if (isLabel(word) || isTelling(text)) return TELLING_WORD;
  if (previous === undefined)
    return DOTTED.test(text) && nextGap === ' ' ? POSSIBLE_NAME : UNLIKELY_NAME;
  const isNamed = NAMING.has(previous) && /^:? ?["']?$/.test(gap);
  if (/^[A-Z_]+$/.test(text)) return isNamed ? POSSIBLE_NAME : UNLIKELY_NAME;
  if (!isNamed && tellsAction(text)) return UNLIKELY_NAME;
  // Before a colon, a word mostly names the function that logs or the figure that follows.
  if (nextGap.startsWith(':') && !isNamed && !LEADING.has(previous)) return UNLIKELY_NAME;
  const isLed = LEADING.has(previous) || /^ ?: ?$/.test(gap);
  if (isNamed || (isLed && IDENTIFIER.test(text))) return LIKELY_NAME;
  return isLed || IDENTIFIER.test(text) ? POSSIBLE_NAME : PLAIN_WORD;
}

/** All the words of `agent="Some Browser"` are its value, and not only the first. */
function withQuotedValues(tokens: readonly Token[]): Token[] {
  let isInside = false;
  return tokens.map((token) => {
    if (token.gap.includes('"')) isInside = token.doubt === VALUE && /[=:] ?"$/.test(token.gap);
    return isInside ? { ...token, doubt: VALUE } : token;
  });
}

/** So are all the words of `'Front Desk'`, unless one of them says what happened. */
function withQuotedNames(tokens: Token[], tail: string): Token[] {
  let start = -1;
  for (const [at, { gap, text, doubt }] of tokens.entries()) {
    if (/[\s(=:]'$/.test(gap)) start = at;
    if (doubt === TELLING_WORD && /^[a-z]/.test(text)) start = -1;
    if (start < 0 || !/^'(?:[^\w]|$)/.test(tokens[at + 1]?.gap ?? tail)) continue;
    tokens.splice(
      start,
      at + 1 - start,
      ...tokens.slice(start, at + 1).map((it) => ({ ...it, doubt: VALUE })),
    );
    start = -1;
  }
  return tokens;
}

/** A message's words, and the marks after the last of them. */
export function tokenize(message: string): { tokens: Token[]; tail: string } {
  const empties = Array.from(message.matchAll(EMPTY_VALUE));
  const found = [...message.matchAll(WORD), ...empties].sort((a, b) => a.index - b.index);
  const words = found.slice(0, MOST_TOKENS);
  const endOf = (i: number): number => (words[i]?.index ?? 0) + (words[i]?.[0].length ?? 0);
  const gapBefore = (i: number): string => message.slice(endOf(i - 1), words[i]?.index);
  const tokens = words.map(([text], i) => {
    const [gap, nextGap, previous] = [gapBefore(i), gapBefore(i + 1), words[i - 1]?.[0]];
    return { gap, text, doubt: doubtOf({ text, gap, nextGap, previous: previous?.toLowerCase() }) };
  });
  const tail = gapBefore(words.length);
  return { tokens: withQuotedNames(withQuotedValues(tokens), tail), tail };
}
