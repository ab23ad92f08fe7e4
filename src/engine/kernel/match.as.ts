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
  startLooking,
  UNBOUNDED,
} from './bytes.as';
import { jsonValue, logfmtValue, rankOfValue, startsJson, startsLogfmt } from './keys.as';
import { CHOICE_LIMIT, CHOICES, SPANS, TRAIL, TRAIL_LIMIT } from './memory';
import { CELL, NO_LEVEL, Op, Seek, UNREAD, Word } from './ops';
import { pastMeridiemAndZone, recall, remember } from './stamps.as';
import { pastWord, wordRank } from './words.as';

/** Syslog's severities from 0 to 7 as ranks, four bits each. */
const SEVERITY_RANKS: u32 = 0x12234555;

/** What the last match found: its level, where its stamp starts, and whether it passed `Opened`. */
export let rank: i32 = NO_LEVEL;
export let stampStart: usize = FAILED;
export let hasOpened = false;

let textEnd: usize = 0;
let stopsAtOpened = false;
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

function pastRun(pc: usize, from: usize): usize {
  const limit = from + load<u32>(pc, 8);
  let at = from;
  for (; at < limit; at++) {
    const byte = <usize>load<u8>(at);
    if (((load<u8>(pc + CELL + (byte >> 3)) >> <u8>(byte & 7)) & 1) == 0) break;
  }
  if (at - from >= load<u32>(pc, 4)) return at;
  lookedAt(at);
  return FAILED;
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

/** The next place at which a field may end. The end of the line always is one. */
function seek(from: usize, stops: u32, how: u32): usize {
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
  if (isStamp) remember(pc + CELL, at, end, furthest);
  lookedAt(before);
  return isStamp ? end : FAILED;
}

@inline
function pastStamp(pc: usize, at: usize): usize {
  const length = recall(pc + CELL, at);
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

/** Runs the code at `first` on the text at `from`, and gives the place where it ends. */
function run(first: usize, from: usize): usize {
  const bottom = choiceTop;
  let pc = first;
  let at = from;
  while (true) {
    const a = load<u32>(pc, 4);
    let next = pc + CELL;
    lookedAt(at);
    switch (load<u32>(pc)) {
      case Op.Literal:
        at = pastLiteral(pc, at);
        break;
      case Op.Blanks: {
        const end = pastBlanks(at);
        const byte = load<u8>(end);
        lookedAt(byte < 0xc2 ? end : end + 2);
        at = end > at || a == 0 || isBreak(byte) ? end : FAILED;
        break;
      }
      case Op.Run:
        at = pastRun(pc, at);
        next += 2 * CELL;
        break;
      case Op.Seek:
        at = keepChoice(next, seek(at, a, load<u32>(pc, 8)));
        next += CELL;
        break;
      case Op.Step:
        at = step(at, a);
        next = pc - CELL;
        break;
      case Op.Bracketed:
        at = closingBracket(at, a, load<u32>(pc, 8));
        break;
      case Op.Word:
        at = pastWord(at, a);
        if (a & (Word.Level | Word.Initial)) rank = wordRank;
        break;
      case Op.Severity:
        at = pastSeverity(at, a != 0);
        break;
      case Op.Digits:
        if (a != 0 || isDigit(load<u8>(at))) lookedAt(UNBOUNDED);
        break;
      case Op.Rank:
        rank = a;
        break;
      case Op.Stamp:
        at = pastStamp(pc, at);
        next += 3 * CELL;
        break;
      case Op.Json:
      case Op.Logfmt:
        at = pastKeys(pc, at, load<u32>(pc) == Op.Json);
        next += 2 * CELL;
        break;
      case Op.Newline:
        at = at < textEnd && isBreak(load<u8>(at)) ? at + 1 : FAILED;
        break;
      case Op.End:
        lookedAt(pastBlanks(at));
        if (!isBreak(load<u8>(pastBlanks(at)))) at = FAILED;
        break;
      case Op.Choice:
        at = keepChoice(pc + a, at);
        break;
      case Op.Jump:
        next = pc + a;
        break;
      case Op.Call:
        at = run(pc + a, at);
        break;
      case Op.Look:
        if (looks(pc, at) != (load<u32>(pc, 8) != 0)) at = FAILED;
        next = pc + a;
        break;
      case Op.Mark:
        at = mark(a, at);
        break;
      case Op.Opened:
        hasOpened = true;
        if (!stopsAtOpened) break;
      // Falls through.
      default:
        choiceTop = bottom;
        return at;
    }
    pc = next;
    if (at != FAILED) continue;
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

/** Matches the text `from..to` with a layout: all of it, or as much as starts a message. */
@inline
export function match(layout: usize, from: usize, to: usize, whole: bool): usize {
  textEnd = to;
  stopsAtOpened = !whole;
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
