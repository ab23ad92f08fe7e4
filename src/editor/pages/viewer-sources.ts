import { FileType, Range, Uri, ViewColumn, window, workspace } from 'vscode';
import type { SourceLink } from '../../api/types';
import { inform } from '../task';
import { nameOf, withoutIcons } from '../text';

const MOST_CANDIDATES = 200;

function partsOf(path: string): string[] {
  // A log must not lead out of the workspace.
  return path.split('/').filter((part) => !['', '.', '..'].includes(part) && !part.includes(':'));
}

/** How many of their last parts two paths share. */
function sharedEnd(parts: readonly string[], { path }: Uri): number {
  const others = path.split('/');
  const differing = parts.findLastIndex((part, i) => part !== others.at(i - parts.length));
  return parts.length - 1 - differing;
}

/** The files that the path, less some of its first parts, names from the top of a workspace folder. */
async function filesAtTop(parts: readonly string[]): Promise<Uri[]> {
  const tried = (workspace.workspaceFolders ?? []).flatMap(({ uri }) =>
    parts.map((_, i) => Uri.joinPath(uri, ...parts.slice(i))),
  );
  const stats = await Promise.all(
    tried.map(async (uri) => workspace.fs.stat(uri).then(undefined, () => undefined)),
  );
  return tried.filter((_, i) => ((stats[i]?.type ?? 0) & FileType.File) !== 0);
}

/** The workspace's files whose paths end most like one in a trace, which was written elsewhere. */
async function filesFor(path: string): Promise<Uri[]> {
  const parts = partsOf(path);
  const near = await filesAtTop(parts);
  // A link's name holds none of the characters that mean something in a glob.
  const search = workspace.findFiles(`**/${parts.at(-1) ?? ''}`, undefined, MOST_CANDIDATES);
  const found = [...near, ...(await search.then(undefined, () => []))];
  const distinct = [...new Map(found.map((uri) => [uri.toString(), uri])).values()];
  const best = Math.max(...distinct.map((uri) => sharedEnd(parts, uri)));
  return distinct.filter((uri) => sharedEnd(parts, uri) === best);
}

async function pickOne<T>(all: readonly T[], label: (one: T) => string): Promise<T | undefined> {
  if (all.length < 2) return all[0];
  const items = all.map((one) => ({ label: withoutIcons(label(one)), one }));
  return (await window.showQuickPick(items, { title: 'Open Source File' }))?.one;
}

/** Opens the place that a stack trace names, beside the viewer. */
export async function openSource(links: readonly SourceLink[]): Promise<void> {
  const link = await pickOne(links, ({ path, line }) => `${path}:${line}`);
  if (!link) return;
  const files = await filesFor(link.path);
  if (files.length === 0) inform(`The workspace has no ${nameOf(Uri.file(link.path))}.`);
  const uri = await pickOne(files, (file) => workspace.asRelativePath(file));
  if (!uri) return;
  const [line, column] = [Math.max(0, link.line - 1), Math.max(0, (link.column ?? 1) - 1)];
  await window.showTextDocument(uri, {
    viewColumn: ViewColumn.Beside,
    selection: new Range(line, column, line, column),
  });
}
