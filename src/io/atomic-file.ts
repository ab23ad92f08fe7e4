import { closeSync, openSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import type { PendingFile } from '../api/types';
import { BufferedOutput } from './buffered-output';
import { writeAll } from './descriptor';
import { attempt } from './faults';
import { checkTarget, moveInto, compressedFor, type OverwritePolicy } from './targets';
import { removeTemporary, temporaryPath } from './temporary';

/** Written under a temporary name, and renamed when it is whole. */
export class AtomicFile implements PendingFile {
  private readonly out = new BufferedOutput((bytes) => this.put(bytes));
  private readonly target: string;
  /** Absent for a device or a named pipe, which is written as it is. */
  private readonly temporary: string | undefined;
  private descriptor: number | undefined;
  private empty = true;

  constructor(
    private readonly path: string,
    private readonly policy: OverwritePolicy,
  ) {
    const found = checkTarget(path, policy);
    this.target = found?.isFile() ? realpathSync(path) : path;
    this.temporary = !found || found.isFile() ? temporaryPath(dirname(this.target)) : undefined;
    this.descriptor = attempt('write', path, () =>
      openSync(this.temporary ?? path, 'w', found && Number(found.mode)),
    );
  }

  write(bytes: Uint8Array): void {
    this.out.write(bytes);
  }

  commit(): void {
    const { temporary, path } = this;
    this.out.flush();
    // Even an empty archive has a header.
    if (this.empty) this.put(new Uint8Array(0));
    attempt('write', path, () => this.close());
    if (temporary === undefined) return;
    checkTarget(path, this.policy);
    attempt('write', path, () => moveInto(temporary, this.target));
    removeTemporary(temporary);
  }

  discard(): void {
    this.close();
    if (this.temporary !== undefined) removeTemporary(this.temporary);
  }

  private put(bytes: Uint8Array): void {
    this.empty = false;
    attempt('write', this.path, () =>
      writeAll(this.descriptor ?? -1, compressedFor(this.path, bytes)),
    );
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
