import { escapePattern } from '../../formats/rules/escape';
import { quoteWord } from '../filter/syntax';

const LONGEST = 500;

function contains(field: string, text: string): string {
  return `${field}~${quoteWord(`(?i)${escapePattern(text)}`)}`;
}

/** A filter for the blocks whose label may hold some text. `vlan 10` is a kind and then a name. */
export function labelFilter(typed: string): string {
  const text = typed.slice(0, LONGEST).trim();
  const [kind = ''] = text.split(' ', 1);
  const name = text.slice(kind.length).trim();
  return `${contains('@name', text)} or (${contains('@kind', kind)} ${contains('@name', name)})`;
}
