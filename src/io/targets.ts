import { renameSync, statSync, type BigIntStats } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { UserError } from '../engine/errors';
import { TargetExists } from '../api/runtime';
import { sleep } from './descriptor';
import { attempt, codeOf } from './faults';
import { identityOf } from './identity';

export interface OverwritePolicy {
  /** Files that exist may be replaced. */
  readonly force: boolean;
  /** The identities of the inputs, which are never replaced. */
  readonly inputs: ReadonlySet<string>;
}

/** Throws unless `path` may be written, and gives what is there now. */
export function checkTarget(
  path: string,
  { force, inputs }: OverwritePolicy,
): BigIntStats | undefined {
  const found = attempt('write', path, () =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  if (found?.isDirectory()) throw new UserError(`Cannot write ${path}: it is a folder.`);
  if (!found?.isFile()) return found;
  if (inputs.has(identityOf(path, found))) {
    throw new UserError(`${path} is an input, and inputs are never changed.`);
  }
  if (!force) throw new TargetExists(path);
  return found;
}

/** What Windows says while a virus scanner or an indexer has the file open. */
const LOCKED_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** In milliseconds: two seconds in all. */
const RETRY_PAUSES = [10, 20, 50, 100, 200, 400, 600, 620];

const SYSTEM = { rename: renameSync, sleep, isWindows: process.platform === 'win32' };

/** Puts a finished file in its place. */
export function moveInto(temporary: string, target: string, system = SYSTEM): void {
  for (const pause of system.isWindows ? RETRY_PAUSES : []) {
    try {
      return system.rename(temporary, target);
    } catch (error) {
      if (!LOCKED_CODES.includes(codeOf(error) ?? '')) throw error;
      system.sleep(pause);
    }
  }
  system.rename(temporary, target);
}

/** Bytes as they go into a file of this name. A `.gz` file is written as a run of gzip members. */
export function compressedFor(name: string, bytes: Uint8Array): Uint8Array {
  return /\.gz$/i.test(name) ? gzipSync(bytes) : bytes;
}
