// Finds the lines of a piece.

import { breakLanes, CR, lanesOf, LF, SPACE, TAB } from './bytes.as';
import { ENDS_IN_CR_LF, HAS_CONTROL, HAS_NON_ASCII } from './line-table';

const CR_LF: u16 = 0x0a0d;

/** A bit for each of 16 bytes that is a control code or, being negative when signed, not ASCII. */
function unusual(at: usize): u64 {
  return <u64>i8x16.bitmask(i8x16.lt_s(v128.load(at), i8x16.splat(SPACE)));
}

/** `indent << 8 | byte` for a line that starts with up to 15 spaces and then a visible byte; else 0. */
function leadOf(start: usize): u32 {
  const spaces = <u32>ctz(~i8x16.bitmask(i8x16.eq(v128.load(start), i8x16.splat(SPACE))));
  const byte = <u32>load<u8>(start + spaces);
  return select<u32>((spaces << 8) | byte, 0, byte > SPACE);
}

/**
 * Scans the first `length` bytes of memory, and writes two words at `table` for each line:
 * `position << 3 | flags` of its break, and its lead, or 0 if it holds a control code. Then come
 * the flags of the unfinished last line, and 0. Returns the number of breaks.
 */
export function scan(length: usize, table: usize): usize {
  memory.fill(length, SPACE, 65);
  let out = table;
  let flags: u32 = 0;
  let start: usize = 0;
  let pairedLf: usize = usize.MAX_VALUE;
  for (let base: usize = 0; base < length; base += 64) {
    let bits =
      unusual(base) |
      (unusual(base + 16) << 16) |
      (unusual(base + 32) << 32) |
      (unusual(base + 48) << 48);
    for (; bits != 0; bits &= bits - 1) {
      const at = base + <usize>ctz(bits);
      const byte = load<u8>(at);
      if (byte == LF) {
        if (at == pairedLf) continue;
      } else if (byte != CR) {
        if (byte != TAB) flags |= byte < SPACE ? HAS_CONTROL : HAS_NON_ASCII;
        continue;
      } else if (load<u16>(at) == CR_LF) {
        flags |= ENDS_IN_CR_LF;
        pairedLf = at + 1;
      }
      store<u32>(out, ((<u32>at) << 3) | flags);
      store<u32>(out, select<u32>(0, leadOf(start), flags & HAS_CONTROL), 4);
      start = at + 1 + <usize>(flags >> 2);
      out += 8;
      flags = 0;
    }
  }
  store<u64>(out, flags);
  return (out - table) >> 3;
}

/** Whether `byte` stands in `from..to` anywhere but at the start of a line. */
export function occursMidLine(from: usize, to: usize, byte: u32): bool {
  for (let at = from + 1; at < to; at += 16) {
    const found = i8x16.bitmask(v128.andnot(lanesOf(v128.load(at), byte), breakLanes(v128.load(at - 1))));
    if (found != 0) return at + ctz(found) < to;
  }
  return false;
}
