import type { Command } from 'commander';
import { type OptionSpecs, type OptionValues, valuesOf } from '../api/option-spec';
import { FORMAT_OPTIONS, QUERY_OPTIONS } from '../api/options';
import { namesIn } from '../api/queries';
import type { Query } from '../api/types';
import { Service } from '../api/service';
import { UserError } from '../engine/errors';
import { diskInputs, STANDARD_INPUT } from '../io/disk-inputs';
import { readText } from '../io/text-file';
import { addOptions } from './options';
import { terminal } from './terminal';

/** A list of names is too long to type, so here it comes from a file. */
const QUERY_FLAGS = {
  ...QUERY_OPTIONS,
  names: {
    type: 'text',
    flags: '--names-from',
    value: 'file',
    about: 'blocks named in this file, a name to a line',
  },
} as const satisfies OptionSpecs;

export const JSON_OPTION = {
  json: { type: 'flag', about: 'print JSON' },
} as const satisfies OptionSpecs;

type SharedFlags = OptionValues<typeof FORMAT_OPTIONS & typeof QUERY_FLAGS>;

/** A command that reads files. It makes one call to the service, and shows the result. */
export interface CommandSpec<Specs extends OptionSpecs> {
  readonly name: string;
  readonly about: string;
  readonly examples: readonly string[];
  /** Each with its help. By default, any number of inputs. */
  readonly arguments?: Readonly<Record<string, string>>;
  /** Its own options. */
  readonly options: Specs;
  /** It works on whole files, and so lacks the options that select blocks. */
  readonly isForWholeFiles?: boolean;
  /** By default, all of `FORMAT_OPTIONS`. */
  readonly formatOptions?: OptionSpecs;
  readonly run: (service: Service, query: Query, flags: OptionValues<Specs>) => Promise<void>;
}

const ANY_INPUTS = { '[inputs...]': 'files, folders, or - for standard input' };

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  blockwise ${example}`).join('\n')}`;
}

function serviceFor(paths: readonly string[], flags: SharedFlags): Service {
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new UserError(
      'Name a file or a folder, or pipe text in. "blockwise --help" has examples.',
    );
  }
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) {
    throw new UserError('Standard input can be read only once: name "-" one time.');
  }
  const sources = (paths.length > 0 ? paths : ['-']).map((it) =>
    it === '-' ? STANDARD_INPUT : it,
  );
  const options = { ...valuesOf(FORMAT_OPTIONS, flags), alsoRead: [flags.names] };
  return new Service(diskInputs(sources, options), terminal);
}

async function queryFor(flags: SharedFlags): Promise<Query> {
  const { names, ...query } = valuesOf(QUERY_FLAGS, flags);
  if (names === undefined) return query;
  return { ...query, names: namesIn(await readText(names)), namesFrom: names };
}

/** Gives the function that adds the command to a program. */
export function defineCommand<const Specs extends OptionSpecs>(
  spec: CommandSpec<Specs>,
): (parent: Command) => void {
  return (parent) => {
    const command = parent.command(spec.name).description(spec.about);
    for (const [name, about] of Object.entries(spec.arguments ?? ANY_INPUTS))
      command.argument(name, about);
    addOptions(command, spec.options);
    if (!spec.isForWholeFiles) addOptions(command, QUERY_FLAGS, 'Selecting blocks, in this order:');
    addOptions(command, spec.formatOptions ?? FORMAT_OPTIONS, 'Choosing the format:');
    command.addHelpText('after', examplesText(spec.examples)).action(async () => {
      const flags = command.opts<SharedFlags & OptionValues<Specs>>();
      await spec.run(serviceFor(command.args, flags), await queryFor(flags), flags);
    });
  };
}
