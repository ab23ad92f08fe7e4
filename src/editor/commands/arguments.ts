import { Uri } from 'vscode';
import { UserError } from '../../engine/errors';
import type { Query } from '../../operations/select/select';
import { TABLE_FORMS } from '../../operations/table/options';
import { ARGUMENT_TYPES, type ArgumentTypes } from './argument-types';

interface Types {
  text: string;
  texts: readonly string[];
  number: number;
  flag: boolean;
  file: Uri;
  files: readonly Uri[];
  form: (typeof TABLE_FORMS)[number];
}

/** What a key binding or a script may pass, so that a command need not ask. */
export type Arguments = { readonly [Name in keyof ArgumentTypes]?: Types[ArgumentTypes[Name]] };

function uriOf(value: unknown): Uri | undefined {
  if (value instanceof Uri) return value;
  if (typeof value !== 'string') return undefined;
  // A drive's letter is no scheme.
  return /^[a-z][\w+.-]+:/i.test(value) ? Uri.parse(value) : Uri.file(value);
}

function listOf<T>(read: (item: unknown) => T | undefined): (value: unknown) => T[] | undefined {
  return (value) => {
    const items = Array.isArray(value) ? value.map(read) : [undefined];
    return items.every((item) => item !== undefined) ? items : undefined;
  };
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

const READERS: { [Type in keyof Types]: [string, (value: unknown) => Types[Type] | undefined] } = {
  text: ['a string', textOf],
  texts: ['a list of strings', listOf(textOf)],
  number: [
    'a whole number',
    (it) => (Number.isSafeInteger(it) && Number(it) >= 0 ? Number(it) : undefined),
  ],
  flag: ['true or false', (it) => (typeof it === 'boolean' ? it : undefined)],
  file: ['a path or a URI', uriOf],
  files: ['a list of paths or URIs', listOf(uriOf)],
  form: [`one of ${TABLE_FORMS.join(', ')}`, (it) => TABLE_FORMS.find((form) => form === it)],
};

export function readArguments(given: object): Arguments {
  const entries = Object.entries(given).map(([name, value]): [string, unknown] => {
    if (!Object.hasOwn(ARGUMENT_TYPES, name))
      throw new UserError(`Blockwise's commands have no argument "${name}".`);
    const [expected, read] = READERS[ARGUMENT_TYPES[name as keyof ArgumentTypes]];
    const result = value === undefined ? undefined : read(value);
    if (result === undefined && value !== undefined)
      throw new UserError(`The argument "${name}" must be ${expected}.`);
    return [name, result];
  });
  return Object.fromEntries(entries);
}

/** The blocks that the arguments choose, if they say anything of that. */
export function queryIn(args: Arguments): Query | undefined {
  const { kind, where, names, unique, skip, limit, last, sample, seed } = args;
  const query = { kind, where, names, unique, skip, limit, last, sample, seed };
  return Object.values(query).some((value) => value !== undefined) ? query : undefined;
}
