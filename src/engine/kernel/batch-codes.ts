// The codes in a batch's rows, cells and patterns. AssemblyScript and TypeScript both import this file.

/** What a span says of a field's value. */
export const enum Cell {
  /** Nothing: the block itself must be asked. */
  Unread,
  /** The block has no such value. */
  None,
  /** It is the value, in well-formed UTF-8. */
  Text,
  /** The value is a number or a boolean, and this is how JSON writes it. */
  Bare,
  /** Blocks of one kind have the same value wherever these bytes are the same. */
  Key,
}

export const enum RowFlag {
  /** Its first line is not body. */
  HasHeader = 1,
  /** Some of its other lines are not its own body: they are an end marker, or in a child. */
  HasOtherLines = 2,
}

/** What `placeRows` found, as words at the start of `PLAN`. */
export const enum Placed {
  TextSize,
  /** It is 0 if no row has a parent. */
  Parents,
  Oversized,
  Size = 4,
}

/** Whether a row passes a test. */
export const enum Answer {
  No,
  Yes,
  /** The block itself must be tested. */
  Maybe,
  /** The same, whatever the rest of the filter says, since the test may have something to report. */
  MustTest,
}

/** What `readBodies` makes of the lines that a pattern matches. */
export const enum BodyMode {
  /** Each line's first group is a value. */
  Values,
  /** Its second group is a value if its first is the key in `PLAN`. */
  Pairs,
  /** The lines, if there are any, are a `Cell.Key`. */
  Lines,
}

export const enum RowStyle {
  /** Values are written as they are. */
  Text,
  Delimited,
  Json,
}

/**
 * A compiled pattern is a run of steps of 32 bytes: a `Step`, the operands a, b and c, and 16 bytes of
 * data. The first is not run: it has `Start` bits as a, the length of an exact literal as b, and the
 * set that a match starts with. A set has, at each low nibble, a bit for each high nibble of ASCII.
 */
export const STEP_SIZE = 32;

export const enum Step {
  /** Takes `a` bytes. The data is eight bytes, and eight with the bits that must be the same. */
  Literal,
  /** Takes from `a` to `b` characters of a set. If `c` is 1, the set holds all that are not ASCII. */
  Run,
  /** Goes on, and if that fails, goes on `a` bytes further in the pattern. */
  Branch,
  Jump,
  /** Notes the place as a group's start, which is twice its number, or as its end, which is one more. */
  Group,
  LineStart,
  LineEnd,
  /** Holds at the edge of a word if `a` is 1, and elsewhere if it is 0. */
  WordEdge,
  /** Runs the steps that follow, which must hold if `b` is 1 and fail if it is 0. Then jumps by `a`. */
  Look,
  Done,
}

export const enum Start {
  /** A match starts where its line does. */
  AtLine = 1,
  /** A match starts at a hit. */
  AtHit = 2,
  /** A match may be empty, so it may start with anything. */
  Anywhere = 4,
  /** There is no literal to search for, so every line is tried. */
  EveryLine = 8,
  /** The pattern could not be compiled, so a line with a hit may match or not. */
  Unknown = 16,
}

/** How the text that a layout or a key gives becomes a value. */
export const enum Reading {
  /** Without the blanks around it. Nothing is left of a `-`. */
  Field,
  /** As it stands. Of a key, a number or a boolean is text too. */
  Text,
  /** Without the blanks after it, and for a layout those before it too. */
  Message,
  /** As JSON has it: a number or a boolean stays one. */
  Typed,
  /** The level that a layout's match found, as a `Cell.Key`. */
  Rank,
}

/**
 * For `readKeys`, `PLAN` starts with a table of 16-bit distances to the first `Name` of each
 * bucket, in units of `NAME_SIZE`. A name's bucket is `(length & 63) << 5 | last byte & 31`. Then come
 * two words for each column: its address and its `Reading`.
 */
export const NAME_BUCKETS = 2048;
export const NAME_SIZE = 32;

/** The words that describe a key to look for. Its text is as `fieldKey` gives it, with dots between objects. */
export const enum Name {
  Next,
  Text,
  Length,
  /** The column that it fills, or 0 if it is only watched for a repeat. */
  Column,
  /** Of several names for a column, the lowest holds. A name of rank 0 leaves the row to its block. */
  Rank,
  /** It is 1 if a hyphen or a space may stand for `_`. */
  IsLoose,
  /** The last line that had it. */
  Seen,
}
