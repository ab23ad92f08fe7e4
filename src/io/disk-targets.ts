import { fileURLToPath } from 'node:url';
import { UserError } from '../engine/errors';
import type { Targets } from '../api/types';
import { DiskFolder } from './disk-folder';
import { AtomicFile } from './atomic-file';

function pathOf(location: string): string {
  if (location.startsWith('file:')) return fileURLToPath(location);
  throw new UserError(
    `Cannot write ${location}: the results for a file on a disk must go to a disk too.`,
  );
}

/** Writes to paths, and never over one of `inputs`. */
export function diskTargets(inputs: ReadonlySet<string>): Targets {
  return {
    file: (path, force) => new AtomicFile(path, { force, inputs }),
    folder: (path, force) => new DiskFolder(path, { force, inputs }),
  };
}

/** As `diskTargets`, for `file:` URIs. */
export function uriTargets(inputs: ReadonlySet<string>): Targets {
  const targets = diskTargets(inputs);
  return {
    file: (uri, force) => targets.file(pathOf(uri), force),
    folder: (uri, force) => targets.folder(pathOf(uri), force),
  };
}
