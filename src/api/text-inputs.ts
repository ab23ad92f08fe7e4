import { UserError } from '../engine/errors';
import { encode } from '../engine/lines/bytes';
import { MemorySource } from '../engine/lines/source';
import type { Input } from '../operations/runtime/run';
import { overrideIn } from './format-override';
import type { InputLoader } from './inputs';
import type { InputSource, TextInput } from './library';
import type { FormatOptions } from './options';

export function isTextInput(source: unknown): source is TextInput {
  return typeof (source as Partial<TextInput> | null | undefined)?.text === 'string';
}

export function textInput({ text, name = 'text' }: TextInput): Input {
  return { name, open: () => new MemorySource(name, encode(text)) };
}

function needsDisk(): never {
  throw new UserError('In a browser, the library reads { text } only, and writes no files.');
}

/** The library's inputs where there is no disk. */
export function textInputs(sources: readonly InputSource[], options: FormatOptions): InputLoader {
  if (options.rules !== undefined) needsDisk();
  const inputs = sources.map((source) => (isTextInput(source) ? textInput(source) : needsDisk()));
  const override = overrideIn(options);
  return () => ({
    inputs,
    targets: { file: needsDisk, folder: needsDisk },
    rulesFor: () => Promise.resolve([]),
    overrideFor: () => override,
  });
}
