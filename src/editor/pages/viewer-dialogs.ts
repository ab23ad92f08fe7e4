import { window } from 'vscode';
import type { FieldSample } from '../../api/types';
import { BUILT_IN_FIELDS } from '../../engine/blocks/block';
import { withoutIcons } from '../text';
import type { ViewerMemory } from './viewer-memory';

// What the viewer's page asks through VS Code's own boxes.

export async function askFilterName(memory: ViewerMemory, filter: string): Promise<void> {
  const name = await window.showInputBox({
    title: 'Name the Filter',
    placeHolder: 'A name, under which the filter box offers it',
    value: memory.namedFilters.find((each) => each.filter === filter)?.name,
  });
  if (name?.trim()) await memory.nameFilter(name.trim(), filter);
}

/** The columns that stay keep their order, and the new ones follow. */
export async function askColumns(
  fields: readonly FieldSample[],
  current: readonly string[],
): Promise<string[] | undefined> {
  const names = new Set([...current, ...fields.map(({ name }) => name), ...BUILT_IN_FIELDS]);
  const items = [...names].map((name) => {
    const values = fields.find((field) => field.name === name)?.values ?? [];
    return {
      name,
      label: withoutIcons(name),
      description: withoutIcons(values.slice(0, 4).join(', ').slice(0, 80)),
      picked: current.includes(name),
    };
  });
  const picked = await window.showQuickPick(items, { canPickMany: true, title: 'Columns' });
  return picked && items.filter((item) => picked.includes(item)).map(({ name }) => name);
}

export function askZone(): Thenable<string | undefined> {
  const local = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return window.showQuickPick([...new Set([local, 'UTC', ...Intl.supportedValuesOf('timeZone')])], {
    title: 'The zone of the times that state none',
  });
}
