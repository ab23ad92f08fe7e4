// Says of each row whether the pattern in `PATTERN` matches, looking only where there are hits.

import { Answer, Cell, Start } from './batch-codes';
import { nextHit } from './literals.as';
import { ANSWERS } from './memory';
import { exactLength, hasGivenUp, matchesAt, matchesLine, startBits, useLine } from './patterns.as';
import { cellEnd, cellOf, cellStart, cellType, isSpelled, listed, rowAt, rowEnd, rowStart, setCell } from './rows.as';
import { isOrdinary, lineEnd, lineStart, nextLine } from './spans.as';

/** The next place in `from..to` that is worth a look, or one that is not before `to`. */
@inline
export function nextCandidate(from: usize, to: usize): usize {
  return startBits() & Start.EveryLine ? from : nextHit(from, to);
}

/** Whether a hit is a whole match, and not an odd letter. */
@inline
function isMatch(hit: usize, to: usize): bool {
  return exactLength() != 0 && load<i8>(hit) >= 0 && hit + exactLength() <= to;
}

/** Searches the line or the value `from..to`, whose first hit is given. */
function searchLine(from: usize, to: usize, first: usize): Answer {
  if (startBits() & Start.Unknown || !isOrdinary(from, to)) return Answer.Maybe;
  useLine(from, to);
  let isFound = false;
  if (startBits() & Start.AtHit) {
    for (let hit = first; hit < to && !(isFound = matchesAt(hit)); ) hit = nextHit(hit + 1, to);
  } else isFound = matchesLine();
  return hasGivenUp() ? Answer.Maybe : isFound ? Answer.Yes : Answer.No;
}

function searchLines(first: usize, to: usize): Answer {
  let answer = Answer.No;
  for (let hit = first; hit < to; ) {
    if (isMatch(hit, to)) return Answer.Yes;
    const end = lineEnd(hit);
    const found = searchLine(lineStart(hit), end, hit);
    if (found == Answer.Yes) return found;
    if (found == Answer.Maybe) answer = found;
    hit = nextCandidate(nextLine(end), to);
  }
  return answer;
}

/** Writes to `ANSWERS` whether a line of each row matches. */
export function searchBlocks(): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const end = rowEnd(row);
    const hit = nextCandidate(rowStart(row), end);
    store<u8>(row, hit < end ? searchLines(hit, end) : Answer.No, ANSWERS);
  }
}

/** Gives no value to the rows in which no line matches, and leaves the others to their blocks. */
export function ruleOut(column: usize): void {
  searchBlocks();
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    setCell(cellOf(column, row), load<u8>(row, ANSWERS) == Answer.No ? Cell.None : Cell.Unread);
  }
}

@inline
function searchValue(from: usize, to: usize): Answer {
  const hit = nextCandidate(from, to);
  if (hit >= to && !(startBits() & Start.EveryLine)) return Answer.No;
  return isMatch(hit, to) ? Answer.Yes : searchLine(from, to, hit);
}

/** Writes to `ANSWERS` whether each row's value matches. */
export function searchCells(column: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const otherwise = cellType(cell) == Cell.None ? Answer.No : Answer.Maybe;
    store<u8>(row, isSpelled(cell) ? searchValue(cellStart(cell), cellEnd(cell)) : otherwise, ANSWERS);
  }
}
