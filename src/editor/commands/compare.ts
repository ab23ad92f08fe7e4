import { commands, window } from 'vscode';
import { UserError } from '../../engine/errors';
import type { Differences, Entry } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import type { Needs, ResourceFinder } from './context';
import type { Arguments } from './arguments';
import { isOpen, type Target } from '../resources/resource';
import { inform, task } from '../task';
import { nameOf } from '../text';
import type { Side } from '../views/differences-view';
import { opened, resourceOf } from './target';
import { confirm, folderOf } from './delivery';
import type { Invocation } from './invocation';
import { pickBlock } from './navigate';

/** The other file is the one before, and the open one is the one after, as in VS Code's own diffs. */
export async function compareWithFile(
  context: ResourceFinder & Needs<'differences'>,
  invocation: Invocation,
): Promise<Differences | undefined> {
  const { files = [], target } = invocation.args;
  const [first, second] = files.length === 2 ? files : [];
  const resource = await resourceOf(context, second ? { args: { files: [second] } } : invocation);
  const dialog = {
    title: `Compare ${resource.name} with`,
    openLabel: 'Compare',
    defaultUri: folderOf(resource),
  };
  const other = first ?? target ?? (await window.showOpenDialog(dialog))?.[0];
  if (!other) return undefined;
  const both = await context.files.resource([other, resource.uri]);
  const found = await task('Comparing', (observer) => both.service(observer).diff());
  await context.differences.show({
    found,
    before: await context.files.resource([other]),
    after: resource,
  });
  const count = found.added.length + found.removed.length + found.changed.length;
  if (count === 0) inform(`${resource.name} and ${nameOf(other)} have the same blocks.`);
  return found;
}

export async function compareTwoBlocks(
  { resource, query }: Target,
  _: Arguments,
  context: Needs<'differences'>,
): Promise<void> {
  const { entries } = await task('Comparing', (observer) =>
    resource.service(observer).preview(query, 3),
  );
  const [first, given, third] = entries;
  if (!first || third)
    throw new UserError('Select two blocks: with two cursors, or in the Blocks view.');
  const second =
    given ??
    (isOpen(resource) ? await pickBlock(resource, `Compare ${first.label} with`) : undefined);
  if (!second) return;
  const sideOf = ({ kind, startLine }: Entry): Side => ({ resource, kind, startLine });
  await context.differences.openDiff(
    sideOf(first),
    sideOf(second),
    `${first.label} ↔ ${second.label}`,
  );
}

export async function groupSimilar(
  { resource, query }: Target,
  _: Arguments,
  context: Needs<'focus'>,
): Promise<number> {
  const { lists } = opened(resource);
  const count = await task('Grouping', (observer) => lists.group(observer, query));
  await context.focus.refresh();
  await commands.executeCommand('blockwise.blocks.focus');
  confirm(`Found ${counted(count, 'group')}.`);
  return count;
}
