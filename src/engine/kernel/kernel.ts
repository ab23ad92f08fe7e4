import type { BatchFunctions } from './batch-functions';
import { BINARY } from './binary.generated';

/** The functions of index.as.ts, and views of the memory that memory.ts describes. */
export interface Kernel extends BatchFunctions {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly scan: (length: number, table: number) => number;
  readonly occursMidLine: (from: number, to: number, byte: number) => number;
  readonly addWord: (at: number, bits: number, rank: number) => number;
  readonly usePrograms: (wrapper: number, own: number, others: number, last: number) => void;
  readonly classifyPiece: (first: number, count: number, from: number) => void;
  readonly classifyLine: (from: number, to: number) => void;
  readonly takeMessages: (
    first: number,
    count: number,
    stops: number,
    room: number,
    number: number,
    offset: number,
    base: number,
    parent: number,
  ) => number;
  readonly messageCount: () => number;
  readonly fitAll: (program: number, from: number, to: number) => void;
  readonly readFields: (
    program: number,
    fields: number,
    from: number,
    to: number,
    whole: boolean,
  ) => number;
}

let loaded: Kernel | undefined;

function binary(): Uint8Array<ArrayBuffer> {
  const { Buffer: nodeBuffer } = globalThis as { Buffer?: typeof Buffer };
  return (
    nodeBuffer?.from(BINARY, 'base64') ?? Uint8Array.from(atob(BINARY), (c) => c.charCodeAt(0))
  );
}

function load(): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary()));
  const { buffer } = exports.memory as WebAssembly.Memory;
  const functions = exports as unknown as Omit<Kernel, 'bytes' | 'words' | 'doubles'>;
  return {
    ...functions,
    bytes: new Uint8Array(buffer),
    words: new Int32Array(buffer),
    doubles: new Float64Array(buffer),
  };
}

/** The one instance of this thread. */
export function kernel(): Kernel {
  return (loaded ??= load());
}
