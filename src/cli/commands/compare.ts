import type { Command } from 'commander';
import type { Difference } from '../../operations/compare/diff';
import { describeContrast, type Group, group } from '../../operations/compare/group';
import { counted } from '../../engine/values/numbers';
import { examplesText, subcommand, withQuery, withReading } from '../options';
import { type Flags, requestFor } from '../request';
import { oneLine, print, printJson } from '../terminal';

type JsonFlags = Flags & { json?: boolean };

function printDifference(how: string, { path, kind, name, lines = [] }: Difference): void {
  const label = name.split(' ', 1)[0] === kind ? name : `${kind} ${name}`;
  print(`${how} ${oneLine([...path, label].join(' > '))}\n`);
  for (const { change, text } of lines)
    print(`  ${change === 'added' ? '+' : '-'} ${oneLine(text)}\n`);
}

export function addDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('list the blocks that differ; exit 1 if any do')
    .argument('<before>', 'a file, or - for standard input')
    .argument('<after>', 'another')
    .option('--json', 'print JSON')
    .addHelpText('after', examplesText(['diff monday.cfg friday.cfg']));
  withReading(command).action(async (before: string, after: string, flags: JsonFlags) => {
    const { diff } = await import('../../operations/compare/diff');
    const found = await diff((await requestFor([before, after], flags)).run);
    const ways = ['removed', 'added', 'changed'] as const;
    if (ways.some((how) => found[how].length > 0)) process.exitCode = 1;
    if (flags.json) return printJson(found);
    for (const how of ways) for (const difference of found[how]) printDifference(how, difference);
  });
}

const NAMES_SHOWN = 5;
const NAMES_IN_JSON = 10_000;
const LINES_SHOWN = 12;

function printGroup({ count, kind, names, pattern, differs }: Group, index: number): void {
  if (kind === 'message') return print(`${count}\t${oneLine(pattern.join(' '))}\n`);
  const more = count > names.length ? ', ...' : '';
  print(`#${index + 1} ${counted(count, kind)}: ${oneLine(names.join(', '))}${more}\n`);
  if (differs) return print(`  like #${differs.from}, but ${oneLine(describeContrast(differs))}\n`);
  for (const line of pattern.slice(0, LINES_SHOWN)) print(`  ${oneLine(line)}\n`);
  if (pattern.length > LINES_SHOWN) print('  ...\n');
}

export function addGroup(program: Command): void {
  const command = subcommand(
    program,
    'group',
    'gather blocks that are alike, largest group first',
    ['group --kind interface switch.cfg', "group --where 'level>=warn' app.log"],
  ).option('--json', 'print JSON');
  withReading(withQuery(command)).action(async (paths: string[], flags: JsonFlags) => {
    const { run, query } = await requestFor(paths, flags);
    const groups = await group(run, query, { names: flags.json ? NAMES_IN_JSON : NAMES_SHOWN });
    if (flags.json) printJson(groups);
    else groups.forEach(printGroup);
  });
}
