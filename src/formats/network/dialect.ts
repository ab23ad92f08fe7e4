import type { Block } from '../../engine/blocks/block';
import type { Comparison, Format } from '../../engine/blocks/format';
import type { Kind } from '../../engine/blocks/kind';
import type { ReferenceSyntax } from '../../engine/blocks/reference-syntax';
import type { Head } from '../../engine/detect/head';
import type { Sign } from '../../engine/detect/signs';

/**
 * All that is known of one vendor's config. Its patterns are text, in the notation of
 * `patterns.ts`, and are compiled when they are first needed.
 */
export interface Dialect extends Pick<
  Format,
  'id' | 'title' | 'extension' | 'printedBy' | 'separator' | 'samples'
> {
  readonly syntax: Syntax;
  /** Absent from a dialect that is used only on request. */
  readonly signs?: readonly Sign[];
  /**
   * The more general dialects that may claim its files. Such a file keeps that format id, and that
   * format's kinds and names, but is read with this dialect's words.
   */
  readonly hosts?: readonly Dialect[];
  /** Statements that name the device, best first. The group is the name. */
  readonly hostname?: readonly string[];
  readonly interfaces?: InterfaceWords;
  readonly order: Order;
  /** What else counts, or does not, when two configs are compared or blocks are grouped. */
  readonly comparison?: Pick<Comparison, 'ignored' | 'verbatim' | 'setting' | 'undoing' | 'runs'>;
  readonly references?: ReferenceSyntax | undefined;
}

/** A statement with the headers of the blocks around it. */
export interface Statement {
  /** Its line's place among the lines given, from 0. */
  readonly index: number;
  /** Outermost first. It is valid until the next statement is asked for. */
  readonly path: readonly string[];
  readonly text: string;
}

/** A way to write a config, which several dialects share. */
export interface Syntax extends Pick<
  Format,
  'records' | 'language' | 'comments' | 'path' | 'headerLines'
> {
  /** What stands between a header and a statement under it, when patterns see them as one text. */
  readonly joint: ' ' | '\n';
  /** The word before a statement that only sets, negates or marks it, such as `no`. */
  readonly verb?: RegExp | undefined;
  readonly comparison: Pick<Comparison, 'ignored' | 'wrapping' | 'runs' | 'runEntry'>;
  /** Reads statements from bare lines, for what a config says of a block far from it. */
  statements(lines: Iterable<string>): Iterable<Statement>;
  /** What an interface sets, each without the interface's own header. By default, from `statements`. */
  settings?(block: Block, config: () => Config): readonly string[];
  /** Whether `settings` are just the lines of a block's own body, less their indentation. */
  readonly areSettingsLines?: boolean;
  /** Whether `settings` reads the whole config. */
  readonly isScattered?: boolean | undefined;
  /** Whether a parser that starts at any record of this text finds the same blocks from there on. */
  readonly isCuttable?: (head: Head) => boolean;
  /** Its kinds and structure, for one format. */
  blocks(context: BlockContext): Pick<Format, 'kinds' | 'structure'>;
}

export interface BlockContext {
  /** Gives a kind the role and the fields of an interface. */
  readonly asInterface: (kind: Kind) => Kind;
  /** The syntax whose kinds and names the blocks must keep, if the format is a host's variant. */
  readonly host: Syntax | undefined;
}

/** One whole config: a file, or what one command of a capture printed. */
export interface Config {
  /** Each statement as one text with its path, in order. */
  statements(): Iterable<{ readonly line: number; readonly text: string }>;
  /** Computes something from it once, for all its blocks. */
  remember<T>(compute: (config: Config) => T): T;
}

/** An interface whose fields are being read. */
export interface InterfaceText {
  readonly block: Block;
  readonly settings: () => readonly string[];
  readonly config: () => Config;
}

/** One place where a field's values may be found. A plain pattern is matched to each own setting. */
export type FieldSource = string | ((text: InterfaceText) => readonly (string | boolean)[]);

export type InterfaceField =
  'description' | 'address' | 'vrf' | 'vlan' | 'mode' | 'mtu' | 'shutdown';

/** For each field, the first source that gives a value holds. With none, the field is missing. */
export type InterfaceWords = Readonly<Partial<Record<InterfaceField, readonly FieldSource[]>>>;

export interface OrderRule {
  readonly phrases: string;
  /** What is said of the statements that start with one of the phrases. See `order.ts`. */
  readonly effect: 'ordered' | 'together' | 'anyOrder' | 'barrier';
  /** The phrases see only the statement's own words, whatever block it is in. */
  readonly isAnywhere?: boolean;
}

/** Where order does not count. Statements that no rule matches keep their order within their block. */
export interface Order {
  /** The first rule that matches a statement holds. */
  readonly rules: readonly OrderRule[];
  /** Blocks that may stand around a whole config, such as a virtual system. The rules hold in them too. */
  readonly within?: string;
  /** The blocks that add up when their header is repeated. */
  readonly inParts?: string;
}
