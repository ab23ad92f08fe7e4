import type { Command } from 'commander';
import { count, countBy, type Tally } from '../../operations/aggregate/count';
import { stats } from '../../operations/aggregate/stats';
import { subcommand, withQuery, withReading } from '../options';
import { type Flags, requestFor } from '../request';
import { oneLine, print, printJson } from '../terminal';

export function printTallies(tallies: readonly Tally[], json = false): void {
  if (json) printJson(tallies);
  else for (const tally of tallies) print(`${tally.count}\t${oneLine(tally.value)}\n`);
}

export function addCount(program: Command): void {
  const command = subcommand(program, 'count', 'count blocks', [
    'count genes.fasta',
    'count --kind interface --by mode configs/',
    'count --by level app.log.gz',
  ])
    .option('--by <field>', 'count each value of a field, largest first')
    .option('--json', 'print JSON');
  withReading(withQuery(command)).action(
    async (paths: string[], flags: Flags & { by?: string; json?: boolean }) => {
      const { run, query } = await requestFor(paths, flags);
      if (flags.by === undefined) print(`${await count(run, query)}\n`);
      else printTallies(await countBy(run, query, flags.by), flags.json);
    },
  );
}

export function addStats(program: Command): void {
  const command = subcommand(program, 'stats', "a field's count, sum, min, mean and max", [
    'stats --field length genes.fasta',
    'stats --format columns --field 4 sizes.txt',
  ])
    .requiredOption('--field <field>', 'the field that holds numbers')
    .option('--json', 'print JSON');
  withReading(withQuery(command)).action(
    async (paths: string[], flags: Flags & { field: string; json?: boolean }) => {
      const { run, query } = await requestFor(paths, flags);
      const result = await stats(run, query, flags.field);
      if (flags.json) return printJson(result);
      for (const [name, value] of Object.entries<number | null>({ ...result })) {
        print(`${name}\t${value ?? ''}\n`);
      }
    },
  );
}
