import { window } from 'vscode';
import { MATCHES } from '../../api/browse';
import { SILENT } from '../../api/runtime';
import type { Observer, Query } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import type { CommandContext, Needs, ResourceFinder } from './context';
import { showEditor } from '../resources/document-resource';
import { isOpen, type OpenResource, perform, type Target } from '../resources/resource';
import { task } from '../task';
import { ACTIONS, titleOf } from './actions';
import { queryIn } from './arguments';
import { opened, refuseUnfoldable, resourceOf, withBlocks } from './target';
import { deleteMatches } from './edit';
import { askForBlocks } from './filter-box';
import type { Invocation } from './invocation';
import { report } from '../report';

const AFTER_FILTER = [
  'exportToEditor',
  'exportToFile',
  'copyBlock',
  'splitIntoFiles',
  'exportTable',
  'countByField',
] as const;

/** Makes these blocks the resource's matches, which the view and the viewer then show. */
async function setMatches(
  context: Needs<'focus'>,
  resource: OpenResource,
  query: Query | undefined,
  observer: Observer,
): Promise<number> {
  try {
    await resource.lists.filter(observer, query);
    return (await resource.lists.overview()).matches?.count ?? 0;
  } finally {
    resource.redraw?.();
    void context.focus.refresh();
  }
}

/** Folds away all but the matches. The viewer shows nothing else already. */
async function showMatches(context: Needs<'folding'>, resource: OpenResource): Promise<void> {
  const { analysis } = resource;
  const ids = analysis?.lists.matches?.list.slice(0, Infinity);
  if (!analysis || !ids) return;
  refuseUnfoldable(resource, analysis);
  await showEditor(analysis);
  // A cursor that was left in a fold would type where it cannot be seen.
  const [first] = ids;
  if (first !== undefined && !analysis.lists.locate(resource.cursorLine, [MATCHES]))
    await resource.reveal(analysis.tree.index.startLine(first));
  await context.folding.foldAllBut(analysis, ids);
}

/** The box, with the matches shown as they are found. Backing out restores the filter before. */
async function askLive(
  context: Needs<'focus' | 'extension'>,
  resource: OpenResource,
): Promise<Query | undefined> {
  const before = (await resource.lists.overview()).matches?.query;
  const query = await askForBlocks(context, resource, {
    title: `Filter the blocks of ${resource.name}`,
    text: before?.where,
    async count(typed, observer, soFar) {
      if (Object.keys(typed).length === 0) {
        await setMatches(context, resource, undefined, observer);
        return resource.service(observer).count(typed);
      }
      const tell = async (): Promise<void> => {
        resource.redraw?.();
        soFar((await resource.lists.overview()).matches?.count ?? 0);
      };
      return setMatches(context, resource, typed, {
        ...observer,
        progress: () => void tell().catch(() => undefined),
      });
    },
  });
  if (!query) await setMatches(context, resource, before, SILENT);
  return query;
}

async function chooseAction(
  context: CommandContext,
  target: Target,
  count: number | undefined,
): Promise<unknown> {
  const { resource } = target;
  const inEditor = isOpen(resource) && resource.analysis !== undefined;
  const items = [
    ...(inEditor
      ? [{ label: '$(fold) Fold Away Everything Else', run: () => showMatches(context, resource) }]
      : []),
    ...[...(inEditor ? (['selectBlock'] as const) : []), ...AFTER_FILTER].map((name) => ({
      label:
        name === 'selectBlock' ? '$(list-selection) Select the Matches' : titleOf(context, name),
      run: () => ACTIONS[name].run(target, {}, context),
    })),
    ...(inEditor
      ? [{ label: '$(trash) Delete the Matches', run: () => deleteMatches(target) }]
      : []),
  ];
  const title = count === undefined ? resource.name : counted(count, 'match');
  return (await window.showQuickPick(items, { title, placeHolder: 'What to do with them' }))?.run();
}

export async function filterBlocks(
  context: CommandContext,
  invocation: Invocation,
): Promise<unknown> {
  const resource = await withBlocks(await resourceOf(context, invocation));
  const given = queryIn(invocation.args);
  if (!isOpen(resource)) {
    if (given) return perform({ resource, query: given }, 'Filtering', (it) => it.count(given));
    const query = await askForBlocks(context, resource);
    return query && chooseAction(context, { resource, query }, undefined);
  }
  const query = given ?? (await askLive(context, resource));
  if (!query) return undefined;
  if (Object.keys(query).length === 0) return clearFilter(context, invocation);
  const retry = (kind: string): Promise<unknown> =>
    filterBlocks(context, { args: { ...query, kind, files: resource.uris } }).catch(report);
  const count = await task('Filtering', (it) => setMatches(context, resource, query, it), retry);
  if (given || !resource.analysis) await showMatches(context, resource);
  else await chooseAction(context, { resource, query }, count);
  return count;
}

export async function clearFilter(
  context: ResourceFinder & Needs<'folding'>,
  invocation: Invocation,
): Promise<void> {
  const resource = opened(await resourceOf(context, invocation));
  await setMatches(context, resource, undefined, SILENT);
  if (!resource.analysis) return;
  await showEditor(resource.analysis);
  await context.folding.restore(resource.analysis);
}
