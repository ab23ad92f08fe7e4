import type { Block } from './block';
import type { Builder } from './builder';
import type { Kind, Value } from './kind';
import type { Line } from '../lines/line';
import type { ReferenceSyntax } from './reference-syntax';
import type { LineReader } from '../lines/line-reader';
import type { Source } from '../lines/source';
import type { Wrapping } from '../lines/wrapping';
import type { Head } from '../detect/head';
import type { Sign } from '../detect/signs';
import type { LocatedByKey } from '../spans/locator';

/** A way to cut lines into blocks. It is called once for each text, and holds that text's state. */
export type Structure = (out: Builder) => LineReader;

/** The list of a statement that nothing in its block may move past. See `Comparison.listOf`. */
export const BARRIER = '\0barrier';

/** What counts when blocks are compared or grouped. */
export interface Comparison {
  /**
   * Set for records of attributes, which are compared ignoring indentation and order. Order still
   * counts inside a block whose header matches, and among lines on which it matches the same text.
   */
  readonly ordered?: RegExp;
  /**
   * Set for a config. It names the list that a line or a block is in, given its whole statement:
   * the headers of the blocks around it, each ending in a line break, and its own text. The
   * members of one list keep their order within a block. One that is in no list may stand anywhere in its block.
   */
  readonly listOf?: (path: string, text: string) => string | undefined;
  /** Whether the blocks with this header add up to one, where there are several. */
  readonly isGivenInParts?: (path: string, header: string) => boolean;
  /** Commands that undo or rearrange earlier ones. In a config that has one, all order counts. */
  readonly undoing?: RegExp;
  /** A statement that goes on over several lines is compared as one. */
  readonly wrapping?: Wrapping | undefined;
  /** The kind of the blocks in a run that are compared by themselves. Others are only its lines. */
  readonly runEntry?: string | undefined;
  /** Indentation means nothing, although order does. */
  readonly freelyIndented?: boolean;
  /** Matches the first line of a run of self-contained statements. Runs with one name are compared as one. */
  readonly runs?: RegExp;
  /** The headers of free text, such as a banner, in which nothing is a comment. */
  readonly verbatim?: RegExp;
  /** A block's statements, for a format that folds them over lines or packs several into one. */
  readonly statements?: (block: Block) => string[];
  /** The form in which a statement is compared, where it has several spellings. */
  readonly normalStatement?: (text: string) => string;
  /** The same, for the name by which blocks are paired. */
  readonly normalName?: (name: string) => string;
  /** Separators, comments, and lines that change by themselves. */
  readonly ignored?: RegExp;
  /** Lines that only say which block this is, such as its description. */
  readonly identity?: RegExp;
  /** The part of a header that is a setting, not a name. */
  readonly setting?: RegExp;
  /** A header holds a prompt or a time, and says no more than the block's name. */
  readonly headless?: boolean;
  /** The names whose words may be cut short, so that `sh run` is `show running-config`. */
  readonly abbreviated?: RegExp;
  /** Says that its blocks are messages, which are grouped by their wording. See `joinPattern`. */
  readonly pattern?: (block: Block) => string;
}

/** How a device is told to go to a block: a step for each block around it, and then its own. */
export interface PathSyntax {
  readonly step: (block: Block) => string;
  readonly separator: string;
}

export interface RecordSeparator {
  /** Without it, the line is the one that the structure saw in the text. */
  readonly line?: string;
  /** It is written where `below` holds for a record and `above` for the next. Both hold by default. */
  readonly below?: (record: Block) => boolean;
  readonly above?: (record: Block) => boolean;
  /** It also follows the last of several records. */
  readonly terminates?: boolean;
}

export interface CommentSyntax {
  readonly line: string;
  readonly block?: readonly [open: string, close: string];
}

export interface Cutting {
  /** The keys of the fields whose values depend on the text above a record. */
  readonly fieldsFromAbove: readonly string[];
}

/** The `cutting` of a format whose records each stand alone. */
export const atAnyRecord = (): Cutting => ({ fieldsFromAbove: [] });

export interface Format {
  readonly id: string;
  /** The id of the config dialect that it reads. Several dialects may be read under one format id. */
  readonly dialect?: string;
  /** The variant of this format, with the same id, for a text in another vendor's dialect. */
  readonly variantFor?: ((head: Head) => Format | undefined) | undefined;
  /** What it reads, in a line, for lists and the manual. */
  readonly title: string;
  /** The editor language that colours it. Without one, a document keeps the language it has. */
  readonly language?: string;
  /** Without it, the editor uses the marks of the language. */
  readonly comments?: CommentSyntax;
  /** The usual file name extension, with its dot. */
  readonly extension: string;
  readonly kinds: readonly Kind[];
  /** Which blocks are its records, in a few words. */
  readonly records: string;
  /** The evidence by which it is detected. Absent from a format that is used only on request. */
  readonly signs?: readonly Sign[] | undefined;
  /** The commands whose output, in a capture, may be in this format. */
  readonly printedBy?: { test(command: string): boolean };
  /** Its blocks may hold text in other formats, as a command holds the config that it printed. */
  readonly holdsOtherFormats?: boolean;
  /** A time at the start of a line is part of the format, not a terminal logger's addition. */
  readonly stamped?: boolean;
  /** A block's own fields may be stated anywhere in its file, as when a VLAN lists its ports. */
  readonly hasDistantFields?: boolean;
  /** Whether a block's fields may come from text far below it, which a pipe must then be read for. */
  readonly readsAhead?: (source: Source) => boolean;
  /**
   * Says that a parser which starts at a record finds the same blocks from there on as one that has
   * read all before it, so that threads can share a file. Gives nothing for a text where that fails.
   */
  readonly cutting?: ((head: Head) => Cutting | undefined) | undefined;
  /** Reads a field, by its key, that all its blocks have only when it is named, such as `device`. */
  readonly onRequest?: ((block: Block, key: string) => Value | undefined) & LocatedByKey;
  /** Its records have times. */
  readonly timed?: boolean;
  /** Lines for `detect --explain` about how this text will be read, such as a log's layout. */
  readonly explain?: (head: Head) => readonly string[];
  /** Whether it reads this line to its end although it is longer than `LINE_LIMIT`. */
  readonly readsWholeLine?: (line: Line) => boolean;
  /** What an export writes between two records that would otherwise be read back as one. */
  readonly separator?: RecordSeparator | undefined;
  /** The head lets a format fit itself to the file: the shape of a log's stamp, say. */
  readonly structure: (head: Head) => Structure;
  /** The outline gathers neighbouring records by this field, where it has several values. */
  readonly groupBy?: string;
  /** Without it, every line counts, and so does its place. */
  readonly comparison?: Comparison;
  /** Without it, a block's path is its kinds and names. */
  readonly path?: PathSyntax;
  /** How many lines open a block, where a header may take more than one. */
  readonly headerLines?: (block: Block) => number;
  /** What its statements define and refer to by name. */
  readonly references?: ReferenceSyntax;
  /** Small texts on which this format must score more than any other. */
  readonly samples: readonly string[];
}
