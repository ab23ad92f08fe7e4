import { valuesOf } from '../../api/option-spec';
import { TABLE_OPTIONS } from '../../api/options';
import { defineCommand } from '../command';
import { deliver, OUTPUT_OPTIONS } from '../output';

export const addTable = defineCommand({
  name: 'table',
  about: 'print a row for each block',
  examples: [
    "table --where 'CURDEPTH>0' --fields QUEUE,CURDEPTH queues.txt",
    'table --pivot length --as tsv run1.fasta run2.fasta',
    "table --template '{name} is in VLAN {vlan}' --kind interface switch.cfg",
  ],
  options: { ...TABLE_OPTIONS, ...OUTPUT_OPTIONS },
  run: (service, query, flags) =>
    deliver(service, query, { table: valuesOf(TABLE_OPTIONS, flags) }, flags),
});
