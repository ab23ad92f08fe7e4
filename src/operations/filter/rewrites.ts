import { parseSubnet } from '../../engine/values/addresses';
import { type Comparison, quoteWord, type Term } from './syntax';

/** What a term that holds for no block was perhaps meant to say. */
export interface Rewrite {
  /** A filter. */
  readonly text: string;
  /** Why the term does not say that, as a sentence. */
  readonly reason: string;
  /** The slip is plain from the term alone, so it is told even if the rewrite finds nothing. */
  readonly isEvident?: boolean;
  /** The filter that must find something for it to be told, where that is not `text`. */
  readonly proof?: string;
  /** How many of the following terms it replaces too. */
  readonly takes?: number;
}

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A comparison with no more quotes than it needs. */
export function comparisonText(field: string, operator: string, value: string): string {
  const isBare = /^[^\s"'()=<>][^\s()]*$/.test(value) && !/&&|\|\|/.test(value);
  const word = isBare ? value : quoteWord(value);
  return [quoteWord(field), operator, word].join(operator === 'in' ? ' ' : '');
}

export function termText(term: Term): string {
  switch (term.type) {
    case 'compare':
      return comparisonText(term.field, term.operator, term.value);
    case 'pattern':
      return `/${term.source}/${term.ignoreCase ? 'i' : ''}`;
    case 'has':
      return `has:${quoteWord(term.field)}`;
    case 'text':
      return /[\s=~<>]/.test(term.text) ? quoteWord(term.text) : term.text;
  }
}

/** The wildcards of a shell and of SQL, as a pattern. */
function wildcardPattern(text: string): string {
  return escapePattern(text)
    .replace(/\\\*|^%|%$/g, '.*')
    .replaceAll('\\?', '.');
}

function anchored(pattern: string): string {
  return `^${pattern}$`.replace(/^\^\.\*|\.\*\$$/g, '') || '.';
}

function anyOf(terms: readonly string[]): string {
  return terms.length > 1 ? `(${terms.join(' or ')})` : terms.join('');
}

function rangeText(field: string, least: string, most: string): string {
  return `(${comparisonText(field, '>=', least)} ${comparisonText(field, '<=', most)})`;
}

function itemsOf(list: string): string[] {
  return list
    .replace(/^[([{]|[)\]}]$/g, '')
    .split(/[,|;]/)
    .map((item) => item.trim().replace(/^["']|["']$/g, ''))
    .filter(Boolean);
}

const SLASHED = /^\/(.+)\/[gim]{0,3}$/;
const CURLY_QUOTES = /[“”„‘’]/g;
const LOOKS_LIKE_PATTERN = /^\^|\$$|\.[*+]|\\[dws]|\[.+\]|\|/;

/** As it is typed, and then in any case, which is how `=` and plain text compare. */
function patternRewrites(field: string, pattern: string, reason: string): Rewrite[] {
  return ['', '(?i)'].map((flag) => ({ text: comparisonText(field, '~', flag + pattern), reason }));
}

function* equalityRewrites({ field, value }: Comparison, words: string[]): Generator<Rewrite> {
  const equal = (text: string): string => comparisonText(field, '=', text);
  for (let takes = words.length; takes > 0; takes--) {
    const phrase = [value, ...words.slice(0, takes)].join(' ').replace(CURLY_QUOTES, '');
    yield { text: equal(phrase), reason: 'A value with spaces needs straight quotes.', takes };
  }
  yield { text: equal(value.replace(CURLY_QUOTES, '')), reason: 'Quotes must be straight.' };
  if (/^(?:\*|\.\*|%)$/.test(value)) {
    yield { text: `has:${quoteWord(field)}`, reason: '"=" takes no wildcards.', isEvident: true };
  }
  const unmarked = value.replace(/^[@>]|^\[(.*)\]$/, '$1');
  yield { text: equal(unmarked), reason: 'A name is without the marks of its header.' };
  const noPattern = '"=" takes no pattern, but "~" does.';
  const pattern = SLASHED.exec(value)?.[1] ?? /^~(.+)/.exec(value)?.[1];
  if (pattern) yield* patternRewrites(field, pattern, noPattern);

  const joined = value.replace(/[|&,;](?=[\w.-]+[=<>~!])/g, (mark) =>
    mark === '|' ? ' or ' : ' and ',
  );
  if (joined !== value) {
    const text = `${quoteWord(field)}=${joined}`;
    yield { text: `(${text})`, reason: 'Terms are joined with "or" and "and".' };
  }
  const takes = [value, ...words].findIndex((word) => !word.endsWith(','));
  const items = itemsOf([value, ...words.slice(0, takes)].join(''));
  if (items.length > 1 && !LOOKS_LIKE_PATTERN.test(items.join(' '))) {
    const isEvident = !/[\s=]/.test(value);
    const reason = '"=" takes one value, not a list.';
    yield { text: anyOf(items.map(equal)), reason, isEvident, takes: Math.max(0, takes) };
  }
  if (LOOKS_LIKE_PATTERN.test(value)) yield* patternRewrites(field, value, noPattern);
  const glob = /^\d+x+$/i.test(value) ? value.replace(/x/gi, '?') : value;
  if (/[*?]|^%|%$/.test(glob)) {
    const isEvident = /\w[./-]?\*|\*[\w.]/.test(value);
    for (const rewrite of patternRewrites(
      field,
      anchored(wildcardPattern(glob)),
      '"=" takes no wildcards.',
    )) {
      yield { ...rewrite, isEvident };
    }
  }
  if (parseSubnet(value)) {
    yield { text: comparisonText(field, 'in', value), reason: 'A subnet needs "in".' };
  }
  const [, least, most] = /^(\d+)(?:-|\.\.)(\d+)$/.exec(value) ?? [];
  if (least && most) yield { text: rangeText(field, least, most), reason: '"=" takes no range.' };
  const truth = /^(?:(yes|y|on|1)|no|n|off|0)$/i.exec(value);
  if (truth) yield { text: equal(String(Boolean(truth[1]))), reason: 'It is true or false.' };
  if (/^(?:null|none|nil|empty|)$/i.test(value)) {
    yield { text: `not has:${quoteWord(field)}`, reason: 'A field with no value equals nothing.' };
  }
}

/** The operators of SQL, PowerShell and display filters, without PowerShell's dash. */
const SPELLED_OPERATORS = new Map(
  Object.entries({
    '=': 'is eq equals in',
    '!=': 'ne neq',
    '>': 'gt after',
    '>=': 'ge gte since',
    '<': 'lt before',
    '<=': 'le lte',
    '~': 'like contains match matches',
  }).flatMap(([operator, words]) => words.split(' ').map((word) => [word, operator] as const)),
);

/** `level is error`, `name like Gi%`, `level in (error, warn)`. */
function spelledComparison(field: string, [word = '', ...rest]: string[]): Rewrite | undefined {
  const phrase = [word, ...rest].join(' ');
  const [absence, negation] = /^is (not )?(?:null|empty)\b/i.exec(phrase) ?? [];
  if (absence) {
    const text = `${negation ? '' : 'not '}has:${quoteWord(field)}`;
    return {
      text,
      reason: `"${absence}" is looked for as text.`,
      takes: absence.split(' ').length,
    };
  }
  const [least, most] = rest;
  if (/^between$/i.test(word) && least && most) {
    return {
      text: rangeText(field, least, most),
      reason: '"between" is looked for as text.',
      takes: 3,
    };
  }
  const operator = SPELLED_OPERATORS.get(word.toLowerCase().replace(/^-/, ''));
  if (!operator || rest.length === 0) return undefined;
  const isList = /^-?in$/i.test(word);
  const subnets = [rest.slice(0, 2).join('/'), least?.replace(/^\d+(?=\/)/, '$&.0.0.0') ?? ''];
  const at = isList ? subnets.findIndex(parseSubnet) : -1;
  if (at >= 0) {
    const text = comparisonText(field, 'in', subnets[at] ?? '');
    return { text, reason: 'A subnet is a whole address, a slash and a length.', takes: 3 - at };
  }
  const operands = isList ? rest : rest.slice(0, 1);
  const values = isList ? itemsOf(operands.join(',')) : operands;
  const terms = values.map((value) =>
    comparisonText(field, operator, /like/i.test(word) ? anchored(wildcardPattern(value)) : value),
  );
  const reason = `"${word}" is looked for as text${isList ? ', except before a subnet' : ''}.`;
  return { text: anyOf(terms), reason, takes: operands.length + 1 };
}

function* textRewrites(text: string, words: string[], isField: IsField): Generator<Rewrite> {
  const spelled = spelledComparison(text, words);
  if (spelled && isField(text)) yield { ...spelled, isEvident: true };
  if (/^(?:[|&]|-or|-and)$/i.test(text)) {
    const word = /[|o]/i.test(text) ? 'or' : 'and';
    yield { text: word, reason: `"${text}" is looked for as text.`, isEvident: true };
    return;
  }
  const negated = text === '!' ? words[0] : /^!(.+)/s.exec(text)?.[1];
  if (negated) {
    const reason = '"!" before a plain word is looked for as text.';
    yield {
      text: `not ${quoteWord(negated)}`,
      reason,
      isEvident: true,
      takes: Number(text === '!'),
    };
  }
  if (/^-\p{L}/u.test(text)) {
    const word = quoteWord(text.slice(1));
    yield { text: `not ${word}`, reason: '"-" is looked for as text.', proof: word };
  }
  const [, field, value = words[0]] = /^([^:]+):(.+)?$/.exec(text) ?? [];
  if (field && value && isField(field)) {
    const reason = 'A field is compared with "=".';
    const takes = Number(text.endsWith(':'));
    yield { text: comparisonText(field, '=', value), reason, isEvident: true, takes };
  }
  const phrase = [text, ...words].join(' ');
  const [, presence = '', blank, named = ''] = /^(has|no|not)(?::|( ))(\S+)/i.exec(phrase) ?? [];
  if (presence && isField(named)) {
    const better = `${/^no/i.test(presence) ? 'not ' : ''}has:${quoteWord(named)}`;
    yield {
      text: better,
      reason: '"has:" asks whether there is a field.',
      takes: Number(Boolean(blank)),
    };
  }
  const compared = /^([\w@.-]+) ?[=~<>!]/.exec(text)?.[1];
  if (compared && isField(compared)) {
    yield { text, reason: 'In quotes, a comparison is looked for as text.', isEvident: true };
  }
  if (/^[ACGU]{3,}$/i.test(text) && /u/i.test(text)) {
    const bases = text.replace(/u/gi, 'T').toUpperCase();
    yield {
      text: bases,
      reason: 'These sequences are written with T.',
      proof: `has:letters.T ${bases}`,
    };
  }
  const [, inner] = /^[“„‘](.+?)[”“’]/.exec(phrase) ?? [];
  if (inner) {
    const takes = inner.split(' ').length - 1;
    yield { text: quoteWord(inner), reason: 'Quotes must be straight.', takes };
  }
  const items = itemsOf(text);
  const reason = 'Plain text is looked for as it stands.';
  if (items.length > 1) yield { text: anyOf(items.map(quoteWord)), reason };
  const patterns = [
    SLASHED.exec(text)?.[1],
    LOOKS_LIKE_PATTERN.test(text) ? text : undefined,
    /[*?]|^%|%$/.test(text) ? wildcardPattern(text).replace(/^\.\*|\.\*$/g, '') : undefined,
  ];
  for (const pattern of patterns) {
    if (pattern) yield { text: `/${pattern.replace(/\\?\//g, '\\/')}/i`, reason };
  }
}

type IsField = (name: string) => boolean;

const CASE_COUNTS = 'In a pattern, case counts.';

/** Likeliest first. `words` are the plain words that follow the term. */
export function* rewritesOf(term: Term, words: string[], isField: IsField): Generator<Rewrite> {
  if (term.type === 'text') yield* textRewrites(term.text, words, isField);
  if (term.type === 'pattern') {
    yield { text: termText({ ...term, ignoreCase: true }), reason: CASE_COUNTS };
  }
  if (term.type !== 'compare' || !isField(term.field)) return;
  const { field, operator, value } = term;
  if (operator === '=') yield* equalityRewrites(term, words);
  if (operator !== '~') return;
  const unslashed = SLASHED.exec(value)?.[1];
  if (unslashed) yield* patternRewrites(field, unslashed, 'After "~", a pattern has no slashes.');
  yield { text: comparisonText(field, '~', `(?i)${value}`), reason: CASE_COUNTS };
  if (/[*?%]/.test(value)) {
    yield* patternRewrites(
      field,
      anchored(wildcardPattern(value)),
      '"~" takes a pattern, not wildcards.',
    );
  }
  yield* patternRewrites(field, escapePattern(value), 'In a pattern, some marks need a backslash.');
}
