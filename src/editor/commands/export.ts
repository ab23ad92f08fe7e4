import { env, window } from 'vscode';
import { UserError } from '../../engine/errors';
import { shortened } from '../../api/browse';
import { counted } from '../../engine/values/numbers';
import { type OptionValues, valuesOf } from '../../api/option-spec';
import { EXPORT_OPTIONS } from '../../api/options';
import { setting } from '../settings';
import { perform, type Target } from '../resources/resource';
import type { Arguments } from './arguments';
import { confirm, type ResultDefaults, toEditor, toFile, describeBlocks } from './delivery';
import { askNumber } from './narrowing';

export function exportOptionsIn(args: Arguments): OptionValues<typeof EXPORT_OPTIONS> {
  return { plain: setting('plainExport'), ...valuesOf(EXPORT_OPTIONS, args) };
}

/** A name, a language and a description for a text made of these blocks. */
async function defaultsFor(target: Target, { redact }: Arguments): Promise<ResultDefaults> {
  const {
    entries,
    summary,
    fileName = '',
    language,
  } = await perform(target, 'Exporting', (service) => service.preview(target.query, 2, { redact }));
  if (entries.length < 2) return { fileName, language, summary };
  return { fileName: fileName.replace(/(?=\.\w+$)/, '_and_more'), language };
}

/** As `defaultsFor`, but it is an error if there are no blocks. */
async function defaultsForSome(target: Target, args: Arguments): Promise<ResultDefaults> {
  const defaults = await defaultsFor(target, args);
  if (defaults.fileName !== '') return defaults;
  // A preview is quiet. A count gives the notes that say why nothing matches.
  await perform(target, 'Exporting', (service) => service.count(target.query));
  throw new UserError('No block matches.');
}

export async function exportToEditor(target: Target, args: Arguments): Promise<number | undefined> {
  return toEditor(target, { blocks: exportOptionsIn(args) }, await defaultsForSome(target, args));
}

export async function exportToFile(target: Target, args: Arguments): Promise<number | undefined> {
  const defaults = await (args.target ? defaultsFor : defaultsForSome)(target, args);
  return toFile(target, { blocks: exportOptionsIn(args) }, defaults, args);
}

export async function copyBlocks(target: Target, args: Arguments): Promise<number> {
  const { text, count } = await perform(target, 'Copying', (service) =>
    service.text(target.query, { blocks: exportOptionsIn(args) }),
  );
  if (count > 0) await env.clipboard.writeText(text);
  confirm(`Copied ${describeBlocks(count, count === 1 ? await defaultsFor(target, args) : {})}`);
  return count;
}

export function copyBlocksWithoutSecrets(target: Target, args: Arguments): Promise<number> {
  return copyBlocks(target, { ...args, redact: true });
}

/** It gives the text that was copied. */
export async function copyBlockPaths(target: Target): Promise<string> {
  const paths = await perform(target, 'Copying', (service) => service.paths(target.query));
  if (paths[0] === undefined) throw new UserError('No block matches.');
  const text = paths.join('\n');
  await env.clipboard.writeText(text);
  const what = paths.length > 1 ? counted(paths.length, 'path') : shortened(text, 80);
  confirm(`Copied ${what}`);
  return text;
}

/** How each option is offered. One with a question takes a number. */
const OPTION_LABELS: Readonly<
  Record<keyof typeof EXPORT_OPTIONS, { label: string; question?: string }>
> = {
  withReferences: { label: 'With references' },
  withParents: { label: 'With parents' },
  body: { label: 'Body only' },
  dropLines: { label: 'Drop lines…', question: 'How many lines to leave out after the header' },
  plain: { label: 'Plain' },
  wrap: { label: 'Wrap sequences…', question: 'Letters to a line; 0 for one line' },
  redact: { label: 'Without secrets' },
  outside: { label: 'Everything else' },
};

export async function exportWithOptions(
  target: Target,
  args: Arguments,
): Promise<number | undefined> {
  const keys = Object.keys(OPTION_LABELS) as (keyof typeof OPTION_LABELS)[];
  if (keys.some((key) => key in args)) return exportToEditor(target, args);
  const items = keys.map((key) => ({
    key,
    ...OPTION_LABELS[key],
    description: EXPORT_OPTIONS[key].about,
    picked: key === 'plain' && setting('plainExport'),
  }));
  const picked = await window.showQuickPick(items, {
    canPickMany: true,
    title: 'Export with options',
  });
  if (!picked) return undefined;
  const options: Record<string, boolean | number> = { plain: false };
  for (const { key, question } of picked) {
    const value = question === undefined ? true : await askNumber(question);
    if (value === undefined) return undefined;
    options[key] = value;
  }
  return exportToEditor(target, options);
}
