import type { Input } from '../api/types';
import { UserError } from '../engine/errors';
import { CHUNK_SIZE } from '../engine/lines/source';
import { Spool } from './spool';
import { StreamSource } from './stream-source';

export type ByteStream = AsyncIterable<Uint8Array> & { destroy(): void };

/** A pipe. If it is to be read twice, all of it is kept the first time. */
export function pipeInput(
  name: string,
  stream: () => ByteStream,
  encoding: string | undefined,
): Input {
  let kept: Spool | undefined;
  let isConsumed = false;
  async function* replay(): AsyncIterable<Uint8Array> {
    if (!kept) {
      kept = new Spool();
      for await (const chunk of stream()) kept.append(chunk);
    }
    for (let at = 0; at < kept.end; at += CHUNK_SIZE) {
      yield kept.read(at, Math.min(kept.end, at + CHUNK_SIZE)).slice();
    }
  }
  return {
    name,
    isPipe: true,
    open(again, isLive) {
      if (isConsumed)
        throw new UserError(`${name} has been read, and a stream can be read only once.`);
      const direct = again || kept ? undefined : stream();
      isConsumed = direct !== undefined;
      const chunks = direct ?? replay();
      const close = (): void => direct?.destroy();
      return StreamSource.open(
        { name, chunks, isLive: isLive && !kept && !again, progress: () => undefined, close },
        encoding,
      );
    },
  };
}
