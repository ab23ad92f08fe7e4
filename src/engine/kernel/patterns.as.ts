// Matches the pattern in `PATTERN` with an ordinary line. It goes back on failure, but gives up after
// work in proportion to the line's length, and the caller then asks an engine that never goes back.

import { Start, Step, STEP_SIZE } from './batch-codes';
import { FAILED, isDigit, isLetter } from './bytes.as';
import { BRANCH_LIMIT, BRANCHES, GROUPS, PATTERN } from './memory';
import { isContinuation, lanesInSet } from './spans.as';

const STEPS_FOR_EACH_BYTE = 16;

let lineFrom: usize = 0;
let lineTo: usize = 0;
let stepsLeft = 0;
/** The next free places in `BRANCHES` and in `GROUPS`. */
let branchTop: usize = BRANCHES;
let groupTop: usize = GROUPS;

@inline
export function startBits(): u32 {
  return load<u32>(PATTERN, 4);
}

/** The pattern is no more than the searched literal, of this length; else 0. */
@inline
export function exactLength(): usize {
  return load<u32>(PATTERN, 8);
}

@inline
export function useLine(from: usize, to: usize): void {
  lineFrom = from;
  lineTo = to;
  stepsLeft = 256 + STEPS_FOR_EACH_BYTE * <i32>(to - from);
}

/** Whether a failure on this line means nothing. */
@inline
export function hasGivenUp(): bool {
  return stepsLeft < 0;
}

/** A bit for each of 16 bytes that is in a step's set. */
@inline
function bitsInSet(step: usize, at: usize): i32 {
  const bytes = v128.load(at);
  const beyondAscii = i8x16.bitmask(bytes) & -load<i32>(step, 12);
  return i8x16.bitmask(lanesInSet(bytes, v128.load(step, 16))) | beyondAscii;
}

/** Where the bytes of a step's set end, or else `limit`. */
@inline
function endOfRun(step: usize, from: usize, limit: usize): usize {
  let at = from;
  let length: usize = 16;
  while (length == 16 && at < limit) at += length = ctz(~bitsInSet(step, at));
  stepsLeft -= <i32>((at - from) >> 4);
  return min(at, limit);
}

/** The place so many characters on. It is past `limit` if there are fewer. */
function pastCharacters(from: usize, count: usize, limit: usize): usize {
  let at = from;
  for (let left = count; left > 0 && at <= limit; left--) {
    // JavaScript counts a character of four bytes as two, and RE2 as one.
    if (load<u8>(at) >= 0xf0) stepsLeft = -1;
    at++;
    while (at < limit && isContinuation(load<u8>(at))) at++;
  }
  stepsLeft -= <i32>(at - from);
  return at;
}

/** Keeps a place to go back to. After it, the places before it down to `least` are tried. */
@inline
function keepBranch(step: usize, at: usize, least: usize): void {
  if (branchTop == <usize>(BRANCHES + 16 * BRANCH_LIMIT)) stepsLeft = -1;
  else {
    store<u32>(branchTop, step);
    store<u32>(branchTop, at, 4);
    store<u32>(branchTop, least, 8);
    store<u32>(branchTop, groupTop, 12);
    branchTop += 16;
  }
}

@inline
function pastRun(step: usize, at: usize): usize {
  const fewest = load<u32>(step, 4);
  const most = load<u32>(step, 8);
  const isAscii = load<u32>(step, 12) == 0;
  // Most runs are optional blanks that are not there, or one character.
  const first = <u32>load<u8>(at);
  if (first < 128) {
    if (at >= lineTo || !((load<u8>(step + (first & 15), 16) >> <u8>(first >> 4)) & 1)) return fewest == 0 ? at : FAILED;
    if (most == 1 && fewest == 1) return at + 1;
  }
  const isBounded = most < lineTo - at;
  let end = endOfRun(step, at, isBounded ? min(lineTo, at + (isAscii ? most : 4 * most)) : lineTo);
  if (!isAscii && isBounded) end = min(end, pastCharacters(at, most, end));
  const least = isAscii || fewest == 0 ? at + fewest : pastCharacters(at, fewest, end);
  if (end < least) return FAILED;
  if (end > least) keepBranch(step + STEP_SIZE, end - 1, least);
  return end;
}

