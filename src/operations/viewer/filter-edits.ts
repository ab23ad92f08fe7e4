import { allOf } from '../filter/complete';
import { parseFilter, requiredTermsOf } from '../filter/syntax';

// How a click or a drag changes the text of the filter box.

const VALUE = String.raw`(?:"[^"]*"|[^\s()]+)`;
const RANGE = new RegExp(String.raw`(?:^| and )(time|line)>=${VALUE} \1<${VALUE}(?=$| and )`);

/** The filter without the range that a drag over the timeline added, if it has one. */
export function withoutRange(filter: string): string | undefined {
  const found = RANGE.exec(filter);
  if (!found) return undefined;
  const end = found.index + found[0].length;
  try {
    const isRequired = requiredTermsOf(parseFilter(filter)).some(
      (term) => term.type === 'compare' && term.at > found.index && term.at < end,
    );
    if (!isRequired) return undefined;
  } catch {
    return undefined;
  }
  return (filter.slice(0, found.index) + filter.slice(end)).replace(/^ and /, '');
}

export function withRange(filter: string, field: string, from: string, to: string): string {
  return allOf(withoutRange(filter) ?? filter.trim(), `${field}>=${from} ${field}<${to}`);
}

/** The filter with more terms that must hold. One that it already ends in or starts with is not repeated. */
export function withTerms(filter: string, ...terms: readonly (string | undefined)[]): string {
  const text = filter.trim();
  const present = /\bor\b|\|\||\(/i.test(text) ? [] : text.split(' and ');
  return allOf(text, ...terms.filter((term) => term !== undefined && !present.includes(term)));
}
