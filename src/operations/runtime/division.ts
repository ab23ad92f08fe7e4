import type { Parser } from '../../engine/blocks/parser';
import type { Tree } from '../../engine/blocks/tree';
import type { Head } from '../../engine/detect/head';
import type { LineStart } from '../../engine/lines/line';

/**
 * Names something that a selection has seen and that its notes depend on, such as a match or a
 * field.
 */
export type Findings = readonly string[];

/** The finding of something whose number is told, so that only one thread may meet it. */
export const COUNTED = 'something to count';

/** Wraps an error of reading or parsing, after which the other inputs are still read. */
export class InputFault extends Error {}

/** One source that a scan is about to read. */
export interface Parsing {
  readonly tree: Tree;
  readonly head: Head;
  /** A parser that adds to the tree from a line at which no block is open. */
  parserAt(start: LineStart): Parser;
  /** Hands the blocks `from..to` to the visitor, and frees them. */
  visit(from: number, to: number): void;
  /** Reports progress, and throws if the run is cancelled. */
  step(): Promise<void>;
}

/** Lets a scan leave some files, and some parts of a file, to other threads. */
export interface Division {
  /** Called first. `fields` are those that the query and the operation name. */
  begin(fields: readonly string[], findings: () => Findings): void;
  /** Whether another thread has dealt with this input, by its place in the run. */
  isDone(input: number): Promise<boolean>;
  /** Reads a source in its own way, or says that it should be read as usual. */
  read(input: number, parsing: Parsing): Promise<boolean>;
}
