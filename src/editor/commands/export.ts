import { env, type QuickPickItem, window } from 'vscode';
import { UserError } from '../../engine/errors';
import { shortened } from '../../operations/browse/entry';
import type { ExportOptions } from '../../operations/export/export';
import { counted } from '../../engine/values/numbers';
import type { App } from '../app';
import { setting } from '../settings';
import { perform, type Target } from '../resources/resource';
import type { Arguments } from './arguments';
import { confirm, type Proposal, toEditor, toFile, whatWasTaken } from './delivery';
import { askNumber } from './narrowing';

export function shapingOf(args: Arguments): ExportOptions {
  const { body, dropLines, wrap, outside, withReferences, withParents } = args;
  const plain = args.plain ?? setting('plainExport');
  return { body, dropLines, plain, wrap, outside, withReferences, withParents };
}

/** A name, a language and a description for a text made of these blocks. */
async function proposalFor(target: Target): Promise<Proposal> {
  const {
    entries,
    summary,
    fileName = '',
    language,
  } = await perform(target, 'Exporting', (service) => service.preview(target.query, 2));
  if (entries.length < 2) return { fileName, language, summary };
  return { fileName: fileName.replace(/(?=\.\w+$)/, '_and_more'), language };
}

/** As `proposalFor`, but it is an error if there are no blocks. */
async function proposalForSome(target: Target): Promise<Proposal> {
  const proposal = await proposalFor(target);
  if (proposal.fileName !== '') return proposal;
  // A preview is quiet. A count gives the notes that say why nothing matches.
  await perform(target, 'Exporting', (service) => service.count(target.query));
  throw new UserError('No block matches.');
}

export async function exportToEditor(
  _: App,
  target: Target,
  args: Arguments,
): Promise<number | undefined> {
  return toEditor(target, { blocks: shapingOf(args) }, await proposalForSome(target));
}

export async function exportToFile(
  _: App,
  target: Target,
  args: Arguments,
): Promise<number | undefined> {
  const proposal = await (args.target ? proposalFor : proposalForSome)(target);
  return toFile(target, { blocks: shapingOf(args) }, proposal, args);
}

export async function copyBlocks(_: App, target: Target, args: Arguments): Promise<number> {
  const { text, count } = await perform(target, 'Copying', (service) =>
    service.text(target.query, { blocks: shapingOf(args) }),
  );
  if (count > 0) await env.clipboard.writeText(text);
  confirm(`Copied ${whatWasTaken(count, count === 1 ? await proposalFor(target) : {})}`);
  return count;
}

/** It gives the text that was copied. */
export async function copyBlockPaths(_: App, target: Target): Promise<string> {
  const paths = await perform(target, 'Copying', (service) => service.paths(target.query));
  if (paths[0] === undefined) throw new UserError('No block matches.');
  const text = paths.join('\n');
  await env.clipboard.writeText(text);
  const what = paths.length > 1 ? counted(paths.length, 'path') : shortened(text, 80);
  confirm(`Copied ${what}`);
  return text;
}

const OPTIONS: readonly (QuickPickItem & { readonly key: keyof Arguments })[] = [
  {
    key: 'withReferences',
    label: 'With references',
    description: 'add the lists, maps and policies that they refer to',
  },
  {
    key: 'withParents',
    label: 'With parents',
    description: 'add the opening and closing lines of the blocks around them',
  },
  { key: 'body', label: 'Body only', description: 'leave out header and end lines' },
  {
    key: 'dropLines',
    label: 'Drop lines…',
    description: 'leave out the header and some lines after it',
  },
  { key: 'plain', label: 'Plain', description: 'remove colour codes and pager prompts' },
  { key: 'wrap', label: 'Wrap sequences…', description: 'at another width, or on one line' },
  { key: 'outside', label: 'Everything else', description: 'the lines in none of these blocks' },
];
const QUESTIONS: Partial<Record<keyof Arguments, string>> = {
  dropLines: 'How many lines to leave out after the header',
  wrap: 'Letters to a line; 0 for one line',
};

export async function exportWithOptions(
  app: App,
  target: Target,
  args: Arguments,
): Promise<number | undefined> {
  if (OPTIONS.some(({ key }) => key in args)) return exportToEditor(app, target, args);
  const items = OPTIONS.map((item) => ({
    ...item,
    picked: item.key === 'plain' && setting('plainExport'),
  }));
  const picked = await window.showQuickPick(items, {
    canPickMany: true,
    title: 'Export with options',
  });
  if (!picked) return undefined;
  const chosen: Record<string, boolean | number> = { plain: false };
  for (const { key } of picked) {
    const question = QUESTIONS[key];
    const value = question === undefined ? true : await askNumber(question);
    if (value === undefined) return undefined;
    chosen[key] = value;
  }
  return exportToEditor(app, target, chosen);
}
