import { fstatSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { type RandomAccess, type Source } from '../engine/lines/source';
import { RangeReader, readAll, shrank } from './descriptor';
import { fault } from './faults';

/** Each read costs a round trip to another thread, so reads are large. */
const READ_SIZE = 2 << 20;

/**
 * A regular file that needs no decompression or conversion. Its bytes are parsed directly, and read
 * again from the disk when needed.
 */
export class FileSource implements Source {
  private readonly ranges: RangeReader;
  private chunk: Uint8Array = new Uint8Array(0);
  private chunkStart = 0;
  /** Holds each chunk that is asked for by its place. */
  private buffer = new Uint8Array(0);

  constructor(
    readonly name: string,
    private readonly file: FileHandle,
    readonly head: Uint8Array,
    /** Reading stops here, so a growing file gives the answer for one moment. */
    private size: number,
    private readonly note: (message: string) => void,
  ) {
    this.ranges = new RangeReader(file.fd, name);
  }

  get progress(): number {
    return (this.chunkStart + this.chunk.length) / Math.max(1, this.size);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    this.chunk = this.head.subarray(0, this.size);
    this.chunkStart = 0;
    yield this.chunk;
    yield* this.rest();
    this.noteChanges();
  }

  get randomAccess(): RandomAccess {
    const chunkAt = (start: number, end: number): Uint8Array => {
      if (this.buffer.length < end - start) this.buffer = new Uint8Array(end - start);
      [this.chunk, this.chunkStart] = [this.buffer.subarray(0, end - start), start];
      readAll(this.file.fd, this.name, this.chunk, start);
      return this.chunk;
    };
    return { size: this.size, chunkAt, finish: () => this.noteChanges() };
  }

  /** The chunks from `offset` on, for a reader that follows a file which has grown to `size`. */
  chunksFrom(offset: number, size: number): AsyncGenerator<Uint8Array> {
    [this.chunk, this.chunkStart, this.size] = [new Uint8Array(0), offset, size];
    return this.rest();
  }

  read(start: number, end: number): Uint8Array {
    const { chunk, chunkStart } = this;
    if (start >= chunkStart && end <= chunkStart + chunk.length) {
      return chunk.subarray(start - chunkStart, end - chunkStart);
    }
    return this.ranges.read(start, end);
  }

  peek(start: number, end: number): Uint8Array {
    return this.read(Math.min(start, this.size), Math.min(end, this.size));
  }

  release(): void {
    // The disk keeps the bytes.
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private noteChanges(): void {
    const now = fstatSync(this.file.fd);
    if (now.nlink === 0) this.note(`${this.name} was deleted while it was being read, in full.`);
    else if (now.size > this.size) {
      this.note(`${this.name} grew while it was being read. What was added is left out.`);
    }
  }

  /** Two buffers take turns: the next chunk is read on another thread while this one is parsed. */
  private async *rest(): AsyncGenerator<Uint8Array> {
    let at = this.chunkStart + this.chunk.length;
    if (at >= this.size) return;
    const length = Math.min(READ_SIZE, this.size - at);
    let [filling, parsing] = [new Uint8Array(length), new Uint8Array(length)];
    let next = this.fill(filling, at);
    while (at < this.size) {
      const chunk = await next;
      if (chunk instanceof Error) throw chunk;
      [this.chunk, this.chunkStart] = [chunk, at];
      at += chunk.length;
      [filling, parsing] = [parsing, filling];
      if (at < this.size) next = this.fill(filling, at);
      yield chunk;
    }
  }

  /** Returns its error: a read-ahead may never be awaited, so a rejection would go unhandled. */
  private async fill(buffer: Uint8Array, at: number): Promise<Uint8Array | Error> {
    try {
      const length = Math.min(buffer.length, this.size - at);
      const { bytesRead } = await this.file.read(buffer, 0, length, at);
      return bytesRead > 0 ? buffer.subarray(0, bytesRead) : shrank(this.name);
    } catch (error) {
      return fault('read', this.name, error);
    }
  }
}
