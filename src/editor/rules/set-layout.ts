import {
  type QuickInputButton,
  type QuickPickItem,
  Range,
  ThemeIcon,
  type Uri,
  window,
  workspace,
} from 'vscode';
import type { LayoutPreview, LogOptions } from '../../api/log-layouts';
import { FORMAT_OPTIONS } from '../../api/options';
import { SILENT } from '../../api/runtime';
import { HEAD_LINES } from '../../engine/detect/head';
import { messageOf } from '../../engine/errors';
import { encode } from '../../engine/lines/bytes';
import { fileOf } from '../commands/choose-format';
import type { Needs } from '../commands/context';
import type { Invocation } from '../commands/invocation';
import { debounced } from '../debounce';
import { isSame, nameOf, withoutIcons } from '../text';
import { applyOverride } from './apply-rule';

type Api = typeof import('../../api/log-layouts');

const ORDER_BUTTON = {
  iconPath: new ThemeIcon('calendar'),
  tooltip: 'Set the order of day and month',
};
const ZONE_BUTTON = {
  iconPath: new ThemeIcon('globe'),
  tooltip: 'Set the zone of stamps that state none',
};
const ORDER_EXAMPLES = { dmy: '31/12/2025', mdy: '12/31/2025', ymd: '25/12/31' };
const VALUE_LIMIT = 60;

async function headOf({ files }: Needs<'files'>, uri: Uri): Promise<Uint8Array> {
  const document = workspace.textDocuments.find((each) => isSame(each.uri, uri));
  if (document) return encode(document.getText(new Range(0, 0, HEAD_LINES, 0)));
  return (await files.resource([uri])).service(SILENT).head();
}

function rowsOf({ messages }: LayoutPreview): QuickPickItem[] {
  return messages.map(({ line, fields }) => {
    const others = fields.filter(([name]) => name !== 'message');
    const shown = others.map(([name, value]) => `${name}: ${value.slice(0, VALUE_LIMIT)}`);
    return {
      label: withoutIcons(fields.find(([name]) => name === 'message')?.[1].slice(0, 200) ?? ''),
      description: `line ${line}`,
      detail: withoutIcons(shown.join('  ·  ')),
      alwaysShow: true,
    };
  });
}

/** A box for the layout, over the fields that it finds in the first messages. */
function editLayout(
  { previewLayout }: Api,
  head: Uint8Array,
  name: string,
  first: LogOptions,
): Promise<{ options: LogOptions; button?: QuickInputButton | undefined } | undefined> {
  const pick = window.createQuickPick();
  const optionsNow = (): LogOptions => ({ ...first, layout: pick.value });
  function check(): boolean {
    try {
      const preview = previewLayout(head, optionsNow());
      pick.title = `The layout of ${name} fits ${preview.fitting} of ${preview.studied} lines`;
      pick.items = rowsOf(preview);
      return true;
    } catch (error) {
      pick.title = `The layout of ${name}`;
      const [reason = ''] = messageOf(error).split('\n');
      pick.items = [{ label: `$(error) ${withoutIcons(reason)}`, alwaysShow: true }];
      return false;
    }
  }
  const recheck = debounced(120, check);
  pick.value = first.layout ?? '';
  pick.placeholder =
    '{time} {level} {message}, or a pattern of Logback, Log4j, Python, nginx or Apache';
  pick.buttons = [ORDER_BUTTON, ZONE_BUTTON];
  pick.ignoreFocusOut = true;
  return new Promise<Awaited<ReturnType<typeof editLayout>>>((resolve) => {
    pick.onDidChangeValue(recheck);
    pick.onDidAccept(() => check() && resolve({ options: optionsNow() }));
    pick.onDidTriggerButton((button) => resolve({ options: optionsNow(), button }));
    pick.onDidHide(() => resolve(undefined));
    pick.show();
    check();
  }).finally(() => {
    recheck.dispose();
    pick.dispose();
  });
}

async function askOrder(options: LogOptions): Promise<LogOptions> {
  const orders = FORMAT_OPTIONS.dateOrder.choices.map((order) => ({
    order,
    label: ORDER_EXAMPLES[order],
  }));
  const items = [{ order: undefined, label: 'As the stamps show' }, ...orders];
  const item = await window.showQuickPick(items, { title: 'The order of day and month' });
  return item ? { ...options, dateOrder: item.order } : options;
}

async function askZone({ logFormat }: Api, options: LogOptions): Promise<LogOptions> {
  const zone = await window.showInputBox({
    title: 'The zone of stamps that state none',
    placeHolder: 'Europe/Paris, UTC, +01:00 or local',
    value: options.zone ?? '',
    validateInput(typed) {
      try {
        return void logFormat({ zone: typed || undefined });
      } catch (error) {
        return messageOf(error);
      }
    },
  });
  return zone === undefined ? options : { ...options, zone: zone || undefined };
}

export async function setLogLayout(
  context: Needs<'focus' | 'overrides' | 'files' | 'rules'>,
  invocation: Invocation,
): Promise<LogOptions | undefined> {
  const api = await import('../../api/log-layouts');
  const uri = await fileOf(context, invocation);
  const { layout, dateOrder, zone, accept } = invocation.args;
  if ((layout ?? dateOrder ?? zone) !== undefined && !accept) {
    const log = { layout, dateOrder, zone };
    api.logFormat(log);
    await applyOverride(context, uri, { log }, false);
    return log;
  }

  const head = await headOf(context, uri);
  const saved = api.savedOptions(head, await context.rules.rulesFor(uri));
  const before = context.overrides.of(uri)?.log ?? saved;
  const proposed = api.proposedLayout(head);
  let log: LogOptions = {
    layout: layout ?? before.layout ?? proposed,
    dateOrder: dateOrder ?? before.dateOrder,
    zone: zone ?? before.zone,
  };
  for (let isDone = accept; !isDone;) {
    const answer = await editLayout(api, head, nameOf(uri), log);
    if (!answer) return undefined;
    const { options, button } = answer;
    log =
      button === ORDER_BUTTON
        ? await askOrder(options)
        : button
          ? await askZone(api, options)
          : options;
    isDone = !button;
  }
  api.logFormat(log);
  await applyOverride(context, uri, { log }, !accept);
  return log;
}
