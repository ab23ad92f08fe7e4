import { valuesOf } from '../../api/option-spec';
import { EXPORT_OPTIONS, SPLIT_OPTIONS, WRITE_OPTIONS } from '../../api/options';
import { counted } from '../../engine/values/numbers';
import { defineCommand } from '../command';
import { deliver, OUTPUT_OPTIONS } from '../output';
import { terminal } from '../terminal';

export const addExport = defineCommand({
  name: 'export',
  about: 'print blocks, byte for byte',
  examples: [
    "export --kind interface --where 'mode=trunk shutdown=false' switch.cfg",
    "export --where 'level>=error' -o errors.log app.log",
    'export --names-from ids.txt --wrap 60 genes.fasta',
  ],
  options: { ...OUTPUT_OPTIONS, ...EXPORT_OPTIONS },
  run: (service, query, flags) =>
    deliver(service, query, { blocks: valuesOf(EXPORT_OPTIONS, flags) }, flags),
});

export const addSplit = defineCommand({
  name: 'split',
  about: 'write a file for each block, or each value',
  examples: [
    "split --kind interface -d out --name '{name}.cfg' switch.cfg",
    "split -d out --name '{host}/{n:3}_{command}.txt' capture.log",
    'split --format rows --by site -d out sites.csv',
  ],
  options: {
    directory: {
      type: 'text',
      flags: '-d, --directory',
      value: 'folder',
      required: true,
      about: 'where the files go; it is made if need be',
    },
    ...SPLIT_OPTIONS,
    ...WRITE_OPTIONS,
    ...EXPORT_OPTIONS,
  },
  async run(service, query, flags) {
    const { directory, force = false } = flags;
    const options = valuesOf({ ...SPLIT_OPTIONS, ...EXPORT_OPTIONS }, flags);
    const count = await service.split(query, options, { location: directory, force });
    terminal.note(`Wrote ${counted(count, 'file')} to ${directory}.`);
  },
});
