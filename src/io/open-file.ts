import { readFileSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { HEAD_BYTES } from '../engine/detect/head';
import { sniffEncoding } from '../engine/lines/encoding';
import { MemorySource, type Source } from '../engine/lines/source';
import { isAllNuls, LEADING_NUL_LIMIT } from './chunk-reader';
import { compressionOf } from './compression';
import { attempt, fault } from './faults';
import { FileSource } from './file-source';
import { StreamSource } from './stream-source';

export interface InputOptions {
  readonly encoding?: string | undefined;
  readonly note: (message: string) => void;
}

/** Whether the bytes can be parsed without decompression or conversion. */
function isPlain(head: Uint8Array, { encoding }: InputOptions): boolean {
  return !encoding && !compressionOf(head) && !sniffEncoding(head).name;
}

async function headOf(file: FileHandle, size: number): Promise<Uint8Array> {
  for (let length = HEAD_BYTES; ; length *= 2) {
    const buffer = new Uint8Array(Math.min(size, length));
    const head = buffer.subarray(0, (await file.read(buffer, 0, buffer.length, 0)).bytesRead);
    const needsMore = isAllNuls(head.subarray(0, length - HEAD_BYTES / 2));
    if (!needsMore || head.length < length || length >= LEADING_NUL_LIMIT) return head;
  }
}

async function sourceOn(file: FileHandle, name: string, options: InputOptions): Promise<Source> {
  const { size } = await file.stat();
  const head = await headOf(file, size);
  if (isPlain(head, options)) return new FileSource(name, file, head, size, options.note);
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

/** Reads the file at once, which in a folder of thousands saves many trips to another thread. */
export function openSmallFile(
  path: string,
  options: InputOptions,
  name: string,
): Promise<Source> | Source {
  const { buffer, byteOffset, length } = attempt('read', name, () => readFileSync(path));
  const bytes = new Uint8Array(buffer, byteOffset, length);
  return isPlain(bytes, options) ? new MemorySource(name, bytes) : openFile(path, options, name);
}
