import type { Command } from 'commander';
import { isBinary } from '../../engine/lines/encoding';
import { explain, knownFormats } from '../../api/formats';
import { refuseBinary } from '../../operations/runtime/scan';
import { type ReadingFlags, subcommand, withReading } from '../options';
import { type Flags, requestFor, ruleLookupFor } from '../request';
import { oneLine, print, printJson } from '../terminal';

export function addDetect(program: Command): void {
  const command = subcommand(program, 'detect', "print a file's format, or none", [
    'detect backup.txt',
    'detect --explain backup.txt',
  ]).option('--explain', 'say which format or rule was chosen, and why');
  withReading(command).action(async (paths: string[], flags: Flags & { explain?: boolean }) => {
    const { inputs, judge } = await requestFor(paths, flags);
    for (const input of inputs) {
      const source = await input.open(false);
      try {
        const alone = inputs.length === 1 && !input.optional;
        if (alone) refuseBinary(source);
        const resolution = isBinary(source.head) ? undefined : await judge(source, input);
        const id = resolution?.plan?.format.id ?? 'none';
        print(alone ? `${id}\n` : `${id}\t${oneLine(input.name)}\n`);
        if (!flags.explain) continue;
        for (const line of resolution ? explain(resolution) : ['It is a binary file.'])
          print(`  ${oneLine(line)}\n`);
      } finally {
        await source.close();
      }
    }
  });
}

export function addFormats(program: Command): void {
  program
    .command('formats')
    .description('list the known formats and their kinds')
    .option('--rules <file>', 'list the rules of this file too')
    .option('--json', 'print JSON, with fields')
    .action(async (flags: ReadingFlags & { json?: boolean }) => {
      const rulesFor = await ruleLookupFor(flags);
      const formats = await knownFormats(await rulesFor(undefined));
      if (flags.json) {
        return printJson(
          formats.map(({ id, title, kinds }) => ({
            id,
            title,
            kinds: kinds.map((kind) => ({
              kind: kind.id,
              fields: [...kind.fields.values()].map(({ name }) => name),
            })),
          })),
        );
      }
      for (const { id, title, kinds } of formats) {
        print(
          `${id.padEnd(11)} ${title}\n${' '.repeat(12)}kinds: ${kinds.map((kind) => kind.id).join(', ')}\n`,
        );
      }
    });
}
