import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { concat } from '../engine/lines/bytes';
import { UserError } from '../engine/errors';
import { HEAD_BYTES } from '../engine/detect/head';
import type { Encoding, Source } from '../engine/lines/source';
import { conversionFor } from '../api/runtime';
import { codeOf, fault } from './faults';
import { Spool } from './spool';

type Chunks = AsyncIterable<Uint8Array>;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The first bytes of a stream, and the stream again from its start. */
async function peek(chunks: Chunks): Promise<[head: Uint8Array, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  for (let size = 0; size < HEAD_BYTES;) {
    const next = await iterator.next();
    if (next.done) break;
    parts.push(next.value);
    size += next.value.length;
  }
  const head = concat(parts);
  async function* all(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

async function* gunzip(name: string, chunks: Chunks): Chunks {
  const inflater = createGunzip({ chunkSize: 1 << 18 });
  // An error on either side ends the loop below.
  pipeline(Readable.from(chunks, { objectMode: false }), inflater, () => undefined);
  try {
    yield* inflater as Chunks;
  } catch (error) {
    const code = codeOf(error);
    if (!code?.startsWith('Z_')) throw error;
    const cause = code === 'Z_BUF_ERROR' ? 'is cut short' : 'is damaged';
    throw new UserError(`${name} is a gzip archive that ${cause}.`);
  }
}

async function* named(name: string, chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    throw fault('read', name, error);
  }
}

export interface Stream {
  readonly name: string;
  readonly chunks: Chunks;
  readonly progress: () => number | undefined;
  readonly close: () => Promise<void> | void;
}

/** Bytes that can be read only once: a pipe's, or a file's that must be unpacked or converted. */
export class StreamSource implements Source {
  readonly name: string;
  private readonly spool = new Spool();

  private constructor(
    private readonly stream: Stream,
    readonly head: Uint8Array,
    private readonly all: Chunks,
    readonly encoding: Encoding | undefined,
  ) {
    this.name = stream.name;
  }

  static async open(stream: Stream, encodingName?: string): Promise<StreamSource> {
    let [head, all] = await peek(named(stream.name, stream.chunks));
    if (isGzip(head)) [head, all] = await peek(gunzip(stream.name, all));
    const conversion = await conversionFor(head, encodingName);
    if (conversion) [head, all] = await peek(conversion.decode(all));
    return new StreamSource(stream, head, all, conversion?.encoding);
  }

  get progress(): number | undefined {
    return this.stream.progress();
  }

  async *chunks(): Chunks {
    for await (const chunk of this.all) {
      this.spool.append(chunk);
      yield chunk;
    }
  }

  read(start: number, end: number): Uint8Array {
    return this.spool.read(start, end);
  }

  release(offset: number): void {
    this.spool.release(offset);
  }

  async close(): Promise<void> {
    this.spool.close();
    await this.stream.close();
  }
}