@inline
function isWordByte(byte: u32): bool {
  return isLetter(byte) || isDigit(byte) || byte == 95;
}

function isWordEdge(at: usize): bool {
  return (at > lineFrom && isWordByte(load<u8>(at - 1))) != (at < lineTo && isWordByte(load<u8>(at)));
}

/** No group is inside a repeat, so there is room for all. */
@inline
function noteGroup(edge: u32, at: usize): void {
  store<u32>(groupTop, edge);
  store<u32>(groupTop, at, 4);
  groupTop += 8;
}

/** Runs the steps from `first` on the text at `from`, and says whether they match. */
function run(first: usize, from: usize): bool {
  const bottom = branchTop;
  let step = first;
  let at = from;
  while (--stepsLeft >= 0) {
    const sort = load<u32>(step);
    const a = load<u32>(step, 4);
    let next = step + STEP_SIZE;
    let holds = true;
    // As in match.as.ts, a chain of tests is quicker than a switch.
    if (sort == Step.Run) holds = (at = pastRun(step, at)) != FAILED;
    else if (sort == Step.Literal) {
      holds = ((load<u64>(at) ^ load<u64>(step, 16)) & load<u64>(step, 24)) == 0 && (at += a) <= lineTo;
    } else if (sort == Step.Group) noteGroup(a, at);
    else if (sort == Step.Done) {
      branchTop = bottom;
      return true;
    } else if (sort == Step.LineStart) holds = at == lineFrom;
    else if (sort == Step.Branch) keepBranch(step + a, at, at);
    else if (sort == Step.Jump) next = step + a;
    else if (sort == Step.LineEnd) holds = at == lineTo;
    else if (sort == Step.WordEdge) holds = isWordEdge(at) == (a != 0);
    else {
      holds = run(next, at) == (load<u32>(step, 8) != 0);
      next = step + a;
    }
    step = next;
    if (holds) continue;
    if (branchTop == bottom) break;
    const branch = branchTop - 16;
    const least = load<u32>(branch, 8);
    step = load<u32>(branch);
    groupTop = load<u32>(branch, 12);
    for (at = load<u32>(branch, 4); at > least && isContinuation(load<u8>(at)); ) at--;
    if (at > least) store<u32>(branch, at - 1, 4);
    else branchTop = branch;
  }
  branchTop = bottom;
  return false;
}

@inline
export function matchesAt(at: usize): bool {
  groupTop = GROUPS;
  return run(PATTERN + STEP_SIZE, at);
}

/** Looks for the leftmost match in the line. */
export function matchesLine(): bool {
  const bits = startBits();
  if (bits & Start.AtLine) return matchesAt(lineFrom);
  for (let at = lineFrom; at <= lineTo && !hasGivenUp(); at++) {
    if (!(bits & Start.Anywhere)) {
      let found = bitsInSet(PATTERN, at);
      while (found == 0 && at < lineTo) found = bitsInSet(PATTERN, (at += 16));
      if ((at += ctz(found)) >= lineTo) break;
    }
    if ((at == lineTo || !isContinuation(load<u8>(at))) && matchesAt(at)) return true;
  }
  return false;
}

/** The number of the first group that took part in the match, or 0. Groups are noted in their order. */
@inline
export function firstGroup(): u32 {
  return groupTop == <usize>GROUPS ? 0 : load<u32>(GROUPS) >> 1;
}

/** Where a group of the match starts, if `edge` is 0, or ends. It is 0 if the group took no part. */
@inline
export function groupEdge(group: u32, edge: u32): usize {
  let entry: usize = GROUPS;
  while (entry < groupTop && load<u32>(entry) != 2 * group + edge) entry += 8;
  return entry < groupTop ? load<u32>(entry, 4) : 0;
}
