import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Query } from '../operations/select/select';
import type { ExportOptions } from '../operations/export/export';

// The groups of options that commands share. Each `with...` adds the flags of the type above it.

export function wholeNumber(least = 0): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && Number.isSafeInteger(value)) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} up.`);
  };
}

export interface ReadingFlags {
  readonly format?: string;
  readonly rules?: string;
  readonly encoding?: string;
  readonly start?: string;
  readonly end?: string;
  readonly separator?: string;
  readonly lines?: number;
  readonly run?: string;
}

export function withReading(command: Command): Command {
  const ways = ['format', 'start', 'separator', 'lines', 'run'];
  const way = (flags: string, about: string): Option => {
    const option = new Option(flags, about);
    return option.conflicts(ways.filter((other) => other !== option.name()));
  };
  return command
    .optionsGroup('Choosing the format:')
    .addOption(way('--format <id>', 'read it as this format or rule; "formats" lists them'))
    .option('--rules <file>', 'use this rule file')
    .option('--encoding <name>', 'for files not in UTF-8, UTF-16 or Windows-1252')
    .addOption(way('--start <pattern>', 'a block starts at each line that matches'))
    .option('--end <pattern>', 'and ends at the next line that matches this')
    .addOption(way('--separator <pattern>', 'lines that match stand between blocks'))
    .addOption(way('--lines <n>', 'a block is this many lines').argParser(wholeNumber(1)))
    .addOption(way('--run <pattern>', 'a block is a run of lines with the same match'));
}

export interface QueryFlags extends Omit<Query, 'ids' | 'names'> {
  readonly namesFrom?: string;
}

export function withQuery(command: Command, seedAbout = 'makes the sample repeatable'): Command {
  return command
    .optionsGroup('Choosing blocks, in this order:')
    .option('--kind <kind>', "blocks of this kind at any depth (default: the format's records)")
    .option('--where <filter>', "such as 'mode=trunk not shutdown=true'")
    .option('--names-from <file>', 'blocks named in this file, a name to a line')
    .option('--unique', 'leave out blocks whose text has already come')
    .option('--skip <n>', 'leave out the first n', wholeNumber())
    .option('--limit <n>', 'take the first n, and stop reading', wholeNumber())
    .option('--last <n>', 'take the last n', wholeNumber())
    .option('--sample <n>', 'take n at random, in file order', wholeNumber())
    .option('--seed <n>', seedAbout, wholeNumber());
}

export type ShapingFlags = ExportOptions;

export function withShaping(command: Command): Command {
  return command
    .optionsGroup('Shaping the text:')
    .option('--body', 'leave out marker lines')
    .option('--drop-lines <n>', 'leave out marker lines and the next n', wholeNumber())
    .option('--plain', 'remove colour codes and pager prompts')
    .option('--wrap <n>', 'wrap sequences at n letters; 0 for one line', wholeNumber())
    .option('--with-references', 'add what the blocks refer to')
    .option('--with-parents', 'add the opening and closing lines of the blocks around')
    .addOption(
      new Option('--outside', 'give the lines in none of the chosen blocks').conflicts([
        'body',
        'dropLines',
        'wrap',
        'withReferences',
        'withParents',
      ]),
    );
}

export interface OutputFlags {
  readonly output?: string;
  readonly force?: boolean;
}

export function withOutput(command: Command): Command {
  return command
    .option('-o, --output <file>', 'write to a file; a name ending in .gz is compressed')
    .option('--force', 'replace the file if it exists');
}

/** A command that reads files, with examples under its help. */
export function subcommand(
  parent: Command,
  name: string,
  about: string,
  examples: readonly string[],
): Command {
  const command = parent.command(name).description(about);
  if (command.registeredArguments.length === 0) {
    command.argument('[inputs...]', 'files, folders, or - for standard input');
  }
  return command.addHelpText('after', examplesText(examples));
}

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  blockwise ${example}`).join('\n')}`;
}
