// The table of the names of levels, months, weekdays and zones.

import { FAILED, firstLanes, isDigit, lanesIn, lanesOf, lookedAt } from './bytes.as';
import { WORD_SIZE, WORD_SLOTS, WORDS } from './memory';
import { Word } from './ops';

const DEBUG_RANK = 1;

/** Of the word that was last looked up: where its letters end, and the rank of the level it names. */
export let wordEnd: usize = 0;
export let wordRank: i32 = 0;

/** The slot that holds the word at `at`, or the empty one where it would be. */
@inline
function slotOf(at: usize): usize {
  const bytes = v128.load(at);
  const lower = v128.or(bytes, i8x16.splat(32));
  // An accented letter, as in a French month, is 0xC3 and a continuation byte.
  const accents = v128.or(lanesOf(bytes, 0xc3), lanesIn(bytes, 0x80, 64));
  const length = ctz(~i8x16.bitmask(v128.or(lanesIn(lower, 97, 26), accents)));
  const key = v128.and(lower, firstLanes(length));
  wordEnd = at + length;
  lookedAt(wordEnd);
  let index = <u32>((<u64>i64x2.extract_lane(key, 0) * 0x9e3779b97f4a7c15) >> 48);
  let slot: usize = 0;
  do slot = WORDS + (index++ & (WORD_SLOTS - 1)) * WORD_SIZE;
  while (load<u8>(slot) != 0 && v128.any_true(v128.xor(v128.load(slot), key)));
  return slot;
}

/** Adds the word at `at` to the table, and gives its end. */
export function addWord(at: usize, bits: u32, rank: i32): usize {
  const slot = slotOf(at);
  for (let i: usize = 0; at + i < wordEnd; i++) store<u8>(slot + i, load<u8>(at + i) | 32);
  store<u32>(slot, load<u32>(slot, 16) | bits, 16);
  if (bits & (Word.Level | Word.Initial)) store<i32>(slot, rank, 20);
  return wordEnd;
}

@inline
function isInCapitals(at: usize): bool {
  const small = i8x16.bitmask(lanesIn(v128.load(at), 97, 26));
  return (small & ((1 << <i32>(wordEnd - at)) - 1)) == 0;
}

/** Past the word at `at`, if it has one of the `wanted` bits. */
@inline
export function pastWord(at: usize, wanted: u32): usize {
  const slot = slotOf(at);
  const bits = load<u32>(slot, 16) & wanted;
  if (bits == 0) return FAILED;
  if ((wanted & Word.Capitals || bits == Word.Initial) && !isInCapitals(at)) return FAILED;
  wordRank = load<i32>(slot, 20);
  // PostgreSQL has `DEBUG2`, and Apache `trace5`.
  const isGraded = isDigit(load<u8>(wordEnd)) && bits == Word.Level && wordRank <= DEBUG_RANK;
  return wordEnd + usize(isGraded);
}
