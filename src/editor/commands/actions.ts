import type { CommandContext, Needs } from './context';
import type { Target } from '../resources/resource';
import type { Arguments } from './arguments';
import { countByField, sequenceStatistics } from './charts';
import type { Scope } from './target';
import { compareTwoBlocks, groupSimilar } from './compare';
import { countBlocks } from './count';
import {
  copyBlockPaths,
  copyBlocks,
  copyBlocksWithoutSecrets,
  exportToEditor,
  exportToFile,
  exportWithOptions,
} from './export';
import { foldBlocks, selectBlocks } from './select';
import { splitIntoFiles } from './split';
import { exportTable } from './table';

/** A command that does something with the selected blocks. */
export interface Action {
  readonly scope: Scope;
  readonly run: (target: Target, args: Arguments, context: CommandContext) => Promise<unknown>;
}

/** By command id, less its `blockwise.`. */
export const ACTIONS = {
  exportToEditor: { scope: 'cursor', run: exportToEditor },
  exportToFile: { scope: 'cursor', run: exportToFile },
  exportWithOptions: { scope: 'cursor', run: exportWithOptions },
  copyBlock: { scope: 'cursor', run: copyBlocks },
  copyBlockWithoutSecrets: { scope: 'cursor', run: copyBlocksWithoutSecrets },
  copyBlockPath: { scope: 'innermost', run: copyBlockPaths },
  selectBlock: { scope: 'cursor', run: selectBlocks },
  foldBlocks: { scope: 'cursor', run: foldBlocks },
  compareTwoBlocks: { scope: 'cursor', run: compareTwoBlocks },
  splitIntoFiles: { scope: 'ask', run: splitIntoFiles },
  exportTable: { scope: 'ask', run: exportTable },
  countByField: { scope: 'kind', run: countByField },
  groupSimilar: { scope: 'kind', run: groupSimilar },
  countBlocks: { scope: 'all', run: countBlocks },
  sequenceStatistics: { scope: 'all', run: sequenceStatistics },
} as const satisfies Record<string, Action>;

interface Manifest {
  readonly contributes: {
    readonly commands: readonly { command: string; title: string; icon?: string }[];
  };
}

/** A command's icon and title, as the manifest has them. */
export function titleOf({ extension }: Needs<'extension'>, name: string): string {
  const { commands } = (extension.extension.packageJSON as Manifest).contributes;
  const { icon = '$(blank)', title = name } =
    commands.find(({ command }) => command === `blockwise.${name}`) ?? {};
  return `${icon} ${title}`;
}
