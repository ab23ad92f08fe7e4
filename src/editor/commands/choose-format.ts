import { type Uri, window } from 'vscode';
import { UserError } from '../../engine/errors';
import { NO_FORMAT } from '../../api/format-override';
import type { Needs } from './context';
import { activeFile } from '../resources/focus';
import { nameOf, withoutIcons } from '../text';
import type { Invocation } from './invocation';
import { separator } from './pickers';

const DETECT = 'auto';

/** The file that a command is about, whether or not it is one of ours. */
export async function fileOf({ focus }: Needs<'focus'>, { args }: Invocation): Promise<Uri> {
  const uri =
    args.files?.[0] ?? focus.document?.uri ?? activeFile() ?? (await focus.resource())?.uri;
  if (!uri) throw new UserError('Open a file first.');
  return uri;
}

export async function chooseFormat(
  context: Needs<'focus' | 'rules' | 'overrides'>,
  invocation: Invocation,
): Promise<string | undefined> {
  const { knownFormats, overrideFormat } = await import('../../api/formats');
  const uri = await fileOf(context, invocation);
  const formats = await knownFormats(await context.rules.rulesFor(uri));

  async function ask(): Promise<string | undefined> {
    const resource = await context.focus.resource();
    const current = (await resource?.lists.overview())?.format;
    const items = [
      {
        id: DETECT,
        label: '$(sparkle) Detect',
        detail: withoutIcons(resource?.analysis?.reasons[0] ?? '') || undefined,
      },
      { id: NO_FORMAT, label: '$(circle-slash) Off', description: 'leave this file alone' },
      { id: undefined, ...separator('formats and rules') },
      ...formats.map(({ id, title }) => ({
        id,
        label: `$(${id === current ? 'check' : 'blank'}) ${id}`,
        description: withoutIcons(title),
      })),
    ];
    return (
      await window.showQuickPick(items, {
        title: `The format of ${nameOf(uri)}`,
        matchOnDescription: true,
      })
    )?.id;
  }

  const format = invocation.args.format ?? (await ask());
  if (format === undefined) return undefined;
  if (format !== DETECT && format !== NO_FORMAT) await overrideFormat({ format }, formats);
  await context.overrides.set(uri, format === DETECT ? undefined : { format });
  return format;
}
