import { byteOf } from '../../engine/lines/bytes';

const PART_OF_WORD = 0;
/** Skipped before a word, but may be inside one. */
const FILLER = 1;
const DIVIDER = 2;
const OPENER = 3;

const ROLES = new Uint8Array(256);
for (const character of '-*#=>') ROLES[byteOf(character)] = FILLER;
for (const character of ' \t|:,;/])"') ROLES[byteOf(character)] = DIVIDER;
for (const character of '[(<') ROLES[byteOf(character)] = OPENER;

const [PERCENT, SLASH, PARENTHESIS] = [byteOf('%'), byteOf('/'), byteOf('(')];

/**
 * Walks the columns before a message's text. A cell is a word, or all that is in a pair of
 * brackets, so a thread's name is one cell whatever it holds, and the level keeps its number.
 */
export class Cells {
  bytes: Uint8Array = new Uint8Array(0);
  /** The current cell, with its brackets. */
  start = 0;
  end = 0;
  private at = 0;
  private limit = 0;

  over(bytes: Uint8Array, from: number, limit: number): this {
    this.bytes = bytes;
    this.at = from;
    this.limit = limit;
    return this;
  }

  next(): boolean {
    const { bytes, limit } = this;
    let { at } = this;
    let role = DIVIDER;
    for (; at < limit; at++) {
      role = ROLES[bytes[at] as number] as number;
      if (role === PART_OF_WORD || role === OPENER) break;
    }
    if (at >= limit) return false;
    this.start = at;
    if (role === OPENER) {
      this.end = this.at = this.pastBrackets(at);
      return true;
    }
    // A code such as `%%01IFNET/4/LINK_STATE` is one word.
    const inner = bytes[at] === PERCENT ? SLASH : -1;
    for (at++; at < limit; at++) {
      const byte = bytes[at] as number;
      role = ROLES[byte] as number;
      if (role >= DIVIDER && byte !== inner) break;
    }
    this.end = at;
    // `sshd[41]` takes one place, as `kernel` does.
    this.at = role === OPENER ? this.pastBrackets(at) : at;
    return true;
  }

  /** Whether `: ` or ` - ` follows the cell, as it does before the text. */
  get endsColumns(): boolean {
    const { bytes, at } = this;
    const mark = String.fromCharCode(...bytes.subarray(at, Math.min(this.limit, at + 3)));
    return mark.startsWith(': ') || mark === ' - ';
  }

  /** A bracket that never closes is a cell by itself. */
  private pastBrackets(from: number): number {
    const { bytes, limit } = this;
    const opener = bytes[from] as number;
    const closer = opener + (opener === PARENTHESIS ? 1 : 2);
    for (let at = from + 1, depth = 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte === opener) depth++;
      else if (byte === closer && --depth === 0) return at + 1;
    }
    return from + 1;
  }
}
