import type { Encoding, Source } from '../../engine/lines/source';
import type { Spool } from '../spool';

/** Each copy has a window of its own, since a merge reads several by turns. */
const WINDOW = 1 << 14;

/**
 * A file that is copied to a spool as it is read, and then closed. Any number of them share one
 * spool, and so one descriptor, as long as each is read to its end before the next is begun.
 */
export class CopiedSource implements Source {
  readonly name: string;
  readonly encoding: Encoding | undefined;
  head: Uint8Array;
  private readonly base: number;
  private size = 0;
  private window: Uint8Array = new Uint8Array(0);
  private windowStart = 0;

  constructor(
    private original: Source | undefined,
    private readonly spool: Spool,
  ) {
    ({ name: this.name, encoding: this.encoding, head: this.head } = original as Source);
    this.base = spool.end;
  }

  get progress(): number | undefined {
    return this.original ? this.original.progress : 1;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of this.original?.chunks() ?? []) {
      this.spool.append(chunk);
      this.size += chunk.length;
      this.original?.release(Infinity);
      yield chunk;
    }
    await this.close();
    this.head = new Uint8Array(this.head.subarray(0, WINDOW));
  }

  read(start: number, end: number): Uint8Array {
    const { spool, base } = this;
    if (end - start > WINDOW) return spool.read(base + start, base + end);
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = spool.read(base + start, base + Math.min(this.size, start + WINDOW)).slice();
      this.windowStart = start;
    }
    return this.window.subarray(start - this.windowStart, end - this.windowStart);
  }

  peek(start: number, end: number): Uint8Array {
    if (this.original?.peek) return this.original.peek(start, end);
    return this.read(Math.min(start, this.size), Math.min(end, this.size));
  }

  release(): void {
    // The viewer may come back to any of it.
  }

  async close(): Promise<void> {
    const { original } = this;
    this.original = undefined;
    await original?.close();
  }
}
