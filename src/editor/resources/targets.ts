import { FileType, Uri, workspace } from 'vscode';
import { messageOf, UserError } from '../../engine/errors';
import { folded, MemoryOutput, TargetExists } from '../../api/runtime';
import type { PendingFile, PendingFolder, Targets } from '../../api/types';
import type { Disk } from '../disk';
import { nameOf } from '../text';

// Where results go: to a disk as they are made, or else whole through the editor's file systems.

async function checkTarget(uri: Uri, force: boolean, inputs: readonly Uri[]): Promise<void> {
  if (inputs.some((input) => folded(input.toString()) === folded(uri.toString()))) {
    throw new UserError(`${nameOf(uri)} is an input, and inputs are never changed.`);
  }
  const found = await workspace.fs.stat(uri).then(undefined, () => undefined);
  if (found && found.type & FileType.Directory)
    throw new UserError(`Cannot write ${nameOf(uri)}: it is a folder.`);
  if (found && !force) throw new TargetExists(nameOf(uri));
}

async function write(uri: Uri, { bytes }: MemoryOutput): Promise<void> {
  try {
    const packed = /\.gz$/i.test(uri.path)
      ? new Uint8Array(
          await new Response(
            new Blob([bytes.slice()]).stream().pipeThrough(new CompressionStream('gzip')),
          ).arrayBuffer(),
        )
      : bytes;
    await workspace.fs.writeFile(uri, packed);
  } catch (error) {
    throw new UserError(`Cannot write ${nameOf(uri)}: ${messageOf(error)}`);
  }
}

function virtualFile(uri: Uri, force: boolean, inputs: readonly Uri[]): PendingFile {
  const out = new MemoryOutput();
  return {
    write: (bytes) => out.write(bytes),
    async commit() {
      await checkTarget(uri, force, inputs);
      await write(uri, out);
    },
    discard: () => undefined,
  };
}

function virtualFolder(folder: Uri, force: boolean, inputs: readonly Uri[]): PendingFolder {
  const files = new Map<string, MemoryOutput>();
  return {
    append(name, bytes) {
      const out = files.get(name) ?? new MemoryOutput();
      files.set(name, out);
      out.write(bytes);
    },
    async commit(step) {
      for (const name of files.keys()) await checkTarget(Uri.joinPath(folder, name), force, inputs);
      for (const [name, out] of files) {
        await write(Uri.joinPath(folder, name), out);
        await step();
      }
    },
    discard: () => undefined,
  };
}

export function targetsFor(disk: Disk | undefined, inputs: readonly Uri[]): Targets {
  const onDisk = (location: string): Targets | undefined =>
    location.startsWith('file:')
      ? disk?.targets(inputs.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath))
      : undefined;
  return {
    file: (location, force) =>
      onDisk(location)?.file(location, force) ?? virtualFile(Uri.parse(location), force, inputs),
    folder: (location, force) =>
      onDisk(location)?.folder(location, force) ??
      virtualFolder(Uri.parse(location), force, inputs),
  };
}
