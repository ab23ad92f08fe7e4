import { type BigIntStats, createReadStream, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Input } from '../api/types';
import { HEAD_BYTES } from '../engine/detect/head';
import { codeOf, fault } from './faults';
import { identityOf } from './identity';
import { type InputOptions, openFile, openSmallFile } from './open-file';
import { pipeInput } from './pipe-input';

/**
 * Finds the files that paths stand for: folders are walked in name order, and each file in them
 * comes once. What cannot be read becomes an input that fails when it is opened.
 */
export class InputFinder {
  readonly inputs: Input[] = [];
  /** Of every file found, so that no output replaces one. */
  readonly identities = new Set<string>();
  private readonly folders = new Set<string>();

  constructor(private readonly options: InputOptions) {}

  add(path: string, name = path): void {
    try {
      const stats = statSync(path, { bigint: true });
      if (stats.isDirectory()) this.addFolder(path, name, stats);
      // A path of size 0 may be a pipe, a device or a file that is made as it is read.
      else if (stats.size > 0 && stats.isFile()) this.addFile(path, name, stats, false);
      else {
        this.identities.add(identityOf(path, stats));
        const input = pipeInput(name, () => createReadStream(path), this.options.encoding);
        this.inputs.push({ ...input, path });
      }
    } catch (error) {
      this.addUnreadable(name, error, false);
    }
  }

  private addFile(path: string, name: string, stats: BigIntStats, optional: boolean): void {
    const identity = identityOf(path, stats);
    if (optional && this.identities.has(identity)) return;
    this.identities.add(identity);
    const open = stats.size <= HEAD_BYTES ? openSmallFile : openFile;
    this.inputs.push({
      name,
      path,
      optional,
      size: Number(stats.size),
      open: () => open(path, this.options, name),
    });
  }

  private addUnreadable(name: string, error: unknown, optional: boolean): void {
    this.inputs.push({ name, optional, open: () => Promise.reject(fault('read', name, error)) });
  }

  private addFolder(path: string, name: string, stats: BigIntStats): void {
    const identity = identityOf(path, stats);
    if (this.folders.has(identity)) {
      this.options.note(`Skipped ${name}: it is a link to a folder that has already been read.`);
      return;
    }
    this.folders.add(identity);
    const entries = readdirSync(path).filter((entry) => !entry.startsWith('.'));
    for (const entry of entries.sort()) {
      const [inner, innerName] = [join(path, entry), join(name, entry)];
      try {
        const found = statSync(inner, { bigint: true });
        if (found.isDirectory()) this.addFolder(inner, innerName, found);
        else if (found.isFile()) this.addFile(inner, innerName, found, true);
      } catch (error) {
        const isDeadLink = codeOf(error) === 'ENOENT' || codeOf(error) === 'ELOOP';
        if (isDeadLink) this.options.note(`Skipped ${innerName}: it is a link to nothing.`);
        else this.addUnreadable(innerName, error, true);
      }
    }
  }
}
