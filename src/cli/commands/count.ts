import { COUNT_OPTIONS, REDACT_OPTION } from '../../api/options';
import type { Tally } from '../../api/types';
import { defineCommand, JSON_OPTION } from '../command';
import { oneLine, print, printJson } from '../terminal';

export function printTallies(tallies: readonly Tally[], json = false): void {
  if (json) printJson(tallies);
  else for (const tally of tallies) print(`${tally.count}\t${oneLine(tally.value)}\n`);
}

export const addCount = defineCommand({
  name: 'count',
  about: 'count blocks',
  examples: [
    'count genes.fasta',
    'count --kind interface --by mode configs/',
    'count --by level app.log.gz',
    'count --by time --every 1h app.log',
  ],
  options: {
    by: { type: 'text', value: 'field', about: 'count each value of a field, largest first' },
    ...COUNT_OPTIONS,
    ...JSON_OPTION,
    ...REDACT_OPTION,
  },
  run: (inputs, query, { by, every, json, redact }) =>
    inputs.redactedIf({ redact }, async (service) => {
      if (every !== undefined) {
        printTallies((await service.countEvery(query, by ?? 'time', every)).tallies, json);
      } else if (by === undefined) print(`${await service.count(query)}\n`);
      else printTallies((await service.countBy(query, by))[0], json);
    }),
});

export const addStats = defineCommand({
  name: 'stats',
  about: "a field's count, sum, min, mean and max",
  examples: ['stats --field length genes.fasta', 'stats --format columns --field 4 sizes.txt'],
  options: {
    field: { type: 'text', required: true, about: 'the field that holds numbers' },
    ...JSON_OPTION,
  },
  async run(service, query, { field, json }): Promise<void> {
    const result = await service.stats(query, field);
    if (json) {
      printJson(result);
      return;
    }
    for (const [name, value] of Object.entries<number | string | null>({ ...result })) {
      print(`${name}\t${value ?? ''}\n`);
    }
  },
});
