import type { Command } from 'commander';
import { DiskFolder } from '../../io/disk-folder';
import { exportBlocks } from '../../operations/export/export';
import { split, type SplitOptions } from '../../operations/export/split';
import { counted } from '../../engine/values/numbers';
import {
  type ShapingFlags,
  subcommand,
  withQuery,
  withOutput,
  withReading,
  withShaping,
} from '../options';
import { type Flags, requestFor } from '../request';
import { terminal } from '../terminal';

export function addExport(program: Command): void {
  const command = subcommand(program, 'export', 'print blocks, byte for byte', [
    "export --kind interface --where 'mode=trunk shutdown=false' switch.cfg",
    "export --where 'level>=error' -o errors.log app.log",
    'export --names-from ids.txt --wrap 60 genes.fasta',
  ]);
  withReading(withShaping(withQuery(withOutput(command)))).action(
    async (paths: string[], flags: Flags & ShapingFlags) => {
      const request = await requestFor(paths, flags);
      await request.output((out) => exportBlocks(request.run, request.query, flags, out));
    },
  );
}

export function addSplit(program: Command): void {
  const command = subcommand(program, 'split', 'write a file for each block, or each value', [
    "split --kind interface -d out --name '{name}.cfg' switch.cfg",
    "split -d out --name '{host}/{n:3}_{command}.txt' capture.log",
    'split --format rows --by site -d out sites.csv',
  ])
    .requiredOption('-d, --directory <folder>', 'where the files go; it is made if need be')
    .option('--name <template>', 'with {field}, and {n} or {n:5} for a counter')
    .option('--by <field>', 'a file for each value of a field')
    .option('--force', 'replace files that exist');
  withReading(withShaping(withQuery(command))).action(
    async (paths: string[], flags: Flags & SplitOptions & { directory: string }) => {
      const { run, query, permission } = await requestFor(paths, flags);
      const count = await split(run, query, flags, new DiskFolder(flags.directory, permission));
      terminal.note(`Wrote ${counted(count, 'file')} to ${flags.directory}.`);
    },
  );
}
