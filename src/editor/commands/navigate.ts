import { type QuickPickItem, window } from 'vscode';
import { UserError } from '../../engine/errors';
import { allOf, labelFilter } from '../../api/queries';
import type { Entry, Query } from '../../api/types';
import type { ResourceFinder } from './context';
import { debounced } from '../debounce';
import type { OpenResource } from '../resources/resource';
import { LatestTask, task } from '../task';
import { withoutIcons } from '../text';
import { iconOf } from '../views/rows';
import { queryIn } from './arguments';
import { opened, resourceOf, withBlocks } from './target';
import type { Invocation } from './invocation';
import { askNumber } from './narrowing';
import { answerOf } from './pickers';

/** With more blocks than this, the list is searched anew for what is typed. */
const LISTED = 3000;
const FOUND = 200;

function itemOf(entry: Entry): QuickPickItem & { entry: Entry } {
  const { label, kind, detail, startLine, log } = entry;
  const about = log
    ? [log.level, detail, log.logger]
    : [!label.startsWith(`${kind} `) && kind, detail];
  const description = [...about, `line ${startLine.toLocaleString('en')}`]
    .filter(Boolean)
    .join(' · ');
  return {
    entry,
    label: `$(${iconOf(entry).id}) ${withoutIcons(log?.message ?? label)}`,
    description: withoutIcons(description),
  };
}

/**
 * A quick pick of blocks that reveals the highlighted one, and restores the cursor if it is
 * dismissed.
 */
export async function pickBlock(resource: OpenResource, title: string): Promise<Entry | undefined> {
  const { kinds, matches } = await resource.lists.overview();
  const all: Query = matches?.query ?? { kind: kinds.map(({ label }) => label).join(',') };
  const [origin, goBack] = [resource.cursorLine, resource.bookmark()];
  const { entries } = await task('Listing blocks', (observer) =>
    resource.service(observer).preview(all, LISTED + 1),
  );
  const pick = window.createQuickPick<ReturnType<typeof itemOf>>();
  Object.assign(pick, {
    title,
    placeholder: 'Type part of a name',
    matchOnDescription: true,
    items: entries.map(itemOf),
  });
  pick.activeItems = pick.items.filter(({ entry }) => entry.startLine <= origin).slice(-1);

  const searches = new LatestTask();
  const search = debounced(150, async () => {
    const observer = searches.next();
    const where = allOf(all.where, labelFilter(pick.value));
    pick.busy = true;
    const found = await (async () =>
      resource.service(observer).preview({ ...all, where }, FOUND))().catch(() => undefined);
    if (found && !observer.isCancelled())
      Object.assign(pick, { busy: false, items: found.entries.map(itemOf) });
  });
  if (entries.length > LISTED) pick.onDidChangeValue(search);
  // The first item is made active by the list itself, not by the user.
  let passed = 0;
  pick.onDidChangeActive(([item]) => {
    if (item && passed++ > 0) resource.reveal(item.entry.startLine, true).catch(() => undefined);
  });

  const entry = await answerOf(pick, (item) => item?.entry);
  search.dispose();
  searches.next();
  if (!entry && passed > 1) await goBack();
  return entry;
}

export async function goToBlock(
  context: ResourceFinder,
  invocation: Invocation,
): Promise<number | undefined> {
  const resource = opened(await withBlocks(await resourceOf(context, invocation)));
  const query = queryIn(invocation.args);
  const entry = query
    ? (await task('Finding the block', (observer) => resource.service(observer).preview(query, 1)))
        .entries[0]
    : await pickBlock(resource, 'Go to Block');
  if (query && !entry) throw new UserError('No block matches.');
  if (entry) await resource.reveal(entry.startLine);
  return entry?.startLine;
}

export async function goToLine(context: ResourceFinder, invocation: Invocation): Promise<void> {
  const resource = opened(await resourceOf(context, invocation));
  const line = invocation.args.line ?? (await askNumber('Go to line'));
  if (line !== undefined) await (resource.goToLine?.(line) ?? resource.reveal(Math.max(1, line)));
}

export function stepper(
  step: 1 | -1,
): (context: ResourceFinder, invocation: Invocation) => Promise<void> {
  return async (context, invocation) =>
    opened(await resourceOf(context, invocation)).step(step, invocation.args.kind);
}
