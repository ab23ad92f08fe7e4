import { Uri, workspace } from 'vscode';
import { callMethod, standIn } from '../../api/eventual';
import type { Observer } from '../../operations/runtime/run';
import { Service } from '../../api/service';
import type { FileSet } from '../../api/file-set';
import type { App } from '../app';
import { nameOf } from '../text';
import { encodingsAt } from './encodings';
import type { Resource } from './resource';
import { targetsFor } from './targets';

/** All that a worker must know to read these files as the editor would. */
export async function fileSetFor(
  { overrides, rules }: App,
  uris: readonly Uri[],
): Promise<FileSet> {
  // As a string, a drive letter has one case, whether it came from the Explorer or a document.
  const isAmong = (file: Uri): boolean =>
    file.scheme === 'file' &&
    uris.some((uri) => `${file.toString()}/`.startsWith(`${uri.toString()}/`));
  const override = [...overrides.all]
    .map(([uri, said]) => [Uri.parse(uri), said] as const)
    .filter(([uri]) => isAmong(uri));
  const opened = workspace.textDocuments.filter(({ uri }) => isAmong(uri));
  const edited = opened.filter(({ isDirty }) => isDirty);
  return {
    files: uris.map((uri) => ({
      path: uri.fsPath,
      name:
        workspace.getWorkspaceFolder(uri) && uris.length > 1
          ? workspace.asRelativePath(uri)
          : nameOf(uri),
    })),
    overrides: Object.fromEntries(override.map(([uri, said]) => [uri.fsPath, said])),
    unsaved: Object.fromEntries(
      edited.map((document) => [document.uri.fsPath, document.getText()]),
    ),
    encodings: Object.fromEntries([
      ...(await Promise.all(uris.map(encodingsAt))).flat(),
      ...opened.map(({ uri, encoding }) => [uri.fsPath, encoding] as const),
    ]),
    userRules: await rules.userRules,
  };
}

/** Files and folders that are not open. With `pair`, they are two files to be compared. */
export async function fileResource(
  app: App,
  uris: readonly [Uri, ...Uri[]],
  pair = false,
): Promise<Resource> {
  const [uri] = uris;
  const name = uris.length > 1 ? `${uris.length} files` : nameOf(uri);
  const { disk } = app;
  if (disk && uris.every(({ scheme }) => scheme === 'file')) {
    const fileSet = { ...(await fileSetFor(app, uris)), pair };
    return { uri, uris, name, service: (observer) => disk.service(fileSet, observer) };
  }
  async function call(observer: Observer, method: string, args: unknown[]): Promise<unknown> {
    const [run, files] = await (
      await import('./virtual-files')
    ).virtualRun(app, uris, observer, pair);
    return callMethod(new Service(run, targetsFor(disk, files)), method, args);
  }
  return {
    uri,
    uris,
    name,
    service: (observer) => standIn((method, args) => call(observer, method, args)),
  };
}
