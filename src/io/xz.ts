import { XzReadableStream } from 'xz-decompress';
import { messageOf } from '../engine/errors';
import { ArchiveError, type Chunks, XZ_MAGIC } from './archive';

// The library lets only one file be open at a time, though each has a decoder of its own. A diff
// or a merge of two would wait for ever.
Object.assign(XzReadableStream, {
  _contextMutex: { acquire: () => undefined, release: () => undefined },
});

const MAGIC = Buffer.from(XZ_MAGIC);

/** By the error codes of XZ Embedded. */
function errorFor(code: number): ArchiveError {
  if (code === 8) return ArchiveError.cut();
  if (code === 2 || code === 6)
    return new ArchiveError('has a filter or a check that is not supported; unpack it with xz');
  return code === 3 || code === 4
    ? new ArchiveError('needs too much memory')
    : ArchiveError.damaged();
}

/** The same bytes, cut so that each stream of a concatenated file starts a piece. */
async function* piecesOf(chunks: Chunks): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    for (let at; (at = held.indexOf(MAGIC, 1)) > 0; held = held.subarray(at))
      yield held.subarray(0, at);
    // The next chunk may finish a magic number that starts at the end of this one.
    if (held.length < 2 * MAGIC.length) continue;
    yield held.subarray(0, -MAGIC.length);
    held = held.subarray(-MAGIC.length);
  }
  if (held.length > 0) yield held;
}

/** The library stops after one stream, so each gets a decoder of its own. */
export async function* unxz(chunks: Chunks): Chunks {
  const pieces = piecesOf(chunks);
  let next = await pieces.next();
  while (!next.done) {
    if (!next.value.subarray(0, MAGIC.length).equals(MAGIC)) {
      // Only padding may stand between streams.
      if (next.value.some((byte) => byte !== 0)) throw ArchiveError.damaged();
      next = await pieces.next();
      continue;
    }
    const stream = new ReadableStream<Uint8Array>(
      {
        async pull(controller): Promise<void> {
          if (next.done) {
            controller.close();
            return;
          }
          const piece = next.value;
          next = await pieces.next();
          controller.enqueue(piece);
        },
      },
      { highWaterMark: 0 },
    );
    try {
      for await (const chunk of new XzReadableStream(stream) as unknown as Chunks)
        if (chunk.length > 0) yield chunk;
    } catch (error) {
      const code = /error code (\d+)/.exec(messageOf(error))?.[1];
      throw code === undefined ? error : errorFor(Number(code));
    }
  }
}
