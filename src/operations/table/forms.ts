import { stringify } from 'csv-stringify/browser/esm/sync';
import { UserError } from '../../engine/errors';
import { textOf } from '../../engine/blocks/fields';
import type { Value } from '../../engine/blocks/kind';
import { numberIn } from '../../engine/values/numbers';
import type { TableForm } from './options';
import { RowStyle } from '../../engine/kernel/batch-codes';

export type Row = readonly (Value | undefined)[];

/** A row as fixed texts with its cells between them, which the kernel can write. */
export interface RowPattern {
  /** What stands before each cell, and what ends the row. */
  readonly texts: readonly string[];
  readonly style: RowStyle;
  readonly delimiter?: string;
  /** What stands for a missing value. */
  readonly missing: string;
}

/** How one form writes a table: what goes before the rows, each row, and what goes after. */
export interface Form {
  readonly start: string;
  row(row: Row, index: number): string;
  /** What `row` writes for every row but the first, for a form whose cells can be copied. */
  readonly pattern?: RowPattern;
  end?(count: number): string;
}

/** A spreadsheet would run a cell that starts with one of these, even after blanks. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

function defused(value: Value | undefined): string {
  const text = textOf(value);
  return FORMULA.test(text) && numberIn(text) === undefined ? `'${text}` : text;
}

function delimited(delimiter: string): (columns: readonly string[]) => Form {
  const needsQuotes = new RegExp(`["\r\n${delimiter}]`);
  function row(values: Row): string {
    const cells = values.map(defused);
    // A lone empty cell is quoted, or it would read as a blank line.
    if (cells.length === 1 && cells[0] === '') return '""\n';
    const simple = !cells.some((cell) => needsQuotes.test(cell));
    return simple ? `${cells.join(delimiter)}\n` : stringify([cells], { delimiter });
  }
  return (columns) => ({
    start: row(columns),
    row,
    pattern: {
      texts: [...columns.map((_, i) => (i > 0 ? delimiter : '')), '\n'],
      style: RowStyle.Delimited,
      delimiter,
      missing: columns.length === 1 ? '""' : '',
    },
  });
}

/** Written by hand to keep the columns' order, which an object loses for names like `1`. */
function jsonObject(columns: readonly string[], row: Row): string {
  const members = columns.map(
    (name, i) => `${JSON.stringify(name)}:${JSON.stringify(row[i] ?? null)}`,
  );
  return `{${members.join(',')}}`;
}

function jsonPattern(before: string, columns: readonly string[], after: string): RowPattern {
  const keys = columns.map((name, i) => `${i > 0 ? ',' : `${before}{`}${JSON.stringify(name)}:`);
  return { texts: [...keys, `}${after}`], style: RowStyle.Json, missing: 'null' };
}

export function escapeMarkdown(text: string): string {
  // An underscore inside a word is no emphasis.
  const marks = /[\\|`*[\]<>&~]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;
  return text.replace(marks, '\\$&').replace(/\r\n?|\n/g, '<br>');
}

function markdown(columns: readonly string[]): Form {
  const row = (values: Row): string =>
    `| ${values.map((value) => escapeMarkdown(textOf(value))).join(' | ')} |\n`;
  return { start: row(columns) + row(columns.map(() => '---')), row };
}

const XML_NAME = /^[\p{L}_][\p{L}\d_.-]*$/u;
const XML_ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (mark) => XML_ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

/** Names that are all different, a repeat getting `_2`, `_3`. */
function distinct(names: readonly string[]): string[] {
  const used = new Set<string>();
  return names.map((first) => {
    let name = first;
    for (let repeat = 2; used.has(name); repeat++) name = `${first}_${repeat}`;
    used.add(name);
    return name;
  });
}

function xml(columns: readonly string[], xmlNames = 'blocks/block'): Form {
  const [root = '', element = '', extra] = xmlNames.split('/');
  if (extra !== undefined || !XML_NAME.test(root) || !XML_NAME.test(element)) {
    throw new UserError(`"${xmlNames}" is not two XML names with a slash between, like rows/row.`);
  }
  const attributes = distinct(
    columns.map((name) =>
      name.replace(/[^\p{L}\d_.-]|[ªµº]/gu, '_').replace(/^(?![\p{L}_])|^(?=xmlns$)/u, '_'),
    ),
  );
  return {
    start: `<?xml version="1.0" encoding="UTF-8"?>\n<${root}>\n`,
    row(values) {
      const present = attributes.map((name, i) =>
        values[i] === undefined ? '' : ` ${name}="${escapeXml(textOf(values[i]))}"`,
      );
      return `  <${element}${present.join('')}/>\n`;
    },
    end: () => `</${root}>\n`,
  };
}

export const FORMS: Readonly<
  Record<TableForm, (columns: readonly string[], xmlNames?: string) => Form>
> = {
  csv: delimited(','),
  tsv: delimited('\t'),
  json(names) {
    const columns = distinct(names);
    return {
      start: '[',
      row: (row, index) => `${index > 0 ? ',' : ''}\n  ${jsonObject(columns, row)}`,
      pattern: jsonPattern(',\n  ', columns, ''),
      end: (count) => (count > 0 ? '\n]\n' : ']\n'),
    };
  },
  jsonl(names) {
    const columns = distinct(names);
    return {
      start: '',
      row: (row) => `${jsonObject(columns, row)}\n`,
      pattern: jsonPattern('', columns, '\n'),
    };
  },
  markdown,
  xml,
};
