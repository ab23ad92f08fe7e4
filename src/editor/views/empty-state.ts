import { commands, Disposable, type TreeView, window } from 'vscode';
import { NO_FORMAT } from '../../api/format-override';
import { messageOf } from '../../engine/errors';
import type { FormatOverrides } from '../documents/format-overrides';
import { isServed } from '../documents/languages';
import { activeFile, type Focus, type Focused } from '../resources/focus';
import { withoutLinks } from '../text';

/** Each has its text under `viewsWelcome` in the manifest. With no state, no file is open. */
type State = 'reading' | 'unknown' | 'empty' | 'off' | 'otherLanguage' | 'noDocument';

function stateOf(
  focus: Focus,
  overrides: FormatOverrides,
  { resource, overview }: Focused,
): State | undefined {
  // The text shows only while there are no rows, so here only until they arrive.
  if (overview) return overview.kinds.length > 0 ? 'reading' : 'empty';
  const { document } = focus;
  const uri = resource?.uri ?? document?.uri ?? activeFile();
  if (!uri) return undefined;
  if (overrides.of(uri)?.format === NO_FORMAT) return 'off';
  if (resource) return 'unknown';
  if (!document) return 'noDocument';
  return isServed(document.languageId) ? 'unknown' : 'otherLanguage';
}

/** Makes a view that has no rows say why, and shows progress while a file is read. */
export function explainEmptyView(
  focus: Focus,
  overrides: FormatOverrides,
  view: TreeView<unknown>,
  viewId: string,
): Disposable {
  let state: State | undefined;
  let document = focus.document;
  let endProgress: (() => void) | undefined;

  function setState(next: State | undefined): void {
    if (next !== state) void commands.executeCommand('setContext', 'blockwise.viewState', next);
    state = next;
  }

  if (document) setState('reading');
  return Disposable.from(
    focus.onWillChange(() => {
      if (focus.document && focus.document !== document) setState('reading');
      if (endProgress || !view.visible) return;
      const done = new Promise<void>((resolve) => (endProgress = resolve));
      void window.withProgress({ location: { viewId } }, () => done);
    }),
    focus.onDidChange((focused) => {
      endProgress?.();
      [endProgress, document] = [undefined, focus.document];
      setState(stateOf(focus, overrides, focused));
      const { error } = focused;
      const message = error === undefined ? '' : withoutLinks(messageOf(error));
      if (message !== (view.message ?? '')) view.message = message;
    }),
    { dispose: () => endProgress?.() },
  );
}
