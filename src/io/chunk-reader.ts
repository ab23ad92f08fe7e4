import { HEAD_BYTES } from '../engine/detect/head';
import { concat } from '../engine/lines/bytes';
import type { Chunks } from './archive';

/**
 * A log that was truncated under its writer starts with NULs. The head grows to skip up to this
 * many.
 */
export const LEADING_NUL_LIMIT = 64 << 20;

export function isAllNuls(bytes: Uint8Array): boolean {
  return bytes.length > 0 && bytes.every((byte) => byte === 0);
}

/** Reads a stream with time limits, and keeps its first bytes for detection. */
export class ChunkReader {
  head: Uint8Array = new Uint8Array(0);
  private headLimit = HEAD_BYTES;
  private isOver = false;
  private readonly iterator: AsyncIterator<Uint8Array>;
  /** A read that outlasted its time limit. */
  private pending: Promise<IteratorResult<Uint8Array>> | undefined = undefined;

  constructor(chunks: Chunks) {
    this.iterator = chunks[Symbol.asyncIterator]();
  }

  get isHeadWhole(): boolean {
    return this.isOver || this.head.length >= this.headLimit;
  }

  /**
   * Reads more of the head: until it is full, or until `milliseconds` after the next chunk arrives.
   */
  async growHead(milliseconds = Infinity): Promise<void> {
    const parts = [this.head];
    let deadline: number | undefined;
    for (let size = this.head.length; size < this.headLimit;) {
      const chunk = await this.next(deadline === undefined ? Infinity : deadline - Date.now());
      if (!chunk) break;
      deadline ??= Date.now() + milliseconds;
      const isInNuls = size === this.headLimit - HEAD_BYTES && isAllNuls(chunk);
      if (isInNuls && size < LEADING_NUL_LIMIT) this.headLimit += chunk.length;
      parts.push(chunk);
      size += chunk.length;
    }
    this.head = concat(parts);
  }

  /** The stream from its start. An empty chunk says that nothing has come for `pause` milliseconds. */
  async *all(pause = Infinity): Chunks {
    yield this.head;
    for (let limit = pause; ;) {
      const chunk = await this.next(limit);
      if (this.isOver) return;
      limit = chunk ? pause : Infinity;
      yield chunk ?? new Uint8Array(0);
    }
  }

  /** Nothing at the end, or when the time is up. */
  private async next(milliseconds: number): Promise<Uint8Array | undefined> {
    if (this.isOver) return undefined;
    const read = (this.pending ??= this.iterator.next());
    let timer: NodeJS.Timeout | undefined;
    const timeout = (): Promise<undefined> =>
      new Promise(
        (resolve) => (timer = setTimeout(() => resolve(undefined), Math.max(0, milliseconds))),
      );
    const next = await (milliseconds === Infinity ? read : Promise.race([read, timeout()])).finally(
      () => clearTimeout(timer),
    );
    if (!next) return undefined;
    this.pending = undefined;
    this.isOver = next.done === true;
    return next.done ? undefined : next.value;
  }
}
