import { ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import type { Entry } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { nameOf } from '../text';
import { entryItem } from '../views/rows';
import type { FileResult, Search } from './search';

export const OPEN_RESULT = 'blockwise.openResult';

/** Files are shown open until this many rows are in sight, since each open one costs a request. */
const MOST_OPEN_ROWS = 200;
const MOST_SKIPPED_ROWS = 1000;
const { None, Collapsed, Expanded } = TreeItemCollapsibleState;

/** A row of the Found Blocks view: a file, one of its matches, or a remark. */
export class ResultRow {
  constructor(
    readonly search: Search,
    readonly item: TreeItem,
    readonly children: () => ResultRow[] = () => [],
    readonly file?: FileResult,
    readonly entry?: Entry,
  ) {}
}

function remarkRow(search: Search, text: string): ResultRow {
  return new ResultRow(search, Object.assign(new TreeItem(text, None), { tooltip: text }));
}

function matchRows(search: Search, file: FileResult): ResultRow[] {
  const rows = file.entries.map((entry) => {
    const item = Object.assign(entryItem(entry), { contextValue: 'match' });
    item.command = { command: OPEN_RESULT, title: 'Open', arguments: [file.uri, entry.startLine] };
    return new ResultRow(search, item, undefined, file, entry);
  });
  const unlisted = file.count - rows.length;
  if (unlisted === 0) return rows;
  const more = `and ${unlisted.toLocaleString('en')} more, which counts and exports include`;
  return [...rows, remarkRow(search, more)];
}

function fileRow(search: Search, file: FileResult, isOpen: boolean): ResultRow {
  const folder = file.name.slice(0, Math.max(0, file.name.lastIndexOf('/')));
  const item = new TreeItem(nameOf(file.uri), isOpen ? Expanded : Collapsed);
  item.id = `${search.id} ${file.name}`;
  item.resourceUri = file.uri;
  item.iconPath = ThemeIcon.File;
  item.description = [file.count.toLocaleString('en'), folder].filter(Boolean).join(' · ');
  item.tooltip = `${file.name}: ${counted(file.count, 'match')}`;
  item.contextValue = 'file';
  return new ResultRow(search, item, () => matchRows(search, file), file);
}

function skippedRow(search: Search): ResultRow {
  const item = new TreeItem(`${counted(search.skipped.size, 'file')} skipped`, Collapsed);
  item.id = `${search.id}`;
  item.iconPath = new ThemeIcon('info');
  const reasons = [...search.skipped].slice(0, MOST_SKIPPED_ROWS);
  return new ResultRow(search, item, () =>
    reasons.map((reason) => remarkRow(search, reason.replace(/^Skipped:? /, ''))),
  );
}

export function topRowsOf(search: Search): ResultRow[] {
  let rowCount = 0;
  const files = [...search.results.values()].map((file) => {
    rowCount += 1 + file.entries.length;
    return fileRow(search, file, rowCount <= MOST_OPEN_ROWS || search.results.size === 1);
  });
  return search.skipped.size > 0 ? [...files, skippedRow(search)] : files;
}
