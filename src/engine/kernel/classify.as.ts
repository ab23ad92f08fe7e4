// Says of each line of a log whether it starts a message, in which layout and of which level.

import { COLON, FAILED, furthest, isBreak, lanesIn, lanesOf, SPACE, startLooking, TAB } from './bytes.as';
import { unescape } from './keys.as';
import { ENDS_IN_CR_LF, FLAG_BITS, HAS_CONTROL } from './line-table';
import { hasOpened, layoutAt, match, rank, stampStart, writeSpans } from './match.as';
import { FITS, LINE_TABLE, NOTABLE, OPENERS, SPANS, UNESCAPED, VERDICTS } from './memory';
import { keepOpening, knownOpening } from './openings.as';
import { Extent, Fit, NO_LEVEL, Slot, Trait, UNREAD, Verdict, Word } from './ops';
import { pastWord } from './words.as';

/** A stamp that starts further into a line than this is part of the text. */
const CLOCK_REACH: usize = 192;
/** Enough of a stamp to hold its month and day when it has no year, or its hour when it has no date. */
const DATE_BYTES: u64 = 0xffffffffffff;
const LEVEL_REACH: usize = 96;
const OPEN_BRACKET = 91;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;
/** In Windows-1252. */
const NO_BREAK_SPACE = 0xa0;
/** Beside a remembered opening: what `isBare` was. */
const BARE: u32 = 1 << 30;
const ESCAPED_LF: u16 = 0x6e5c;

/** The programs to try, or 0: see `Classifier` in classifier.ts. */
let wrapper: usize = 0;
let own: usize = 0;
let others: usize = 0;
let last: usize = 0;

/** Of the line in hand: its first visible byte inside any wrapper, its indentation and its end. */
let lead: usize = 0;
let indent: u32 = 0;
let end: usize = 0;
let source: u32 = 0;
let lastDate: u64 = 0;
/** The last layout to open a message asks for little, and found no level. */
let isBare = false;
/** Where that layout found a stamp. */
let stamp: usize = FAILED;

export function usePrograms(wrapperAt: usize, ownAt: usize, othersAt: usize, lastAt: usize): void {
  wrapper = wrapperAt;
  own = ownAt;
  others = othersAt;
  last = lastAt;
  lastDate = 0;
}

@inline
function enter(from: usize, to: usize): void {
  let at = from;
  let columns: u32 = 0;
  for (let byte = load<u8>(at); byte == SPACE || byte == TAB; byte = load<u8>(++at)) {
    columns = byte == TAB ? (columns | 7) + 1 : columns + 1;
  }
  lead = at;
  indent = columns;
  end = to;
}

/** Whether a colon stands between two digits, early in the line. */
function holdsClock(): bool {
  for (let at = lead; at < min(end, lead + CLOCK_REACH); at += 16) {
    const digits = v128.and(lanesIn(v128.load(at), 48, 10), lanesIn(v128.load(at, 2), 48, 10));
    const found = i8x16.bitmask(v128.and(digits, lanesOf(v128.load(at, 1), COLON)));
    if (found != 0) return at + ctz(found) < end;
  }
  return false;
}

@inline
function notableAt(at: usize): u32 {
  const pair = <usize>load<u16>(at);
  return (load<u8>(NOTABLE + (pair >> 3)) >> <u8>(pair & 7)) & 1 ? Verdict.Notable : 0;
}

/** Whether the stamp of the last match starts otherwise than the one before it. */
@inline
function dateChange(): u32 {
  if (stamp == FAILED) return 0;
  const date = load<u64>(stamp) & DATE_BYTES;
  if (date == lastDate) return 0;
  lastDate = date;
  return Verdict.NewDate;
}

