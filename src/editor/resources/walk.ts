import { FileType, Uri, workspace } from 'vscode';
import { messageOf, UserError } from '../../engine/errors';

/**
 * The files at a URI, with their names. Links to folders are not followed, since a loop of them
 * cannot be detected here.
 */
export async function* filesAt(
  uri: Uri,
  name: string,
  skipsUnreadable = false,
): AsyncGenerator<[Uri, string]> {
  let entries: string[] = [];
  try {
    const { type } = await workspace.fs.stat(uri);
    if (type & FileType.File) yield [uri, name];
    if (type === FileType.Directory)
      entries = (await workspace.fs.readDirectory(uri)).map(([entry]) => entry).sort();
  } catch (error) {
    if (!skipsUnreadable) throw new UserError(`Cannot read ${name}: ${messageOf(error)}`);
  }
  for (const entry of entries.filter((each) => !each.startsWith('.')))
    yield* filesAt(Uri.joinPath(uri, entry), `${name}/${entry}`, skipsUnreadable);
}
