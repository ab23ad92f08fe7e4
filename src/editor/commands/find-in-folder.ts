import { type Uri, workspace } from 'vscode';
import { repeatable } from '../../api/queries';
import type { Observer } from '../../api/types';
import { UserError } from '../../engine/errors';
import { isSkipNote, listFiles } from '../folder/listing';
import { Search } from '../folder/search';
import { report } from '../report';
import type { Resource } from '../resources/resource';
import { task } from '../task';
import type { Action } from './actions';
import { queryIn } from './arguments';
import type { CommandContext, Needs } from './context';
import { askForBlocks } from './filter-box';
import type { Invocation } from './invocation';

type Context = Needs<'files' | 'results' | 'extension'>;

function rootsOf({ args: { files } }: Invocation): [Uri, ...Uri[]] {
  const [first, ...others] = files ?? workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
  if (!first) throw new UserError('Open a folder first, so that there are files to search.');
  return [first, ...others];
}

/**
 * Most folders hold some files that are not ours. The view lists those, so they get no
 * notification.
 */
function skippingTo(skipped: Set<string>, observer: Observer): Observer {
  return {
    ...observer,
    note: (message, kind) =>
      isSkipNote(message) ? void skipped.add(message) : observer.note(message, kind),
  };
}

async function run(context: Context, search: Search, resource: Resource): Promise<number> {
  const { results } = context;
  const { query, roots } = search;
  const retry = (kind: string): Promise<unknown> =>
    findInFolder(context, { args: { ...query, kind, files: roots } }).catch(report);
  function find(observer: Observer): Promise<number> | number {
    const service = resource.service({
      ...skippingTo(search.skipped, observer),
      failed(error) {
        search.skipped.add(error.message);
        observer.failed?.(error);
      },
      progress: (name, fraction) => observer.progress?.(name, search.fractionAt(name, fraction)),
      isCancelled: () => results.search !== search || observer.isCancelled?.() === true,
    });
    return service.findByFile(query, (matches) => {
      search.add(matches);
      results.refresh();
    });
  }
  await results.show(search);
  try {
    const count = await task('Finding blocks', find, retry);
    search.state = 'done';
    return count;
  } catch (error) {
    search.state = 'stopped';
    throw error;
  } finally {
    results.refresh();
  }
}

/** Searches the folders that were named, or else the whole workspace. It gives the number found. */
export async function findInFolder(
  context: Context,
  invocation: Invocation,
): Promise<number | undefined> {
  const roots = rootsOf(invocation);
  const skipped = new Set<string>();
  const listed = await task('Listing files', (it) => listFiles(roots, skippingTo(skipped, it)));
  const resource = await context.files.resource(roots, listed);
  const quiet: Resource = {
    ...resource,
    service: (observer) => resource.service(skippingTo(new Set(), observer)),
  };
  const query =
    queryIn(invocation.args) ??
    (await askForBlocks(context, quiet, { title: `Find blocks in ${resource.name}` }));
  if (!query) return undefined;
  const search = new Search(context.files, roots, listed, repeatable(query));
  for (const reason of skipped) search.skipped.add(reason);
  return run(context, search, resource);
}

/** A command that runs an action on all that the latest search has found. */
export function onResults(
  action: Action,
): (context: CommandContext, invocation: Invocation) => Promise<unknown> {
  return async (context, { args }) => {
    const { search } = context.results;
    if (search?.state === 'running')
      throw new UserError('Wait for the search to end, or cancel it.');
    if (!search?.count) throw new UserError('Nothing has been found. Run Find Blocks in Folder.');
    return action.run(await search.target(), args, context);
  };
}
