import { BINARY } from './binary.generated';
import { PIECE_SIZE } from './line-table';

/** The kernel pads its input with spaces, so the table starts a little way past it. */
const TABLE_ADDRESS = PIECE_SIZE + 128;

interface Kernel {
  readonly input: Uint8Array;
  readonly table: Int32Array;
  readonly scan: (length: number, table: number) => number;
}

let kernel: Kernel | undefined;

function load(): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(BINARY)));
  const { buffer } = exports.memory as WebAssembly.Memory;
  return {
    input: new Uint8Array(buffer, 0, PIECE_SIZE),
    table: new Int32Array(buffer, TABLE_ADDRESS, 2 * PIECE_SIZE + 2),
    scan: exports.scan as Kernel['scan'],
  };
}

/**
 * Gives two numbers for each line: `position << FLAG_BITS | flags` of its break, and its lead,
 * `indent << 8 | first` as `Cursor` describes them. Last come the flags of the bytes after the last
 * break, and 0. The result is overwritten by the next call.
 */
export function findLineBreaks(piece: Uint8Array): Int32Array {
  kernel ??= load();
  kernel.input.set(piece);
  return kernel.table.subarray(0, 2 * kernel.scan(piece.length, TABLE_ADDRESS) + 2);
}
