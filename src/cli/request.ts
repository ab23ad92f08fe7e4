import { statSync } from 'node:fs';
import { UserError } from '../engine/errors';
import type { Source } from '../engine/lines/source';
import { type RuleLookup, rulesIn, rulesNearby } from '../io/disk-rules';
import { AtomicFile } from '../io/atomic-file';
import { identity, InputFinder, pipeInput, standardInputIdentity } from '../io/inputs';
import type { Permission } from '../io/targets';
import { readText } from '../io/text-file';
import { resolveFormat, type FormatResolution } from '../api/formats';
import { type Query, namesIn } from '../operations/select/select';
import { type Output, writeWhole } from '../operations/runtime/output';
import type { Input, Run } from '../operations/runtime/run';
import type { QueryFlags, OutputFlags, ReadingFlags } from './options';
import { stdout, terminal } from './terminal';

export type Flags = ReadingFlags & QueryFlags & OutputFlags;

/** What a command's arguments ask for, in the terms that operations take. */
export interface Request {
  readonly run: Run;
  /** The inputs of `run`, none of which has been parsed. */
  readonly inputs: readonly Input[];
  readonly judge: (source: Source, input: Input) => Promise<FormatResolution>;
  readonly query: Query;
  readonly permission: Permission;
  /** Runs `write` on standard output, or on the file that `-o` names. */
  output<T>(write: (out: Output) => Promise<T>): Promise<T>;
}

export function ruleLookupFor({ rules }: ReadingFlags): Promise<RuleLookup> | RuleLookup {
  return rules === undefined ? rulesNearby(terminal.note) : rulesIn(rules, terminal.note);
}

async function judgeFor(flags: ReadingFlags): Promise<Request['judge']> {
  const { format, start, end, separator, lines, run } = flags;
  if (end !== undefined && start === undefined) throw new UserError('--end needs --start.');
  const spot = { start, end, separator, lines, run };
  const rule = Object.values(spot).some((value) => value !== undefined) ? spot : undefined;
  const rulesFor = await ruleLookupFor(flags);
  return async (source, { path }) => resolveFormat(source, await rulesFor(path), { format, rule });
}

export async function requestFor(paths: readonly string[], flags: Flags): Promise<Request> {
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new UserError(
      'Name a file or a folder, or pipe text in. "blockwise --help" has examples.',
    );
  }
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) {
    throw new UserError('Standard input can be read only once: name "-" one time.');
  }
  const options = { encoding: flags.encoding, note: terminal.note };
  const finder = new InputFinder(options);
  for (const path of paths.length > 0 ? paths : ['-']) {
    if (path !== '-') {
      await finder.add(path);
      continue;
    }
    finder.inputs.push(pipeInput('stdin', () => process.stdin, options));
    finder.identities.add(standardInputIdentity());
  }
  const resolutionOn = await judgeFor(flags);
  const names =
    flags.namesFrom === undefined ? undefined : namesIn(await readText(flags.namesFrom));
  for (const path of [flags.namesFrom, flags.rules]) {
    if (path !== undefined) finder.identities.add(identity(statSync(path)));
  }
  const permission = { force: flags.force ?? false, inputs: finder.identities };
  const { kind, where, unique, skip, limit, last, sample, seed, output } = flags;
  return {
    run: {
      inputs: finder.inputs,
      observer: terminal,
      planFor: async (source, input) => (await resolutionOn(source, input)).plan,
    },
    inputs: finder.inputs,
    judge: resolutionOn,
    query: { kind, where, names, unique, skip, limit, last, sample, seed },
    permission,
    output: (write) =>
      output === undefined || output === '-'
        ? write(stdout)
        : writeWhole(new AtomicFile(output, permission), write),
  };
}