/** The verdict of the first of a program's layouts that the line starts a message of, or 0. */
function firstOpening(program: usize, number: u32, skipped: u32): u32 {
  const count = load<u32>(program);
  for (let index: u32 = 0; index < count; index++) {
    const layout = layoutAt(program, index);
    const traits = load<u32>(layout, 4);
    if (indent > load<u32>(layout, 8) || traits & skipped) continue;
    const rest = match(layout, lead, end, traits & Trait.Whole ? Extent.Whole : Extent.Opener);
    if (rest == FAILED) continue;
    stamp = stampStart;
    const level = traits & Trait.LevelLater ? UNREAD : rank;
    const opening = (((number << 8) | index) << Verdict.LayoutShift) | level;
    isBare = (traits & Trait.Bare) != 0 && level == NO_LEVEL;
    return isBare ? opening | notableAt(rest) : opening;
  }
  return 0;
}

/** As `firstOpening`, but by the line's shape if that is known. A program must always be given the same `skipped`. */
@inline
function rememberedOpening(program: usize, number: u32, skipped: u32): u32 {
  const leaf = knownOpening(program, lead);
  if (leaf != 0) {
    const offset = load<i32>(leaf, 24);
    const known = load<u32>(leaf, 28);
    stamp = offset < 0 ? FAILED : lead + offset;
    isBare = (known & BARE) != 0;
    return known & ~BARE;
  }
  startLooking(lead);
  const opening = firstOpening(program, number, skipped);
  const offset = opening == 0 || stamp == FAILED ? -1 : <i32>(stamp - lead);
  keepOpening(program, lead, furthest + 3, offset, opening != 0 && isBare ? opening | BARE : opening);
  return opening;
}

/** Whether a level with a capital, or after a bracket, stands early in the line. */
function mentionsLevel(): bool {
  for (let at = lead; at < min(end, lead + LEVEL_REACH); at += 16) {
    const before = v128.load(at);
    const capitals = v128.andnot(lanesIn(v128.load(at, 1), 65, 26), lanesIn(before, 65, 26));
    let starts = i8x16.bitmask(v128.or(capitals, lanesOf(before, OPEN_BRACKET)));
    for (; starts != 0; starts &= starts - 1) {
      const word = at + ctz(starts) + 1;
      if (word < end && pastWord(word, Word.Level) != FAILED) return true;
    }
  }
  return false;
}

/** A layout that asks only for a stamp gives way to another that finds the line's level. */
function improved(bare: u32): u32 {
  if (others == 0 || !mentionsLevel()) return bare;
  const opening = firstOpening(others, 2, Trait.Unwatched | Trait.Loose);
  return opening != 0 && <i32>(opening & Verdict.Rank) < NO_LEVEL ? opening : bare;
}

/** For a line in none of the log's own layouts. */
function otherOpening(isPlain: bool): u32 {
  let opening: u32 = 0;
  if (others != 0 && indent < 2) {
    const skipped = Trait.Unwatched | (holdsClock() ? 0 : Trait.NeedsClock);
    const isRemembered = !isPlain && indent == 0 && (skipped & Trait.NeedsClock) != 0;
    opening = isRemembered ? rememberedOpening(others, 2, skipped) : firstOpening(others, 2, skipped);
  }
  if (opening == 0 && last != 0) opening = firstOpening(last, 3, 0);
  return opening == 0 ? notableAt(lead) : opening;
}

@inline
function spanWord(slot: u32, word: u32): usize {
  return load<u32>(SPANS + 8 * slot + 4 * word);
}

function hashField(slot: u32): void {
  for (let at = spanWord(slot, 0); at < spanWord(slot, 1); at++) {
    source = (source ^ load<u8>(at)) * 0x01000193;
  }
}

