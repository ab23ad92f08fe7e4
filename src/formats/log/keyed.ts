import type { Block } from '../../engine/blocks/block';
import { byteOf, encode, isDigit, isLetter, SPACE } from '../../engine/lines/bytes';
import type { Kind, Pair, Scalar } from '../../engine/blocks/kind';
import { type Line } from '../../engine/lines/line';
import { WordCache } from '../../engine/lines/word-cache';
import { KeyedParts, levelOfValue } from './keyed-parts';
import type { Candidate, Layout } from './layout';
import { MessageKinds, NO_LEVEL, rankOf } from './message';

const [QUOTE, BACKSLASH, EQUALS] = [byteOf('"'), byteOf('\\'), byteOf('=')];
const [OPEN, CLOSE] = [byteOf('{'), byteOf('}')];
/** A level further into the line than this is left until it is asked for. */
const LEVEL_REACH = 100;
/** Objects deeper than this stay JSON text. */
const DEPTH_LIMIT = 4;
const STUDIED_LINES = 20;

/** How lines of keys and values are written. */
interface Notation {
  readonly pattern: RegExp;
  readonly starts: (line: Line) => boolean;
  readonly pairs: (text: string) => Pair[];
  /** A key as it stands before its value. */
  readonly spelled: (key: string) => string;
  readonly damageIn?: (line: Line) => string | undefined;
}

function flatten(name: string, value: unknown, depth: number, pairs: Pair[]): void {
  if (value === null) return;
  if (typeof value !== 'object') pairs.push([name, value as Scalar]);
  else if (depth >= DEPTH_LIMIT) pairs.push([name, JSON.stringify(value)]);
  else if (Array.isArray(value)) for (const item of value) flatten(name, item, DEPTH_LIMIT, pairs);
  else
    for (const [key, inner] of Object.entries(value))
      flatten(name ? `${name}.${key}` : key, inner, depth + 1, pairs);
}

function unescaped(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(
      /\\(.)/g,
      (escape, code: string) => ({ n: '\n', t: '\t', '"': '"', '\\': '\\' })[code] ?? escape,
    );
}

const QUOTED = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const JSON_PAIR = new RegExp(String.raw`[{,] ?"([^"\\]{1,80})" ?: ?(${QUOTED}|[\w.+-]+)`, 'g');
const LOGFMT_PAIR = new RegExp(String.raw`(?<!\S)([\w.@/-]{1,80})=(${QUOTED}|\S*)`, 'g');
/** Keeps the work on a line of unclosed quotes small. */
const SALVAGE_LIMIT = 8192;

function pairsBy(pattern: RegExp, text: string): Pair[] {
  return Array.from(text.matchAll(pattern), ([, key = '', value = '']): Pair => [
    key,
    /^".*"$/s.test(value) ? unescaped(value) : value,
  ]);
}

function jsonPairs(text: string): Pair[] | undefined {
  try {
    const pairs: Pair[] = [];
    flatten('', JSON.parse(text), 0, pairs);
    return pairs;
  } catch {
    return undefined;
  }
}

const STRING_OR_NO_NUMBER = new RegExp(`${QUOTED}?|(NaN|-?Infinity)`, 'g');

/** Python writes `NaN` and `Infinity` bare, which JSON does not allow. */
function strictJson(text: string): string {
  return text.replace(STRING_OR_NO_NUMBER, (found, word?: string) => (word ? `"${word}"` : found));
}

const JSON_LINES: Notation = {
  pattern: /^\{ ?"[^"]{1,80}" ?:/,
  starts: (line) => line.first === OPEN && (line.at(1) === QUOTE || line.at(2) === QUOTE),
  // A line that was cut short still has its first keys.
  pairs: (text) =>
    jsonPairs(text) ??
    jsonPairs(strictJson(text)) ??
    pairsBy(JSON_PAIR, text.slice(0, SALVAGE_LIMIT)),
  spelled: (key) => `"${key}"`,
  damageIn({ bytes, lead, end, start, length }) {
    let last = end - 1;
    while (last > lead && (bytes[last] as number) <= SPACE) last--;
    const whole = bytes[last] === CLOSE || length > end - start;
    return whole ? undefined : 'This JSON line is cut short: it does not end with "}".';
  },
};

