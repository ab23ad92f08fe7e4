import { type Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import { loadPage } from './page';
import type { FromReport, Report } from './protocol';

let current: WebviewPanel | undefined;

/** Shows figures and charts beside the text, in place of any that were shown before. */
export function showReport(
  extensionUri: Uri,
  report: Report,
  filter: (text: string) => void,
): void {
  const before = current;
  const panel = window.createWebviewPanel(
    'blockwise.report',
    report.title.slice(0, 60),
    before?.viewColumn ?? ViewColumn.Beside,
  );
  before?.dispose();
  current = panel;
  panel.onDidDispose(() => {
    if (current === panel) current = undefined;
  });
  // A page is loaded again each time that it comes back into sight.
  panel.webview.onDidReceiveMessage((message: FromReport) => {
    if (message.type === 'ready') void panel.webview.postMessage(report);
    else filter(message.filter);
  });
  loadPage(panel.webview, extensionUri, 'report');
}
