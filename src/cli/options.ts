import { type Command, InvalidArgumentError, Option } from 'commander';
import { expectedOf, type OptionSpec, type OptionSpecs } from '../api/option-spec';
import { UserError } from '../engine/errors';

function flagsOf(name: string, { type, flags, value }: OptionSpec): string {
  const spelled = flags ?? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return type === 'flag' ? spelled : `${spelled} <${value ?? (type === 'number' ? 'n' : name)}>`;
}

function parse(spec: OptionSpec, text: string): string | number | string[] {
  if (spec.type === 'texts') return text.split(',').map((item) => item.trim());
  const value = spec.type === 'number' && /^\d+$/.test(text) ? Number(text) : text;
  const expected = expectedOf(spec, value);
  if (expected) throw new InvalidArgumentError(`It must be ${expected}.`);
  return value;
}

function optionFor(name: string, spec: OptionSpec): Option {
  const option = new Option(flagsOf(name, spec), spec.about);
  // Its value is stored under its declared name, whatever its flags are.
  option.attributeName = () => name;
  option.conflicts([...(spec.conflicts ?? [])]).makeOptionMandatory(spec.required === true);
  if (spec.choices) option.choices(spec.choices);
  if (spec.type === 'flag') return option;
  // A repeated option is combined or refused, and never dropped.
  return option.argParser((text, earlier: unknown) => {
    const value = parse(spec, text);
    if (earlier === undefined || earlier === value) return value;
    if (Array.isArray(value)) return [...(earlier as string[]), ...value];
    if (spec.combine) return spec.combine(earlier as string, text);
    throw new UserError(`${option.long ?? option.short ?? name} is given twice. Give it once.`);
  });
}

export function addOptions(command: Command, specs: OptionSpecs, heading?: string): void {
  for (const [name, spec] of Object.entries(specs)) {
    const option = optionFor(name, spec);
    command.addOption(heading === undefined ? option : option.helpGroup(heading));
  }
}
