import type { Tree } from '../../engine/blocks/tree';
import { detach } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import { scalarsOf, valueOf } from '../../engine/blocks/fields';
import { fieldKey, type Scalar } from '../../engine/blocks/kind';
import { type Query, repeatable } from '../select/query';
import { select } from '../select/select';
import type { Output } from '../runtime/output';
import { quietly, type Run } from '../runtime/run';
import { Template } from '../export/template';
import { type Form, FORMS, type Row } from './forms';
import type { TableOptions } from './options';
import { splitSpacedFields } from './spaced-fields';
import { RowStyle } from '../../engine/kernel/batch-codes';
import { COLUMN_LIMIT as KERNEL_COLUMNS } from '../../engine/kernel/memory';
import { RowCopier } from './row-copier';
import { TableWriter } from './table-writer';

const COLUMN_LIMIT = 2000;

/** The columns of a table of these blocks: their name and every field, in the order first met. */
export async function columnsOf(run: Run, query: Query): Promise<string[]> {
  const columns = new Map<string, string>(run.inputs.length > 1 ? [['@file', '@file']] : []);
  const appended = new Map<string, string>();
  await select(quietly(run), query, {
    again: true,
    isOrderFree: true,
    add(block) {
      const fields = block.fields();
      // A row's name only repeats its first column.
      if (!block.kind.minor || block.kind.isStatement) columns.set('@name', '@name');
      for (const [key, { name, isAppended }] of fields) {
        const list = isAppended ? appended : columns;
        if (!list.has(key)) list.set(detach(key), detach(name));
      }
      if (columns.size <= COLUMN_LIMIT) return;
      throw new UserError(
        `These blocks have more than ${COLUMN_LIMIT} fields. Name the ones you want.`,
      );
    },
  });
  for (const [key, name] of appended) if (!columns.has(key)) columns.set(key, name);
  const shadowed = (column: string): boolean => columns.has(column.slice(1));
  return [...columns.values()].map((name) =>
    /^@(?:name|file)$/.test(name) && !shadowed(name) ? name.slice(1) : name,
  );
}

function formOf(columns: readonly string[], { as, xmlNames }: TableOptions): Form {
  const form = FORMS[as ?? (xmlNames ? 'xml' : 'csv')](columns, xmlNames);
  return columns.length > 0 || as === 'json' || as === 'xml' ? form : { ...form, start: '' };
}

/** The form that fills a template with the values of its fields. */
function templateForm(template: Template): Form {
  const keys = template.fields.map(fieldKey);
  const texts = template.textsAroundFields('\n');
  return {
    start: '',
    row: (row, index) =>
      `${template.fill({ field: (key) => row[keys.indexOf(key)] }, index + 1)}\n`,
    pattern: texts && { texts, style: RowStyle.Text, missing: '' },
  };
}

async function writeRows(
  run: Run,
  query: Query,
  fields: readonly string[],
  form: Form,
  out: Output,
): Promise<number> {
  const keys = fields.map(fieldKey);
  const writer = new TableWriter(out, form);
  const fitsKernel = keys.length > 0 && keys.length <= KERNEL_COLUMNS;
  const copier = fitsKernel ? new RowCopier(keys, writer) : undefined;
  await select(run, query, {
    fields,
    add: (block) => writer.row(keys.map((key) => block.field(key))),
    addAll: copier && ((batch, rows) => copier.write(batch, rows)),
  });
  return writer.end();
}

async function pivoted(run: Run, query: Query, field: string): Promise<[string[], Row[]]> {
  const key = fieldKey(field);
  const files: string[] = [];
  const columns = new WeakMap<Tree, number>();
  let column = 0;
  const rows = new Map<string, (Scalar[] | undefined)[]>();
  await select(run, query, {
    fields: [field],
    readsAll: true,
    begin(tree) {
      // In a sort or a merge, a file begins again and again.
      column = columns.get(tree) ?? files.push(tree.source.name) - 1;
      columns.set(tree, column);
    },
    add(block) {
      const cells = rows.get(block.name) ?? [];
      if (cells.length === 0) rows.set(detach(block.name), cells);
      const cell = (cells[column] ??= []);
      for (const value of scalarsOf(block.field(key))) {
        cell.push(typeof value === 'string' ? detach(value) : value);
      }
    },
  });
  const table = [...rows].map(([name, cells]) => [
    name,
    ...files.map((_, i) => valueOf(cells[i] ?? [])),
  ]);
  return [['name', ...files], table];
}

/** Writes a row for each selected block, and gives the number of rows. */
export async function writeTable(
  run: Run,
  query: Query,
  options: TableOptions,
  out: Output,
): Promise<number> {
  if (options.template !== undefined) {
    const template = new Template(options.template);
    return writeRows(run, query, template.fields, templateForm(template), out);
  }
  if (options.pivot !== undefined) {
    const [columns, rows] = await pivoted(run, query, options.pivot);
    const writer = new TableWriter(out, formOf(columns, options));
    for (const row of rows) writer.row(row);
    return writer.end();
  }
  const fixed = repeatable(query);
  const fields = await (options.fields
    ? splitSpacedFields(run, fixed, options.fields)
    : columnsOf(run, fixed));
  return writeRows(run, fixed, fields, formOf(fields, options), out);
}
