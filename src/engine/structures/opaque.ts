import type { Line } from '../lines/line';

/** Text that is never parsed, such as a banner's. */
export interface Opaque {
  readonly closes: (line: Line) => boolean;
  /** Tested on the first line. If it holds, no opaque text was opened after all. */
  readonly voids?: (line: Line) => boolean;
  readonly unclosedMessage: string;
}

/** Opaque text that has not closed after this much is taken to be missing its end marker. */
const LINE_ALLOWANCE = 5000;
const BYTE_ALLOWANCE = 4 << 20;

/** Holds the lines of opaque text, so that they can be parsed after all if it never closes. */
export class OpaqueRegion {
  readonly lines: Line[] = [];
  private size = 0;

  constructor(
    private readonly opaque: Opaque,
    readonly startLine: number,
  ) {}

  get unclosedMessage(): string {
    const { unclosedMessage } = this.opaque;
    return this.isFull
      ? `${unclosedMessage} The search stopped at its limit of 5,000 lines or 4 MB.`
      : unclosedMessage;
  }

  private get isFull(): boolean {
    return this.lines.length >= LINE_ALLOWANCE || this.size >= BYTE_ALLOWANCE;
  }

  read(line: Line): 'open' | 'closed' | 'void' | 'unclosed' {
    if (this.lines.length === 0 && this.opaque.voids?.(line)) return 'void';
    if (this.opaque.closes(line)) return 'closed';
    this.lines.push(line.copy());
    this.size += line.end - line.start;
    return this.isFull ? 'unclosed' : 'open';
  }
}
