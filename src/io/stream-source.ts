import { conversionFor } from '../api/runtime';
import type { Encoding, Source } from '../engine/lines/source';
import type { Chunks } from './archive';
import { ChunkReader } from './chunk-reader';
import { compressionOf, unpack } from './compression';
import { fault } from './faults';
import { Spool } from './spool';

// Together, these let a block from a slow pipe be shown within a second.
const HEAD_MILLISECONDS = 200;
const PAUSE_MILLISECONDS = 400;

async function* withReadErrors(name: string, chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    throw fault('read', name, error);
  }
}

export interface Stream {
  readonly name: string;
  readonly chunks: Chunks;
  /** Results are shown as they come, so detection starts before the head is full. */
  readonly isLive?: boolean;
  readonly progress: () => number | undefined;
  readonly close: () => Promise<void> | void;
}

/** Bytes that can be read only once: a pipe's, or a file's that must be unpacked or converted. */
export class StreamSource implements Source {
  readonly name: string;
  private readonly spool = new Spool();

  private constructor(
    private readonly stream: Stream,
    private readonly reader: ChunkReader,
    readonly encoding: Encoding | undefined,
  ) {
    this.name = stream.name;
  }

  static async open(stream: Stream, encodingName?: string): Promise<StreamSource> {
    async function readerOf(chunks: Chunks): Promise<ChunkReader> {
      const reader = new ChunkReader(chunks);
      // A few bytes cannot show a compression or an encoding.
      do await reader.growHead(stream.isLive ? HEAD_MILLISECONDS : Infinity);
      while (!reader.isHeadWhole && reader.head.length < 16);
      return reader;
    }
    try {
      let reader = await readerOf(withReadErrors(stream.name, stream.chunks));
      const compression = compressionOf(reader.head);
      if (compression) reader = await readerOf(unpack(stream.name, compression, reader.all()));
      const conversion = await conversionFor(reader.head, encodingName);
      if (conversion) reader = await readerOf(conversion.decode(reader.all()));
      return new StreamSource(stream, reader, conversion?.encoding);
    } catch (error) {
      await stream.close();
      throw error;
    }
  }

  get head(): Uint8Array {
    return this.reader.head;
  }

  get growHead(): Source['growHead'] {
    return this.reader.isHeadWhole ? undefined : () => this.reader.growHead(HEAD_MILLISECONDS);
  }

  get progress(): number | undefined {
    return this.stream.progress();
  }

  async *chunks(): Chunks {
    for await (const chunk of this.reader.all(this.stream.isLive ? PAUSE_MILLISECONDS : Infinity)) {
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
