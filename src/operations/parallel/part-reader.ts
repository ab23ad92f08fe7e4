import { Flag, NO_PARENT } from '../../engine/blocks/block-index';
import type { Parser } from '../../engine/blocks/parser';
import type { LineStart } from '../../engine/lines/line';
import type { RandomAccess } from '../../engine/lines/source';
import { InputFault, type Parsing } from '../runtime/division';
import type { Sizes } from './job';

/** Where a record starts that is in no other block, or the end of the file. */
export interface Boundary extends LineStart {
  /** The record's, or at the end, the number of blocks. */
  readonly id: number;
}

/** Parses a file from one boundary to the next, and can jump over what another thread has read. */
export class PartReader {
  private parser: Parser;
  /** The offset of the first byte that the parser has not had. */
  private fed: number;
  private visited = 0;
  private isAtEnd = false;

  constructor(
    private readonly parsing: Parsing,
    private readonly file: RandomAccess,
    private readonly sizes: Sizes,
    offset: number,
  ) {
    this.parser = parsing.parserAt({ number: 1, offset });
    this.fed = offset;
  }

  /** Visits the blocks before the first boundary at or after `cut`, and gives that. */
  async visitTo(cut: number): Promise<Boundary> {
    for (;;) {
      const boundary = this.boundaryAt(cut);
      const ready = boundary?.id ?? this.parsing.tree.settled;
      if (ready > this.visited) this.parsing.visit(this.visited, (this.visited = ready));
      if (boundary) return boundary;
      this.feed(cut);
      await this.parsing.step();
    }
  }

  /** As `visitTo`, but passes over the blocks. Gives nothing if there is no boundary before `limit`. */
  skipTo(cut: number, limit: number): Boundary | undefined {
    let boundary: Boundary | undefined;
    while (!(boundary = this.boundaryAt(cut)) && this.fed < limit) this.feed(cut);
    this.visited = boundary?.id ?? this.visited;
    return boundary;
  }

  /** Forgets what was parsed from one boundary on, and goes on at a later one. */
  jump(from: Boundary, to: LineStart): void {
    // A problem on the boundary's own line may be about the block above it.
    this.parsing.tree.rewind(from.id, from.number + 1);
    this.parser = this.parsing.parserAt(to);
    [this.fed, this.visited, this.isAtEnd] = [to.offset, from.id, false];
  }

  private feed(cut: number): void {
    const { fed, file, sizes } = this;
    if (fed >= file.size) {
      this.parser.end();
      this.isAtEnd = true;
      return;
    }
    // Past the cut, the next record is usually close by. If it is not, the steps grow.
    const wanted = fed < cut ? cut - fed + sizes.lead : Math.max(sizes.lead, fed - cut);
    this.fed = Math.min(file.size, fed + Math.min(wanted, sizes.chunk));
    try {
      this.parser.push(file.chunkAt(fed, this.fed));
    } catch (cause) {
      throw new InputFault('', { cause });
    }
  }

  private boundaryAt(cut: number): Boundary | undefined {
    const { index, lineCount } = this.parsing.tree;
    let found: number | undefined;
    for (let id = index.size - 1; id >= this.visited && index.start(id) >= cut; id--) {
      if (index.parent(id) === NO_PARENT && index.flags(id) & Flag.Record) found = id;
    }
    if (found !== undefined)
      return { id: found, number: index.startLine(found), offset: index.start(found) };
    return this.isAtEnd ? { id: index.size, number: lineCount + 1, offset: this.fed } : undefined;
  }
}
