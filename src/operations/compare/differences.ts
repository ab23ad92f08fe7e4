export interface LineChange {
  readonly change: 'removed' | 'added';
  /** In the file that has it. */
  readonly line: number;
  readonly text: string;
  /** The line, or the block that it opens, was only moved. It is then both removed and added. */
  readonly moved?: true;
}

export interface Span {
  readonly startLine: number;
  readonly endLine: number;
}

export interface Difference {
  /** `outside` for the statements outside any block, and `statement` for a line that was moved. */
  readonly kind: string;
  readonly name: string;
  /** The blocks around it, outermost first. */
  readonly path: readonly string[];
  readonly before?: Span | undefined;
  readonly after?: Span | undefined;
  /** For a changed block, the lines that differ. */
  readonly lines?: readonly LineChange[] | undefined;
}

export interface Differences {
  readonly added: Difference[];
  readonly removed: Difference[];
  readonly changed: Difference[];
  /** The blocks and statements of a config whose place counts and has changed. Each also changes its block. */
  readonly moved: Difference[];
}

/** For showing to people: a move is told as a move, and not again as a change of the block around it. */
export function withMovesOnce(found: Differences): Differences {
  const changed = found.changed.flatMap((difference) => {
    const lines = difference.lines?.filter(({ moved }) => !moved);
    return lines?.length === 0 ? [] : [{ ...difference, lines }];
  });
  return { ...found, changed };
}

/** `line 3 to 7`. */
export function describeMove({ before, after }: Difference): string {
  return `line ${before?.startLine ?? ''} to ${after?.startLine ?? ''}`;
}
