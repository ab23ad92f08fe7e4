// Runs one compiled layout on one line. It tries the choices in order, and goes back on failure.

import {
  BACKSLASH,
  blankAt,
  breakLanes,
  FAILED,
  furthest,
  isBreak,
  isDigit,
  isLetter,
  lanesIn,
  lanesOf,
  lookedAt,
  nextOf,
  pastBlanks,
  QUOTE,
  SPACE,
  startLooking,
  UNBOUNDED,
} from './bytes.as';
import { jsonValue, logfmtValue, rankOfValue, startsJson, startsLogfmt } from './keys.as';
import { CHOICE_LIMIT, CHOICES, SPANS, TRAIL, TRAIL_LIMIT } from './memory';
import { CELL, Extent, NO_LEVEL, Op, Seek, UNREAD, Word } from './ops';
import { pastMeridiemAndZone, recall, remember, rememberFailure } from './stamps.as';
import { pastWord, wordRank } from './words.as';

/** Syslog's severities from 0 to 7 as ranks, four bits each. */
const SEVERITY_RANKS: u32 = 0x12234555;

const TWO_SPACES: u16 = 0x2020;
/** The operand of an `Op.Seek` that has no stops of its own. */
const NO_STOPS: u32 = 0x0a0a0a0a;

/** What the last match found: its level, where its stamp starts, and whether it passed `Opened`. */
export let rank: i32 = NO_LEVEL;
export let stampStart: usize = FAILED;
export let hasOpened = false;

let textEnd: usize = 0;
let isOneLine = false;
let extent = Extent.Whole;
let choicesLeft = 0;
/** The next free places in `CHOICES` and in `TRAIL`. */
let choiceTop: usize = CHOICES;
let trailTop: usize = TRAIL;

@inline
function pastLiteral(pc: usize, at: usize): usize {
  const length = <usize>load<u32>(pc, 4);
  const same = <usize>ctz(load<u64>(at) ^ load<u64>(pc, 8)) >> 3;
  if (same >= length) return at + length;
  lookedAt(at + same);
  return FAILED;
}

/** A bit for each of 16 bytes that is in the set of an `Op.Run`. */
@inline
function bitsInSet(pc: usize, at: usize): i32 {
  const bytes = v128.load(at);
  const place = v128.and(i16x8.shr_u(bytes, 3), i8x16.splat(31));
  const low = i8x16.swizzle(v128.load(pc, CELL), place);
  const high = i8x16.swizzle(v128.load(pc, 2 * CELL), i8x16.sub(place, i8x16.splat(16)));
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const bit = i8x16.swizzle(bits, v128.and(bytes, i8x16.splat(7)));
  return i8x16.bitmask(i8x16.eq(v128.and(v128.or(low, high), bit), bit));
}

@inline
function pastRun(pc: usize, from: usize): usize {
  const limit = from + load<u32>(pc, 8);
  let at = from;
  if (limit == from + 1) {
    const byte = <usize>load<u8>(at);
    at += (load<u8>(pc + (byte >> 3), CELL) >> <u8>(byte & 7)) & 1;
  } else {
    for (let length = 32; length == 32 && at < limit; at += length) {
      length = ctz(~(bitsInSet(pc, at) | (bitsInSet(pc, at + 16) << 16)));
    }
    at = min(at, limit);
  }
  if (at - from >= load<u32>(pc, 4)) return at;
  lookedAt(at);
  return FAILED;
}

@inline
function pastSomeBlanks(at: usize, isRequired: bool): usize {
  if (load<u8>(at) == SPACE && load<i8>(at, 1) > <i8>SPACE) return at + 1;
  if (load<u16>(at) == TWO_SPACES && load<i8>(at, 2) > <i8>SPACE) return at + 2;
  const end = pastBlanks(at);
  const byte = load<u8>(end);
  lookedAt(byte < 0xc2 ? end : end + 2);
  return end > at || !isRequired || isBreak(byte) ? end : FAILED;
}

function isEscaped(at: usize): bool {
  let before = at;
  while (before > 0 && load<u8>(before - 1) == BACKSLASH) before--;
  return ((at - before) & 1) == 1;
}

function nextWord(from: usize): usize {
  let at = from;
  for (; at > 0 && !isBreak(load<u8>(at)); at++) {
    const before = load<u8>(at - 1);
    if (!isLetter(before) && !isDigit(before)) break;
  }
  return at;
}

function seekAny(from: usize, stops: u32, how: u32): usize {
  if (how & Seek.Anywhere) return from;
  if (how & Seek.ToWord) return nextWord(from);
  let at = from;
  while (true) {
    const bytes = v128.load(at);
    let lanes = v128.or(
      v128.or(lanesOf(bytes, stops), lanesOf(bytes, stops >> 8)),
      v128.or(lanesOf(bytes, stops >> 16), lanesOf(bytes, stops >> 24)),
    );
    if (how & (Seek.ToBlank | Seek.InWord)) {
      lanes = v128.or(lanes, v128.or(lanesIn(bytes, 0, 33), lanesOf(bytes, 0xc2)));
    }
    const found = i8x16.bitmask(v128.or(lanes, breakLanes(bytes)));
    at += found == 0 ? 16 : ctz(found);
    if (found == 0) continue;
    const byte = load<u8>(at);
    if (byte == QUOTE ? !isEscaped(at) : byte != 0xc2 || blankAt(at) != 0) break;
    at++;
  }
  return at;
}

