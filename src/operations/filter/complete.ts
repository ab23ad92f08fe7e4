import { fieldKey } from '../../engine/blocks/kind';
import type { FieldSample } from '../browse/field-samples';
import { type Filter, parseFilter, quoteWord } from './syntax';

export interface Completion {
  /** The whole filter, with its last term completed. */
  readonly text: string;
  readonly hint: string;
}

const MOST = 12;
const COMPARING = /(?:"([^"]*)"|([^\s()=~<>!"]+))(!=|<=|>=|[=<>])("[^"]*|[^\s")]*)$/;
const NAMING = /(has:)?([^\s()=~<>!"/]*)$/;

/** Ways to go on with a filter: values after an operator, and else the names of fields. */
export function completionsOf(text: string, fields: readonly FieldSample[]): Completion[] {
  const [, quoted, bare, operator, typed = ''] = COMPARING.exec(text.slice(-300)) ?? [];
  if (operator) {
    const field = fields.find(({ name }) => fieldKey(name) === fieldKey(quoted ?? bare ?? ''));
    const start = typed.replace(/^"/, '').toLowerCase();
    const before = text.slice(0, text.length - typed.length);
    return (field?.values ?? [])
      .filter((value) => value !== '' && value.toLowerCase().startsWith(start) && value !== typed)
      .slice(0, MOST)
      .map((value) => ({ text: `${before}${quoteWord(value)} `, hint: '' }));
  }
  const [, has, start = ''] = NAMING.exec(text.slice(-300)) ?? [];
  const before = text.slice(0, text.length - start.length);
  if (!has && /[^\s(]$/.test(before)) return [];
  return fields
    .filter(
      ({ name }) => fieldKey(name).startsWith(fieldKey(start)) && !before.includes(`${name}=`),
    )
    .slice(0, MOST)
    .map(({ name, values }) => ({
      text: `${before}${quoteWord(name)}${has ? ' ' : '='}`,
      hint: values.slice(0, 4).join(', '),
    }));
}

function kindRequiredBy(filter: Filter): string | undefined {
  if (filter.type === 'compare') {
    return filter.operator === '=' && /^@?kind$/i.test(filter.field) ? filter.value : undefined;
  }
  const isRequired = filter.type === 'all' || (filter.type === 'any' && filter.parts.length === 1);
  return isRequired
    ? filter.parts.map(kindRequiredBy).find((kind) => kind !== undefined)
    : undefined;
}

/** What one box means: a `kind=` term in it reaches blocks at any depth, as `--kind` does. */
export function queryOfFilter(text: string): { where?: string; kind?: string } {
  const where = text.trim();
  if (where === '') return {};
  const kind = kindRequiredBy(parseFilter(where));
  return kind === undefined ? { where } : { where, kind };
}

/** A filter that holds where all of these do. */
export function allOf(...filters: readonly (string | undefined)[]): string {
  const given = filters.filter((filter): filter is string => Boolean(filter));
  return given.map((it) => (given.length > 1 && /\bor\b/i.test(it) ? `(${it})` : it)).join(' ');
}
