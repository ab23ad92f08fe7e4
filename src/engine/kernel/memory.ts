// The kernel's memory, as addresses in bytes. AssemblyScript and TypeScript both import this file.
//
//   0            a piece of the text, and room for padding
//   LINE_TABLE   two words for each line of the piece: see `scan` in line-breaks.as.ts
//   VERDICTS     two words for each line of the piece: see `Verdict` in ops.ts
//   CHOICES      the places that a match can go back to
//   TRAIL        the starts and ends of fields that a match has passed
//   SPANS        two words for each field of the last match: its start and end, or -1
//   FITS         a byte for each layout of a program: see `Fit` in ops.ts
//   WORDS        a hash table of the names of levels, months, weekdays and zones
//   NOTABLE      a bit for each pair of bytes that a marker may start with
//   OPENERS      for each byte, the next with which a line may open with terminal noise
//   TAGS         a word for each `Opening`: the tag of its blocks in the index, or 0 if not known
//   UNESCAPED    the start of a line that was inside a JSON string
//   OPENINGS     what lines of each shape open: see openings.as.ts
//   PROGRAMS     compiled layouts, one after another
//   LINE         a line that is matched by itself, so that the piece stays as it is
//
// The rest serves a batch: neighbouring blocks whose fields are read together. Each block is a row.
//
//   TEXT         a copy of the batch's text
//   SCRATCH      values that do not stand in the text as they are, such as a joined sequence
//   HITS         a bit for each byte of TEXT and SCRATCH at which a searched literal starts
//   BLOCKS       a copy of the batch's part of the block index and of the block after it; or new messages
//   ROWS         four words for each row: its start, its end, its kind's serial number, its `RowFlag` bits
//   LIST         the numbers of the rows to work on, of 16 bits each
//   COLUMNS      for each field, four words for each row: a span's start and end, its `Cell` type, and
//                its entry in the dictionary
//   ANSWERS      a byte for each row
//   NUMBERS      a double for each row
//   LITERAL      what to search for: see `markLiteral` in literals.as.ts
//   PATTERN      a compiled pattern, and after it the places that its match can go back to, and its groups
//   PLAN         the operands of the function in hand, such as the keys to find
//   KEY_PATH     the keys of the JSON objects around the one in hand
//   OUTPUT       rows of a table, as they are written
//   DICTIONARY   a hash table of the spans seen so far, and after it their entries and their bytes
//
// Every line is followed by a line break, at which all searches stop, and by 64 bytes that may be read.

import { PIECE_SIZE } from './line-table';

const PADDING = 128;

/** How often one match may make a choice. This keeps its time linear in the line's length. */
export const CHOICE_LIMIT = 1024;
export const TRAIL_LIMIT = 1024;
export const FIELD_LIMIT = 128;
export const LAYOUT_LIMIT = 255;
export const WORD_SLOTS = 1024;
/** 16 bytes of the word in lower case, and then its `Word` bits and its rank. */
export const WORD_SIZE = 32;
export const UNESCAPED_SIZE = 4096;
export const OPENING_NODES = 1 << 13;
export const PROGRAMS_SIZE = 1 << 20;
export const LINE_SIZE = 1 << 20;

export const LINE_TABLE = PIECE_SIZE + PADDING;
export const VERDICTS = LINE_TABLE + 8 * PIECE_SIZE + PADDING;
export const CHOICES = VERDICTS + 8 * PIECE_SIZE + PADDING;
export const TRAIL = CHOICES + 16 * CHOICE_LIMIT;
export const SPANS = TRAIL + 8 * TRAIL_LIMIT;
export const FITS = SPANS + 8 * FIELD_LIMIT;
export const WORDS = FITS + 256;
export const NOTABLE = WORDS + WORD_SIZE * WORD_SLOTS;
export const OPENERS = NOTABLE + (1 << 13);
export const TAGS = OPENERS + 256;
export const UNESCAPED = TAGS + (4 << 13);
export const OPENINGS = UNESCAPED + UNESCAPED_SIZE + PADDING;
export const PROGRAMS = OPENINGS + 32 * OPENING_NODES;
export const LINE = PROGRAMS + PROGRAMS_SIZE;

/** A batch's text and rows stay in the processor's second cache. */
export const TEXT_SIZE = 1 << 18;
export const ROW_LIMIT = 2048;
export const COLUMN_LIMIT = 64;
export const COLUMN_SIZE = 16 * ROW_LIMIT;
export const SCRATCH_SIZE = 1 << 20;
export const LITERAL_LIMIT = 32;
export const PATTERN_SIZE = 1 << 15;
export const BRANCH_LIMIT = 1024;
export const PLAN_SIZE = 1 << 17;
export const KEY_PATH_SIZE = 1024;
export const OUTPUT_SIZE = 1 << 19;
export const ENTRY_LIMIT = 1 << 16;
export const DICTIONARY_SLOTS = 2 * ENTRY_LIMIT;
export const SPELLINGS_SIZE = 1 << 21;

export const TEXT = (LINE + LINE_SIZE + 3 * PADDING) & -PADDING;
export const SCRATCH = TEXT + TEXT_SIZE + PADDING;
export const HITS = SCRATCH + SCRATCH_SIZE + PADDING;
export const ROWS = HITS + ((HITS - TEXT) >> 3) + PADDING;
export const BLOCKS = ROWS + 16 * ROW_LIMIT;
export const LIST = BLOCKS + 32 * (ROW_LIMIT + 1);
export const COLUMNS = LIST + 2 * ROW_LIMIT;
export const ANSWERS = COLUMNS + COLUMN_LIMIT * COLUMN_SIZE;
export const NUMBERS = ANSWERS + ROW_LIMIT;
export const LITERAL = NUMBERS + 8 * ROW_LIMIT;
export const PATTERN = LITERAL + 2 * LITERAL_LIMIT;
export const BRANCHES = PATTERN + PATTERN_SIZE;
export const GROUPS = BRANCHES + 16 * BRANCH_LIMIT;
export const PLAN = GROUPS + 8 * BRANCH_LIMIT;
export const KEY_PATH = PLAN + PLAN_SIZE + PADDING;
export const OUTPUT = KEY_PATH + KEY_PATH_SIZE;
export const DICTIONARY = OUTPUT + OUTPUT_SIZE + PADDING;
export const ENTRIES = DICTIONARY + 4 * DICTIONARY_SLOTS;
export const SPELLINGS = ENTRIES + 16 * ENTRY_LIMIT;
export const MEMORY_SIZE = SPELLINGS + SPELLINGS_SIZE + PADDING;
