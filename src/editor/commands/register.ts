import { commands, Disposable } from 'vscode';
import { messageOf } from '../../engine/errors';
import type { App } from '../app';
import { startLikeLine } from '../rules/from-line';
import { saveRule } from '../rules/save-rule';
import { suggestBlocks } from '../rules/suggest';
import { type Action, ACTIONS } from './actions';
import { chooseFormat } from './choose-format';
import { targetOf } from './choosing';
import { compareWithFile } from './compare';
import { clearFilter, filterBlocks } from './filter';
import { type Invocation, invocationOf } from './invocation';
import { goToBlock, goToLine, stepper } from './navigate';
import { openExample, openInViewer } from './open';
import { report } from './report';
import { foldKind } from './select';
import { showCommands } from './show-commands';

type Command = (app: App, invocation: Invocation) => Promise<unknown>;

function commandOf({ scope, run }: Action): Command {
  return async (app, invocation) => {
    const target = await targetOf(app, invocation, scope);
    if (!target) return undefined;
    const retry = (kind: string): Promise<unknown> =>
      run(app, { ...target, query: { ...target.query, kind } }, invocation.args).catch(report);
    return run(app, { ...target, retry }, invocation.args);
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
  compareWithFile,
  chooseFormat,
  startLikeLine,
  suggestBlocks,
  saveRule,
  openInViewer,
  openExample,
  showCommands,
};

/** A command gives its result to whoever ran it, or `{ error }` with the message that was shown. */
export function registerCommands(app: App): Disposable {
  const registered = Object.entries(COMMANDS).map(([name, command]) =>
    commands.registerCommand(`blockwise.${name}`, async (first: unknown, second: unknown) => {
      let invocation: Invocation | undefined;
      try {
        invocation = invocationOf(first, second);
        return await command(app, invocation);
      } catch (error) {
        report(error, invocation?.args.files);
        return { error: messageOf(error) };
      }
    }),
  );
  return Disposable.from(...registered);
}
