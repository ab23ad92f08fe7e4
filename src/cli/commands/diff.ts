import { describeMove, withMovesOnce } from '../../api/differences';
import type { Difference } from '../../api/types';
import { REDACT_OPTION } from '../../api/options';
import { defineCommand, JSON_OPTION } from '../command';
import { oneLine, print, printJson, setExitCode } from '../terminal';

function printDifference(how: string, difference: Difference): void {
  const { path, kind, name, lines = [] } = difference;
  const label = name.split(' ', 1)[0] === kind || kind === 'statement' ? name : `${kind} ${name}`;
  const move = how === 'moved' ? ` (${describeMove(difference)})` : '';
  print(`${how} ${oneLine([...path, label].join(' > '))}${move}\n`);
  for (const { change, text } of lines)
    print(`  ${change === 'added' ? '+' : '-'} ${oneLine(text)}\n`);
}

export const addDiff = defineCommand({
  name: 'diff',
  about: 'list the blocks that differ; exit 1 if any do',
  examples: ['diff monday.cfg friday.cfg'],
  arguments: { '<before>': 'a file, or - for standard input', '<after>': 'another' },
  options: { ...JSON_OPTION, ...REDACT_OPTION },
  isForWholeFiles: true,
  async run(service, _, { json, redact }): Promise<void> {
    const found = await service.redactedIf({ redact }, (it) => it.diff());
    const ways = ['removed', 'added', 'changed', 'moved'] as const;
    if (ways.some((how) => found[how].length > 0)) setExitCode(1);
    if (json) {
      printJson(found);
      return;
    }
    const shown = withMovesOnce(found);
    for (const how of ways) for (const difference of shown[how]) printDifference(how, difference);
  },
});
