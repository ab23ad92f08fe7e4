import type { Command } from 'commander';
import { countKmers } from '../../operations/sequences/kmers';
import { summarise } from '../../operations/sequences/summary';
import { drawWindows } from '../../operations/sequences/windows';
import { subcommand, wholeNumber, withQuery, withReading } from '../options';
import { type Flags, requestFor } from '../request';
import { oneLine, print } from '../terminal';
import { printTallies } from './count';

function addLetters(seq: Command): void {
  const command = subcommand(seq, 'letters', 'count each letter', ['seq letters genes.fasta']);
  withReading(withQuery(command.option('--json', 'print JSON'))).action(
    async (paths: string[], flags: Flags & { json?: boolean }) => {
      const { run, query } = await requestFor(paths, flags);
      printTallies((await summarise(run, query)).letters, flags.json);
    },
  );
}

function addKmers(seq: Command): void {
  const command = subcommand(seq, 'kmers', 'count each run of k letters', [
    'seq kmers -k 5 --top 20 genome.fasta',
  ])
    .requiredOption('-k <length>', 'the length of a k-mer', wholeNumber(1))
    .option('--top <n>', 'print only the n most frequent', wholeNumber(1))
    .option('--json', 'print JSON');
  withReading(withQuery(command)).action(
    async (paths: string[], flags: Flags & { k: number; top?: number; json?: boolean }) => {
      const { run, query } = await requestFor(paths, flags);
      printTallies(await countKmers(run, query, flags.k, flags.top), flags.json);
    },
  );
}

function addWindows(seq: Command): void {
  const command = subcommand(seq, 'windows', 'draw distinct random regions', [
    'seq windows --size 50 -n 100 --count GC --seed 1 genome.fasta',
  ])
    .requiredOption('--size <n>', 'the length of a region', wholeNumber(1))
    .requiredOption('-n <number>', 'how many to draw', wholeNumber())
    .option('--count <letters>', 'count these letters in each');
  withReading(withQuery(command, 'makes the draw repeatable')).action(
    async (paths: string[], flags: Flags & { size: number; n: number; count?: string }) => {
      const { run, query } = await requestFor(paths, flags);
      await drawWindows(run, query, { ...flags, number: flags.n }, (window) => {
        const { name, start, region, count } = window;
        print(`${oneLine(name)}\t${start}\t${region}${count === undefined ? '' : `\t${count}`}\n`);
      });
    },
  );
}

export function addSeq(program: Command): void {
  const seq = program.command('seq').description('letters, k-mers and windows of sequences');
  for (const add of [addLetters, addKmers, addWindows]) add(seq);
}
