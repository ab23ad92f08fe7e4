import { isDigit } from '../../engine/lines/bytes';

/** Enough for glog's four levels, or for a fraction that drops its trailing zeros. */
const SHAPES = 6;
const MOST_WORDS = 24;
/** For each four bytes: the bits that are fixed, their value, and a 6 under each digit. */
const STRIDE = 3;

interface Shape {
  /** In bytes, with the one after the stamp; 0 while the slot is empty. */
  length: number;
  /** Of the stamp itself, past any bracket or letter before it. */
  skip: number;
  readonly words: Int32Array;
}

/**
 * Remembers the last few stamps that a pattern accepted, with any digit standing for any other.
 * Nearly every line has one of these shapes, and is matched four bytes at a time, undecoded.
 */
export class ShapeCache {
  /** From where the last match began to where its stamp did. */
  skip = 0;
  private readonly shapes: Shape[] = Array.from({ length: SHAPES }, () => ({
    length: 0,
    skip: 0,
    words: new Int32Array(MOST_WORDS * STRIDE),
  }));
  private bytes: Uint8Array = new Uint8Array(0);
  /** Of the bytes that `endOf` was last given. */
  view: DataView = new DataView(this.bytes.buffer);

  /** Where the stamp at `from` ends, or -1 if it has no known shape. */
  endOf(bytes: Uint8Array, from: number, limit: number): number {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    for (let i = 0; i < SHAPES; i++) {
      const shape = this.shapes[i] as Shape;
      if (shape.length === 0) break;
      if (from + shape.length <= limit && this.fits(shape, from)) {
        this.skip = shape.skip;
        return from + shape.length - 1;
      }
    }
    return -1;
  }

  /** Takes in the byte after the stamp as well, which shows that the stamp goes no further. */
  learn(bytes: Uint8Array, from: number, stampStart: number, stampEnd: number): void {
    const length = stampEnd + 1 - from;
    if (length < 4 || length > MOST_WORDS * 4) return;
    const shape = this.shapes.pop() as Shape;
    this.shapes.unshift(shape);
    shape.length = length;
    shape.skip = stampStart - from;
    for (let at = 0, slot = 0; at < length; at += 4, slot += STRIDE) {
      const first = from + Math.min(at, length - 4);
      let [mask, value, sixes] = [0, 0, 0];
      for (let i = 3; i >= 0; i--) {
        const byte = bytes[first + i] as number;
        const digit = isDigit(byte);
        mask = (mask << 8) | (digit ? 0xf0 : 0xff);
        value = (value << 8) | (digit ? 0x30 : byte);
        sixes = (sixes << 8) | (digit ? 6 : 0);
      }
      shape.words.set([mask, value, sixes], slot);
    }
  }

  private fits({ length, words }: Shape, from: number): boolean {
    const { view } = this;
    const last = from + length - 4;
    for (let at = from, slot = 0; ; at += 4, slot += STRIDE) {
      const word = view.getInt32(at < last ? at : last, true);
      const value = words[slot + 1] as number;
      // A digit's high half is 3, and still is with 6 added, which that of `:` to `?` is not.
      const wrong = (word ^ value) | ((word + (words[slot + 2] as number)) ^ value);
      if ((wrong & (words[slot] as number)) !== 0) return false;
      if (at >= last) return true;
    }
  }
}
