import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../engine/errors';
import { ArchiveError, type Chunks, XZ_MAGIC } from './archive';
import { codeOf } from './faults';

export interface Compression {
  /** For messages, with its article: `a gzip`. */
  readonly name: string;
  readonly starts: (head: Uint8Array) => boolean;
  readonly unpack: (chunks: Chunks) => Chunks | Promise<Chunks>;
}

function startsWith(head: Uint8Array, magic: readonly number[]): boolean {
  return magic.every((byte, i) => head[i] === byte);
}

async function* gunzip(chunks: Chunks): Chunks {
  const inflater = createGunzip({ chunkSize: 1 << 18 });
  // An error on either side ends the loop below.
  pipeline(Readable.from(chunks, { objectMode: false }), inflater, () => undefined);
  try {
    yield* inflater as Chunks;
  } catch (error) {
    const code = codeOf(error);
    if (!code?.startsWith('Z_')) throw error;
    throw code === 'Z_BUF_ERROR' ? ArchiveError.cut() : ArchiveError.damaged();
  }
}

const COMPRESSIONS: readonly Compression[] = [
  { name: 'a gzip', starts: (head) => startsWith(head, [0x1f, 0x8b]), unpack: gunzip },
  {
    name: 'an xz',
    starts: (head) => startsWith(head, XZ_MAGIC),
    unpack: async (chunks) => (await import('./xz')).unxz(chunks),
  },
  {
    name: 'a zstd',
    // pzstd starts its files with a skippable frame.
    starts: (head) =>
      startsWith(head, [0x28, 0xb5, 0x2f, 0xfd]) || startsWith(head, [0x50, 0x2a, 0x4d, 0x18]),
    unpack: async (chunks) => (await import('./zstd')).unzstd(chunks),
  },
];

/** Known by the first bytes, whatever the file is called. */
export function compressionOf(head: Uint8Array): Compression | undefined {
  return COMPRESSIONS.find(({ starts }) => starts(head));
}

export async function* unpack(name: string, compression: Compression, chunks: Chunks): Chunks {
  try {
    yield* await compression.unpack(chunks);
  } catch (error) {
    if (!(error instanceof ArchiveError)) throw error;
    throw new UserError(`${name} is ${compression.name} archive that ${error.message}.`);
  }
}
