// The notation in which dialects describe statements. It is a regular expression that matches from
// the start of a statement, in any case, with these additions:
//
//   a space   any blanks
//   ` > `     the step from a block's header to a statement in it
//   `@`       one name, quoted or not
//   `... `    any words, or none
//   `, `      parts one phrase from the next, where several are listed

const NAME = String.raw`(?:"[^"\n]*"|'[^'\n]*'|[^\s"']\S*)`;

function expanded(source: string): string {
  return source
    .replaceAll('... ', String.raw`(?:\S+ )*?`)
    .replaceAll(' > ', String.raw`\n`)
    .replaceAll(' ', String.raw`[^\S\n]+`)
    .replaceAll('@', NAME);
}

export function phrasesIn(phrases: string): string[] {
  return phrases.split(/,\s/).map((phrase) => phrase.trim());
}

/** Computes a value when it is first asked for, so that a dialect that is not met costs nothing. */
export function lazy<T>(compute: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

export function statementPattern(source: string): RegExp {
  return new RegExp(`^(?:${expanded(source)})`, 'i');
}

/** A pattern for statements that start with one of these phrases, as whole words. */
export function anyOf(phrases: string, prefix = ''): RegExp {
  return statementPattern(String.raw`${prefix}(?:${phrasesIn(phrases).join('|')})(?!\S)`);
}

const WORD = /"[^"]*"\S*|\S+/g;

/** Quoted text is one word. */
export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}
