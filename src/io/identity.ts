import { type BigIntStats, fstatSync, realpathSync, statSync } from 'node:fs';
import { pathKey } from '../api/file-set';
import { attempt } from './faults';

/** What some network shares report as the id of every file. */
const NO_IDS = [0n, 0xffff_ffff_ffff_ffffn, -1n];

/**
 * Identifies a file, whatever links lead to it. NTFS ids pass 2^53, so they are read
 * as big integers. A file system without ids leaves only the path.
 */
export function identityOf(
  path: string,
  { dev, ino }: Pick<BigIntStats, 'dev' | 'ino'>,
  realPathOf: (path: string) => string = realpathSync,
): string {
  if (!NO_IDS.includes(ino)) return `${dev}:${ino}`;
  try {
    return pathKey(realPathOf(path));
  } catch {
    return pathKey(path);
  }
}

/** The identities of the files among these paths that still exist. */
export function identitiesOf(paths: readonly string[]): Set<string> {
  return new Set(
    paths.flatMap((path) => {
      const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
      return stats ? identityOf(path, stats) : [];
    }),
  );
}

export function standardInputIdentity(): string {
  const stats = attempt('read', 'standard input', () => fstatSync(0, { bigint: true }));
  return identityOf('/dev/stdin', stats);
}
