import { type Form, formOf } from './forms';
import { COLUMN_FIELDS } from './layouts/web';

/** A template has room for about this many. The rest stay in the text. */
const COLUMN_LIMIT = 80;
const NAME_LIMIT = 40;

function fieldFor(column: string): string {
  const name =
    COLUMN_FIELDS.get(column.toLowerCase()) ??
    column.replace(/[^\w.@()-]/g, '_').slice(0, NAME_LIMIT);
  // These names mean more to a template than a column can promise.
  return /^(?:level|end|tab|newline|json|logfmt|)$/.test(name) ? `${name}_` : name;
}

/** The layout that a W3C log's `#Fields:` line, or a Zeek log's `#fields`, announces. */
export function columnsForm(line: string): Form | undefined {
  const [, zeek, list] = /^#(?:(fields\t)|Fields: +)([^,]+)$/.exec(line.trimEnd()) ?? [];
  if (!list) return undefined;
  const fields = list.split(/\s+/).slice(0, COLUMN_LIMIT).map(fieldFor);
  const columns = fields.map((name) => {
    if (name === 'time') return '{time}';
    if (zeek) return `{${name}:text}`;
    return name === 'agent' ? '{="{agent}"|{agent:word}}' : `{${name}:word}`;
  });
  const template =
    (fields[0] === 'date' || fields[0] === 'time' ? '' : '{!#}') +
    columns.join(zeek ? '{tab}' : ' ').replace('{date:word} {time}', '{time:dated}');
  return formOf(zeek ? `${template}{={tab}|{end}}` : template, 'columns');
}
