import type { Command } from 'commander';
import { KMER_OPTIONS, WINDOW_OPTIONS } from '../../api/options';
import { defineCommand, JSON_OPTION } from '../command';
import { oneLine, print } from '../terminal';
import { printTallies } from './count';

const addLetters = defineCommand({
  name: 'letters',
  about: 'count each letter',
  examples: ['seq letters genes.fasta'],
  options: JSON_OPTION,
  async run(service, query, { json }) {
    printTallies((await service.summarise(query)).letters, json);
  },
});

const addKmers = defineCommand({
  name: 'kmers',
  about: 'count each run of k letters',
  examples: ['seq kmers -k 5 --top 20 genome.fasta'],
  options: { ...KMER_OPTIONS, ...JSON_OPTION },
  async run(service, query, { k, top, json }) {
    printTallies(await service.kmers(query, k, top), json);
  },
});

const addWindows = defineCommand({
  name: 'windows',
  about: 'draw distinct random regions',
  examples: ['seq windows --size 50 -n 100 --count GC --seed 1 genome.fasta'],
  options: WINDOW_OPTIONS,
  run: (service, query, flags) =>
    service.windows(query, flags, ({ name, start, region, count }) => {
      print(`${oneLine(name)}\t${start}\t${region}${count === undefined ? '' : `\t${count}`}\n`);
    }),
});

export function addSeq(program: Command): void {
  const seq = program.command('seq').description('letters, k-mers and windows of sequences');
  for (const add of [addLetters, addKmers, addWindows]) add(seq);
}
