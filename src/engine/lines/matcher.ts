import { byteOf, byteSet, lowerCase } from './bytes';
import type { Line } from './line';

export type LineTest = (line: Line) => boolean;

/** How a declaration picks out lines: a pattern for the whole line, or a test of its own. */
export type Matcher = RegExp | LineTest;

/** What every line that a pattern matches must start with. */
export interface Prefix {
  /** Lower-case ASCII, to compare in any case with the line's visible text. */
  readonly text: string;
  /** The pattern is `^` and this literal, and nothing more. */
  readonly exact: string | undefined;
}

/**
 * Syntax that hides a bracket from the plain reading below, or that RE2 and JavaScript read
 * differently: `[[:digit:]]`, `\Q(\E`, `[]`, and flags, after which a `*` repeats the letter before.
 */
const INTRICATE = /\[:|\\Q|\[\^?\]|\(\?[a-zA-Z-]*\)/;

/** Whether a `|` stands outside every group and class, so that the pattern has no single start. */
function hasTopLevelChoice(source: string): boolean {
  let depth = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\\\]])*\]|[()|]/gs)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === '|' && depth <= 0) return true;
  }
  return false;
}

/** A printable character that stands for itself, or an escaped mark, that is not optional. */
const LITERAL = String.raw`(?:[ !"#%&',\-/0-9:;<=>@A-Z_${'`'}a-z~]|\\[!-/:-@[-^{-~])(?![*?{])`;
const LEADING_LITERALS = new RegExp(String.raw`^\^((?:\\s|\[ \\t\]| )[*+])?((?:${LITERAL})*)`);

export function literalPrefix(source: string): Prefix {
  const mayStartOtherwise = INTRICATE.test(source)
    ? /\||\\Q|\)[*?{]/.test(source)
    : hasTopLevelChoice(source);
  const match = mayStartOtherwise ? null : LEADING_LITERALS.exec(source);
  const literal = match?.[2]?.replace(/\\(.)/g, '$1') ?? '';
  const isWhole = match?.[0] === source && !match[1] && literal === literal.trimStart();
  return { text: literal.trimStart().toLowerCase(), exact: isWhole ? literal : undefined };
}

const FIRST_CHARACTERS = new WeakMap<LineTest, string>();

/** The first visible characters of the lines that a test can accept, where that is known. */
export function firstCharactersOf(test: LineTest): string | undefined {
  return FIRST_CHARACTERS.get(test);
}

const BY_FIRST_ALONE = new WeakSet<LineTest>();

/** The characters that alone make a test accept a line, where a test is that simple. */
export function decidingCharactersOf(test: LineTest): string {
  return BY_FIRST_ALONE.has(test) ? (firstCharactersOf(test) ?? '') : '';
}

function limitedTo(characters: string, test: LineTest): LineTest {
  FIRST_CHARACTERS.set(test, characters);
  return test;
}

/** Puts a test on the line's bytes before `test`, so that most lines are never decoded. */
export function behindPrefix(prefix: string, test: LineTest): LineTest {
  if (prefix === '') return test;
  const first = byteOf(prefix);
  return limitedTo(
    prefix.charAt(0) + prefix.charAt(0).toUpperCase(),
    (line) => lowerCase(line.first) === first && line.startsWith(prefix) && test(line),
  );
}

export const never: LineTest = () => false;

export function toTest(matcher: Matcher | undefined): LineTest {
  if (!(matcher instanceof RegExp)) return matcher ?? never;
  return behindPrefix(literalPrefix(matcher.source).text, (line) => matcher.test(line.text));
}

/** Lines whose first visible character is one of `characters`, and that `rest` accepts. */
export function startingWith(characters: string, rest?: Matcher): LineTest {
  const wanted = byteSet(characters);
  const byFirst: LineTest = (line) => wanted[line.first & 0xff] === 1;
  if (!rest) {
    BY_FIRST_ALONE.add(byFirst);
    return limitedTo(characters, byFirst);
  }
  const test = toTest(rest);
  return limitedTo(characters, (line) => byFirst(line) && test(line));
}
