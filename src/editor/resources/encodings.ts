import { type Uri, workspace } from 'vscode';
import { latin1 } from '../../engine/lines/bytes';
import { isSame } from '../text';
import { filesAt } from './walk';

/**
 * Every encoding gives this text different bytes: Latin, Greek, Cyrillic, Hebrew, Arabic, Thai and
 * CJK.
 */
const PROBE = `${String.fromCharCode(...Array.from({ length: 0x5c0 }, (_, i) => 0xa0 + i))}ก€─あ汉漢한`;

/** `files.encoding` at a URI, then each other value that it has for some language. */
function configuredAt(uri: Uri): [string, ...string[]] {
  const files = workspace.getConfiguration('files', uri);
  const general = files.get('encoding', 'utf8');
  const byLanguage = (files.inspect('encoding')?.languageIds ?? []).map((languageId) =>
    workspace.getConfiguration('files', { uri, languageId }).get('encoding', general),
  );
  return [general, ...new Set(byLanguage.filter((encoding) => encoding !== general))];
}

/** The encoding in which VS Code has a file open, or would open it. */
export async function encodingOf(uri: Uri): Promise<string> {
  const document = workspace.textDocuments.find((each) => isSame(each.uri, uri));
  if (document) return document.encoding;
  const [general, ...others] = configuredAt(uri);
  if (others.length === 0) return general;
  // VS Code hides a closed file's language, but will encode text for it, which reveals the
  // encoding.
  const written = latin1(await workspace.encode(PROBE, { uri }));
  for (const encoding of others)
    if (latin1(await workspace.encode(PROBE, { encoding })) === written) return encoding;
  return general;
}

/** Pairs of a path and its encoding: for a file or folder, and for the files in it that may differ. */
export async function encodingsAt(uri: Uri): Promise<(readonly [string, string])[]> {
  const [general, ...others] = configuredAt(uri);
  const found: (readonly [string, string])[] = [[uri.fsPath, general]];
  if (others.length === 0) return found;
  // The worker reports what cannot be read.
  for await (const [file] of filesAt(uri, '', true))
    found.push([file.fsPath, await encodingOf(file)]);
  return found;
}
