import { type CustomReadonlyEditorProvider, type Disposable, window } from 'vscode';
import { UserError } from '../../engine/errors';
import { type ViewerHost, ViewerPanel } from './viewer-panel';

export const VIEWER_TYPE = 'blockwise.viewer';
export const NEEDS_DISK =
  'The Block Viewer reads a saved file from a disk, which this one is not on.';

export function registerViewer(host: ViewerHost): Disposable {
  const provider: CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    async resolveCustomEditor({ uri }, panel) {
      const { disk } = host.files;
      if (!disk || uri.scheme !== 'file') throw new UserError(NEEDS_DISK);
      await ViewerPanel.open(host, disk, uri, panel);
    },
  };
  // The page holds one screen, so keeping it costs little, and keeps the text in its find box.
  const webviewOptions = { retainContextWhenHidden: true };
  return window.registerCustomEditorProvider(VIEWER_TYPE, provider, { webviewOptions });
}
