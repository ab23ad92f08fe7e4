// Reads the part of pattern syntax that RE2 and JavaScript share. A pattern that goes beyond it is
// left to its own engine, which has also checked that it is well formed.

export interface CharacterSet {
  readonly type: 'set';
  /** By code, 1 for each ASCII character in it. */
  readonly ascii: Uint8Array;
  /** It holds every other character too. Else it holds none of them. */
  readonly hasOthers: boolean;
}

export type PatternNode =
  | CharacterSet
  /** A character beyond ASCII, as each of its cases. */
  | { readonly type: 'character'; readonly cases: readonly string[] }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly PatternNode[] }
  | {
      readonly type: 'repeat';
      readonly part: PatternNode;
      readonly fewest: number;
      readonly most: number;
      readonly isLazy: boolean;
    }
  | { readonly type: 'group'; readonly part: PatternNode; readonly number: number }
  | { readonly type: 'look'; readonly part: PatternNode; readonly holds: boolean }
  | { readonly type: 'start' | 'end' | 'edge' | 'no edge' }
  /** One character that only the pattern's own engine can judge, such as `\p{Greek}`. */
  | { readonly type: 'unknown' };

const UNKNOWN: PatternNode = { type: 'unknown' };
const DEPTH_LIMIT = 50;

/** The set of the characters from the first of each pair to the second. */
function setOf(ranges: string): CharacterSet {
  const ascii = new Uint8Array(128);
  for (let at = 0; at < ranges.length; at += 2)
    ascii.fill(1, ranges.charCodeAt(at), ranges.charCodeAt(at + 1) + 1);
  return { type: 'set', ascii, hasOthers: false };
}

function complement({ ascii, hasOthers }: CharacterSet): CharacterSet {
  return { type: 'set', ascii: ascii.map((bit) => bit ^ 1), hasOthers: !hasOthers };
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  const ascii = new Uint8Array(128);
  for (const set of sets)
    for (let code = 0; code < 128; code++) if (set.ascii[code]) ascii[code] = 1;
  return { type: 'set', ascii, hasOthers: sets.some((set) => set.hasOthers) };
}

function inAnyCase(set: CharacterSet): CharacterSet {
  for (let code = 65; code <= 90; code++) {
    if (set.ascii[code] || set.ascii[code + 32]) set.ascii[code] = set.ascii[code + 32] = 1;
  }
  return set;
}

/** Engines differ on what else is a blank, but the kernel matches no line that holds such a character. */
const CLASSES: Readonly<Record<string, string>> = { d: '09', w: '09AZ__az', s: '\t\t  ' };
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f', v: '\v' };

