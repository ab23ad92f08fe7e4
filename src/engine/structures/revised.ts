import type { Builder, BlockHooks } from '../blocks/builder';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, LineStart } from '../lines/line';
import type { LineReader } from '../lines/line-reader';

/** Changes to the blocks that another structure finds. */
export interface Revision {
  /** The kind of a block that starts at this line. If none does, the line is a block by itself. */
  readonly kindAt: (line: Line) => Kind | undefined;
  /** Sees the kind of every other block. */
  readonly revise: (kind: Kind) => Kind;
}

interface Marked {
  readonly line: Line;
  readonly kind: Kind;
}

class RevisedReader implements LineReader, BlockHooks {
  /** Marked lines wait here, since a structure may open a block at an earlier line. */
  private waiting: Marked[] = [];
  private readonly inner: LineReader;

  constructor(
    private readonly out: Builder,
    structure: Structure,
    private readonly revision: Revision,
  ) {
    out.hooks = this;
    this.inner = structure(out);
  }

  line(line: Line): void {
    const kind = this.revision.kindAt(line);
    if (kind) this.waiting.push({ line: line.copy(), kind });
    this.inner.line(line);
    // Outside every block, an earlier line may yet turn out to be a header or a statement.
    if (!line.blank && this.out.depth > 0) this.release(line.number);
  }

  end(): void {
    this.inner.end();
    this.release(Infinity);
  }

  opening(kind: Kind, place: LineStart): Kind {
    this.release(place.number);
    if (this.waiting[0]?.line.number !== place.number) return this.revision.revise(kind);
    return (this.waiting.shift() as Marked).kind;
  }

  closing(lastLine: number): void {
    this.release(lastLine + 1);
  }

  /** Makes a block of each waiting line before `number`. */
  private release(number: number): void {
    while (this.waiting[0] && this.waiting[0].line.number < number) {
      const { line, kind } = this.waiting.shift() as Marked;
      this.out.addLine(kind, line);
    }
  }
}

export function revised(structure: Structure, revision: Revision): Structure {
  return (out) => new RevisedReader(out, structure, revision);
}
