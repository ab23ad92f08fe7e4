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
//   UNESCAPED    the start of a line that was inside a JSON string
//   OPENINGS     what lines of each shape open: see openings.as.ts
//   PROGRAMS     compiled layouts, one after another
//   LINE         a line that is matched by itself, so that the piece stays as it is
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
export const UNESCAPED = NOTABLE + (1 << 13);
export const OPENINGS = UNESCAPED + UNESCAPED_SIZE + PADDING;
export const PROGRAMS = OPENINGS + 32 * OPENING_NODES;
export const LINE = PROGRAMS + PROGRAMS_SIZE;
export const MEMORY_SIZE = LINE + LINE_SIZE + PADDING;
