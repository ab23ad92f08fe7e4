import bookmark from '@vscode/codicons/src/icons/bookmark.svg';
import close from '@vscode/codicons/src/icons/close.svg';
import collapse from '@vscode/codicons/src/icons/collapse-all.svg';
import expand from '@vscode/codicons/src/icons/expand-all.svg';
import clock from '@vscode/codicons/src/icons/history.svg';
import column from '@vscode/codicons/src/icons/add.svg';
import count from '@vscode/codicons/src/icons/graph.svg';
import down from '@vscode/codicons/src/icons/arrow-down.svg';
import exclude from '@vscode/codicons/src/icons/remove.svg';
import exportFile from '@vscode/codicons/src/icons/go-to-file.svg';
import fields from '@vscode/codicons/src/icons/layout-sidebar-right.svg';
import filter from '@vscode/codicons/src/icons/filter.svg';
import follow from '@vscode/codicons/src/icons/fold-down.svg';
import highlight from '@vscode/codicons/src/icons/symbol-color.svg';
import keys from '@vscode/codicons/src/icons/record-keys.svg';
import more from '@vscode/codicons/src/icons/ellipsis.svg';
import raw from '@vscode/codicons/src/icons/json.svg';
import save from '@vscode/codicons/src/icons/star-empty.svg';
import search from '@vscode/codicons/src/icons/search.svg';
import table from '@vscode/codicons/src/icons/table.svg';
import unfold from '@vscode/codicons/src/icons/unfold.svg';
import up from '@vscode/codicons/src/icons/arrow-up.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import wrap from '@vscode/codicons/src/icons/word-wrap.svg';
import zoomOut from '@vscode/codicons/src/icons/zoom-out.svg';
import { element } from '../dom';

const ICONS = {
  bookmark,
  clock,
  close,
  collapse,
  column,
  count,
  down,
  exclude,
  expand,
  exportFile,
  fields,
  filter,
  follow,
  highlight,
  keys,
  more,
  raw,
  save,
  search,
  table,
  unfold,
  up,
  warning,
  wrap,
  zoomOut,
};

export type Icon = keyof typeof ICONS;

const parsed = new Map<Icon, Element>();

export function icon(name: Icon): Node {
  let svg = parsed.get(name);
  if (!svg) {
    svg = new DOMParser().parseFromString(ICONS[name], 'image/svg+xml').documentElement;
    svg.setAttribute('aria-hidden', 'true');
    parsed.set(name, svg);
  }
  return document.importNode(svg, true);
}

/** `caption` stands beside the icon where there is room. */
export function iconButton(
  name: Icon,
  title: string,
  action: () => void,
  caption?: string,
): HTMLButtonElement {
  const made = element(
    'button',
    { class: 'icon', title, 'aria-label': title },
    icon(name),
    caption !== undefined && element('span', { class: 'caption' }, caption),
  );
  made.addEventListener('click', action);
  return made;
}
