import { UserError } from '../engine/errors';

interface ValueTypes {
  text: string;
  texts: readonly string[];
  number: number;
  flag: boolean;
}

/** One option. Its flag, its editor argument, its schema and its help all come from this. */
export interface OptionSpec {
  readonly type: keyof ValueTypes;
  /** For the help: a phrase in lower case. */
  readonly about: string;
  /** What the help calls its value. By default `n` for a number, and else the option's name. */
  readonly value?: string;
  /** Its flags, where they are not its name in dashes: `-o, --output`. */
  readonly flags?: string;
  readonly required?: boolean;
  /** The smallest number that it takes. By default 0. */
  readonly least?: number;
  readonly choices?: readonly string[];
  /** The options that it cannot be given with. */
  readonly conflicts?: readonly string[];
  /** Joins the values of a flag that is given twice. Without it, a repeat is refused. */
  readonly combine?: (earlier: string, later: string) => string;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** For `satisfies`: every option of an operation must be declared. */
export type SpecsFor<Options> = Readonly<Record<keyof Options, OptionSpec>>;

type ValueOf<Spec extends OptionSpec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : ValueTypes[Spec['type']];

type RequiredIn<Specs> = {
  [Name in keyof Specs]: Specs[Name] extends { required: true } ? Name : never;
}[keyof Specs];

export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]?: ValueOf<Specs[Name]> | undefined;
} & { readonly [Name in RequiredIn<Specs>]: ValueOf<Specs[Name]> };

/** Those of the given values that belong to these options. */
export function valuesOf<Specs extends OptionSpecs>(
  specs: Specs,
  given: Partial<OptionValues<Specs>>,
): OptionValues<Specs> {
  const entries = Object.entries(given).filter(
    ([name, value]) => Object.hasOwn(specs, name) && value !== undefined,
  );
  return Object.fromEntries(entries) as OptionValues<Specs>;
}

/** For an invalid value, what was expected instead, such as `a string`. */
export function expectedOf(spec: OptionSpec, value: unknown): string | undefined {
  const { type, choices, least = 0 } = spec;
  const isText = (item: unknown): boolean => typeof item === 'string';
  if (choices)
    return choices.includes(value as string) ? undefined : `one of ${choices.join(', ')}`;
  switch (type) {
    case 'text':
      return isText(value) ? undefined : 'a string';
    case 'texts':
      return Array.isArray(value) && value.every(isText) ? undefined : 'a list of strings';
    case 'flag':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'number':
      return Number.isSafeInteger(value) && Number(value) >= least
        ? undefined
        : `a whole number from ${least} up`;
  }
}

/** Refuses options from a program that are unknown, missing, of the wrong type or in conflict. */
export function checkOptions(specs: OptionSpecs, given: unknown): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new UserError('The options must be an object.');
  const values = new Map<string, unknown>(Object.entries(given));
  const isSet = (name: string): boolean => (values.get(name) ?? false) !== false;
  for (const name of values.keys()) {
    if (Object.hasOwn(specs, name)) continue;
    throw new UserError(`Unknown option "${name}". There are: ${Object.keys(specs).join(', ')}.`);
  }
  for (const [name, spec] of Object.entries(specs)) {
    const value = values.get(name);
    const expected = value !== undefined || spec.required ? expectedOf(spec, value) : undefined;
    if (expected) throw new UserError(`The option "${name}" must be ${expected}.`);
    const conflict = isSet(name) ? spec.conflicts?.find(isSet) : undefined;
    if (conflict)
      throw new UserError(`The options "${name}" and "${conflict}" cannot be used together.`);
  }
}

/** As JSON Schema. */
export function schemaOf({ type, about, choices, least = 0 }: OptionSpec): object {
  const shapes = {
    text: { type: 'string', enum: choices },
    texts: { type: 'array', items: { type: 'string' } },
    number: { type: 'integer', minimum: least },
    flag: { type: 'boolean' },
  };
  return { description: about, ...shapes[type] };
}
