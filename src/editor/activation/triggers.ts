import {
  Disposable,
  type Memento,
  TabInputCustom,
  TabInputText,
  TabInputWebview,
  type TextDocument,
  Uri,
  window,
  workspace,
} from 'vscode';
import { RULE_FILE_NAME } from '../../api/rules';
import { debounced } from '../debounce';
import { rememberedFormats } from '../documents/format-overrides';
import { isInternal, isServed } from '../documents/languages';
import { setting } from '../settings';

/** A tab is announced before its document, so it takes a moment to tell that none is coming. */
const DOCUMENT_DELAY = 300;

/**
 * The folders whose rule files apply to a document. An untitled one counts as in the first
 * workspace folder.
 */
function foldersAbove(uri: Uri): Uri[] {
  const folders: Uri[] = [];
  let folder =
    uri.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(uri, '..');
  for (; folder && folder.path !== folders.at(-1)?.path; folder = Uri.joinPath(folder, '..')) {
    folders.push(folder);
    if (!folder.path.startsWith('/')) break;
  }
  return folders;
}

/** A file that is too large for the editor, or is compressed, has a tab and no document. */
function hasTabWithoutDocument(): boolean {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  if (!(input instanceof TabInputText)) return false;
  return !workspace.textDocuments.some(({ uri }) => uri.toString() === input.uri.toString());
}

function hasViewerTab(): boolean {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(
      ({ input }) =>
        (input instanceof TabInputCustom || input instanceof TabInputWebview) &&
        input.viewType.includes('blockwise.'),
    );
}

/** Calls `found` when a file is opened that may have blocks. It reads no text to tell. */
export function onFileOfOurs(
  state: Memento,
  found: () => void,
): Disposable & { checkOpenFiles(): void } {
  const searched = new Set<string>();

  function lookForRuleFile(folder: Uri): void {
    if (searched.has(folder.toString())) return;
    searched.add(folder.toString());
    workspace.fs.stat(Uri.joinPath(folder, RULE_FILE_NAME)).then(found, () => undefined);
  }

  /** In a language that is not served, only an override or a rule makes a document ours. */
  function checkDocument({ uri, languageId }: TextDocument): void {
    if (isInternal(uri.scheme)) return;
    const hasOverride = uri.toString() in rememberedFormats(state);
    if (isServed(languageId) || hasOverride || setting('rules').length > 0) found();
    else if (uri.path !== '') foldersAbove(uri).forEach(lookForRuleFile);
  }

  const checkActiveTab = debounced(DOCUMENT_DELAY, () => hasTabWithoutDocument() && found());
  function checkTabs(): void {
    checkActiveTab();
    if (hasViewerTab()) found();
  }

  function checkOpenFiles(): void {
    checkTabs();
    workspace.textDocuments.forEach(checkDocument);
  }

  const ruleFiles = workspace.createFileSystemWatcher(`**/${RULE_FILE_NAME}`, false, true, true);
  const subscriptions = Disposable.from(
    checkActiveTab,
    ruleFiles,
    ruleFiles.onDidCreate(found),
    workspace.onDidOpenTextDocument(checkDocument),
    workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('blockwise.rules') && checkOpenFiles(),
    ),
    window.tabGroups.onDidChangeTabs(checkTabs),
  );
  return Object.assign(subscriptions, { checkOpenFiles });
}
