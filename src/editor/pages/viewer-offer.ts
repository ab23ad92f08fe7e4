import { commands, Disposable, type Memento, type Uri, window, workspace } from 'vscode';
import { NO_FORMAT } from '../../api/format-override';
import { SILENT } from '../../api/runtime';
import { COMPRESSED_SUFFIX } from '../../engine/lines/encoding';
import type { Documents } from '../documents/documents';
import { debounced } from '../debounce';
import { changeSetting, setting } from '../settings';
import type { Files } from '../resources/files';
import { activeFile } from '../resources/focus';
import { offer } from '../task';
import { isSame, nameOf } from '../text';

const OFFERED_KEY = 'viewerOffered.v1';
const MOST_REMEMBERED = 500;
const [OPEN, NEVER] = ['Open in Block Viewer', "Don't Offer Again"];

/** Past these, VS Code turns off folding, sticky scroll and colours. */
export function isPastLimits(bytes: number, lines: number): boolean {
  return bytes > 20 * 1024 * 1024 || lines > 300_000;
}

/** Offers the viewer for a file of ours that VS Code will not fold, once for each file. */
export function registerViewerOffer(
  files: Files,
  documents: Documents,
  state: Memento,
): Disposable {
  const considered = new Set<string>();

  async function isOursAndTooLarge(uri: Uri): Promise<boolean> {
    const document = workspace.textDocuments.find((each) => isSame(each.uri, uri));
    const isLarge = isPastLimits((await workspace.fs.stat(uri)).size, document?.lineCount ?? 0);
    if (!isLarge && !COMPRESSED_SUFFIX.test(uri.path)) return false;
    if (document) return (await documents.analysisOf(document)) !== undefined;
    const [found] = await (await files.resource([uri])).service(SILENT).detect();
    return found?.format !== NO_FORMAT;
  }

  async function consider(): Promise<void> {
    const uri = activeFile();
    if (
      !files.disk ||
      uri?.scheme !== 'file' ||
      considered.has(uri.toString()) ||
      !setting('offerViewer')
    )
      return;
    considered.add(uri.toString());
    const offered = state.get<string[]>(OFFERED_KEY, []);
    if (offered.includes(uri.toString()) || !(await isOursAndTooLarge(uri))) return;
    await state.update(OFFERED_KEY, [...offered, uri.toString()].slice(-MOST_REMEMBERED));
    const answer = await offer(
      `VS Code cannot fold ${nameOf(uri)}. The Block Viewer can, at any size.`,
      OPEN,
      NEVER,
    );
    if (answer === OPEN) await commands.executeCommand('blockwise.openInViewer', { files: [uri] });
    if (answer === NEVER) await changeSetting('offerViewer', false);
  }

  // Nobody asked, so a file that cannot be read is not worth a word.
  const soon = debounced(1000, () => consider().catch(() => undefined));
  soon();
  return Disposable.from(soon, window.tabGroups.onDidChangeTabs(soon));
}
