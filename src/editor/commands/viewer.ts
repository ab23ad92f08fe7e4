import { window, workspace } from 'vscode';
import { UserError } from '../../engine/errors';
import { ViewerMemory } from '../pages/viewer-memory';
import { ViewerPanel } from '../pages/viewer-panel';
import { showMerged } from '../pages/viewer-provider';
import { NotOpen } from '../resources/resource';
import { task } from '../task';
import type { Needs, ResourceFinder } from './context';
import type { Invocation } from './invocation';
import { resourceOf } from './target';

// The commands that only the Block Viewer has.

async function viewerOf(context: ResourceFinder, invocation: Invocation): Promise<ViewerPanel> {
  const resource = await resourceOf(context, invocation);
  if (resource instanceof ViewerPanel) return resource;
  throw new NotOpen(resource, `${resource.name} must be in the Block Viewer for that.`);
}

export async function openMerged(
  context: Needs<'files' | 'focus' | 'rules' | 'overrides' | 'extension'>,
  { args }: Invocation,
): Promise<void> {
  const { globalState, extensionUri } = context.extension;
  const [first, ...others] =
    args.files ??
    (await window.showOpenDialog({
      title: 'The logs to merge',
      openLabel: 'Merge',
      canSelectMany: true,
      defaultUri: workspace.workspaceFolders?.[0]?.uri,
    })) ??
    [];
  const host = { ...context, extensionUri, memory: new ViewerMemory(globalState) };
  if (first) await showMerged(host, [first, ...others], args.zone);
}

export async function goToTime(context: ResourceFinder, invocation: Invocation): Promise<void> {
  const panel = await viewerOf(context, invocation);
  const time =
    invocation.args.time ??
    (await window.showInputBox({
      title: 'Go to Time',
      placeHolder: '10:30, 10:30:15.250 or 2025-03-01T10:30:00Z',
      prompt: "Without a date it is the cursor's, and without a zone the timeline's.",
    }));
  if (time === undefined) return;
  await task('Reading times', (observer) => panel.viewer.goToTime(observer, time));
  await panel.act({ type: 'refresh' });
}

export async function toggleBookmark(
  context: ResourceFinder,
  invocation: Invocation,
): Promise<void> {
  await (await viewerOf(context, invocation)).toggleBookmark();
}

export function bookmarkStepper(
  step: 1 | -1,
): (context: ResourceFinder, invocation: Invocation) => Promise<void> {
  return async (context, invocation) =>
    (await viewerOf(context, invocation)).act({ type: 'nextBookmark', step });
}

/** It gives the text. */
export async function exportBookmarks(
  context: ResourceFinder,
  invocation: Invocation,
): Promise<string> {
  const panel = await viewerOf(context, invocation);
  const content = await task('Exporting', (observer) => panel.viewer.bookmarkedText(observer));
  if (content === '') throw new UserError(`${panel.name} has no bookmarks. Press B to set one.`);
  await window.showTextDocument(await workspace.openTextDocument({ content }));
  return content;
}
