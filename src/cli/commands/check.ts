import type { Command } from 'commander';
import { check } from '../../operations/references/check';
import { subcommand, withReading } from '../options';
import { type Flags, requestFor } from '../request';
import { oneLine, print } from '../terminal';

export function addCheck(program: Command): void {
  const about = 'list damage and references to nothing; exit 1 if there is any';
  const command = subcommand(program, 'check', about, ['check reads.fastq', 'check configs/']);
  withReading(command).action(async (paths: string[], flags: Flags) => {
    const { run } = await requestFor(paths, flags);
    await check(run, (file, { line, message }) => {
      process.exitCode = 1;
      print(`${oneLine(`${file}:${line}: ${message}`)}\n`);
    });
  });
}
