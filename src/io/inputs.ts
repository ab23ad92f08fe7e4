import { UserError } from '../engine/errors';
import { createReadStream, fstatSync, type Stats } from 'node:fs';
import { type FileHandle, open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { sniffEncoding } from '../engine/lines/encoding';
import { HEAD_BYTES } from '../engine/detect/head';
import { CHUNK_SIZE, type Source } from '../engine/lines/source';
import type { Input } from '../api/types';
import { attempt, fault } from './faults';
import { FileSource } from './file-source';
import { Spool } from './spool';
import { isGzip, StreamSource } from './stream-source';

export interface InputOptions {
  readonly encoding?: string | undefined;
  readonly note: (message: string) => void;
}

/** Tells a file from every other, whatever links lead to it. */
export function identity(stats: Pick<Stats, 'dev' | 'ino'>): string {
  return `${stats.dev}:${stats.ino}`;
}

export function standardInputIdentity(): string {
  return identity(attempt('read', 'standard input', () => fstatSync(0)));
}

async function sourceOn(file: FileHandle, name: string, options: InputOptions): Promise<Source> {
  const { size } = await file.stat();
  const buffer = new Uint8Array(Math.min(size, HEAD_BYTES));
  const head = buffer.subarray(0, (await file.read(buffer, 0, buffer.length, 0)).bytesRead);
  if (!isGzip(head) && !options.encoding && !sniffEncoding(head).name) {
    return new FileSource(name, file, head, size, options.note);
  }
  const chunks = file.createReadStream({ start: 0, highWaterMark: 1 << 18, autoClose: false });
  const close = async (): Promise<void> => {
    chunks.destroy();
    await file.close();
  };
  const progress = (): number => chunks.bytesRead / size;
  return StreamSource.open({ name, chunks, progress, close }, options.encoding);
}

export async function openFile(path: string, options: InputOptions, name = path): Promise<Source> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    return await sourceOn(file, name, options);
  } catch (error) {
    await file?.close();
    throw fault('read', name, error);
  }
}

export type ByteStream = AsyncIterable<Uint8Array> & { destroy(): void };

/** A pipe. If it is to be read twice, all of it is kept the first time. */
export function pipeInput(
  name: string,
  stream: () => ByteStream,
  encoding: string | undefined,
): Input {
  let kept: Spool | undefined;
  let isSpent = false;
  async function* replay(): AsyncIterable<Uint8Array> {
    if (!kept) {
      kept = new Spool();
      for await (const chunk of stream()) kept.append(chunk);
    }
    for (let at = 0; at < kept.end; at += CHUNK_SIZE) {
      yield kept.read(at, Math.min(kept.end, at + CHUNK_SIZE)).slice();
    }
  }
  return {
    name,
    isPipe: true,
    open(again) {
      if (isSpent)
        throw new UserError(`${name} has been read, and a stream can be read only once.`);
      const live = again || kept ? undefined : stream();
      isSpent = live !== undefined;
      const chunks = live ?? replay();
      const close = (): void => live?.destroy();
      return StreamSource.open({ name, chunks, progress: () => undefined, close }, encoding);
    },
  };
}

/** Finds the files that paths stand for: folders are walked in name order, and each file comes once. */
export class InputFinder {
  readonly inputs: Input[] = [];
  /** Of every file found, so that no output replaces one. */
  readonly identities = new Set<string>();
  private readonly folders = new Set<string>();

  constructor(private readonly options: InputOptions) {}

  async add(path: string, name = path): Promise<void> {
    const stats = await stat(path).catch((error: unknown) => {
      throw fault('read', name, error);
    });
    if (stats.isDirectory()) await this.addFolder(path, name, stats);
    // What reports no size may be a pipe, a device or a file that is made as it is read.
    else if (stats.size > 0 && stats.isFile()) this.addFile(path, name, stats, false);
    else {
      this.identities.add(identity(stats));
      this.inputs.push({
        ...pipeInput(name, () => createReadStream(path), this.options.encoding),
        path,
      });
    }
  }

  private addFile(path: string, name: string, stats: Stats, optional: boolean): void {
    this.identities.add(identity(stats));
    this.inputs.push({ name, path, optional, open: () => openFile(path, this.options, name) });
  }

  private async addFolder(path: string, name: string, stats: Stats): Promise<void> {
    if (this.folders.has(identity(stats))) {
      this.options.note(`Skipped ${name}: it is a link to a folder that has already been read.`);
      return;
    }
    this.folders.add(identity(stats));
    const entries = await readdir(path).catch((error: unknown) => {
      throw fault('read', name, error);
    });
    for (const entry of entries.filter((each) => !each.startsWith('.')).sort()) {
      const [inner, innerName] = [join(path, entry), join(name, entry)];
      try {
        const found = await stat(inner);
        if (found.isDirectory()) await this.addFolder(inner, innerName, found);
        else if (found.isFile() && !this.identities.has(identity(found))) {
          this.addFile(inner, innerName, found, true);
        }
      } catch (error) {
        this.options.note(`Skipped: ${fault('read', innerName, error).message}`);
      }
    }
  }
}
