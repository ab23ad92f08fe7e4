import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { overrideIn } from '../api/format-override';
import type { InputLoader } from '../api/inputs';
import type { InputSource } from '../api/library';
import { valuesOf } from '../api/option-spec';
import { FORMAT_OPTIONS, type FormatOptions } from '../api/options';
import { isTextInput, textInput } from '../api/text-inputs';
import type { Input } from '../api/types';
import { UserError } from '../engine/errors';
import { ruleLookup } from './disk-rules';
import { diskTargets } from './disk-targets';
import { identitiesOf, standardInputIdentity } from './identity';
import { InputFinder } from './inputs';
import { Spool } from './spool';
import { pipeInput } from './pipe-input';
import { diskThreads } from './threads';
import { expandWildcards } from './wildcards';

/** Stands for standard input, which is not touched unless it is read. */
export const STANDARD_INPUT = Symbol('stdin');

export interface DiskOptions extends FormatOptions {
  /** Other files that the command reads, which no output may replace. */
  readonly alsoRead?: readonly (string | undefined)[];
}

/** Gives a path for a file or a folder, and an `Input` for a stream or a text. */
function resolve(
  source: InputSource | typeof STANDARD_INPUT,
  encoding: string | undefined,
): string | Input {
  if (typeof source === 'string') return source;
  if (source === STANDARD_INPUT) return pipeInput('stdin', () => process.stdin, encoding);
  if (source instanceof URL) {
    if (source.protocol === 'file:') return fileURLToPath(source);
    throw new UserError(`${source.href} is not a file: URL. Pass a stream to read anything else.`);
  }
  if (isTextInput(source)) return textInput(source);
  if (!(Symbol.asyncIterator in Object(source)))
    throw new UserError('An input is a path, a file: URL, a stream, or { text }.');
  return pipeInput('stream', () => Readable.from(source, { objectMode: false }), encoding);
}

/** The inputs of the command line and the library: files, folders, streams and texts. */
export function diskInputs(
  sources: readonly (InputSource | typeof STANDARD_INPUT)[],
  options: DiskOptions,
): InputLoader {
  const { encoding, rules, alsoRead = [] } = options;
  const override = overrideIn(options);
  const resolved = sources.map((source) => resolve(source, encoding));
  return async ({ note }) => {
    const finder = new InputFinder({ encoding, note });
    for (const each of resolved) {
      if (typeof each !== 'string') finder.inputs.push(each);
      else for (const path of await expandWildcards(each)) finder.add(path);
    }
    const rulesFor = await ruleLookup(rules, note);
    const others = identitiesOf([rules, ...alsoRead].filter((path) => path !== undefined));
    if (sources.includes(STANDARD_INPUT)) others.add(standardInputIdentity());
    return {
      inputs: finder.inputs,
      targets: diskTargets(new Set([...finder.identities, ...others])),
      newSpool: () => new Spool(),
      rulesFor: ({ path }) => rulesFor(path),
      checksFor: ({ path }) => rulesFor.checks(path),
      overrideFor: () => override,
      threads: options.threads === 1 ? undefined : diskThreads(valuesOf(FORMAT_OPTIONS, options)),
    };
  };
}
