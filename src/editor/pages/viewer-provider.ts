import {
  type CustomReadonlyEditorProvider,
  Disposable,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
} from 'vscode';
import { UserError } from '../../engine/errors';
import { nameOf } from '../text';
import type { MergedState } from './protocol';
import { type ViewedFiles, type ViewerHost, ViewerPanel } from './viewer-panel';

export const VIEWER_TYPE = 'blockwise.viewer';
const MERGED_TYPE = 'blockwise.merged';
export const NEEDS_DISK =
  'The Block Viewer reads a saved file from a disk, which this one is not on.';
/** The page holds one screen, so keeping it costs little, and keeps the text in its boxes. */
const PANEL_OPTIONS = { retainContextWhenHidden: true };

/** `api.log + db.log`, or `api.log + 11 more`. */
function mergedFiles(uris: ViewedFiles['uris'], zone: string | undefined): ViewedFiles {
  const names = uris.map(nameOf);
  const name =
    names.length > 3 ? `${nameOf(uris[0])} + ${names.length - 1} more` : names.join(' + ');
  return { uris, merged: { name, zone } };
}

async function show(
  host: ViewerHost,
  viewed: ViewedFiles,
  panel: () => WebviewPanel,
): Promise<void> {
  const { disk } = host.files;
  if (!disk || viewed.uris.some(({ scheme }) => scheme !== 'file')) throw new UserError(NEEDS_DISK);
  await ViewerPanel.open(host, disk, viewed, panel());
}

export function showMerged(
  host: ViewerHost,
  uris: ViewedFiles['uris'],
  zone: string | undefined,
): Promise<void> {
  const viewed = mergedFiles(uris, zone);
  const title = `Merged: ${viewed.merged?.name ?? ''}`;
  return show(host, viewed, () =>
    window.createWebviewPanel(MERGED_TYPE, title, ViewColumn.Active, PANEL_OPTIONS),
  );
}

export function registerViewer(host: ViewerHost): Disposable {
  const provider: CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor: ({ uri }, panel) => show(host, { uris: [uri] }, () => panel),
  };
  return Disposable.from(
    window.registerCustomEditorProvider(VIEWER_TYPE, provider, { webviewOptions: PANEL_OPTIONS }),
    window.registerWebviewPanelSerializer(MERGED_TYPE, {
      async deserializeWebviewPanel(panel, state: MergedState | undefined) {
        const [first, ...others] = (state?.files ?? []).map((file) => Uri.parse(file));
        if (first) await show(host, mergedFiles([first, ...others], state?.zone), () => panel);
        else panel.dispose();
      },
    }),
  );
}
