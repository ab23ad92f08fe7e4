import { workspace } from 'vscode';
import { NO_FORMAT } from '../../api/format-override';
import { UserError } from '../../engine/errors';
import { UnknownFormat } from '../../api/runtime';
import type { Query } from '../../api/types';
import type { Needs, ResourceFinder } from './context';
import type { Analysis } from '../documents/analysis';
import { isPastLimits } from '../pages/viewer-offer';
import { DocumentResource } from '../resources/document-resource';
import { activeFile } from '../resources/focus';
import {
  isOpen,
  NotOpen,
  type OpenResource,
  type Resource,
  type Target,
} from '../resources/resource';
import { isSame, nameOf } from '../text';
import { queryOfNodes } from '../views/nodes';
import { queryIn } from './arguments';
import { askForBlocks } from './filter-box';
import type { Invocation } from './invocation';

/**
 * Which blocks a command takes when nothing is selected:
 * - `cursor`: the one at the cursor;
 * - `innermost`: the innermost one there;
 * - `ask`: those that the user then selects in the filter box;
 * - `kind`: as `ask`, but all of them if they are of one kind;
 * - `all`: all.
 */
export type Scope = 'cursor' | 'innermost' | 'ask' | 'kind' | 'all';

/** The files that were named, or else the active editor's. */
export async function resourceOf(
  context: ResourceFinder,
  { args: { files = [] }, fromExplorer }: Invocation,
): Promise<Resource> {
  const [first, ...others] = files;
  const focused = await context.focus.resource();
  const isNamed = String(files) === String(focused?.uris) && !(fromExplorer && focused?.isMerged);
  if (focused && (!first || isNamed)) return focused;
  if (first && others.length > 0) return context.files.resource([first, ...others]);

  const document = first
    ? workspace.textDocuments.find(({ uri }) => isSame(uri, first))
    : context.focus.document;
  if (!document) {
    const uri = first ?? activeFile();
    if (!uri) throw new UserError('Open a file first, or choose one in the Explorer.');
    return context.files.resource([uri]);
  }
  const { analysis, error } = await context.documents.resultOf(document, true);
  if (analysis) return new DocumentResource(analysis, context.files.disk);
  throw error instanceof Error ? error : new UnknownFormat(nameOf(document.uri));
}

/** The viewer also shows a file of no known format, which has no blocks to select. */
export async function withBlocks(resource: Resource): Promise<Resource> {
  if (isOpen(resource) && (await resource.lists.overview()).format === NO_FORMAT)
    throw new UnknownFormat(resource.name);
  return resource;
}

/** For a command that moves a cursor or fills a view. */
export function opened(resource: Resource): OpenResource {
  if (isOpen(resource)) return resource;
  throw new NotOpen(resource);
}

/** Past its size limits, VS Code silently ignores a command to fold. */
export function refuseUnfoldable(resource: Resource, { tree }: Analysis): void {
  const isLimited = workspace
    .getConfiguration('editor')
    .get<boolean>('largeFileOptimizations', true);
  if (isLimited && isPastLimits(tree.byteCount, tree.lineCount))
    throw new NotOpen(resource, `${resource.name} is too large for VS Code to fold.`);
}

async function queryOnScreen(
  resource: OpenResource,
  invocation: Invocation,
  scope: Scope,
): Promise<Query | undefined> {
  const { args, nodes, fromExplorer } = invocation;
  // A view's title bar passes the row that has the focus, but one block cannot be grouped or charted.
  const isOneBlock = nodes?.length === 1 && nodes[0]?.entry !== undefined;
  if (nodes && !(scope === 'kind' && isOneBlock)) return queryOfNodes(resource, nodes);
  if (args.line !== undefined) {
    const id = resource.analysis?.tree.blocksAt(args.line)[0]?.id;
    return { ids: id === undefined ? [] : [id] };
  }
  const purpose = scope === 'cursor' ? 'text' : scope === 'innermost' ? scope : 'list';
  const selected = fromExplorer ? undefined : await resource.selected(purpose);
  if (selected) return selected;
  const { matches, kinds } = await resource.lists.overview();
  if (matches && !fromExplorer) return matches.query;
  return scope === 'kind' && kinds.length < 2 ? {} : undefined;
}

/** Every command selects its blocks this way. It gives nothing if the user backs out. */
export async function targetOf(
  context: ResourceFinder & Needs<'extension'>,
  invocation: Invocation,
  scope: Scope,
): Promise<Target | undefined> {
  const { args, results = [] } = invocation;
  const choices = results.flatMap(({ file, entry }) => (file ? { file, entry } : []));
  if (results[0]) return results[0].search.targetOf(choices);
  const resource = await withBlocks(await resourceOf(context, invocation));
  const known =
    queryIn(args) ??
    (isOpen(resource) ? await queryOnScreen(resource, invocation, scope) : undefined);
  if (known?.ids?.length === 0)
    throw new UserError('There is no block here. Put the cursor in one, or select some.');
  // Whoever passes arguments does not want to be asked.
  const isScripted = Object.keys(args).some((name) => name !== 'files');
  const query =
    known ?? (scope === 'all' || isScripted ? {} : await askForBlocks(context, resource));
  return query && { resource, query };
}
