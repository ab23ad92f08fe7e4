import { commands, extensions, Selection, Uri, window, workspace, WorkspaceEdit } from 'vscode';

export function uriOf(name) {
  return Uri.joinPath(workspace.workspaceFolders![0].uri, name);
}

export async function write(name, text) {
  await workspace.fs.writeFile(
    uriOf(name),
    typeof text === 'string' ? new TextEncoder().encode(text) : text,
  );
  return uriOf(name);
}

export async function read(name) {
  return new TextDecoder().decode(await workspace.fs.readFile(uriOf(name)));
}

export async function listing(name) {
  return (await workspace.fs.readDirectory(uriOf(name))).map(([entry]) => entry).sort();
}

/** Shows a file of the workspace, written first if there is a text. */
export async function open(name, text?) {
  await extensions.getExtension('blockwise.blockwise')!.activate();
  if (text !== undefined) await write(name, text);
  return window.showTextDocument(uriOf(name), { preview: false });
}

/** Opens a file as the Explorer does, so that closing its tab really closes its document. */
export async function openAsUser(name, text?) {
  await extensions.getExtension('blockwise.blockwise')!.activate();
  if (text !== undefined) await write(name, text);
  await commands.executeCommand('vscode.open', uriOf(name), { preview: false });
  return eventually(() => {
    const editor = window.activeTextEditor;
    if (editor?.document.uri.path !== uriOf(name).path) throw new Error(`${name} is not shown.`);
    return editor;
  });
}

/**
 * Writes the file through the editor, which then reads it at once.
 * `update` refuses a key that no installed extension declares.
 */
async function setWorkspaceSettings(settings) {
  const changed = new Promise((resolve) => {
    const listener = workspace.onDidChangeConfiguration(() => resolve(listener.dispose()));
  });
  const uri = uriOf('.vscode/settings.json');
  const edit = new WorkspaceEdit();
  edit.createFile(uri, {
    overwrite: true,
    contents: new TextEncoder().encode(JSON.stringify(settings)),
  });
  await workspace.applyEdit(edit);
  await changed;
}

export async function withWorkspaceSettings(settings, test) {
  await setWorkspaceSettings(settings);
  try {
    await test();
  } finally {
    await setWorkspaceSettings({});
  }
}

export function run(name, ...args) {
  return commands.executeCommand(`blockwise.${name}`, ...args);
}

/** Puts a cursor on each line, counted from 1. */
export function cursors(editor, ...lines) {
  editor.selections = lines.map((line) => new Selection(line - 1, 0, line - 1, 0));
}

export function lineOf({ document }, text) {
  return document.positionAt(document.getText().indexOf(text)).line + 1;
}

/** Each fold as `first-last`, counted from 1. */
export async function folds({ document }) {
  const ranges = await commands.executeCommand('vscode.executeFoldingRangeProvider', document.uri);
  return (ranges ?? []).map(({ start, end }) => `${start + 1}-${end + 1}`);
}

export async function symbols({ document }) {
  return (
    (await commands.executeCommand('vscode.executeDocumentSymbolProvider', document.uri)) ?? []
  );
}

export function names(list) {
  return list.map(({ name }) => name);
}

/** The lines that are really on the screen, as `first-last`. */
export function visible(editor) {
  return editor.visibleRanges.map(({ start, end }) => `${start.line + 1}-${end.line + 1}`);
}

export function activeText() {
  return window.activeTextEditor!.document.getText();
}

/** Tries until `check` stops throwing, for what the editor does in its own time. */
export async function eventually(check) {
  for (let tries = 200; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

export async function closeAll() {
  for (
    let left = 50;
    left > 0 && window.tabGroups.all.some(({ tabs }) => tabs.length > 0);
    left--
  ) {
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
}
