import type { Output } from '../api/types';

const SIZE = 1 << 18;

/** Gathers small writes into large ones. */
export class BufferedOutput implements Output {
  private readonly buffer = new Uint8Array(SIZE);
  private length = 0;
  private readonly flushListeners: (() => void)[] = [];

  constructor(private readonly drain: (bytes: Uint8Array) => void) {}

  write(bytes: Uint8Array): void {
    if (this.length + bytes.length > SIZE) this.drainBuffer();
    if (bytes.length > SIZE) {
      this.drain(bytes);
      return;
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  onFlush(writeHeld: () => void): void {
    this.flushListeners.push(writeHeld);
  }

  flush(): void {
    for (const writeHeld of this.flushListeners) writeHeld();
    this.drainBuffer();
  }

  private drainBuffer(): void {
    const held = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (held.length > 0) this.drain(held);
  }
}
