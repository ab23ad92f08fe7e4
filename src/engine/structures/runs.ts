import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import { detach } from '../lines/bytes';
import type { Structure } from '../blocks/format';
import { Kind } from '../blocks/kind';
import type { Line } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { type LineTest, type Matcher, toTest } from '../lines/matcher';

export interface RunSyntax {
  /** A line with no key ends the run, and is in no block. It is called for blank lines too. */
  readonly keyOf: (line: Line) => string | undefined;
  readonly kind: Kind | ((first: Line) => Kind);
  /** Lines that neither end a run nor come last in one. Every line is tested, in order. */
  readonly comment?: Matcher;
  /** Lines that belong to the run above without repeating its key. */
  readonly continuation?: Matcher;
  /** A first line that is only a header. Without one, every line is body. */
  readonly header?: Matcher;
  /** Statements that are blocks inside their run: the kind that a line starts, and the lines that wrap one. */
  readonly entries?: {
    readonly kindOf: (line: Line) => Kind | undefined;
    readonly continues: LineTest;
  };
}

class RunReader implements LineReader {
  private key: string | undefined = undefined;
  private readonly isComment: LineTest;
  private readonly isContinuation: LineTest;
  private readonly isHeader: LineTest;

  constructor(
    private readonly out: Builder,
    private readonly rules: RunSyntax,
  ) {
    this.isComment = toTest(rules.comment);
    this.isContinuation = toTest(rules.continuation);
    this.isHeader = toTest(rules.header);
  }

  line(line: Line): void {
    if (this.isComment(line)) return;
    const { out, rules } = this;
    const key = this.isContinuation(line) ? this.key : rules.keyOf(line);
    if (key === this.key) {
      if (key !== undefined && rules.entries?.continues(line) === false) this.startEntry(line);
      if (!line.blank || key !== undefined) out.plain(line);
      return;
    }
    this.end();
    if (key === undefined) {
      out.statement(line);
      return;
    }
    this.key = detach(key);
    const kind = rules.kind instanceof Kind ? rules.kind : rules.kind(line);
    out.open(kind, line, this.isHeader(line) ? Flag.Record | Flag.StartMarker : Flag.Record);
    this.startEntry(line);
  }

  private startEntry(line: Line): void {
    const kind = this.rules.entries?.kindOf(line);
    this.out.closeTo(1);
    if (kind) this.out.open(kind, line, 0);
  }

  end(): void {
    this.out.closeTo(0);
    this.key = undefined;
  }
}

/** Neighbouring lines with one key are a block, even one line. `declare` runs once for each text. */
export function runs(declare: () => RunSyntax): Structure {
  return (out) => new RunReader(out, declare());
}
