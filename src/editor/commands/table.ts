import { window } from 'vscode';
import { UserError } from '../../engine/errors';
import { BUILT_IN_FIELDS } from '../../engine/blocks/block';
import type { TableForm, TableOptions } from '../../api/types';
import { valuesOf } from '../../api/option-spec';
import { TABLE_OPTIONS } from '../../api/options';
import { perform, type Target } from '../resources/resource';
import { withoutIcons } from '../text';
import type { Arguments } from './arguments';
import { toEditor, toFile } from './delivery';
import { pickField } from './pickers';

const FORMS: Readonly<Record<TableForm, { label: string; extension: string; language?: string }>> =
  {
    csv: { label: 'CSV', extension: 'csv' },
    tsv: { label: 'TSV', extension: 'tsv' },
    markdown: { label: 'Markdown', extension: 'md', language: 'markdown' },
    json: { label: 'JSON', extension: 'json', language: 'json' },
    jsonl: { label: 'JSON Lines', extension: 'jsonl', language: 'jsonl' },
    xml: { label: 'XML', extension: 'xml', language: 'xml' },
  };

/**
 * If the default columns stay ticked, no list is passed, so fields that first appear later are
 * exported too.
 */
async function askFields(target: Target, as: TableForm): Promise<TableOptions | undefined> {
  const columns = await perform(target, 'Reading fields', (service) =>
    service.columns(target.query),
  );
  if (columns.length === 0) throw new UserError('No block matches.');
  const others = BUILT_IN_FIELDS.filter((name) => !columns.includes(name));
  const items = [...columns, ...others].map((name, i) => ({
    name,
    label: withoutIcons(name),
    picked: i < columns.length,
  }));
  const picked = await window.showQuickPick(items, {
    canPickMany: true,
    title: 'Export as Table: the columns',
  });
  if (!picked?.length) return undefined;
  const fields = items.filter((item) => picked.includes(item)).map(({ name }) => name);
  return { as, fields: fields.join() === columns.join() ? undefined : fields };
}

async function askTable(target: Target): Promise<TableOptions | undefined> {
  const items = [
    ...Object.entries(FORMS).map(([as, { label }]) => ({
      label,
      ask: () => askFields(target, as as TableForm),
    })),
    {
      label: 'A line for each block…',
      description: 'from a template',
      async ask(): Promise<TableOptions | undefined> {
        const template = await window.showInputBox({
          prompt: 'Text with {field}, and {n} for a counter',
          value: '{n}. {name}',
        });
        return template === undefined ? undefined : { template };
      },
    },
    {
      label: 'Files side by side…',
      description: 'a row for each name, a column for each file',
      async ask(): Promise<TableOptions | undefined> {
        const pivot = await pickField(target, 'The field to put in the cells');
        return pivot === undefined ? undefined : { pivot };
      },
    },
  ];
  return (await window.showQuickPick(items, { title: 'Export as Table: the form' }))?.ask();
}

export async function exportTable(target: Target, args: Arguments): Promise<number | undefined> {
  const { redact, ...given } = valuesOf(TABLE_OPTIONS, args);
  const chosen = args.target || Object.keys(given).length > 0 ? given : await askTable(target);
  if (!chosen) return undefined;
  const table = { ...chosen, redact };
  const { extension, language } =
    table.template === undefined
      ? FORMS[table.as ?? (table.xmlNames ? 'xml' : 'csv')]
      : { extension: 'txt', language: undefined };
  const fileName = `table.${extension}`;
  return args.target
    ? toFile(target, { table }, { fileName }, args)
    : toEditor(target, { table }, { fileName, language });
}
