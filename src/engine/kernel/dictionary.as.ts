// Gives equal spans one number, so that what follows from a value is worked out once for all that have it.
//
// A slot holds the number of an entry, or 0. An entry is four words: its span's hash, the address and
// the length of a copy of the span, and `kind << 3 | type`.

import { Cell } from './batch-codes';
import { firstLanes } from './bytes.as';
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
function folded(sum: v128, at: usize): v128 {
  const spread = i32x4.mul(sum, i32x4.splat(0x2545f491));
  return v128.xor(v128.xor(spread, i32x4.shr_u(spread, 15)), v128.load(at));
}

/** Spans of 16 to 48 bytes are read as three pieces that overlap, so that their length causes no branch. */
@inline
function hashOf(from: usize, length: usize, sort: u32): u32 {
  let sum = v128.and(v128.load(from), firstLanes(<u32>min<usize>(length, 16)));
  if (length > 16) {
    for (let at: usize = 16; length > 48 && at + 16 < length; at += 16) sum = folded(sum, from + at);
    sum = folded(folded(sum, from + ((length - 16) >> 1)), from + length - 16);
  }
  const seed = ((<u64>sort) << 32) | length;
  return <u32>(mixed(mixed(seed, i64x2.extract_lane(sum, 0)), i64x2.extract_lane(sum, 1)) >> 32);
}

@inline
function differences(one: usize, other: usize, at: usize): v128 {
  return v128.xor(v128.load(one + at), v128.load(other + at));
}

@inline
function isSpelling(from: usize, spelling: usize, length: usize): bool {
  if (length - 16 > 32) return areSame(from, spelling, length);
  const ends = v128.or(differences(from, spelling, 0), differences(from, spelling, length - 16));
  return !v128.any_true(v128.or(ends, differences(from, spelling, (length - 16) >> 1)));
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
    const slot = DICTIONARY + ((((hash >> 15) + probe) & (DICTIONARY_SLOTS - 1)) << 2);
    const number = load<u32>(slot);
    if (number == 0) return addEntry(slot, hash, from, length, sort);
    const entry = ENTRIES + (number << 4);
    const isAlike = load<u32>(entry) == hash && load<u32>(entry, 8) == length && load<u32>(entry, 12) == sort;
    if (isAlike && isSpelling(from, load<u32>(entry, 4), length)) return number;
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
