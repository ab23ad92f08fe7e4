import { Uri, type Webview } from 'vscode';

const STYLE_SHEETS = { report: ['report'], viewer: ['viewer', 'viewer-rows', 'viewer-colours'] };

/** Loads one of our pages. It holds no data: that arrives in messages, and is only ever set as text. */
export function loadPage(webview: Webview, extension: Uri, name: keyof typeof STYLE_SHEETS): void {
  const [scripts, styles] = [
    Uri.joinPath(extension, 'dist', 'pages'),
    Uri.joinPath(extension, 'media'),
  ];
  const address = (folder: Uri, file: string): string =>
    webview.asWebviewUri(Uri.joinPath(folder, file)).toString();
  const links = STYLE_SHEETS[name].map(
    (sheet) => `<link rel="stylesheet" href="${address(styles, `${sheet}.css`)}">`,
  );
  const nonce = crypto.randomUUID();
  webview.options = {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: [scripts, styles],
  };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
    ${links.join('')}
  </head>
  <body><script nonce="${nonce}" src="${address(scripts, `${name}.js`)}"></script></body>
</html>`;
}
