import { Uri } from 'vscode';
import { expectedOf, type OptionValues, valuesOf } from '../../api/option-spec';
import { QUERY_OPTIONS } from '../../api/options';
import type { Query } from '../../api/types';
import { UserError } from '../../engine/errors';
import { ARGUMENTS } from './argument-specs';

/** What a key binding or a script may pass, so that a command need not ask. */
export interface Arguments extends Omit<OptionValues<typeof ARGUMENTS>, 'files' | 'target'> {
  readonly files?: readonly Uri[] | undefined;
  readonly target?: Uri | undefined;
}

function invalidArgument(name: string, expected: string): UserError {
  return new UserError(`The argument "${name}" must be ${expected}.`);
}

function uriOf(value: unknown): Uri | undefined {
  if (value instanceof Uri) return value;
  if (typeof value !== 'string') return undefined;
  // A drive's letter is no scheme.
  return /^[a-z][\w+.-]+:/i.test(value) ? Uri.parse(value) : Uri.file(value);
}

function read(name: string, value: unknown): unknown {
  if (!Object.hasOwn(ARGUMENTS, name))
    throw new UserError(`Blockwise's commands have no argument "${name}".`);
  if (value === undefined) return value;
  if (name === 'target') {
    const uri = uriOf(value);
    if (!uri) throw invalidArgument(name, 'a path or a URI');
    return uri;
  }
  if (name === 'files') {
    const uris = Array.isArray(value) ? value.map(uriOf) : [undefined];
    if (uris.includes(undefined)) throw invalidArgument(name, 'a list of paths or URIs');
    return uris;
  }
  const expected = expectedOf(ARGUMENTS[name as keyof typeof ARGUMENTS], value);
  if (expected) throw invalidArgument(name, expected);
  return value;
}

export function readArguments(given: object): Arguments {
  return Object.fromEntries(Object.entries(given).map(([name, it]) => [name, read(name, it)]));
}

/** The query in the arguments, if any of them selects blocks. */
export function queryIn(args: Arguments): Query | undefined {
  const query = valuesOf(QUERY_OPTIONS, args);
  return Object.keys(query).length > 0 ? query : undefined;
}
