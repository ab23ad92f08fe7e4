/** The lines below a header: those indented further, unless `until` says where they end. */
export interface Section {
  readonly header: RegExp;
  /** It ends at such a line that is indented no further than its header. */
  readonly until?: RegExp;
}

/** A form in which secrets are written. */
export interface SecretKind {
  readonly what: string;
  /**
   * `statements` are lines of config, read from after any prompt, and without their descriptions
   * and quoted prose. `text` is any line, whole.
   */
  readonly in: 'statements' | 'text';
  /** Matches every line that a pattern may match, and few others. It is read in any case. */
  readonly hint: RegExp;
  /** The line must match this too. */
  readonly if?: RegExp;
  readonly within?: Section;
  /** Each group that takes part in a match is a secret, less any quotes around it. */
  readonly patterns: readonly RegExp[];
  /** What may stand in a secret's place and is none, such as a keyword. */
  readonly except?: RegExp;
  /** Texts with each secret between « and ». One without those marks must stay as it is. */
  readonly samples: readonly string[];
}

/** A secret of several lines between two markers. */
export interface ArmouredKind {
  readonly what: string;
  readonly hint: RegExp;
  readonly first: RegExp;
  readonly last: RegExp;
  readonly samples: readonly string[];
}

/** A quoted text. If its line leaves it open, it goes on below. */
export const QUOTED = String.raw`"(?:[^"\\]|\\.)*"?|'[^']*'(?![^\s,;)\]}])`;
/** A word of a statement, less the `;` that ends the statement or the `^C` that ends a banner. */
const WORD = String.raw`\S+?(?=;?(?:\^C)?(?:\s|$))`;

/** A pattern for a statement, in which `@` is a secret and a space is any blanks. */
export function statement(source: string): RegExp {
  const pattern = source
    .replaceAll(' ', String.raw`\s+`)
    .replaceAll('@', () => `(${QUOTED}|${WORD})`);
  return new RegExp(
    source.startsWith('^') ? pattern : String.raw`(?<![^\s{;])(?:${pattern})`,
    'dgi',
  );
}

/** Some words as the alternatives of a pattern. */
export function anyOf(words: string): string {
  return `(?:${words.trim().split(/\s+/).join('|')})`;
}
