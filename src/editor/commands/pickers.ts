import { type QuickPick, type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import type { FieldSample } from '../../api/types';
import type { Target } from '../resources/resource';
import { task } from '../task';
import { withoutIcons } from '../text';

export function separator(label: string): QuickPickItem {
  return { label, kind: QuickPickItemKind.Separator };
}

/** Shows a quick pick until `accepts` gives an answer for the active item, or it is dismissed. */
export function answerOf<Item extends QuickPickItem, Answer>(
  pick: QuickPick<Item>,
  accepts: (item: Item | undefined) => Answer | undefined,
): Promise<Answer | undefined> {
  return new Promise<Answer | undefined>((resolve) => {
    pick.onDidAccept(() => {
      const answer = accepts(pick.selectedItems[0] ?? pick.activeItems[0]);
      if (answer !== undefined) resolve(answer);
    });
    pick.onDidHide(() => resolve(undefined));
    pick.show();
  }).finally(() => pick.dispose());
}

export async function pickFieldSample(
  { resource, query }: Target,
  title: string,
): Promise<FieldSample | undefined> {
  const fields = await task('Reading fields', (observer) =>
    resource.service(observer).fields(query),
  );
  const items = [...fields, { name: 'file', values: [] }].map(({ name, values }) => ({
    name,
    values,
    label: withoutIcons(name),
    description: withoutIcons(values.slice(0, 5).join(', ').slice(0, 100)),
  }));
  return window.showQuickPick(items, { title, placeHolder: 'Choose a field' });
}

export async function pickField(target: Target, title: string): Promise<string | undefined> {
  return (await pickFieldSample(target, title))?.name;
}
