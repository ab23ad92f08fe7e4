import { rmSync } from 'node:fs';
import { join } from 'node:path';

const inUse = new Set<string>();
let watcher: ((path: string, used: boolean) => void) | undefined;

/** Reports each temporary path, so that another thread can remove it if this one dies. */
export function watchTemporaries(listener: (path: string, used: boolean) => void): void {
  watcher = listener;
}

/** A hidden path in `folder`, which is beside its target so that one rename puts it in place. */
export function temporaryPath(folder: string): string {
  const path = join(folder, `.blockwise-${crypto.randomUUID()}.tmp`);
  inUse.add(path);
  watcher?.(path, true);
  return path;
}

export function removeTemporary(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // Do not hide the error that caused this clean-up.
  }
  inUse.delete(path);
  watcher?.(path, false);
}

/** Gives the number removed. */
export function removeTemporaries(): number {
  const { size } = inUse;
  for (const path of inUse) removeTemporary(path);
  return size;
}
