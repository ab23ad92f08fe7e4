import type { Candidate } from './candidates';
import { type Form, formOf } from './forms';
import { COLUMN_FIELDS } from './layouts/web';

/** Columns past what a template has room for stay in the text. */
const COLUMN_LIMIT = 120;
const TEMPLATE_ROOM = 3800;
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
  const [joint, columns] = [zeek ? '{tab}' : ' ', list.split(/\s+/).map(fieldFor)];
  let template = '{!#}';
  for (const [index, name] of columns.slice(0, COLUMN_LIMIT).entries()) {
    if (template.length > TEMPLATE_ROOM || (name === 'time' && columns[index - 1] === 'date'))
      continue;
    const isStamp = name === 'date' && columns[index + 1] === 'time';
    const value =
      name === 'time' ? '{time}' : zeek ? `{${name}:text}` : `{="{${name}}"|{${name}:word}}`;
    template += (index > 0 ? joint : '') + (isStamp ? '{={time:dated}|"{date}" "{clock}"}' : value);
  }
  return formOf(zeek ? `${template}{={tab}|{end}}` : template, 'columns');
}

/** The first columns that some lines announce, if a line of the sample has them. */
export function columnsCandidate(lines: string[], sample: string[]): Candidate | undefined {
  const [form] = lines.flatMap((line) => columnsForm(line) ?? []);
  const headers = sample.filter((line) => form?.layout.match(line, false));
  if (!form || headers.length === 0) return undefined;
  return { name: 'w3c', template: form.layout.source, forms: [form], headers, evidence: 'telling' };
}
