/**
 * The kernel's functions for a batch of blocks. Each is described where index.as.ts takes it from.
 * Most work on the rows of `useList`, and a `column` is the address of one in `COLUMNS`.
 */
export interface BatchFunctions {
  readonly placeRows: (count: number, firstId: number) => number;
  readonly useList: (count: number) => void;
  readonly emptyScratch: () => void;
  readonly scratchEnd: () => number;
  readonly takeScratch: (size: number) => number;

  readonly clearHits: (from: number, to: number) => void;
  readonly markLiteral: (
    from: number,
    to: number,
    length: number,
    rare: number,
    other: number,
  ) => void;
  readonly searchBlocks: () => void;
  readonly searchCells: (column: number) => void;

  readonly fillCells: (column: number, type: number) => void;
  readonly copyCells: (from: number, to: number) => void;
  readonly ruleOut: (column: number) => void;
  readonly readLayout: (program: number, wrapper: number, count: number, extent: number) => void;
  readonly markStops: (to: number) => void;
  readonly readJson: (wrapper: number, count: number) => void;
  readonly readLogfmt: (wrapper: number, count: number) => void;
  readonly readPairsInText: (column: number, keyLength: number) => void;
  readonly readDelimited: (separator: number, fewest: number, most: number, count: number) => void;
  readonly readHeaders: (column: number, isName: boolean) => void;
  readonly readBodies: (column: number, mode: number, keyLength: number) => void;
  readonly readAsNumbers: (column: number) => void;
  readonly joinLetters: (column: number, stop: number, comments: number, isAfter: boolean) => void;
  readonly lengthOfLetters: (column: number) => void;
  readonly countOfLetters: (column: number, one: number, other: number, asShare: boolean) => void;
  readonly meanOfLetters: (column: number, zero: number) => void;

  readonly readDecimals: (column: number) => void;
  readonly findClockRuns: (column: number) => void;
  readonly clearDictionary: () => void;
  readonly enterSpans: (column: number) => number;
  readonly writeRows: (first: number, columns: number, style: number, delimiter: number) => number;
  readonly writtenSize: () => number;
}
