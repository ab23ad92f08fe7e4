// What a compiled layout is made of. AssemblyScript and TypeScript both import this file.
//
// A program is a run of cells of four words. The first cell starts with the number of its layouts, and a
// cell for each follows: the distance to its first instruction, its `Trait` bits and the most that
// its lines may be indented. An instruction is a cell with an `Op` and up to three operands, called
// a, b and c below. Distances are in bytes, so a program runs at any address.

export const CELL = 16;

export const enum Op {
  /** Takes the `a` bytes in `b` and `c`. */
  Literal,
  /** Takes all blanks. If `a` is 1, there must be one, or else the end of the line. */
  Blanks,
  /** Takes from `a` to `b` bytes of a set. The next two cells hold a bit for each byte. */
  Run,
  /** Goes to the next of the four bytes in `a`, by the `Seek` bits in `b`. A `Step` follows it. */
  Seek,
  /** Where a match that failed after a `Seek` goes on: one byte further, and back to the `Seek`. */
  Step,
  /** Goes to the bracket `b` that closes the bracket `a`. */
  Bracketed,
  /** Takes a word from the table that has one of the `Word` bits in `a`. */
  Word,
  /** Takes a syslog severity of one digit or, if `a` is 1, a priority. */
  Severity,
  /** Says that the next instruction tells digits apart: the one here or, if `a` is 1, any further on. */
  Digits,
  /** Makes `a` the rank. */
  Rank,
  /** As `Call`, and if `b` is 1 it takes a zone too. The next three cells remember the last shape. */
  Stamp,
  /** Takes a line of keys. The next two cells hold the `a` bytes of its level's key. */
  Json,
  Logfmt,
  /** Takes a line break, in a message's text. */
  Newline,
  /** Holds at the end of a line. */
  End,
  /** Goes on, and if that fails, goes on `a` bytes further in the program. */
  Choice,
  Jump,
  /** Runs the code `a` bytes further up to its `Done`, and keeps its first way of matching. */
  Call,
  /** Runs the code that follows, which must fail if `b` is 0 and hold if it is 1. Then jumps by `a`. */
  Look,
  /** Notes the place as word `a` of the spans. */
  Mark,
  /** The line starts a message, whatever follows. */
  Opened,
  Done,
}

export const enum Seek {
  /** Any blank is a place to stop. */
  ToBlank = 1,
  /** No blank may be passed. */
  InWord = 2,
  /** Any place is. */
  Anywhere = 4,
  /** Any place that does not follow a letter or a digit is. */
  ToWord = 8,
  /** Line breaks may be passed. */
  AcrossLines = 16,
}

export const enum Word {
  Level = 1,
  /** A level of one letter. */
  Initial = 2,
  Month = 4,
  Weekday = 8,
  Zone = 16,
  Meridiem = 32,
  /** Asks for a word in capitals. */
  Capitals = 64,
}

export const enum Trait {
  /** A line starts a message only if all of the template fits it. */
  Whole = 1,
  /** It is tried only on lines that hold a clock. */
  NeedsClock = 2,
  /** A marker may stand in place of its message. */
  Bare = 4,
  /** Its level is further on than the first line shows. */
  LevelLater = 8,
  /** Of a wrapper: what it holds is a JSON string. */
  Escaped = 16,
  /** Only `fitAll` tries it. */
  Unwatched = 32,
  /** It asks for so little that it must not take a line from one of the log's own layouts. */
  Loose = 64,
}

/** The fields that have the same place among the spans in every layout. */
export const enum Slot {
  Time,
  Message,
  Service,
  Stream,
  Partial,
}

/** Ranks from 0 to 5 are the places in `LEVELS`. */
export const NO_LEVEL = 6;
/** The level is not known until the message's text is read. */
export const UNREAD = 7;

export const enum Fit {
  None,
  Opens,
  Whole,
}

/**
 * The bits of a line's first word. Its second is a hash of the service and the stream that its
 * wrapper names. The layout is `program << 8 | place in the program`, counting programs from 1.
 */
export const enum Verdict {
  Rank = 7,
  LayoutShift = 3,
  /** The layout and the rank; 0 for a line that starts no message. */
  Opening = 0x1fff,
  /** Its stamp starts otherwise than the one before. */
  NewDate = 0x2000,
  /** It may hold a marker. */
  Notable = 0x4000,
  Wrapped = 0x8000,
  /** Its wrapper says that the next line goes on with it. */
  Partial = 0x10000,
  /** These two are of what is inside the wrapper, if there is one. A single space is only padding. */
  Indented = 0x20000,
  Blank = 0x40000,
  /** Only in a piece: it may hold terminal noise, or be JSON that is cut short. */
  Suspect = 0x80000,
}

/** How much of a layout a text must fit. */
export const enum Extent {
  /** As much as starts a message. */
  Opener = 0,
  Whole = 1,
  /** The opener, if nothing after it could make the match go back. Else the whole. */
  SureOpener = 2,
}
