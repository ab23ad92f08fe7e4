import type { Command } from 'commander';
import { contributes } from '../../../package.json';
import { createProgram } from '../../../src/cli/program';
import { ARGUMENTS } from '../../../src/editor/commands/argument-specs';
import { FORMATS } from '../../../src/formats';

function flagsOf(command: Command, path: string): string[] {
  const flags = command.options
    .flatMap(({ short, long }) => [short, long])
    .filter((flag) => flag !== undefined);
  const inner = command.commands.flatMap((each) => flagsOf(each, `${path} ${each.name()}`));
  return [path, ...flags.map((flag) => `${path} ${flag}`), ...inner];
}

/** Every name that users can depend on, a line each. */
export function publicNames(): string[] {
  return [
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...Object.entries(ARGUMENTS).map(([name, { type }]) => `argument ${name}: ${type}`),
    ...Object.entries(contributes.configuration.properties).map(
      ([name, { type }]) => `setting ${name}: ${type}`,
    ),
    ...contributes.languages.map(({ id }) => `language ${id}`),
    ...contributes.customEditors.map(({ viewType }) => `editor ${viewType}`),
    ...flagsOf(createProgram(), 'blockwise'),
    ...FORMATS.flatMap(({ id, kinds }) =>
      kinds.flatMap((kind) => [
        `format ${id} ${kind.id}`,
        ...[...kind.fields.keys()].map((field) => `format ${id} ${kind.id} ${field}`),
      ]),
    ),
  ];
}