/** The next place at which a field may end. The end of the line always is one. */
@inline
function seek(from: usize, stops: u32, how: u32): usize {
  if (how & (Seek.Anywhere | Seek.ToWord) || stops >> 8 != NO_STOPS >> 8) return seekAny(from, stops, how);
  if (how == 0 && stops == NO_STOPS && isOneLine) return textEnd;
  // Most fields end at one mark or at a space, with nothing unusual before it.
  const stop = i8x16.splat(<i8>stops);
  const lowest = i8x16.splat(<i8>(SPACE + u32((how & (Seek.ToBlank | Seek.InWord)) != 0)));
  let at = from - 16;
  let found = 0;
  while (found == 0) {
    const bytes = v128.load((at += 16));
    found = i8x16.bitmask(v128.or(i8x16.eq(bytes, stop), i8x16.lt_s(bytes, lowest)));
  }
  at += ctz(found);
  return load<i8>(at) >= <i8>SPACE && (at == 0 || load<u8>(at - 1) != BACKSLASH) ? at : seekAny(at, stops, how);
}

@inline
function step(at: usize, how: u32): usize {
  if (at >= textEnd || (how & Seek.InWord && blankAt(at) != 0)) return FAILED;
  return isBreak(load<u8>(at)) && !(how & Seek.AcrossLines) ? FAILED : at + 1;
}

/** The bracket that closes one before `from`, or the first that closes any. */
function closingBracket(from: usize, opener: u32, closer: u32): usize {
  let at = from;
  for (let depth = 1; ; at++) {
    const byte = load<u8>((at = nextOf(at, opener, closer)));
    lookedAt(at);
    if (isBreak(byte)) return nextOf(from, closer, closer);
    depth += byte == opener ? 1 : -1;
    if (depth == 0) break;
  }
  return at;
}

function pastSeverity(from: usize, isPriority: bool): usize {
  let at = from;
  let value: u32 = 0;
  while (at < from + 3 && isDigit(load<u8>(at))) value = value * 10 + load<u8>(at++) - 48;
  if (at > from) lookedAt(UNBOUNDED);
  if (at == from || (!isPriority && (value > 7 || at > from + 1))) return FAILED;
  rank = (SEVERITY_RANKS >> ((value & 7) * 4)) & 15;
  return at;
}

/** Past a stamp whose shape is new. */
function pastNewStamp(pc: usize, at: usize): usize {
  const before = furthest;
  startLooking(at);
  const end = run(pc + load<i32>(pc, 4), at);
  const isStamp = end != FAILED && !isDigit(load<u8>(end));
  if (isStamp) remember(pc + CELL, at, end - at, furthest);
  else rememberFailure(pc + CELL, at, furthest + 2);
  lookedAt(before);
  return isStamp ? end : FAILED;
}

@inline
function pastStamp(pc: usize, at: usize): usize {
  const length = recall(pc + CELL, at);
  if (length == FAILED) return FAILED;
  const end = length != 0 ? at + length : pastNewStamp(pc, at);
  if (end == FAILED) return FAILED;
  stampStart = at;
  return load<u32>(pc, 8) ? pastMeridiemAndZone(end) : end;
}

function pastKeys(pc: usize, at: usize, isJson: bool): usize {
  if (!(isJson ? startsJson(at) : startsLogfmt(at))) return FAILED;
  const length = load<u32>(pc, 4);
  if (length == 0) rank = UNREAD;
  else if (isJson) rank = rankOfValue(jsonValue(at, pc + CELL, length), true);
  else rank = rankOfValue(logfmtValue(at, pc + CELL, length), false);
  return at;
}

/** Whether the code after a `Look` matches. If it does, a level that it found is kept. */
function looks(pc: usize, at: usize): bool {
  const rankBefore = rank;
  const trailBefore = trailTop;
  const holds = run(pc + CELL, at) != FAILED;
  if (!holds) rank = rankBefore;
  trailTop = trailBefore;
  return holds;
}

/** Keeps a place to go back to, unless the match has made too many choices. */
@inline
function keepChoice(pc: usize, at: usize): usize {
  lookedAt(--choicesLeft < 0 ? UNBOUNDED : at);
  if (choicesLeft < 0) return FAILED;
  store<u32>(choiceTop, pc);
  store<u32>(choiceTop, at, 4);
  store<u32>(choiceTop, trailTop, 8);
  store<i32>(choiceTop, rank, 12);
  choiceTop += 16;
  return at;
}

