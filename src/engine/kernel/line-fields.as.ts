// Reads the fields that a pattern takes from a block's lines, as blocks/fields.ts does from strings.

import { BodyMode, Cell, RowFlag } from './batch-codes';
import { BACKSLASH, nextOf, QUOTE } from './bytes.as';
import { PLAN } from './memory';
import { firstGroup, groupEdge, hasGivenUp, matchesLine, useLine } from './patterns.as';
import { cellOf, listed, rowAt, rowEnd, rowFlags, rowStart, setCell } from './rows.as';
import { nextCandidate } from './search.as';
import { hasKey, isOrdinary, lineEnd, lineStart, nextLine, trimmedEnd, trimmedStart } from './spans.as';

const APOSTROPHE = 39;
const OPEN_BRACKET = 91;
/** A larger block may have more lines than its fields are read from. */
const BODY_LIMIT: usize = 100_000;

const enum Found {
  Nothing,
  Match,
  Doubt,
}

/** What `takeGroup` last took. */
let valueStart: usize = 0;
let valueEnd: usize = 0;

@inline
function matchLine(from: usize, to: usize): Found {
  if (!isOrdinary(from, to)) return Found.Doubt;
  useLine(from, to);
  const isMatch = matchesLine();
  return hasGivenUp() ? Found.Doubt : isMatch ? Found.Match : Found.Nothing;
}

/** Takes a group of the match without the blanks around it, and says whether it had any text. */
@inline
function takeGroup(group: u32): bool {
  const start = groupEdge(group, 0);
  const end = groupEdge(group, 1);
  valueStart = trimmedStart(start, end);
  valueEnd = trimmedEnd(valueStart, end);
  return end > start;
}

/** Sets a cell to the group that was taken, without the quotes around it. One in brackets may be a list. */
@inline
function setUnquoted(cell: usize): void {
  const quote = load<u8>(valueStart);
  const last = valueEnd - 1;
  const isQuoted = (quote == QUOTE || quote == APOSTROPHE) && valueEnd > valueStart + 1 && load<u8>(last) == quote;
  if (!isQuoted) setCell(cell, quote == OPEN_BRACKET && valueEnd > valueStart ? Cell.Key : Cell.Text, valueStart, valueEnd);
  else if (nextOf(valueStart + 1, quote, BACKSLASH) == last) setCell(cell, Cell.Text, valueStart + 1, last);
  else setCell(cell, Cell.Key, valueStart, valueEnd);
}

/** The first group of a match on each row's first line. A name keeps its quotes, and may be empty. */
export function readHeaders(column: usize, isName: bool): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const found = matchLine(rowStart(row), lineEnd(rowStart(row)));
    valueStart = valueEnd = rowStart(row);
    if (found == Found.Match && firstGroup() != 0) takeGroup(firstGroup());
    if (found == Found.Doubt) setCell(cell, Cell.Unread);
    else if (isName) setCell(cell, Cell.Text, valueStart, valueEnd);
    else if (valueEnd == valueStart) setCell(cell, Cell.None);
    else setUnquoted(cell);
  }
}

/** Whether the match gives a value, which is then taken. */
@inline
function takeValue(mode: BodyMode, keyLength: usize): bool {
  if (mode == BodyMode.Lines) return true;
  const group = mode == BodyMode.Values ? firstGroup() : 2;
  if (mode == BodyMode.Pairs && !(takeGroup(1) && hasKey(valueStart, valueEnd, PLAN, keyLength))) return false;
  if (group != 0) takeGroup(group);
  return group != 0;
}

function readBody(row: usize, firstHit: usize, cell: usize, mode: BodyMode, keyLength: usize): void {
  const to = rowEnd(row);
  let count = 0;
  let first: usize = 0;
  let last: usize = 0;
  let value: u64 = 0;
  for (let hit = firstHit, end: usize = 0; hit < to; hit = nextCandidate(nextLine(end), to)) {
    const start = lineStart(hit);
    end = lineEnd(hit);
    if (start == rowStart(row) && rowFlags(row) & RowFlag.HasHeader) continue;
    const found = matchLine(start, end);
    if (found == Found.Nothing || (found == Found.Match && !takeValue(mode, keyLength))) continue;
    if (found == Found.Doubt || rowFlags(row) & RowFlag.HasOtherLines) return setCell(cell, Cell.Unread);
    if (count++ == 0) first = start;
    last = end;
    value = ((<u64>valueStart) << 32) | valueEnd;
  }
  if (count == 0) return setCell(cell, Cell.None);
  if (count > 1 || mode == BodyMode.Lines) return setCell(cell, Cell.Key, first, last);
  valueStart = <usize>(value >> 32);
  valueEnd = <usize>value;
  setUnquoted(cell);
}

/** What the pattern finds on the lines of each row's own body. */
export function readBodies(column: usize, mode: BodyMode, keyLength: usize): void {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const end = rowEnd(row);
    const hit = nextCandidate(rowStart(row), end);
    if (end - rowStart(row) > BODY_LIMIT) setCell(cell, Cell.Unread);
    else if (hit < end) readBody(row, hit, cell, mode, keyLength);
    else setCell(cell, Cell.None);
  }
}
