import type { Block } from '../../engine/blocks/block';
import { CR, encodeToScratch, LF } from '../../engine/lines/bytes';

/** A 96-bit hash of text, to which all line ends are alike. */
export class Digest {
  a = 0x811c9dc5;
  b = 0x9747b28c;
  c = 0x1b873593;
  private previous = 0;

  add(bytes: Uint8Array): void {
    let { a, b, c, previous } = this;
    for (const raw of bytes) {
      const paired = raw === LF && previous === CR;
      previous = raw;
      if (paired) continue;
      const byte = raw === CR ? LF : raw;
      a = Math.imul(a ^ byte, 0x85ebca6b);
      a ^= a >>> 13;
      b = Math.imul(b ^ byte ^ a, 0xc2b2ae35);
      b ^= b >>> 16;
      c = Math.imul(c ^ b, 0x27d4eb2f);
      c ^= c >>> 15;
    }
    [this.a, this.b, this.c, this.previous] = [a, b, c, previous];
  }

  addLine(text: string): void {
    this.add(encodeToScratch(`${text}\n`));
  }

  toString(): string {
    return [this.a, this.b, this.c].map((word) => (word >>> 0).toString(36)).join('');
  }
}

/** A set holds only 2^24 entries, so the fingerprints are spread over many. */
const SHARD_BITS = 16;

/** Remembers the blocks that have gone by, as 69-bit fingerprints of their text. */
export class Fingerprints {
  private readonly shards = new Map<number, Set<number>>();

  /** Whether no block with this text has been added, whatever its line ends. */
  add(block: Block): boolean {
    const { text } = block.tree;
    const [start, end] = block.kind.declaration.bareMarkers ? block.body : [block.start, block.end];
    const digest = new Digest();
    for (const bytes of text.bytes(start, end - text.finalBreak(start, end).length)) {
      digest.add(bytes);
    }
    const number = digest.c >>> (32 - SHARD_BITS);
    const shard = this.shards.get(number) ?? new Set();
    const { size } = shard;
    this.shards.set(number, shard.add((digest.a >>> 11) * 2 ** 32 + (digest.b >>> 0)));
    return shard.size > size;
  }
}
