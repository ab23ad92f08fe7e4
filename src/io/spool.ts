import { closeSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RangeReader, writeAll } from './descriptor';
import { attempt } from './faults';

const MEMORY_LIMIT = 16 << 20;
const NAME = 'a temporary file';

/** The file is unlinked at once, so nothing is left behind however the process ends. */
function openUnlinked(): number {
  const path = join(tmpdir(), `blockwise-${crypto.randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Keeps the bytes of a stream until they are released: in memory, and on disk once they are many. */
export class Spool {
  /** The offset just past the last byte. */
  end = 0;
  private memory = new Uint8Array(0);
  /** The offset of the first byte held, in memory or on disk. */
  private start = 0;
  private released = 0;
  private disk: { readonly descriptor: number; readonly ranges: RangeReader } | undefined;

  append(bytes: Uint8Array): void {
    if (this.disk && this.end - this.released < MEMORY_LIMIT / 4) this.moveToMemory();
    if (!this.disk) this.makeRoom(bytes.length);
    if (this.disk) this.write(this.disk.descriptor, bytes, this.end - this.start);
    else this.memory.set(bytes, this.end - this.start);
    this.end += bytes.length;
  }

  read(start: number, end: number): Uint8Array {
    const [from, to] = [start - this.start, end - this.start];
    return this.disk ? this.disk.ranges.read(from, to) : this.memory.subarray(from, to);
  }

  release(offset: number): void {
    this.released = Math.max(this.released, Math.min(offset, this.end));
  }

  close(): void {
    if (this.disk) closeSync(this.disk.descriptor);
    this.disk = undefined;
  }

  private makeRoom(extra: number): void {
    if (this.end - this.start + extra <= this.memory.length) return;
    const kept = this.read(this.released, this.end);
    const needed = kept.length + extra;
    this.start = this.released;
    if (needed > MEMORY_LIMIT) {
      const descriptor = attempt('write', NAME, openUnlinked);
      this.disk = { descriptor, ranges: new RangeReader(descriptor, NAME) };
      this.write(descriptor, kept, 0);
      return;
    }
    if (needed * 2 > this.memory.length && this.memory.length < MEMORY_LIMIT) {
      this.memory = new Uint8Array(Math.min(needed * 4, MEMORY_LIMIT));
    }
    this.memory.set(kept);
  }

  private moveToMemory(): void {
    const kept = this.read(this.released, this.end);
    if (kept.length > this.memory.length) this.memory = new Uint8Array(MEMORY_LIMIT);
    this.memory.set(kept);
    this.start = this.released;
    this.close();
  }

  private write(descriptor: number, bytes: Uint8Array, position: number): void {
    attempt('write', NAME, () => {
      writeAll(descriptor, bytes, position);
    });
  }
}
