// Gives equal spans one number, so that what follows from a value is worked out once for all that have it.
//
// A slot holds the number of an entry, or 0. An entry is four words: its span's hash, the address and
// the length of a copy of the span, and `kind << 3 | type`.

import { Cell } from './batch-codes';
import { DICTIONARY, DICTIONARY_SLOTS, ENTRIES, ENTRY_LIMIT, SPELLINGS, SPELLINGS_SIZE } from './memory';
import { cellEnd, cellOf, cellStart, cellType, listed, rowAt, rowKind } from './rows.as';
import { areSame, copy } from './spans.as';

/** A longer span is seldom repeated. */
const LENGTH_LIMIT: usize = 1024;
/** Spans that were made to collide cost no more than this. */
const PROBE_LIMIT = 32;
const MIXER: u64 = 0x9e3779b97f4a7c15;

let entryCount: u32 = 0;
let spellingsTop: usize = SPELLINGS;
let isFull = false;

export function clearDictionary(): void {
  memory.fill(DICTIONARY, 0, 4 * DICTIONARY_SLOTS);
  entryCount = 0;
  spellingsTop = SPELLINGS;
  isFull = false;
}

@inline
function mixed(hash: u64, word: u64): u64 {
  return (rotl(hash, 29) ^ word) * MIXER;
}

@inline
function hashOf(from: usize, length: usize, sort: u32): u32 {
  let hash = <u64>sort * MIXER;
  let at = from;
  for (; at + 16 <= from + length; at += 16) hash = mixed(mixed(hash, load<u64>(at)), load<u64>(at, 8));
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const rest = v128.and(v128.load(at), i8x16.lt_s(places, i8x16.splat(<i8>(length & 15))));
  hash = mixed(mixed(hash, i64x2.extract_lane(rest, 0)), i64x2.extract_lane(rest, 1));
  return <u32>(mixed(hash, length) >> 32);
}

function addEntry(slot: usize, hash: u32, from: usize, length: usize, sort: u32): u32 {
  isFull = entryCount + 1 == ENTRY_LIMIT || spellingsTop + length > <usize>(SPELLINGS + SPELLINGS_SIZE);
  if (isFull) return 0;
  const entry = ENTRIES + (++entryCount << 4);
  store<u32>(slot, entryCount);
  store<u32>(entry, hash);
  store<u32>(entry, spellingsTop, 4);
  store<u32>(entry, length, 8);
  store<u32>(entry, sort, 12);
  spellingsTop = copy(spellingsTop, from, length);
  return entryCount;
}

@inline
function entryOf(from: usize, length: usize, sort: u32): u32 {
  const hash = hashOf(from, length, sort);
  for (let probe: u32 = 0; probe < <u32>PROBE_LIMIT; probe++) {
    const slot = DICTIONARY + ((((hash >> 8) + probe) & (DICTIONARY_SLOTS - 1)) << 2);
    const number = load<u32>(slot);
    if (number == 0) return addEntry(slot, hash, from, length, sort);
    const entry = ENTRIES + (number << 4);
    const isAlike = load<u32>(entry) == hash && load<u32>(entry, 8) == length && load<u32>(entry, 12) == sort;
    if (isAlike && areSame(from, load<u32>(entry, 4), length)) return number;
  }
  return 0;
}

/** Writes to each row's cell the number of its entry, or 0 if it has none. Says whether room has run out. */
export function enterSpans(column: usize): bool {
  for (let index: usize = 0; index < listed; index++) {
    const row = rowAt(index);
    const cell = cellOf(column, row);
    const length = cellEnd(cell) - cellStart(cell);
    const isKept = cellType(cell) != Cell.Unread && length <= LENGTH_LIMIT;
    store<u32>(cell, isKept ? entryOf(cellStart(cell), length, (rowKind(row) << 3) | cellType(cell)) : 0, 12);
  }
  return isFull;
}
