import { type QuickPickItem, type Uri, window } from 'vscode';
import { isNamed, messageOf } from '../../engine/errors';
import { repeatable } from '../../api/queries';
import type { SplitOptions } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { debounced } from '../debounce';
import { perform, type Target } from '../resources/resource';
import { inform, inEditorWords, LatestTask } from '../task';
import { nameOf, withoutIcons } from '../text';
import type { Arguments } from './arguments';
import { confirm, folderOf } from './delivery';
import { exportOptionsIn } from './export';
import { answerOf, pickField } from './pickers';

const NAMES_SHOWN = 200;
const BY_FIELD: QuickPickItem = {
  label: '$(group-by-ref-type) A file for each value of a field…',
  alwaysShow: true,
};

/** Shows the names that a template gives, as it is typed. Nothing is written yet. */
async function askTemplate(
  { resource, query }: Target,
  first: SplitOptions,
): Promise<SplitOptions | 'by' | undefined> {
  const pick = window.createQuickPick();
  const plans = new LatestTask();
  let planned: SplitOptions | undefined;
  const plan = debounced(150, async () => {
    let warning: string | undefined;
    const observer = plans.next({ note: (message) => (warning ??= inEditorWords(message)) });
    const options = { ...first, name: pick.value.trim() || undefined };
    const [names, count] = await (async () =>
      resource.service(observer).planSplit(query, options, NAMES_SHOWN))().catch(
      (error: unknown): [string[], number] => ((warning = messageOf(error)), [[], 0]),
    );
    if (observer.isCancelled()) return;
    planned = count > 0 ? options : undefined;
    const top = {
      label: `$(files) Write ${counted(count, 'file')}…`,
      detail: warning && withoutIcons(warning),
    };
    const rest =
      count > names.length ? [{ label: '', description: `and ${count - names.length} more` }] : [];
    // Names are descriptions, which the typed template neither filters nor reorders.
    const shown = names.map((name) => ({ label: '$(file)', description: withoutIcons(name) }));
    pick.items = [top, BY_FIELD, ...shown, ...rest].map((item) => ({ ...item, alwaysShow: true }));
    pick.busy = false;
  });
  function changed(): void {
    [planned, pick.busy] = [undefined, true];
    plans.next();
    plan();
  }
  pick.title = `Split into Files${first.by === undefined ? '' : `, by ${first.by}`}: their names`;
  pick.placeholder = 'A template, with {field}, and {n} or {n:3} for a counter';
  pick.ignoreFocusOut = true;
  pick.value = first.name ?? '';
  pick.onDidChangeValue(changed);
  changed();
  const answer = await answerOf(pick, (item) => (item?.label === BY_FIELD.label ? 'by' : planned));
  plan.dispose();
  plans.next();
  return answer;
}

async function askNames(target: Target): Promise<SplitOptions | undefined> {
  const { fileName = '' } = await perform(target, 'Splitting', (service) =>
    service.preview(target.query, 1),
  );
  const extension = /\.\w+$/.exec(fileName)?.[0] ?? '';
  for (let by: string | undefined; ;) {
    const answer = await askTemplate(target, { by, name: `{${by ?? 'name'}}${extension}` });
    if (answer !== 'by') return answer;
    by = await pickField(target, 'A file for each value of');
  }
}

async function askFolder({ resource }: Target): Promise<Uri | undefined> {
  const options = {
    canSelectFiles: false,
    canSelectFolders: true,
    openLabel: 'Split Here',
    title: 'The folder for the files',
  };
  return (await window.showOpenDialog({ ...options, defaultUri: folderOf(resource) }))?.[0];
}

export async function splitIntoFiles(given: Target, args: Arguments): Promise<number | undefined> {
  const target = { ...given, query: repeatable(given.query) };
  const names = args.target ? { name: args.name, by: args.by } : await askNames(target);
  const folder = names && (args.target ?? (await askFolder(target)));
  if (!folder) return undefined;
  const write = (force: boolean): Promise<number> =>
    perform(target, 'Splitting', (service) =>
      service.split(
        target.query,
        { ...exportOptionsIn(args), ...names },
        { location: folder.toString(), force },
      ),
    );
  const count = await write(args.force ?? false).catch(async (error: unknown) => {
    if (args.target || !isNamed(error, 'TargetExists')) throw error;
    const replace = await window.showWarningMessage(
      'Replace the files that exist?',
      { modal: true, detail: error.message },
      'Replace',
    );
    return replace === undefined ? undefined : write(true);
  });
  if (count !== undefined)
    (args.target ? confirm : inform)(`Wrote ${counted(count, 'file')} to ${nameOf(folder)}.`);
  return count;
}
