import { statSync, type Stats } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { UserError } from '../engine/errors';
import { TargetExists } from '../api/runtime';
import { attempt } from './faults';
import { identity } from './inputs';

export interface Permission {
  /** Files that exist may be replaced. */
  readonly force: boolean;
  /** The identities of the inputs, which never may. */
  readonly inputs: ReadonlySet<string>;
}

/** Throws unless `path` may be written, and gives what is there now. */
export function checkTarget(path: string, { force, inputs }: Permission): Stats | undefined {
  const found = attempt('write', path, () => statSync(path, { throwIfNoEntry: false }));
  if (found?.isDirectory()) throw new UserError(`Cannot write ${path}: it is a folder.`);
  if (!found?.isFile()) return found;
  if (inputs.has(identity(found))) {
    throw new UserError(`${path} is an input, and inputs are never changed.`);
  }
  if (!force) throw new TargetExists(path);
  return found;
}

/** Bytes as they go into a file of this name. A `.gz` file is written as a run of gzip members. */
export function packedFor(name: string, bytes: Uint8Array): Uint8Array {
  return /\.gz$/i.test(name) ? gzipSync(bytes) : bytes;
}
