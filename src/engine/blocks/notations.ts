// Reads the pairs in a line of JSON or logfmt, and in running text.

import type { Pair, Scalar } from './kind';

/** How lines of keys and values are written. */
export interface Notation {
  readonly id: 'json' | 'logfmt';
  readonly pattern: RegExp;
  readonly pairs: (text: string) => Pair[];
}

/** Objects deeper than this stay JSON text. */
const DEPTH_LIMIT = 4;
const QUOTED = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '"': '"', '\\': '\\' };

function unquoted(value: string): string {
  if (!/^".*"$/s.test(value)) return value;
  return value.slice(1, -1).replace(/\\(.)/g, (escape, code: string) => ESCAPES[code] ?? escape);
}

function flatten(name: string, value: unknown, depth: number, pairs: Pair[]): Pair[] {
  if (value === null) return pairs;
  if (typeof value !== 'object') pairs.push([name, value as Scalar]);
  else if (depth >= DEPTH_LIMIT) pairs.push([name, JSON.stringify(value)]);
  else if (Array.isArray(value)) for (const item of value) flatten(name, item, DEPTH_LIMIT, pairs);
  else {
    for (const [key, inner] of Object.entries(value))
      flatten(name ? `${name}.${key}` : key, inner, depth + 1, pairs);
  }
  return pairs;
}

const MAY_BE_INEXACT = /[:,[] ?(?:-?\d{16}|NaN|-?Infinity)/;
const STRING_OR_NUMBER = new RegExp(String.raw`${QUOTED}?|NaN|-?Infinity|-?\d[\d.eE+-]*`, 'g');

/** Quotes the integers that a double would round, and the `NaN` and `Infinity` that Python writes bare. */
function exactJson(text: string): string {
  if (!MAY_BE_INEXACT.test(text)) return text;
  return text.replace(STRING_OR_NUMBER, (token) =>
    /^-?(?:\d+|NaN|Infinity)$/.test(token) && !Number.isSafeInteger(Number(token))
      ? `"${token}"`
      : token,
  );
}

const JSON_TOKEN = new RegExp(
  String.raw`(${QUOTED})\s*:\s*(${QUOTED}|[\w.+-]+|[{[])?|${QUOTED}?|[{}[\]]`,
  'g',
);
/** Keeps the work on a damaged line small. */
const SALVAGE_LIMIT = 8192;

/** The members of a damaged object, as far as they can be told. */
function salvaged(text: string): Pair[] {
  const [pairs, path]: [Pair[], string[]] = [[], []];
  for (const [token, key = '""', value = token] of text
    .slice(0, SALVAGE_LIMIT)
    .matchAll(JSON_TOKEN)) {
    if (value === '{' || value === '[') path.push(unquoted(key));
    else if (value === '}' || value === ']') path.pop();
    else if (value !== token && path.length > 0 && path.length <= DEPTH_LIMIT) {
      pairs.push([[...path.filter(Boolean), unquoted(key)].join('.'), unquoted(value)]);
    }
  }
  return pairs;
}

function jsonPairs(text: string): Pair[] {
  try {
    return flatten('', JSON.parse(exactJson(text)), 0, []);
  } catch {
    return salvaged(text);
  }
}

const LOGFMT_TOKEN = new RegExp(String.raw`(?:([^ \t="]*)=)?(${QUOTED}?|)([^ \t]*)`, 'g');

function logfmtPairs(text: string): Pair[] {
  const pairs: Pair[] = [];
  for (const [, key = '', quoted = '', rest = ''] of text
    .replace(/^<\d+>/, '')
    .matchAll(LOGFMT_TOKEN)) {
    if (/^[\w.@/-]{1,80}$/.test(key)) pairs.push([key, quoted ? unquoted(quoted) : rest]);
  }
  return pairs;
}

export const NOTATIONS: readonly Notation[] = [
  { id: 'json', pattern: /^\{ ?"[^"]{1,80}" ?:/, pairs: jsonPairs },
  {
    id: 'logfmt',
    pattern: /^[\w.@-]{1,40}=(?:"[^"]*"|[^\s"]*) +[\w.@-]{1,40}=/,
    pairs: logfmtPairs,
  },
];

const IN_TEXT = new RegExp(
  String.raw`(?<![\w.@/?&%=-])([a-z_][\w.@-]{0,79})=(${QUOTED}|'[^']*'|(?:[^\s,;]|[,;](?![\w.]{1,80}=|\s|$))*)|${QUOTED}?`,
  'gi',
);

/** Each `key=value` in running text, less the bracket or the full stop that only follows it. */
export function pairsInText(text: string): Pair[] {
  return Array.from(text.matchAll(IN_TEXT), ([, key, value = '']): Pair[] => {
    const bare = /[[({]/.test(value) ? value : value.replace(/[\])}.]{1,8}$/, '');
    return key
      ? [[key, /^["']/.test(value) ? unquoted(value).replace(/^'(.*)'$/s, '$1') : bare]]
      : [];
  }).flat();
}
