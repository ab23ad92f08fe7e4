import type { Command } from 'commander';
import { describeFormats } from '../../api/formats';
import { FORMAT_OPTIONS } from '../../api/options';
import { ruleLookup } from '../../io/disk-rules';
import { JSON_OPTION } from '../command';
import { addOptions } from '../options';
import { print, printJson, terminal } from '../terminal';

export function addFormats(program: Command): void {
  const command = program.command('formats').description('list the known formats and their kinds');
  addOptions(command, { rules: FORMAT_OPTIONS.rules, ...JSON_OPTION });
  command.action(async ({ rules, json }: { rules?: string; json?: boolean }) => {
    const rulesFor = await ruleLookup(rules, terminal.note);
    const formats = await describeFormats(await rulesFor(undefined));
    if (json) return printJson(formats);
    const width = Math.max(11, ...formats.map(({ id }) => id.length));
    for (const { id, title, kinds } of formats) {
      print(`${id.padEnd(width)} ${title}\n`);
      print(`${''.padEnd(width)} kinds: ${kinds.map(({ kind }) => kind).join(', ')}\n`);
    }
  });
}
