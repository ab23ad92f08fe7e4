/** How to turn a source's bytes back into the encoding that its file was saved in. */
export interface Encoding {
  /** What a file in this encoding starts with; it may be empty. */
  readonly mark: Uint8Array;
  /** A converter for one output. It keeps the bytes of a character that a chunk cuts. */
  encoder(): (chunk: Uint8Array) => Uint8Array;
}

/** For reading a file in parts, in place of `chunks`. */
export interface RandomAccess {
  readonly size: number;
  /** The result is valid until the next call. */
  readonly chunkAt: (start: number, end: number) => Uint8Array;
  /** Call it once every part has been read, here or elsewhere. */
  readonly finish: () => void;
}

/**
 * The bytes of a document, a file or a pipe, as UTF-8 or Windows-1252. They are read once from
 * start to end, and those that have gone by can be read again until they are released.
 */
export interface Source {
  /** What the `file` field and messages call it. */
  readonly name: string;
  /** Absent when the bytes are the file's own. */
  readonly encoding?: Encoding | undefined;
  /** The first bytes, for detection. */
  readonly head: Uint8Array;
  /** On a slow pipe, whose head is only what has come so far: waits for more of it. */
  readonly growHead?: (() => Promise<void>) | undefined;
  /** How much has been read, from 0 to 1, where that is known. */
  readonly progress: number | undefined;
  /** Each chunk is valid until the next is asked for. An empty one says that a slow pipe has paused. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** The result is valid until the next call. */
  read(start: number, end: number): Uint8Array;
  /** Any bytes, read yet or not, as far as there are any. A stream lacks it. */
  peek?(start: number, end: number): Uint8Array;
  readonly randomAccess?: RandomAccess;
  /** Promises that nothing before `offset` will be read again. */
  release(offset: number): void;
  close(): Promise<void> | void;
}

/** Large enough to be quick, and small enough that work can be cancelled between two chunks. */
export const CHUNK_SIZE = 1 << 20;

export class MemorySource implements Source {
  progress = 0;

  constructor(
    readonly name: string,
    /** The head of a source in memory is all of it. */
    readonly head: Uint8Array,
    readonly encoding?: Encoding,
  ) {}

  get randomAccess(): RandomAccess {
    return { size: this.head.length, chunkAt: this.read.bind(this), finish: () => undefined };
  }

  *chunks(): Iterable<Uint8Array> {
    for (let at = 0; at < this.head.length; at += CHUNK_SIZE) {
      this.progress = at / this.head.length;
      yield this.head.subarray(at, at + CHUNK_SIZE);
    }
  }

  read(start: number, end: number): Uint8Array {
    return this.head.subarray(start, end);
  }

  peek(start: number, end: number): Uint8Array {
    return this.read(start, end);
  }

  release(): void {
    // The bytes belong to the caller.
  }

  close(): void {
    // Nothing was opened.
  }
}