@inline
function mark(word: u32, at: usize): usize {
  if (trailTop >= <usize>(TRAIL + 8 * TRAIL_LIMIT)) return FAILED;
  store<u32>(trailTop, word);
  store<u32>(trailTop, at, 4);
  trailTop += 8;
  return at;
}

/** Runs one of the rarer instructions. */
function pastOther(op: u32, pc: usize, at: usize): usize {
  const a = load<u32>(pc, 4);
  if (op == Op.Json || op == Op.Logfmt) return pastKeys(pc, at, op == Op.Json);
  if (op == Op.Severity) return pastSeverity(at, a != 0);
  if (op == Op.Newline) return at < textEnd && isBreak(load<u8>(at)) ? at + 1 : FAILED;
  if (op == Op.End) {
    lookedAt(pastBlanks(at));
    return isBreak(load<u8>(pastBlanks(at))) ? at : FAILED;
  }
  if (op == Op.Rank) rank = a;
  else if (a != 0 || isDigit(load<u8>(at))) lookedAt(UNBOUNDED);
  return at;
}

/** Runs the code at `first` on the text at `from`, and gives the place where it ends. */
function run(first: usize, from: usize): usize {
  const bottom = choiceTop;
  let pc = first;
  let at = from;
  while (true) {
    const a = load<u32>(pc, 4);
    const op = load<u32>(pc);
    let next = pc + CELL;
    const before = at;
    // A processor foresees a chain of tests far better than a jump through a table.
    if (op == Op.Blanks) at = pastSomeBlanks(at, a != 0);
    else if (op == Op.Literal) at = pastLiteral(pc, at);
    else if (op == Op.Run) {
      at = pastRun(pc, at);
      next += 2 * CELL;
    } else if (op == Op.Seek) {
      at = keepChoice(next, seek(at, a, load<u32>(pc, 8)));
      next += CELL;
    } else if (op == Op.Mark) at = mark(a, at);
    else if (op == Op.Choice) at = keepChoice(pc + a, at);
    else if (op == Op.Done || op == Op.Opened) {
      if (op == Op.Opened) hasOpened = true;
      if (op == Op.Done || extent == Extent.Opener || (extent == Extent.SureOpener && choiceTop == CHOICES)) {
        lookedAt(at);
        choiceTop = bottom;
        return at;
      }
    } else if (op == Op.Jump) next = pc + a;
    else if (op == Op.Call) at = run(pc + a, at);
    else if (op == Op.Stamp) {
      at = pastStamp(pc, at);
      next += 3 * CELL;
    } else if (op == Op.Word) {
      at = pastWord(at, a);
      if (a & (Word.Level | Word.Initial)) rank = wordRank;
    } else if (op == Op.Bracketed) at = closingBracket(at, a, load<u32>(pc, 8));
    else if (op == Op.Step) {
      at = step(at, a);
      next = pc - CELL;
    } else if (op == Op.Look) {
      if (looks(pc, at) != (load<u32>(pc, 8) != 0)) at = FAILED;
      next = pc + a;
    } else {
      at = pastOther(op, pc, at);
      if (op == Op.Json || op == Op.Logfmt) next += 2 * CELL;
    }
    pc = next;
    if (at != FAILED) continue;
    // A match only moves forward until it fails or ends, so those are the furthest places.
    lookedAt(before);
    if (choiceTop == bottom || choicesLeft < 0) break;
    choiceTop -= 16;
    pc = load<u32>(choiceTop);
    at = load<u32>(choiceTop, 4);
    trailTop = load<u32>(choiceTop, 8);
    rank = load<i32>(choiceTop, 12);
  }
  choiceTop = bottom;
  return FAILED;
}

/** The cell that describes a program's layout. */
@inline
export function layoutAt(program: usize, index: u32): usize {
  return program + CELL * (index + 1);
}

/** Matches the text `from..to` with as much of a layout as is asked. It may be said to be one line. */
@inline
export function match(layout: usize, from: usize, to: usize, asked: Extent, oneLine: bool = false): usize {
  textEnd = to;
  isOneLine = oneLine;
  extent = asked;
  choicesLeft = CHOICE_LIMIT;
  trailTop = TRAIL;
  rank = NO_LEVEL;
  stampStart = FAILED;
  hasOpened = false;
  return run(layout + load<u32>(layout), from);
}

/** Where a field of the last match starts, if `edge` is 0, or ends. It is 0 if the match has no such field. */
@inline
export function markOf(slot: u32, edge: u32): usize {
  let entry = trailTop - 8;
  while (entry >= <usize>TRAIL && load<u32>(entry) != 2 * slot + edge) entry -= 8;
  return entry >= <usize>TRAIL ? load<u32>(entry, 4) : 0;
}

/** Writes the last match's first `count` fields to `SPANS`, as distances from `base`. */
export function writeSpans(base: usize, count: u32): void {
  for (let field: u32 = 0; field < count; field++) store<i64>(SPANS + 8 * field, -1);
  for (let entry: usize = TRAIL; entry < trailTop; entry += 8) {
    store<u32>(SPANS + 4 * load<u32>(entry), load<u32>(entry, 4) - base);
  }
}
