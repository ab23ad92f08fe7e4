import { readSync, writeSync } from 'node:fs';
import { UserError } from '../engine/errors';
import { attempt, codeOf } from './faults';

/** Smaller reads are rounded up to this, since the next one is usually close by. */
const WINDOW = 1 << 16;

/** Reads ranges of an open file through one reused buffer. */
export class RangeReader {
  private buffer = new Uint8Array(WINDOW);
  private start = 0;
  private end = 0;

  constructor(
    private readonly descriptor: number,
    private readonly name: string,
  ) {}

  read(start: number, end: number): Uint8Array {
    if (start < this.start || end > this.end) this.fill(start, end);
    return this.buffer.subarray(start - this.start, end - this.start);
  }

  private fill(start: number, end: number): void {
    const wanted = Math.max(WINDOW, end - start);
    if (wanted > this.buffer.length) this.buffer = new Uint8Array(wanted);
    this.start = this.end = start;
    while (this.end < end) {
      const have = this.end - start;
      const count = attempt('read', this.name, () =>
        readSync(this.descriptor, this.buffer, have, wanted - have, this.end),
      );
      if (count === 0) throw shrank(this.name);
      this.end += count;
    }
  }
}

/** Fills a buffer from a position in a file. */
export function readAll(
  descriptor: number,
  name: string,
  into: Uint8Array,
  position: number,
): void {
  for (let have = 0; have < into.length;) {
    const count = attempt('read', name, () =>
      readSync(descriptor, into, have, into.length - have, position + have),
    );
    if (count === 0) throw shrank(name);
    have += count;
  }
}

export function shrank(name: string): UserError {
  return new UserError(`${name} got shorter while it was being read. Try again.`);
}

const PAUSE = new Int32Array(new SharedArrayBuffer(4));

/** Blocks this thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(PAUSE, 0, 0, milliseconds);
}

/** Writes every byte, waiting for a slow reader, so that output never piles up in memory. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let at = 0; at < bytes.length;) {
    try {
      const place = position === undefined ? null : position + at;
      at += writeSync(descriptor, bytes, at, bytes.length - at, place);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}
