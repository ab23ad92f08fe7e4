// Turns stamps into numbers that can be compared, without knowing their dates or zones. Neighbouring
// stamps that differ only in their minutes, seconds and fractions are a run, and lie in one hour.

import { Answer } from './batch-codes';
import { COLON, isDigit } from './bytes.as';
import { ANSWERS, NUMBERS } from './memory';
import { cellEnd, cellOf, cellStart, isSpelled, listed, rowAt } from './rows.as';
import { areSame } from './spans.as';

/** `:00:00`, as the low bytes of a word, and the bits that every such clock has alike. */
const CLOCK: u64 = 0x30303a30303a;
const CLOCK_BITS: u64 = 0xf0f8fff0f8ff;
/** Of a count of seconds since 1970, the digits that stay the same for some hours. */
const EPOCH_HEAD: usize = 6;
const EPOCH_DIGITS: usize = 10;

/** Where the part that `timeAt` last read ends. */
let timeEnd: usize = 0;

@inline
function twoDigits(at: usize): u32 {
  const ones = <u32>load<u8>(at, 1) - 48;
  return ones > 9 ? 99 : (<u32>load<u8>(at) - 48) * 10 + ones;
}

@inline
function isClock(at: usize, to: usize): bool {
  const hasShape = at + 6 <= to && (load<u64>(at) & CLOCK_BITS) == CLOCK;
  return hasShape && twoDigits(at + 1) < 60 && twoDigits(at + 4) < 60 && !isDigit(load<u8>(at, 6));
}

/** In billionths, the fraction of a second that stands at `from`, if one does. */
@inline
function fractionAt(from: usize, to: usize): u32 {
  const mark = load<u8>(from);
  timeEnd = from;
  if ((mark != 44 && mark != 46) || from + 1 >= to || !isDigit(load<u8>(from, 1))) return 0;
  let fraction: u32 = 0;
  let unit: u32 = 1_000_000_000;
  let at = from + 1;
  for (; at < to && unit > 1 && isDigit(load<u8>(at)); at++) fraction += (load<u8>(at) - 48) * (unit /= 10);
  timeEnd = at;
  return fraction;
}

/** The minutes and seconds at `at`, or the rest of a count of `digits` digits, with any fraction. Else NaN. */
@inline
function timeAt(from: usize, to: usize, digits: usize): f64 {
  let whole: u64 = 0;
  let at = from;
  if (digits != 0) {
    for (; at < to && isDigit(load<u8>(at)); at++) whole = whole * 10 + load<u8>(at) - 48;
    if (at - from != digits - EPOCH_HEAD) return NaN;
  } else if (isClock(from, to)) {
    whole = twoDigits(from + 1) * 60 + twoDigits(from + 4);
    at += 6;
  } else return NaN;
  return <f64>(<i64>whole) + <f64>(<i32>fractionAt(at, to)) * 1e-9;
}

function leadingDigits(from: usize, to: usize): usize {
  let at = from;
  while (at < to && isDigit(load<u8>(at))) at++;
  return at - from;
}

/** How far into a stamp its last clock has its minutes' colon. Without a clock, its length. */
function clockPlace(from: usize, to: usize): usize {
  for (let at = to - 1; at > from; at--) if (load<u8>(at) == COLON && isClock(at, to)) return at - from;
  return to - from;
}

/**
 * Writes to `NUMBERS` a number for each row that grows with its time inside a run, or NaN. `ANSWERS`
 * says whether a row is in the run of the row before it.
 */
export function findClockRuns(column: usize): void {
  // Of the run's first stamp: its start, the length before what varies, and what follows that.
  let first: usize = 0;
  let head: usize = 0;
  let tail: usize = 0;
  let tailLength: usize = 0;
  let digits: usize = 0;
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const start = cellStart(cell);
    const end = cellEnd(cell);
    const isStamp = isSpelled(cell) && end > start;
    let time: f64 = isStamp && first != 0 && areSame(start, first, head) ? timeAt(start + head, end, digits) : NaN;
    const goesOn = !isNaN(time) && end - timeEnd == tailLength && areSame(timeEnd, tail, tailLength);
    if (!goesOn && isStamp) {
      digits = leadingDigits(start, end);
      if (digits < EPOCH_DIGITS || digits > 2 * EPOCH_DIGITS) digits = 0;
      head = digits != 0 ? EPOCH_HEAD : clockPlace(start, end);
      time = timeAt(start + head, end, digits);
      tail = timeEnd;
      tailLength = end - timeEnd;
      // Digits with more after them may be a date, and not a count.
      if (digits != 0 && (tailLength != 0 || load<u8>(start) != 49)) time = NaN;
    }
    if (!goesOn) first = isNaN(time) ? 0 : start;
    store<f64>(row << 3, time, NUMBERS);
    store<u8>(row, goesOn ? Answer.Yes : Answer.No, ANSWERS);
  }
}