/** Enters what the wrapper holds, if the line has the wrapper. */
function peel(): u32 {
  source = 0;
  const layout = layoutAt(wrapper, 0);
  if (match(layout, lead, end, Extent.Whole) == FAILED) return 0;
  stamp = stampStart;
  writeSpans(0, Slot.Partial + 1);
  source = 0x811c9dc5;
  hashField(Slot.Service);
  hashField(Slot.Stream);
  const from = spanWord(Slot.Message, 0);
  const to = spanWord(Slot.Message, 1);
  const isEscaped = (load<u32>(layout, 4) & Trait.Escaped) != 0;
  const isPartial = isEscaped
    ? load<u16>(to - 2) != ESCAPED_LF
    : spanWord(Slot.Partial, 0) != FAILED;
  if (isEscaped) enter(UNESCAPED, unescape(from, to));
  else enter(from, to);
  return Verdict.Wrapped | (isPartial ? Verdict.Partial : 0) | dateChange();
}

/** Of the line in hand, before any wrapper is peeled. */
@inline
function isSuspect(): bool {
  const first = load<u8>(lead);
  if (first == OPEN_BRACE) return load<u8>(end - 1) != CLOSE_BRACE;
  return first == NO_BREAK_SPACE || load<u8>(first, OPENERS) == load<u8>(lead, 1);
}

/** Writes the verdict on the line `from..to` at `out`. A plain reading remembers no shapes. */
@inline
function judge(from: usize, to: usize, out: usize, isPlain: bool): void {
  enter(from, to);
  let verdict: u32 = !isPlain && isSuspect() ? Verdict.Suspect : 0;
  if (wrapper != 0) verdict |= peel();
  const isStamped = (verdict & Verdict.Wrapped) != 0 && stamp != FAILED;
  if (isBreak(load<u8>(lead))) verdict |= Verdict.Blank;
  else {
    const opening = isPlain || indent > 0 ? firstOpening(own, 1, 0) : rememberedOpening(own, 1, 0);
    const first = opening == 0 ? otherOpening(isPlain) : opening;
    if (first & Verdict.Opening && !isStamped) verdict |= dateChange();
    verdict |= opening != 0 && isBare ? improved(opening) : first;
    if (indent > 1) verdict |= Verdict.Indented;
  }
  store<u32>(out, verdict);
  store<u32>(out, source, 4);
}

/** Judges the piece's lines `first..count`, of which the first starts at `from`. */
export function classifyPiece(first: usize, count: usize, from: usize): void {
  let start = from;
  for (let line = first; line < count; line++) {
    const entry = load<u32>(LINE_TABLE + 8 * line);
    const stop = <usize>(entry >> FLAG_BITS);
    if (entry & HAS_CONTROL) store<u32>(VERDICTS + 8 * line, Verdict.Suspect);
    else judge(start, stop, VERDICTS + 8 * line, false);
    start = stop + (entry & ENDS_IN_CR_LF ? 2 : 1);
  }
}

/** Judges one line, and writes the verdict to `SPANS`. */
export function classifyLine(from: usize, to: usize): void {
  judge(from, to, SPANS, true);
}

/** Of the layouts whose bytes in `FITS` are not 0, writes there how far each fits the text `from..to`. */
export function fitAll(program: usize, from: usize, to: usize): void {
  enter(from, to);
  const skipped = holdsClock() ? 0 : Trait.NeedsClock;
  for (let index: u32 = 0; index < load<u32>(program); index++) {
    const layout = layoutAt(program, index);
    let fit = Fit.None;
    if (load<u8>(FITS + index) != 0 && indent <= load<u32>(layout, 8) && !(load<u32>(layout, 4) & skipped)) {
      fit = match(layout, lead, end, Extent.Whole) != FAILED ? Fit.Whole : hasOpened ? Fit.Opens : Fit.None;
    }
    store<u8>(FITS + index, fit);
  }
}

/**
 * Matches the text `from..to`, past its indentation, with a program's first layout, and writes its
 * `fields` to `SPANS`. Gives `length << 3 | rank`, or -1.
 */
export function readFields(program: usize, fields: u32, from: usize, to: usize, whole: bool): i32 {
  enter(from, to);
  const rest = match(layoutAt(program, 0), lead, end, whole ? Extent.Whole : Extent.Opener);
  if (rest == FAILED) return -1;
  writeSpans(from, fields);
  return (<i32>(rest - from) << 3) | rank;
}
