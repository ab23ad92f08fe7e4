import { Uri, workspace } from 'vscode';
import type { FileSet } from '../../api/file-set';
import type { InputSet } from '../../api/inputs';
import { Service } from '../../api/service';
import type { Disk } from '../disk';
import type { FormatOverrides } from '../documents/format-overrides';
import type { Rules } from '../rules/rules';
import { isWithin, nameOf } from '../text';
import { encodingsAt } from './encodings';
import type { ListedFile, Resource } from './resource';
import { targetsFor } from './targets';

/** Reads files and folders that are not open, as the editor would read them if they were. */
export class Files {
  constructor(
    private readonly overrides: FormatOverrides,
    private readonly rules: Rules,
    /** Absent in a browser. */
    readonly disk: Disk | undefined,
  ) {}

  /** With `listed`, those files are read in place of all that the folders hold. */
  async resource(
    uris: readonly [Uri, ...Uri[]],
    listed?: readonly ListedFile[],
  ): Promise<Resource> {
    const [uri] = uris;
    const name = uris.length > 1 ? `${uris.length} files` : nameOf(uri);
    const { disk } = this;
    if (disk && uris.every(({ scheme }) => scheme === 'file')) {
      const fileSet = await this.fileSetFor(uris, listed);
      return { uri, uris, name, service: (observer) => disk.service(fileSet, observer) };
    }
    const load = (): Promise<InputSet> => this.virtualInputs(uris, listed);
    return { uri, uris, name, service: (observer) => new Service(load, observer) };
  }

  /** All that a worker must know to read these files. */
  async fileSetFor(uris: readonly Uri[], listed?: readonly ListedFile[]): Promise<FileSet> {
    const isAmong = (file: Uri): boolean => uris.some((uri) => isWithin(file, uri));
    const overrides = [...this.overrides.all]
      .map(([uri, override]) => [Uri.parse(uri), override] as const)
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
      listed: listed?.map(({ uri, name }) => ({ path: uri.fsPath, name })),
      overrides: Object.fromEntries(overrides.map(([uri, override]) => [uri.fsPath, override])),
      unsaved: Object.fromEntries(
        edited.map((document) => [document.uri.fsPath, document.getText()]),
      ),
      encodings: Object.fromEntries([
        ...(await Promise.all(uris.map(encodingsAt))).flat(),
        ...opened.map(({ uri, encoding }) => [uri.fsPath, encoding] as const),
      ]),
      userRules: await this.rules.userRules,
    };
  }

  /** Files that are read through the editor's file systems. */
  async virtualInputs(uris: readonly Uri[], listed?: readonly ListedFile[]): Promise<InputSet> {
    const { virtualFile, virtualFilesAt } = await import('./virtual-files');
    const inputs = listed?.map((file) => virtualFile(file, true)) ?? (await virtualFilesAt(uris));
    return {
      inputs,
      targets: targetsFor(
        this.disk,
        inputs.map(({ path = '' }) => Uri.parse(path)),
      ),
      rulesFor: ({ path = '' }) => this.rules.rulesFor(Uri.parse(path)),
      overrideFor: ({ path = '' }) => this.overrides.of(Uri.parse(path)),
    };
  }
}