function isKeyByte(byte: number): boolean {
  return (
    isLetter(byte) || isDigit(byte) || byte === 95 || byte === 46 || byte === 45 || byte === 64
  );
}

const LOGFMT: Notation = {
  pattern: /^[\w.@-]{1,40}=(?:"[^"]*"|[^\s"]*) +[\w.@-]{1,40}=/,
  starts(line) {
    let length = 0;
    while (length < 40 && isKeyByte(line.at(length))) length++;
    return length > 0 && line.at(length) === EQUALS;
  },
  pairs: (text) => pairsBy(LOGFMT_PAIR, text),
  spelled: (key) => `${key}=`,
};

/** Where the value of a key starts, or -1. Text in quotes and inner objects are passed over. */
function valueAfter(key: Uint8Array, { bytes, lead, end, first }: Line): number {
  const limit = Math.min(end - key.length, lead + LEVEL_REACH);
  const opener = key[0];
  for (let at = lead, depth = first === OPEN ? -1 : 0; at < limit; at++) {
    const byte = bytes[at];
    if (byte === opener && depth === 0 && (at === lead || !isKeyByte(bytes[at - 1] as number))) {
      let same = 1;
      while (same < key.length && bytes[at + same] === key[same]) same++;
      if (same === key.length) return at + same;
    }
    if (byte === QUOTE) {
      for (at++; at < limit && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN) depth++;
    else if (byte === CLOSE) depth--;
  }
  return -1;
}

const RANKS = new WordCache((value) => rankOf(levelOfValue(value)));

class KeyedLayout implements Layout {
  private readonly kinds: MessageKinds;
  private readonly levelKey: Uint8Array | undefined;

  constructor(
    private readonly notation: Notation,
    levelKey: string | undefined,
  ) {
    const read = ({ header }: Block): KeyedParts => new KeyedParts(notation.pairs(header), header);
    const pairs = { about: 'each key', read: (block: Block) => block.remember(read).pairs };
    this.kinds = new MessageKinds(read, { pairs });
    this.levelKey = levelKey === undefined ? undefined : encode(notation.spelled(levelKey));
  }

  opens(line: Line): Kind | undefined {
    if (line.indent > 0 || !this.notation.starts(line)) return undefined;
    const { bytes, end } = line;
    let from = this.levelKey ? valueAfter(this.levelKey, line) : -1;
    if (from < 0) return this.kinds.unread;
    const limit = Math.min(end, from + 20);
    if (line.first === OPEN)
      while (from < limit && (bytes[from] === SPACE || bytes[from] === 58)) from++;
    if (bytes[from] === QUOTE) from++;
    let to = from;
    while (to < limit && isKeyByte(bytes[to] as number)) to++;
    const rank = RANKS.get(bytes, from, to);
    return rank === NO_LEVEL ? this.kinds.unread : this.kinds.of(rank);
  }

  damageIn(line: Line): string | undefined {
    return this.notation.damageIn?.(line);
  }
}

function candidateOf(notation: Notation, sample: readonly string[]): Candidate[] {
  const headers = sample.filter((line) => notation.pattern.test(line));
  const studied = headers
    .slice(0, STUDIED_LINES)
    .map((line) => new KeyedParts(notation.pairs(line), line));
  const logged = studied.filter(
    ({ time, level, message }) => [time, level, message].filter(Boolean).length >= 2,
  );
  const telling = logged.length * 2 >= studied.length;
  // Settings and data are written as `key=value` too.
  if (headers.length === 0 || (!telling && notation === LOGFMT)) return [];
  const levelled = studied.find(({ levelKey }) => levelKey);
  const key = levelled?.pairs.find(([name]) => name.toLowerCase() === levelled.levelKey)?.[0];
  const isEarly =
    key !== undefined &&
    headers.some((line) => line.slice(0, LEVEL_REACH).includes(notation.spelled(key)));
  const whole = headers.filter((line) => line.trimEnd().endsWith('}') || line.length > 1000);
  return [
    {
      headers: telling ? headers : whole,
      evidence: telling ? 'telling' : 'weak',
      create: () => new KeyedLayout(notation, isEarly ? key : undefined),
    },
  ];
}

/** JSON lines and logfmt. */
export function keyedCandidates(sample: readonly string[]): Candidate[] {
  return [JSON_LINES, LOGFMT].flatMap((notation) => candidateOf(notation, sample));
}
