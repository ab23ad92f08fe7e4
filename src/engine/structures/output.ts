import type { Builder } from '../blocks/builder';
import { bestOf } from '../detect/ranking';
import type { Format } from '../blocks/format';
import { Head } from '../detect/head';
import type { Line } from '../lines/line';
import type { LineReader } from '../lines/line-reader';

/** How much of a command's output is buffered to detect its format. */
const HEAD_LINES = 400;
const HEAD_BYTES = 1 << 20;

/** Commands that print a file, which may be in any format. */
const PRINTS_A_FILE = /^(?:sudo )?(?:z?cat|more|less|head|tail|type|get-content|gc|file show)\s/i;

/** Finds the format of a command's output, and reads that format's blocks inside the command's. */
class OutputReader implements LineReader {
  private held: Line[] | undefined = [];
  private heldBytes = 0;
  private inner: { readonly reader: LineReader; readonly out: Builder } | undefined;

  constructor(
    private readonly outer: Builder,
    private readonly command: string,
    private readonly formats: readonly Format[],
  ) {}

  line(line: Line): void {
    if (!this.held) {
      this.inner?.reader.line(line);
      return;
    }
    this.heldBytes += line.end - line.start;
    if (this.held.push(line.copy()) >= HEAD_LINES || this.heldBytes >= HEAD_BYTES) this.decide();
  }

  end(): void {
    this.decide();
    this.inner?.reader.end();
    this.inner?.out.closeTo(0);
  }

  private decide(): void {
    const { held } = this;
    if (!held) return;
    this.held = undefined;
    const head = Head.ofOutput(
      held.map((line) => line.text),
      this.command,
    );
    const best = bestOf(this.formats, head)?.contender;
    if (!best) return;
    const format = best.variantFor?.(head) ?? best;
    const out = this.outer.inside(format);
    this.inner = { out, reader: format.structure(head)(out) };
    for (const line of held) this.inner.reader.line(line);
  }
}

/** A reader for the output of the innermost open block, if its command can print a known format. */
export function outputReader(out: Builder, command: string): LineReader | undefined {
  if (out.innerFormats.length === 0) return undefined;
  const anyFormat = PRINTS_A_FILE.test(command);
  const typed = command.replace(/^(?:do|run|sudo)\s+/i, '');
  const formats = out.innerFormats.filter(
    ({ printedBy }) => printedBy && (anyFormat || printedBy.test(typed)),
  );
  return formats.length > 0 ? new OutputReader(out, command, formats) : undefined;
}
