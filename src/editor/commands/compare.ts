import { commands, window } from 'vscode';
import { UserError } from '../../engine/errors';
import type { Entry } from '../../operations/browse/entry';
import type { Differences } from '../../operations/compare/diff';
import { counted } from '../../engine/values/numbers';
import type { App } from '../app';
import { fileSubject } from '../resources/file-resource';
import { isOpen, type Target } from '../resources/resource';
import { inform, task } from '../task';
import { nameOf } from '../text';
import type { Side } from '../views/differences-view';
import { opened, subjectOf } from './choosing';
import { confirm, folderOf } from './delivery';
import type { Invocation } from './invocation';
import { pickBlock } from './navigate';

/** The other file is the one before, and the open one is the one after, as in VS Code's own diffs. */
export async function compareWithFile(
  app: App,
  invocation: Invocation,
): Promise<Differences | undefined> {
  const { files = [], target } = invocation.args;
  const [first, second] = files.length === 2 ? files : [];
  const subject = await subjectOf(app, second ? { args: { files: [second] } } : invocation);
  const dialog = {
    title: `Compare ${subject.name} with`,
    openLabel: 'Compare',
    defaultUri: folderOf(subject),
  };
  const other = first ?? target ?? (await window.showOpenDialog(dialog))?.[0];
  if (!other) return undefined;
  const both = await fileSubject(app, [other, subject.uri], true);
  const found = await task('Comparing', (observer) => both.service(observer).diff());
  await app.differences.show({ found, before: await fileSubject(app, [other]), after: subject });
  const count = found.added.length + found.removed.length + found.changed.length;
  if (count === 0) inform(`${subject.name} and ${nameOf(other)} have the same blocks.`);
  return found;
}

export async function compareTwoBlocks(app: App, { subject, choice }: Target): Promise<void> {
  const { entries } = await task('Comparing', (observer) =>
    subject.service(observer).preview(choice, 3),
  );
  const [first, given, third] = entries;
  if (!first || third)
    throw new UserError('Select two blocks: with two cursors, or in the Blocks view.');
  const second =
    given ??
    (isOpen(subject) ? await pickBlock(subject, `Compare ${first.label} with`) : undefined);
  if (!second) return;
  const sideOf = ({ kind, startLine }: Entry): Side => ({ subject, kind, startLine });
  await app.differences.openDiff(sideOf(first), sideOf(second), `${first.label} ↔ ${second.label}`);
}

export async function groupSimilar(app: App, { subject, choice }: Target): Promise<number> {
  const { lists } = opened(subject);
  const count = await task('Grouping', (observer) => lists.group(observer, choice));
  await app.focus.refresh();
  await commands.executeCommand('blockwise.blocks.focus');
  confirm(`Found ${counted(count, 'group')}.`);
  return count;
}
