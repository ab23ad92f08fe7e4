import { Command } from 'commander';
import { version } from '../../package.json';
import { examplesText } from './command';
import { addCheck } from './commands/check';
import { addCount, addStats } from './commands/count';
import { addDetect } from './commands/detect';
import { addDiff } from './commands/diff';
import { addExport, addSplit } from './commands/export';
import { addFormats } from './commands/formats';
import { addGroup } from './commands/group';
import { addOutline } from './commands/outline';
import { addRedact } from './commands/redact';
import { addSeq } from './commands/seq';
import { addSuggest } from './commands/suggest';
import { addTable } from './commands/table';
import { print, printError, terminal } from './terminal';

const COMMANDS = [
  addDetect,
  addFormats,
  addOutline,
  addCount,
  addStats,
  addExport,
  addSplit,
  addTable,
  addRedact,
  addCheck,
  addSuggest,
  addDiff,
  addGroup,
  addSeq,
];

export function createProgram(): Command {
  const program = new Command('blockwise')
    .description('Finds the blocks in configs, captures, logs and record files, at any size.')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      outputError: (text) => terminal.note(text.replace(/^error: /, '').trim()),
    })
    .addHelpText(
      'after',
      examplesText([
        'count --kind interface switch.cfg',
        "export --where 'level>=error' app.log",
        "split -d out --name '{host}_{command}.txt' capture.log",
        'table --fields name,length genes.fasta',
        'count --help',
      ]),
    );
  for (const add of COMMANDS) add(program);
  return program;
}
