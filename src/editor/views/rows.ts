import { MarkdownString, ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import type { Level } from '../../engine/values/levels';
import { captionOf } from '../../api/browse';
import type { Entry, ListSummary, Part, RangeLabel } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { codeBlock } from '../text';
import type { ViewNode } from './nodes';

export const REVEAL = 'blockwise.revealBlock';

/** Each level has a shape of its own, so that it can be recognised without its colour. */
const LEVEL_ICONS: Readonly<Record<Level, readonly [icon: string, colour: string]>> = {
  trace: ['circle-small', 'descriptionForeground'],
  debug: ['debug', 'descriptionForeground'],
  info: ['info', 'problemsInfoIcon.foreground'],
  warn: ['warning', 'problemsWarningIcon.foreground'],
  error: ['error', 'problemsErrorIcon.foreground'],
  fatal: ['flame', 'problemsErrorIcon.foreground'],
};

const { None, Collapsed, Expanded } = TreeItemCollapsibleState;
const number = (value: number): string => value.toLocaleString('en');

export function iconOf({ icon, log }: Entry): ThemeIcon {
  if (!log?.level) return new ThemeIcon(`symbol-${icon}`);
  const [id, colour] = LEVEL_ICONS[log.level];
  return new ThemeIcon(id, new ThemeColor(colour));
}

function listItem({ label, count, icon, detail, lines }: ListSummary, listCount: number): TreeItem {
  const isOpen = listCount === 1 || (detail !== undefined && count <= 3 && listCount <= 10);
  // A group's count comes first, since its label may be too long to be seen to its end.
  const item = new TreeItem(
    count === 0 ? `No block matches ${label}` : lines ? `${number(count)} × ${label}` : label,
    count === 0 ? None : isOpen ? Expanded : Collapsed,
  );
  item.description = lines || count === 0 ? detail : number(count);
  item.iconPath = new ThemeIcon(`symbol-${icon}`);
  if (lines)
    item.tooltip = new MarkdownString()
      .appendText(`${label} ${detail ?? ''}`)
      .appendMarkdown(`\n\n${codeBlock(lines.join('\n'), '').value}`);
  return item;
}

function rangeItem({ short, full }: RangeLabel, { from, to }: Part, list: ListSummary): TreeItem {
  const item = new TreeItem(short, Collapsed);
  item.description = counted(to - from, 'block');
  item.tooltip = `${full}\n${number(from + 1)} to ${number(to)} of ${number(list.count)}`;
  return item;
}

/** How a block looks in any view. */
export function entryItem(entry: Entry): TreeItem {
  const { label, detail, kind, startLine, endLine, log } = entry;
  const item = new TreeItem(log?.message ?? label);
  item.description = [detail, log?.logger].filter(Boolean).join(' · ');
  const lines =
    endLine > startLine
      ? `Lines ${number(startLine)}–${number(endLine)}`
      : `Line ${number(startLine)}`;
  item.tooltip = [log ? label : captionOf(kind, label), detail, lines].filter(Boolean).join('\n');
  item.iconPath = iconOf(entry);
  if (log?.level)
    item.accessibilityInformation = { label: `${log.level}: ${log.message} ${detail}` };
  return item;
}

/**
 * What the rows' menus depend on. They must name no context key: when one changes, VS Code draws
 * the rows again, and in the middle of a refresh it logs a TreeError for each that has gone.
 */
function contextOf({ resource }: ViewNode, hasSequences: boolean): string {
  return ['blocks', resource.analysis && 'inEditor', hasSequences && 'sequences']
    .filter(Boolean)
    .join(' ');
}

/** How a row looks, in a view of `listCount` lists. */
export function itemOf(node: ViewNode, listCount: number, hasSequences: boolean): TreeItem {
  const { resource, part, list, range, entry } = node;
  const item = entry
    ? entryItem(entry)
    : range
      ? rangeItem(range, part, list)
      : listItem(list, listCount);
  // The id keeps a row open and selected while the text is edited.
  const shape = entry ? 'block' : (range?.span ?? (list.count > 0 ? 'list' : 'empty'));
  item.id = [resource.uri.toString(), part.key, part.from, shape].join(' ');
  if (entry) item.command = { command: REVEAL, title: 'Go to Block', arguments: [node] };
  item.contextValue = contextOf(node, hasSequences);
  return item;
}
