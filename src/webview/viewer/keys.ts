import type { Gesture } from '../../api/types';
import { element } from '../dom';
import type { Controller } from './controller';
import type { FilterBox } from './filter-box';
import { iconButton } from './icons';
import type { Lines } from './lines';
import type { Toolbar } from './toolbar';

type Actions = Readonly<Record<string, (() => void) | undefined>>;

const SHEET: readonly (readonly [keys: string, action: string])[] = [
  ['/', 'Filter'],
  ['Ctrl+F, F3', 'Find text, find the next'],
  ['H', 'Highlight the selected or sought text'],
  ['C, Shift+C', 'Show more context, hide it'],
  ['Left, Right', 'Fold, unfold or open the line'],
  ['[, ]', 'Fold all, unfold all'],
  ['Alt+Up, Alt+Down', 'Previous block, next block'],
  ['Alt+Z', 'Wrap long lines'],
  ['R', 'Raw JSON and logfmt'],
  ['T', 'Table'],
  ['I', "The block's fields"],
  ['B', 'Bookmark'],
  ['F2, Shift+F2', 'Next bookmark, previous'],
  ['G, Ctrl+G', 'Go to time, go to line'],
  ['O', 'Open the source file that the line names'],
  ['F', 'Follow'],
  ['Enter, Ctrl+C', 'Open the selected blocks, copy them'],
  ['E', 'Export all that is shown'],
];

/** The list of the keys, over the lines. */
export function keySheet(): HTMLDialogElement {
  const rows = SHEET.flatMap(([keys, action]) => [
    element('dt', {}, keys),
    element('dd', {}, action),
  ]);
  const sheet = element('dialog', { 'aria-label': 'Keys' });
  const close = iconButton('close', 'Close', () => sheet.close());
  sheet.append(
    element('div', { class: 'head' }, element('h2', {}, 'Keys'), close),
    element('dl', {}, ...rows),
  );
  return sheet;
}

function selectedText(): string {
  return getSelection()?.toString().split('\n', 1)[0]?.slice(0, 200) ?? '';
}

/** A letter goes by its place too, since Alt and other alphabets make it another character. */
function nameOf({ key, code, ctrlKey, metaKey, altKey }: KeyboardEvent): string {
  const isLatin = key.length > 1 || /[ -~]/.test(key);
  const letter = isLatin || !code.startsWith('Key') ? key : code.slice(3);
  // Many keyboards need AltGr for a sign.
  if (/^[/?[\]]$/.test(key) && ctrlKey === altKey && !metaKey) return key;
  const name = letter.length === 1 ? letter.toLowerCase() : letter;
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${name}`;
}

export interface KeyTargets {
  readonly controller: Controller;
  readonly lines: Lines;
  readonly toolbar: Toolbar;
  readonly filter: FilterBox;
  readonly sheet: HTMLDialogElement;
}

function anywhere({ controller, toolbar }: KeyTargets, shift: boolean): Actions {
  return {
    'Ctrl+f': shift ? undefined : () => toolbar.focusSearch(selectedText()),
    'Ctrl+g': shift ? undefined : () => controller.run('goToLine'),
    'Alt+z': () => controller.toggle('wraps'),
    F2: () => controller.act({ type: 'nextBookmark', step: shift ? -1 : 1 }),
    F3: () => toolbar.find(shift ? -1 : 1),
  };
}

/** The keys of a text editor, as far as they mean something here, and a letter for each tool. */
function inLines(
  { controller, lines, toolbar, filter, sheet }: KeyTargets,
  extend: boolean,
): Actions {
  const line = lines.screen?.cursor ?? 1;
  const act = (gesture: Gesture) => (): void => controller.act(gesture);
  const move = (rows: number): (() => void) => act({ type: 'move', rows, extend });
  const sideways = (step: 1 | -1): (() => void) =>
    extend || lines.screen?.columns
      ? () => lines.scrollSideways(step * 20)
      : act({ type: 'fold', line, folded: step < 0 });
  return {
    ArrowDown: move(1),
    ArrowUp: move(-1),
    PageDown: move(lines.height - 1),
    PageUp: move(1 - lines.height),
    Home: act({ type: 'jump', to: 'start', extend }),
    End: act({ type: 'jump', to: 'end', extend }),
    'Ctrl+Home': act({ type: 'jump', to: 'start', extend }),
    'Ctrl+End': act({ type: 'jump', to: 'end', extend }),
    'Alt+ArrowDown': act({ type: 'neighbour', step: 1 }),
    'Alt+ArrowUp': act({ type: 'neighbour', step: -1 }),
    ArrowLeft: sideways(-1),
    ArrowRight: sideways(1),
    Enter: () => controller.run('exportToEditor'),
    'Ctrl+a': act({ type: 'selectAll' }),
    // Text that has been marked with the mouse is copied as it is.
    'Ctrl+c': getSelection()?.isCollapsed === false ? undefined : () => controller.run('copyBlock'),
    '/': () => filter.focus(),
    '?': () => sheet.showModal(),
    '[': act({ type: 'foldAll', folded: true }),
    ']': act({ type: 'foldAll', folded: false }),
    b: () => controller.send({ type: 'bookmark', line }),
    c: act(extend ? { type: 'hideContext' } : { type: 'context', line, side: 'around' }),
    e: () => controller.send({ type: 'export', columns: lines.screen?.columns }),
    f: () => toolbar.toggleFollow(),
    g: () => controller.run('goToTime'),
    h: () =>
      selectedText() === '' ? toolbar.highlight() : controller.toggleHighlight(selectedText()),
    i: () => controller.toggle('showsFields'),
    o: () => controller.send({ type: 'openSource', links: lines.links }),
    r: () => controller.toggle('isRaw'),
    t: () => controller.toggle('isTable'),
  };
}

export function listenToKeys(targets: KeyTargets): void {
  document.addEventListener('keydown', (event) => {
    const name = nameOf(event);
    const action =
      anywhere(targets, event.shiftKey)[name] ??
      (targets.lines.hasFocus() ? inLines(targets, event.shiftKey)[name] : undefined);
    if (!action) return;
    // VS Code listens on the window, and would run its own binding too.
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}
