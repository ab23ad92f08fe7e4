import { commands, Disposable } from 'vscode';
import { messageOf } from '../../engine/errors';
import type { CommandContext } from './context';
import { startLikeLine } from '../rules/from-line';
import { saveRule } from '../rules/save-rule';
import { setLogLayout } from '../rules/set-layout';
import { suggestBlocks } from '../rules/suggest';
import { type Action, ACTIONS } from './actions';
import { chooseFormat } from './choose-format';
import { targetOf } from './target';
import { compareWithFile } from './compare';
import { clearFilter, filterBlocks } from './filter';
import { deleteBlocks, moveBlockDown, moveBlockUp } from './edit';
import { findInFolder, onResults } from './find-in-folder';
import { type Invocation, invocationOf } from './invocation';
import { goToBlock, goToLine, stepper } from './navigate';
import { openExample, openInViewer } from './open';
import { report } from '../report';
import { foldKind } from './select';
import { showCommands } from './show-commands';
import { bookmarkStepper, exportBookmarks, goToTime, openMerged, toggleBookmark } from './viewer';

type Command = (context: CommandContext, invocation: Invocation) => Promise<unknown>;

function commandOf({ scope, run }: Action): Command {
  return async (context, invocation) => {
    const target = await targetOf(context, invocation, scope);
    if (!target) return undefined;
    const retry = (kind: string): Promise<unknown> =>
      run({ ...target, query: { ...target.query, kind } }, invocation.args, context).catch(report);
    return run({ ...target, retry }, invocation.args, context);
  };
}

/** By command id, less its `blockwise.`. */
const COMMANDS: Readonly<Record<string, Command>> = {
  ...Object.fromEntries(Object.entries(ACTIONS).map(([name, action]) => [name, commandOf(action)])),
  filterBlocks,
  clearFilter,
  goToBlock,
  goToLine,
  nextBlock: stepper(1),
  previousBlock: stepper(-1),
  foldKind,
  deleteBlocks,
  moveBlockUp,
  moveBlockDown,
  findInFolder,
  countResults: onResults(ACTIONS.countByField),
  exportResults: onResults(ACTIONS.exportToEditor),
  exportResultsToFile: onResults(ACTIONS.exportToFile),
  tabulateResults: onResults(ACTIONS.exportTable),
  compareWithFile,
  chooseFormat,
  startLikeLine,
  suggestBlocks,
  setLogLayout,
  saveRule,
  openInViewer,
  openMerged,
  goToTime,
  toggleBookmark,
  nextBookmark: bookmarkStepper(1),
  previousBookmark: bookmarkStepper(-1),
  exportBookmarks,
  openExample,
  showCommands,
};

/** A command gives its result to whoever ran it, or `{ error }` with the message that was shown. */
export function registerCommands(context: CommandContext): Disposable {
  const registered = Object.entries(COMMANDS).map(([name, command]) =>
    commands.registerCommand(`blockwise.${name}`, async (first: unknown, second: unknown) => {
      let invocation: Invocation | undefined;
      try {
        invocation = invocationOf(first, second);
        return await command(context, invocation);
      } catch (error) {
        report(error, invocation?.args.files);
        return { error: messageOf(error) };
      }
    }),
  );
  return Disposable.from(...registered);
}
