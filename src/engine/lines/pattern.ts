import { RE2JS, RE2JSSyntaxException } from 're2js';
import { UserError } from '../errors';
import { behindPrefix, type LineTest, literalPrefix } from './matcher';

/** A pattern's cost for each character grows with its size, so the size has a limit. */
const LENGTH_LIMIT = 4000;

/** What to write in place of the syntax that RE2 lacks. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/\(\?<?!/, 'RE2 has no negative look-around: use a class such as [^x], or "not" in a filter.'],
  [
    /\(\?<?=/,
    'RE2 has no look-around: match that text too, and put (?<name>...) around the part you want.',
  ],
  [
    /\\[1-9]|\\k</,
    'RE2 has no back-references: repeat the pattern itself, or list the choices with |.',
  ],
  [
    /[*+?}]\+|\(\?>/,
    'RE2 has no possessive or atomic forms and needs none: write a plain *, + or (?:...).',
  ],
  [/^[*?]/, 'a pattern has no wildcards: write .* for any text, and . for any one character.'],
  [/\\u/, String.raw`RE2 writes a code point as \x{00e9}.`],
  [/\\h/, String.raw`RE2 has no \h: write [ \t].`],
  [/\\[ZRK]/, 'A pattern sees one line without its line break: write $ for the end.'],
  [/\{\d*,?\d{4}/, 'RE2 repeats at most 1000 times: write + or *.'],
];

export interface Match {
  readonly text: string;
  /** The numbered groups, from the first. */
  readonly groups: readonly (string | undefined)[];
  readonly named: Readonly<Record<string, string | undefined>>;
}

/** A pattern that a user wrote. It runs on RE2, in time linear in the text. */
export class Pattern {
  private readonly compiled: RE2JS;

  constructor(
    readonly source: string,
    private readonly ignoreCase = false,
  ) {
    if (source.length > LENGTH_LIMIT) {
      throw new UserError(`A pattern can be at most ${LENGTH_LIMIT} characters long.`);
    }
    try {
      this.compiled = RE2JS.compile(source, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
    } catch (error) {
      if (!(error instanceof RE2JSSyntaxException)) throw error;
      const advice = ADVICE.find(([syntax]) => syntax.test(source))?.[1];
      const reason = advice ?? `${error.getDescription()}.`;
      throw new UserError(`The pattern ${source} cannot be read: ${reason}`);
    }
  }

  get groupNames(): string[] {
    return Object.keys(this.compiled.namedGroups());
  }

  /** Bytes are UTF-8, and can be longer than a string. */
  test(text: string | Uint8Array): boolean {
    return this.compiled.test(text);
  }

  exec(text: string): Match | undefined {
    const found = this.compiled.exec(text) as RegExpExecArray | null;
    return found
      ? { text: found[0], groups: found.slice(1), named: found.groups ?? {} }
      : undefined;
  }

  /** Where it matches in a text, leaving out matches of nothing. */
  *spans(text: string): Generator<[start: number, end: number]> {
    const matcher = this.compiled.matcher(text);
    while (matcher.find())
      if (matcher.end() > matcher.start()) yield [matcher.start(), matcher.end()];
  }

  /** A test that passes over lines by their bytes where the pattern starts with a literal. */
  toLineTest(): LineTest {
    const matches: LineTest = (line) => this.test(line.text);
    // In any case, `k` also matches the Kelvin sign, which starts with another byte.
    if (this.ignoreCase) return matches;
    const { text, exact } = literalPrefix(this.source);
    if (exact === undefined) return behindPrefix(text, matches);
    return behindPrefix(text, ({ bytes, start, end }) => {
      let i = 0;
      while (i < exact.length && start + i < end && bytes[start + i] === exact.charCodeAt(i)) i++;
      return i === exact.length;
    });
  }
}
