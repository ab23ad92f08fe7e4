import { ARMOURED_SECRETS, SECRET_KINDS } from '../../formats/secrets';
import type { SecretKind, Section } from '../../formats/secrets/secret-kind';
import {
  BEFORE_STATEMENT,
  FREE_TEXT,
  STATEMENT_START,
} from '../../formats/secrets/statement-syntax';

/** A secret's place in a line. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The line ends inside its quotes. */
  readonly isUnclosed?: boolean;
}

export const SECTIONS: readonly Section[] = [
  ...new Set(SECRET_KINDS.flatMap(({ within }) => within ?? [])),
];

const HINTS = SECRET_KINDS.map((kind) => [kind, new RegExp(kind.hint, 'i')] as const);
/** Matches every line that may hold a secret or open a section, outside all sections. */
export const ANY_HINT = new RegExp(
  [...SECRET_KINDS.filter(({ within }) => !within), ...ARMOURED_SECRETS]
    .map(({ hint }) => hint.source)
    .concat('tacacs|radius|aaa.server')
    .join('|'),
  'i',
);

/** What a device, a backup tool or an earlier run has put in a secret's place. */
const HIDDEN = /^(?:\*+|<[\w -]+>)$/;
const QUOTED_TEXT = /(?<![^\s=])"(?:[^"\\]|\\.)*"/g;

/** Where a line's statement starts, after any prompt. */
export function statementStart(line: string): number {
  return BEFORE_STATEMENT.exec(line)?.[0].length ?? 0;
}

/** For each character of a statement, 1 if it is in a description or between quotes. */
function proseIn(statement: string): Uint8Array {
  const prose = new Uint8Array(statement.length);
  for (const pattern of [QUOTED_TEXT, FREE_TEXT]) {
    for (const { index, 0: text } of statement.matchAll(pattern))
      if (!prose[index]) prose.fill(1, index + 1, index + text.length);
  }
  return prose;
}

function withoutQuotes(text: string, start: number, end: number): Span {
  const value = text.slice(start, end);
  const quote = /^(?:\\?"|')/.exec(value)?.[0];
  if (!quote) return { start, end };
  const isClosed = value.length >= 2 * quote.length && value.endsWith(quote);
  if (isClosed) return { start: start + quote.length, end: end - quote.length };
  return quote === '"' ? { start: start + 1, end, isUnclosed: true } : { start, end };
}

function* spansOf(kind: SecretKind, text: string, prose?: Uint8Array): Generator<Span> {
  if (kind.if?.test(text) === false) return;
  for (const pattern of kind.patterns) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      if (prose?.[match.index]) continue;
      const groups: ([number, number] | undefined)[] = match.indices?.slice(1) ?? [];
      for (const [start, end] of groups.filter((group) => group !== undefined)) {
        const span = withoutQuotes(text, start, end);
        const value = text.slice(span.start, span.end);
        // Quotes say that it is a value, and no keyword.
        const isKeyword = (span.start === start || !prose) && kind.except?.test(value);
        const isArmoured = value.startsWith('-----BEGIN');
        // What was taken for a value may be the keyword before the real one.
        if (isKeyword) pattern.lastIndex = Math.max(start, match.index + 1);
        else if (value.trim() !== '' && !isArmoured && !HIDDEN.test(value)) yield span;
      }
    }
  }
}

/** In order. Where two overlap, one covers both. */
function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = result.at(-1);
    if (!last || span.start >= last.end) result.push(span);
    else if (span.end > last.end) result[result.length - 1] = { ...span, start: last.start };
  }
  return result;
}

/** The secrets of one line, which stands in these sections. */
export function secretsIn(line: string, isOpen: (section: Section) => boolean): Span[] {
  const kinds = HINTS.flatMap(([kind, hint]) =>
    (!kind.within || isOpen(kind.within)) && hint.test(line) ? kind : [],
  );
  const spans = kinds.flatMap((kind) => (kind.in === 'text' ? [...spansOf(kind, line)] : []));
  // What looks like a prompt may be the start of the statement, so both readings are tried.
  for (const offset of new Set([Math.max(0, line.search(/\S/)), statementStart(line)])) {
    const statement = line.slice(offset);
    if (!STATEMENT_START.test(statement)) continue;
    const prose = proseIn(statement);
    for (const kind of kinds.filter((it) => it.in === 'statements')) {
      for (const span of spansOf(kind, statement, prose))
        spans.push({ ...span, start: span.start + offset, end: span.end + offset });
    }
  }
  return merged(spans);
}
