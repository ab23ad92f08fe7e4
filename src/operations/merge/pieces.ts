import { Cancelled, UserError } from '../../engine/errors';
import type { Encoding, Source } from '../../engine/lines/source';
import type { Input, Run, Spool, TimeSlicer } from '../runtime/run';

// A merge reads many files by turns. Each is taken in small pieces, and only a few stay open.

const PIECE = 1 << 16;

/** Reads a file from start to end. */
interface PieceReader {
  /** The next piece, which is empty at the end. It is valid until any reader is called again. */
  next(): Promise<Uint8Array> | Uint8Array;
  close(): Promise<void> | void;
}

const END = new Uint8Array(0);

function seeking(source: Source): PieceReader {
  let offset = 0;
  return {
    next: () => source.peek?.(offset, (offset += PIECE)) ?? END,
    close: () => source.close(),
  };
}

function streaming(source: Source): PieceReader {
  const chunks = (async function* () {
    yield* source.chunks();
  })();
  let rest: Uint8Array = END;
  return {
    async next() {
      while (rest.length === 0) {
        source.release(Infinity);
        const chunk = await chunks.next();
        if (chunk.done) break;
        rest = chunk.value;
      }
      const piece = rest.subarray(0, PIECE);
      rest = rest.subarray(PIECE);
      return piece;
    },
    close: () => source.close(),
  };
}

/** Opens the file anew for every piece. Its first bytes show that it has not been rotated meanwhile. */
function reopening(input: Input, head: Uint8Array, from: number): PieceReader {
  let offset = from;
  const start = head.subarray(0, 1024);
  return {
    async next() {
      const source = await input.open(false);
      try {
        if (!source.peek || start.some((byte, at) => source.head[at] !== byte)) {
          throw new UserError(`${input.name} was replaced while it was being read. Try again.`);
        }
        return source.peek(offset, (offset += PIECE));
      } finally {
        await source.close();
      }
    },
    close: () => undefined,
  };
}

/** The bytes that a parser has been given and that are still needed, at their offsets in the file. */
export class PieceSource implements Source {
  readonly name: string;
  readonly encoding: Encoding | undefined;
  readonly head: Uint8Array;
  readonly progress = undefined;
  /** Lets a format look ahead while the file is still open, as for the order of day and month. */
  peek: Source['peek'];
  reader: PieceReader | undefined;
  /** The offset just past the last piece. */
  end = 0;
  private buffer = new Uint8Array(0);
  /** The offsets of the buffer's first byte, and of the first that is still needed. */
  private start = 0;
  private released = 0;

  constructor(source: Source) {
    [this.name, this.encoding] = [source.name, source.encoding];
    this.head = new Uint8Array(source.head.subarray(0, PIECE));
    this.peek = source.peek?.bind(source);
    this.reader = source.peek ? seeking(source) : streaming(source);
  }

  /** The next piece, or nothing at the end, where the file is closed. */
  async next(): Promise<Uint8Array | undefined> {
    const piece = await this.reader?.next();
    if (!piece?.length) {
      await this.close();
      return undefined;
    }
    if (this.end - this.start + piece.length > this.buffer.length) {
      const kept = this.read(this.released, this.end);
      const needed = kept.length + piece.length;
      if (needed > this.buffer.length) this.buffer = new Uint8Array(needed + kept.length);
      this.buffer.set(kept);
      this.start = this.released;
    }
    this.buffer.set(piece, this.end - this.start);
    return this.read(this.end, (this.end += piece.length));
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let piece = await this.next(); piece; piece = await this.next()) yield piece;
  }

  read(start: number, end: number): Uint8Array {
    return this.buffer.subarray(start - this.start, end - this.start);
  }

  release(offset: number): void {
    this.released = Math.max(this.released, Math.min(offset, this.end));
  }

  async close(): Promise<void> {
    const { reader } = this;
    this.reader = this.peek = undefined;
    await reader?.close();
  }
}

/** In megabytes, about what an open file and an open stream hold, and how much all may. */
const [FILE_COST, STREAM_COST, BUDGET] = [1, 6, 24];
/** A spool is deleted only when all its files are done with, so a full one takes no more. */
const SPOOL_SIZE = 256 << 20;

/** Decides how each file of a merge is read, so that neither memory nor descriptors run out. */
export class OpenFiles {
  private spent = 0;
  private shared: { readonly spool: Spool; users: number } | undefined = undefined;

  constructor(
    private readonly run: Run,
    private readonly slicer: TimeSlicer,
  ) {}

  /** Lets a file stay open if there is room, and else gives it a reader that needs none. */
  async admit(source: PieceSource, input: Input): Promise<void> {
    const { reader } = source;
    const { newSpool } = this.run;
    if (!reader) return;
    const cost = source.peek ? FILE_COST : STREAM_COST;
    if (this.spent + cost <= BUDGET || input.isPipe || (!source.peek && !newSpool)) {
      this.spent += cost;
      source.reader = {
        next: () => reader.next(),
        close: () => {
          this.spent -= cost;
          return reader.close();
        },
      };
      return;
    }
    source.reader =
      !source.peek && newSpool
        ? await this.spooled(reader, newSpool, input.name)
        : reopening(input, source.head, source.end);
    source.peek = undefined;
    await reader.close();
  }

  /** Unpacks the rest of a file into a spool. A fault in it is met where it lies. */
  private async spooled(
    reader: PieceReader,
    newSpool: () => Spool,
    name: string,
  ): Promise<PieceReader> {
    if (!this.shared?.users || this.shared.spool.end > SPOOL_SIZE)
      this.shared = { spool: newSpool(), users: 0 };
    const { shared } = this;
    const { spool } = shared;
    const close = (): void => {
      if (--shared.users === 0) spool.close();
    };
    shared.users++;
    let [offset, fault]: [number, Error | undefined] = [spool.end, undefined];
    try {
      for (let piece = await reader.next(); piece.length > 0; piece = await reader.next()) {
        spool.append(piece);
        await this.slicer.step(name, undefined);
      }
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof Cancelled) {
        close();
        throw error;
      }
      fault = error;
    }
    const { end } = spool;
    return {
      next() {
        if (offset === end && fault) throw fault;
        return offset === end ? END : spool.read(offset, (offset = Math.min(end, offset + PIECE)));
      },
      close,
    };
  }
}
