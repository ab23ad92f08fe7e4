import { fieldKey } from '../../engine/blocks/kind';
import { addressesIn, usualSubnetOf } from '../../engine/values/addresses';
import type { FieldSample } from '../browse/field-samples';
import { type Filter, parseFilter, quoteWord, requiredTermsOf } from './syntax';

export interface Completion {
  /** The whole filter, with its last term completed. */
  readonly text: string;
  readonly hint: string;
}

const MOST = 12;
const COMPARING = /(?:"([^"]*)"|([^\s()=~<>!"&|]+))(!=|<=|>=|[=<>])("[^"]*|[^\s")&|]*)$/;
const NAMING = /(has:)?([^\s()=~<>!"/&|]*)$/;
const IN_SUBNET = /(?:"([^"]*)"|([^\s()=~<>!"&|]+)) +(?:not +)?in +([\da-f.:/]*)$/i;

function fieldNamed(name: string, fields: readonly FieldSample[]): FieldSample | undefined {
  return fields.find((field) => fieldKey(field.name) === fieldKey(name));
}

/** The subnets that a field's addresses lie in, where it holds addresses. */
function subnetsOf(field: FieldSample | undefined): string[] {
  const values = field?.values.filter((value) => /^\[?[\da-f]*[.:]/i.test(value)) ?? [];
  return [...new Set(values.flatMap(addressesIn).map(usualSubnetOf))];
}

function subnetCompletions(text: string, fields: readonly FieldSample[]): Completion[] {
  const [, quoted, bare, typed] = IN_SUBNET.exec(text.slice(-300)) ?? [];
  if (typed === undefined) return [];
  const before = text.slice(0, text.length - typed.length);
  return subnetsOf(fieldNamed(quoted ?? bare ?? '', fields))
    .filter((subnet) => subnet.startsWith(typed.toLowerCase()) && subnet !== typed)
    .slice(0, MOST)
    .map((subnet) => ({ text: `${before}${subnet} `, hint: '' }));
}

/** Ways to go on with a filter: values after an operator, and else the names of fields. */
export function completionsOf(text: string, fields: readonly FieldSample[]): Completion[] {
  const subnets = subnetCompletions(text, fields);
  if (subnets.length > 0) return subnets;
  const [, quoted, bare, operator, typed = ''] = COMPARING.exec(text.slice(-300)) ?? [];
  if (operator) {
    const field = fieldNamed(quoted ?? bare ?? '', fields);
    const start = typed.replace(/^"/, '').toLowerCase();
    const before = text.slice(0, text.length - typed.length);
    return (field?.values ?? [])
      .filter((value) => value !== '' && value.toLowerCase().startsWith(start) && value !== typed)
      .slice(0, MOST)
      .map((value) => ({ text: `${before}${quoteWord(value)} `, hint: '' }));
  }
  const [, has, start = ''] = NAMING.exec(text.slice(-300)) ?? [];
  const before = text.slice(0, text.length - start.length);
  if (!has && !/(?:^|[\s(!]|&&|\|\|)$/.test(before)) return [];
  return fields
    .filter(
      ({ name }) => fieldKey(name).startsWith(fieldKey(start)) && !before.includes(`${name}=`),
    )
    .flatMap((field) => {
      const named = before + quoteWord(field.name);
      const hint = field.values.slice(0, 4).join(', ');
      if (has) return [{ text: `${named} `, hint }];
      const subnets = start === '' ? [] : subnetsOf(field).slice(0, 2);
      const inSubnet =
        subnets.length > 0 ? [{ text: `${named} in `, hint: subnets.join(', ') }] : [];
      return [{ text: `${named}=`, hint }, ...inSubnet];
    })
    .slice(0, MOST);
}

function kindRequiredBy(filter: Filter): string | undefined {
  return requiredTermsOf(filter)
    .filter((term) => term.type === 'compare')
    .find(({ field, operator }) => operator === '=' && /^@?kind$/i.test(field))?.value;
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
  const grouped = (filter: string): string =>
    /\bor\b|\|\|/i.test(filter) ? `(${filter})` : filter;
  // Without the `and`, a date at the end of one would take a clock from the start of the next.
  return given.length > 1 ? given.map(grouped).join(' and ') : given.join('');
}
