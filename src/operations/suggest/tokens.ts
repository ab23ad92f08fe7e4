import { escapePattern } from '../../formats/rules/escape';

export interface Token {
  readonly text: string;
  /** Equal for similar tokens: every number is `0`, all blanks are a space, and rulers of any length are alike. */
  readonly key: string;
}

/** Stands for the end of a line, so that `12` is not like `12:30`. */
export const END: Token = { text: '', key: '\n' };
export const NUMBER = '0';
export const BLANKS = ' ';

/** Only the start of a line says what kind of line it is. */
export const WIDTH_LIMIT = 300;
const TOKEN_LIMIT = 24;
const RULER_LENGTH = 7;

/** Blanks are those of RE2's `\s`. A minus is a sign only where it cannot be a hyphen. */
const TOKEN = new RegExp(
  [
    String.raw`([ \t\f]+)`,
    String.raw`(0x[\da-fA-F]+|(?=[a-f]{0,40}\d)[\da-f]{7,}\b|(?:(?<![^\s=])-)?\d+(?:\.\d+)*(?:[eE][-+]\d+)?)`,
    String.raw`([\p{L}_][\p{L}\p{M}_]*)`,
    String.raw`(.)\4*`,
  ].join('|'),
  'gsu',
);

export function tokensOf(line: string): Token[] {
  const start = line.slice(0, WIDTH_LIMIT);
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let found; tokens.length < TOKEN_LIMIT && (found = TOKEN.exec(start));) {
    const [text, blanks, number, , mark] = found;
    if (blanks && TOKEN.lastIndex === start.length) break;
    let key = text;
    // Indentation is afterVisible apart by its width, but not before a number, which may be set flush right.
    if (blanks) key = tokens.length > 0 || /^\s*-?\d/.test(start) ? BLANKS : BLANKS + text;
    else if (number) key = NUMBER;
    else if (mark && text.length >= RULER_LENGTH * mark.length) key = `${mark}{${RULER_LENGTH},}`;
    tokens.push({ text, key });
  }
  if (tokens.length < TOKEN_LIMIT && line.length <= WIDTH_LIMIT) tokens.push(END);
  return tokens;
}

export function isWord({ key }: Token): boolean {
  return key.charCodeAt(0) > 64 && /^[\p{L}_]/u.test(key);
}

export function isBlank({ key }: Token): boolean {
  return key.startsWith(BLANKS);
}

function numberPattern(alike: readonly Token[]): string {
  const all = (form: RegExp): boolean => alike.every(({ text }) => form.test(text));
  if (all(/^\d+$/)) return String.raw`\d+`;
  if (all(/^0x/)) return '0x[0-9a-fA-F]+';
  if (all(/^[\da-f]+$/)) return '[0-9a-f]+';
  if (all(/^[\d.]+$/)) return String.raw`\d[\d.]*`;
  return all(/^[-+\d.eE]+$/)
    ? String.raw`-?\d[-+\d.eE]*`
    : String.raw`(?:-?\d[-+\w.]*|[0-9a-f]{7,})`;
}

/** A pattern for these tokens, which share a key. Numbers are never spelled out: more may come. */
export function patternFor(alike: readonly Token[]): string {
  const [{ key, text } = END] = alike;
  if (key === END.key) return String.raw`\s*$`;
  if (key === NUMBER) return numberPattern(alike);
  if (key === BLANKS) return alike.every((it) => it.text === ' ') ? ' ' : String.raw`\s+`;
  if (key.startsWith(BLANKS)) return text.replace(/\t/g, '\\t');
  const [mark = ''] = text;
  return key === text ? escapePattern(text) : `${escapePattern(mark)}{${RULER_LENGTH},}`;
}
