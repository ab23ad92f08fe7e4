import { type Uri, workspace } from 'vscode';
import { encode } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import { MemorySource } from '../../engine/lines/source';
import { conversionFor, MemoryOutput, needsConversion, showsEncoding } from '../../api/runtime';
import type { Input } from '../../api/types';
import { isSame, nameOf } from '../text';
import { encodingOf } from './encodings';
import type { ListedFile } from './resource';
import { filesAt } from './walk';

/** The editor's file systems read a file whole, so it must fit in memory. */
const SIZE_LIMIT = 500 << 20;

async function sourceAt(uri: Uri, name: string): Promise<MemorySource> {
  const edited = workspace.textDocuments.find((it) => it.isDirty && isSame(it.uri, uri));
  if (edited) return new MemorySource(name, encode(edited.getText()));
  const needsDisk = (why: string): UserError =>
    new UserError(`${name} ${why}, so it can be read only from a disk.`);
  if ((await workspace.fs.stat(uri)).size > SIZE_LIMIT) throw needsDisk('is larger than 500 MB');
  const bytes = await workspace.fs.readFile(uri);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw needsDisk('is compressed');
  const encoding = await encodingOf(uri);
  const applies = needsConversion(encoding) && !showsEncoding(bytes);
  const conversion = await conversionFor(bytes, applies ? encoding : undefined);
  if (!conversion) return new MemorySource(name, bytes);
  const converted = new MemoryOutput();
  for await (const chunk of conversion.decode([bytes])) converted.write(chunk);
  return new MemorySource(name, converted.bytes, conversion.encoding);
}

/** Its `path` is its URI. */
export function virtualFile({ uri, name }: ListedFile, optional: boolean): Input {
  return { name, path: uri.toString(), optional, open: () => sourceAt(uri, name) };
}

/** The files at URIs that are on no disk. */
export async function virtualFilesAt(uris: readonly Uri[]): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const named of uris) {
    const found =
      named.scheme === 'untitled'
        ? [[named, nameOf(named)] as const]
        : filesAt(named, nameOf(named));
    for await (const [uri, name] of found)
      inputs.push(virtualFile({ uri, name }, !isSame(uri, named)));
  }
  return inputs;
}
