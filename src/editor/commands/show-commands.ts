import { commands, window, workspace } from 'vscode';
import { isUnsaved, NO_FORMAT } from '../../api/format-override';
import type { Needs } from './context';
import { titleOf } from './actions';
import { separator } from './pickers';

const IN_VIEWER = ['goToLine', 'goToTime', 'toggleBookmark', 'nextBookmark', 'exportBookmarks'];
const FOR_UNKNOWN = { format: ['suggestBlocks', 'startLikeLine', 'setLogLayout', 'chooseFormat'] };

/** The menu of the status item: the commands that apply here. */
export async function showCommands(
  context: Needs<'focus' | 'overrides' | 'files' | 'extension'>,
): Promise<void> {
  const resource = await context.focus.resource();
  const overview = await resource?.lists.overview();
  const inEditor = resource?.analysis !== undefined;
  const known: Record<string, unknown[]> = {
    find: [
      'filterBlocks',
      (overview?.matches ?? overview?.groups) && 'clearFilter',
      'goToBlock',
      ...(resource && !inEditor ? IN_VIEWER : []),
      inEditor && 'foldKind',
      workspace.workspaceFolders && 'findInFolder',
    ],
    export: [
      'exportToEditor',
      'exportToFile',
      'exportWithOptions',
      'copyBlock',
      'copyBlockWithoutSecrets',
      'copyBlockPath',
      'splitIntoFiles',
      'exportTable',
    ],
    edit: inEditor ? ['moveBlockUp', 'moveBlockDown', 'deleteBlocks'] : [],
    examine: [
      'countBlocks',
      'countByField',
      overview?.hasSequences && 'sequenceStatistics',
      'groupSimilar',
      'compareWithFile',
      'compareTwoBlocks',
    ],
    format: [
      'chooseFormat',
      'setLogLayout',
      resource && isUnsaved(context.overrides.of(resource.uri)) && 'saveRule',
      inEditor && context.files.disk && 'openInViewer',
    ],
  };
  const sections = overview?.format === NO_FORMAT ? FOR_UNKNOWN : known;
  const items = Object.entries(sections).flatMap(([section, names]) => [
    { name: undefined, ...separator(section) },
    ...names
      .filter((name) => typeof name === 'string')
      .map((name) => ({ name, label: titleOf(context, name) })),
  ]);
  const picked = await window.showQuickPick(items, {
    placeHolder: overview && `${overview.headline}, read as ${overview.format}`,
  });
  if (picked?.name) await commands.executeCommand(`blockwise.${picked.name}`);
}
