import { type Command, Option } from 'commander';
import { TABLE_FORMS, type TableOptions } from '../../operations/table/options';
import { subcommand, withQuery, withOutput, withReading } from '../options';
import { type Flags, requestFor } from '../request';

function list(text: string): string[] {
  return text.split(',').map((field) => field.trim());
}

export function addTable(program: Command): void {
  const command = subcommand(program, 'table', 'print a row for each block', [
    "table --where 'CURDEPTH>0' --fields QUEUE,CURDEPTH queues.txt",
    'table --pivot length --as tsv run1.fasta run2.fasta',
    "table --template '{name} is in VLAN {vlan}' --kind interface switch.cfg",
  ])
    .option('--fields <a,b>', 'the columns (default: the name and every field)', list)
    .addOption(new Option('--as <form>', 'the form (default: csv)').choices(TABLE_FORMS))
    .option('--xml-names <root/row>', 'the names of the XML elements')
    .addOption(
      new Option(
        '--template <text>',
        'print a line for each block, with {field} and {n}',
      ).conflicts(['fields', 'as', 'pivot', 'xmlNames']),
    )
    .addOption(
      new Option('--pivot <field>', 'a row for each name, a column for each file').conflicts(
        'fields',
      ),
    );
  withReading(withQuery(withOutput(command))).action(
    async (paths: string[], flags: Flags & TableOptions) => {
      const { writeTable } = await import('../../operations/table/table');
      const request = await requestFor(paths, flags);
      await request.output((out) => writeTable(request.run, request.query, flags, out));
    },
  );
}
