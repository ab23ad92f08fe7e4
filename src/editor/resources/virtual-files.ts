import { Uri, workspace } from 'vscode';
import { encode } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import { MemorySource } from '../../engine/lines/source';
import { resolveFormat } from '../../api/formats';
import { conversionFor } from '../../operations/runtime/conversion';
import { needsConversion, showsEncoding } from '../../operations/runtime/editor-encoding';
import { MemoryOutput } from '../../operations/runtime/output';
import type { Input, Observer, Run } from '../../operations/runtime/run';
import type { App } from '../app';
import { isSame, nameOf } from '../text';
import { encodingOf } from './encodings';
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

/** A run on files and folders that are on no disk, and the files that it found. */
export async function virtualRun(
  { rules, overrides }: App,
  uris: readonly Uri[],
  observer: Observer,
  pair: boolean,
): Promise<[Run, Uri[]]> {
  const found: [Uri, string][] = [];
  for (const uri of uris) {
    if (uri.scheme === 'untitled') found.push([uri, nameOf(uri)]);
    else for await (const file of filesAt(uri, nameOf(uri))) found.push(file);
  }
  const inputs = found.map(([uri, name]): Input => ({
    name,
    path: uri.toString(),
    optional: found.length > 1 && !pair,
    open: () => sourceAt(uri, name),
  }));
  const planFor: Run['planFor'] = async (source, { path = '' }) => {
    const uri = Uri.parse(path);
    return (await resolveFormat(source, await rules.rulesFor(uri), overrides.of(uri))).plan;
  };
  return [{ inputs, observer, planFor }, found.map(([uri]) => uri)];
}
