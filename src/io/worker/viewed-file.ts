import type { BigIntStats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import type { Observer } from '../../api/types';
import { IndexedFile } from '../../api/viewer';
import type { ParsePlan } from '../../engine/detect/detection';
import type { Source } from '../../engine/lines/source';
import { FileSource } from '../file-source';
import { identityOf } from '../identity';

/** A file that no longer holds its last bytes where they were has been rewritten. */
const TAIL_BYTES = 256;

/** `replaced`: another file has its path, though this one can still be read. */
export type FileChange = 'none' | 'grown' | 'rewritten' | 'replaced' | 'missing';

/** An indexed file, and what has become of it on the disk since. */
export class ViewedFile {
  /** The last bytes read, once all has been. */
  private tail: Uint8Array | undefined = undefined;
  private size = 0;

  private constructor(
    readonly path: string,
    readonly indexed: IndexedFile,
    private readonly identity: string,
  ) {}

  static async of(path: string, source: Source, plan: ParsePlan): Promise<ViewedFile> {
    const identity = identityOf(path, await stat(path, { bigint: true }));
    return new ViewedFile(path, new IndexedFile(source, plan), identity);
  }

  get source(): Source {
    return this.indexed.tree.source;
  }

  /** A file that is unpacked or converted is a copy, which stays as it is. */
  get canFollow(): boolean {
    return this.source instanceof FileSource;
  }

  async index(observer: Observer): Promise<void> {
    await this.indexed.index(observer);
    this.keepTail();
  }

  /** Reads on to the size that `change` last found. */
  async extend(observer: Observer): Promise<void> {
    const { source, size } = this;
    if (!(source instanceof FileSource)) return;
    this.tail = undefined;
    await this.indexed.extend((from) => source.chunksFrom(from, size), observer);
    this.keepTail();
  }

  /** While it is being read there is none to tell, since the reader will. */
  async change(): Promise<FileChange> {
    const { tail, path } = this;
    const { byteCount } = this.indexed.tree;
    if (!tail) return 'none';
    const now: BigIntStats | undefined = await stat(path, { bigint: true }).catch(() => undefined);
    if (!now) return 'missing';
    if (identityOf(path, now) !== this.identity) return 'replaced';
    this.size = Number(now.size);
    if (this.size < byteCount || !(await this.holds(tail, byteCount))) return 'rewritten';
    return this.size > byteCount ? 'grown' : 'none';
  }

  private keepTail(): void {
    const { byteCount } = this.indexed.tree;
    if (!this.canFollow) return;
    this.tail = this.source.read(Math.max(0, byteCount - TAIL_BYTES), byteCount).slice();
  }

  private async holds(bytes: Uint8Array, end: number): Promise<boolean> {
    const handle = await open(this.path);
    try {
      const { length } = bytes;
      return (await handle.read(Buffer.alloc(length), 0, length, end - length)).buffer.equals(
        bytes,
      );
    } finally {
      await handle.close();
    }
  }
}
