import type { ViewerCommand } from '../../editor/pages/protocol';
import type { Gesture } from '../../api/types';
import type { Lines } from './lines';
import type { Toolbar } from './toolbar';

type Keys = Readonly<Record<string, (() => void) | undefined>>;

/** The keys of a text editor, as far as they mean something in a viewer. */
export function listenToKeys(
  lines: Lines,
  toolbar: Toolbar,
  act: (gesture: Gesture) => void,
  run: (command: ViewerCommand) => void,
): void {
  document.addEventListener('keydown', (event) => {
    const { shiftKey: extend, altKey, key } = event;
    const line = lines.screen?.cursor ?? 1;
    const move = (rows: number) => (): void => act({ type: 'move', rows, extend });
    const anywhere: Keys = {
      'Ctrl+f': () => toolbar.focusSearch(),
      'Ctrl+g': () => run('goToLine'),
      F3: () => toolbar.find(extend ? -1 : 1),
    };
    const inLines: Keys = {
      ArrowDown: move(1),
      ArrowUp: move(-1),
      PageDown: move(lines.height - 1),
      PageUp: move(1 - lines.height),
      Home: () => act({ type: 'jump', to: 'start', extend }),
      End: () => act({ type: 'jump', to: 'end', extend }),
      'Ctrl+Home': () => act({ type: 'jump', to: 'start', extend }),
      'Ctrl+End': () => act({ type: 'jump', to: 'end', extend }),
      'Alt+ArrowDown': () => act({ type: 'neighbour', step: 1 }),
      'Alt+ArrowUp': () => act({ type: 'neighbour', step: -1 }),
      ArrowLeft: () =>
        extend ? lines.scrollSideways(-20) : act({ type: 'fold', line, folded: true }),
      ArrowRight: () =>
        extend ? lines.scrollSideways(20) : act({ type: 'fold', line, folded: false }),
      Enter: () => run('exportToEditor'),
      'Ctrl+a': () => act({ type: 'selectAll' }),
      // Text that has been marked with the mouse is copied as it is.
      'Ctrl+c': getSelection()?.isCollapsed === false ? undefined : () => run('copyBlock'),
    };
    const isControl = event.ctrlKey || event.metaKey;
    const name = `${isControl ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${key}`;
    const action =
      anywhere[name] ?? (lines.element.contains(event.target as Node) ? inLines[name] : undefined);
    if (!action) return;
    // VS Code listens on the window, and would run its own binding too.
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}
