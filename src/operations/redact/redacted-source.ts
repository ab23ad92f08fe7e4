import { HEAD_BYTES } from '../../engine/detect/head';
import { concat } from '../../engine/lines/bytes';
import type { Encoding, Source } from '../../engine/lines/source';
import { firstWhere } from '../../engine/values/bisect';
import type { Redactor } from './redactor';

/** The bytes of a text without its secrets. An empty chunk is passed on, as a pipe's pause. */
export async function* redactedChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  redactor: Redactor,
): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) {
    const ready = redactor.push(chunk);
    if (ready.length > 0 || chunk.length === 0) yield ready;
  }
  const rest = redactor.end();
  if (rest.length > 0) yield rest;
}

/** A source as it is without its secrets. Whatever reads it cannot bring one back. */
export class RedactedSource implements Source {
  readonly name: string;
  readonly encoding: Encoding | undefined;
  head: Uint8Array = new Uint8Array(0);
  /** The chunks that have not been released, with their offsets. */
  private readonly kept: { readonly start: number; readonly bytes: Uint8Array }[] = [];
  private size = 0;

  private constructor(
    readonly original: Source,
    private readonly rest: AsyncGenerator<Uint8Array, void>,
  ) {
    this.name = original.name;
    this.encoding = original.encoding;
  }

  static async open(original: Source, redactor: Redactor): Promise<RedactedSource> {
    const source = new RedactedSource(original, redactedChunks(original.chunks(), redactor));
    while (source.size < HEAD_BYTES && (await source.next()) !== undefined);
    source.head = concat(source.kept.map(({ bytes }) => bytes));
    return source;
  }

  get progress(): number | undefined {
    return this.original.progress;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (const { bytes } of [...this.kept]) yield bytes;
    for (let bytes = await this.next(); bytes; bytes = await this.next()) yield bytes;
  }

  read(start: number, end: number): Uint8Array {
    const { kept } = this;
    const pieces: Uint8Array[] = [];
    const first = firstWhere(kept.length, (i) => (kept[i]?.start ?? 0) > start) - 1;
    for (let i = first, chunk = kept[i]; chunk && chunk.start < end; chunk = kept[++i])
      pieces.push(chunk.bytes.subarray(Math.max(0, start - chunk.start), end - chunk.start));
    return pieces.length === 1 ? (pieces[0] as Uint8Array) : concat(pieces);
  }

  release(offset: number): void {
    while (this.kept[1] && this.kept[1].start <= offset) this.kept.shift();
  }

  async close(): Promise<void> {
    await this.rest.return();
    await this.original.close();
  }

  private async next(): Promise<Uint8Array | undefined> {
    const { done, value: bytes } = await this.rest.next();
    if (done) return undefined;
    this.original.release(Infinity);
    if (bytes.length > 0) this.kept.push({ start: this.size, bytes });
    this.size += bytes.length;
    return bytes;
  }
}