/** What `\d`, `\t` or `\.` stands for. */
function escaped(letter: string): CharacterSet | string | undefined {
  const ranges = CLASSES[letter.toLowerCase()];
  if (ranges) return letter < 'a' ? complement(setOf(ranges)) : setOf(ranges);
  return /[ -/:-@[-`{-~]/.test(letter) ? letter : CONTROLS[letter];
}

const MEMBER = /\\([^])|[^]/g;

/** The text between a class's brackets. */
function bracketed(members: string, ignoreCase: boolean): PatternNode {
  if (/[^ -~]/.test(members)) return UNKNOWN;
  const isNegated = members.startsWith('^');
  const tokens = [...members.slice(Number(isNegated)).matchAll(MEMBER)];
  const items = tokens.map(([token, letter]) => (letter === undefined ? token : escaped(letter)));
  const sets: CharacterSet[] = [];
  for (let at = 0; at < items.length; at++) {
    const isRange = tokens[at + 1]?.[0] === '-' && at + 2 < items.length;
    const [low, high] = [items[at], items[isRange ? (at += 2) : at]];
    if (typeof low === 'string' && typeof high === 'string') sets.push(setOf(low + high));
    else if (typeof low === 'object' && !isRange) sets.push(low);
    else return UNKNOWN;
  }
  const set = ignoreCase ? inAnyCase(union(sets)) : union(sets);
  return isNegated ? complement(set) : set;
}

function hasCase(character: string): boolean {
  return character.toLowerCase() !== character.toUpperCase();
}

function characterNode(character: string, ignoreCase: boolean): PatternNode {
  if (character < '\x80')
    return ignoreCase ? inAnyCase(setOf(character + character)) : setOf(character + character);
  const isUnsure = character.length > 1 || /[\u0345\ud800-\udfff\ufffd]/.test(character);
  return isUnsure || (ignoreCase && hasCase(character))
    ? UNKNOWN
    : { type: 'character', cases: [character] };
}

const ASSERTIONS = { '^': 'start', $: 'end', '\\b': 'edge', '\\B': 'no edge' } as const;

const ATOM =
  /(?<opener>\((?:\?(?:[:=!]|P?<\w+>)|(?!\?)))|\[(?<members>\^?(?!\^?\])(?:\\.|(?!\[:)[^\\\]])+)\]|(?<assertion>[$^]|\\[bB])|(?<property>\\[pP](?:\{[^}]*\}|\w))|\\(?<letter>.)|[^\\[()|*+?]/suy;
const REPEAT = /(?:([*+?])|\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\})(\??)/y;

class Unsupported extends Error {}

class PatternParser {
  private at = 0;
  private groups = 0;

  constructor(
    private readonly source: string,
    private readonly ignoreCase: boolean,
  ) {}

  /** Reads up to the end, or past the `)` of the group in hand. */
  choice(depth: number): PatternNode {
    if (depth > DEPTH_LIMIT) throw new Unsupported();
    const options = [this.sequence(depth)];
    while (this.source[this.at++] === '|') options.push(this.sequence(depth));
    return options.length === 1 ? (options[0] as PatternNode) : { type: 'choice', parts: options };
  }

  private sequence(depth: number): PatternNode {
    const parts: PatternNode[] = [];
    while (!'|)'.includes(this.source[this.at] ?? ')')) parts.push(this.repeated(this.atom(depth)));
    return { type: 'sequence', parts };
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const found = token.exec(this.source);
    if (found) this.at = token.lastIndex;
    return found;
  }

  private atom(depth: number): PatternNode {
    const found = this.take(ATOM);
    if (!found) throw new Unsupported();
    const { opener, members, assertion, property, letter } = found.groups ?? {};
    if (opener) return this.group(opener, depth + 1);
    if (members) return bracketed(members, this.ignoreCase);
    if (assertion) return { type: ASSERTIONS[assertion as keyof typeof ASSERTIONS] };
    if (property) return UNKNOWN;
    if (found[0] === '.') return complement(setOf(''));
    const meant = letter === undefined ? found[0] : escaped(letter);
    if (meant === undefined) throw new Unsupported();
    return typeof meant === 'string' ? characterNode(meant, this.ignoreCase) : meant;
  }

  private group(opener: string, depth: number): PatternNode {
    if (opener === '(?:') return this.choice(depth);
    if (opener === '(?=' || opener === '(?!')
      return { type: 'look', holds: opener === '(?=', part: this.choice(depth) };
    const number = ++this.groups;
    return { type: 'group', number, part: this.choice(depth) };
  }

  private repeated(part: PatternNode): PatternNode {
    const found = this.take(REPEAT);
    if (!found) return part;
    const [, mark, low, range, high, lazy] = found;
    const fewest = mark ? Number(mark === '+') : Number(low);
    const most = mark ? (mark === '?' ? 1 : Infinity) : range ? Number(high ?? Infinity) : fewest;
    return { type: 'repeat', part, fewest, most, isLazy: lazy === '?' };
  }
}

export function parsePattern(source: string, ignoreCase: boolean): PatternNode | undefined {
  const bare = source.replace(/^\(\?i\)/, '');
  try {
    return new PatternParser(bare, ignoreCase || bare !== source).choice(0);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** Small letters that more than one capital stands for, or that are a part of what one stands for. */
const IRREGULAR = /[\u0307ßθǆǉǌǳ\ufffd\ud800-\udfff]/;

/** The pattern of a text in any case, where case is ignored by making all letters small. */
export function patternOfText(text: string): PatternNode {
  const parts = Array.from(text.toLowerCase(), (character): PatternNode => {
    if (character < '\x80') return characterNode(character, true);
    const capital = character.toUpperCase();
    if (IRREGULAR.test(character) || capital.length > 1) return UNKNOWN;
    return { type: 'character', cases: [...new Set([character, capital])] };
  });
  return { type: 'sequence', parts };
}

/** The pattern of a line or a value that is all of this. */
export function whole(part: PatternNode): PatternNode {
  return { type: 'sequence', parts: [{ type: 'start' }, part, { type: 'end' }] };
}

/** The pattern of the ASCII names whose `fieldKey` is this. */
export function patternOfKey(key: string): PatternNode {
  const parts = Array.from(key, (it) => (it === '_' ? setOf('  --__') : characterNode(it, true)));
  return { type: 'sequence', parts };
}
