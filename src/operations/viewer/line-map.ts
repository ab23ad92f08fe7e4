import { CR, LF } from '../../engine/lines/bytes';
import type { Tree } from '../../engine/blocks/tree';
import { firstWhere } from '../../engine/values/bisect';

/** Finds lines by number in a file of any size, from one note for each chunk that was read. */
export class LineMap {
  /** The byte at `offsets[i]` is in the line `lines[i]`. */
  private readonly lines = [1];
  private readonly offsets = [0];

  constructor(private readonly tree: Tree) {}

  /** Notes where the parser stands, having been pushed this chunk, which ends at `end`. */
  note(chunk: Uint8Array, end: number): void {
    this.lines.push(this.tree.lineCount + 1);
    // A line that ends in a CR is not counted until the next byte has been seen.
    this.offsets.push(chunk.at(-1) === CR ? end - 1 : end);
  }

  rewind(offset: number): void {
    const kept = firstWhere(this.offsets.length, (i) => (this.offsets[i] as number) > offset);
    this.lines.length = this.offsets.length = kept;
  }

  /** Where a line starts. It reads at most one chunk, however long the lines are. */
  offsetOf(line: number): number {
    const { index, text, byteCount } = this.tree;
    if (line > this.tree.lineCount) return byteCount;
    const note = Math.max(
      0,
      firstWhere(this.lines.length, (i) => (this.lines[i] as number) >= line) - 1,
    );
    let [from, offset] = [this.lines[note] as number, this.offsets[note] as number];
    const id = index.firstAfter(line) - 1;
    if (id >= 0 && index.start(id) > offset)
      [from, offset] = [index.startLine(id), index.start(id)];
    return text.afterLines(offset, byteCount, line - from);
  }

  lineAt(offset: number): number {
    const note = firstWhere(this.offsets.length, (i) => (this.offsets[i] as number) > offset) - 1;
    let line = this.lines[note] as number;
    let previous = 0;
    for (const bytes of this.tree.text.bytes(this.offsets[note] as number, offset)) {
      for (const byte of bytes) {
        if (byte === CR || (byte === LF && previous !== CR)) line++;
        previous = byte;
      }
    }
    // The LF of a CRLF is still in the line that they end.
    const isCut = previous === CR && this.tree.source.read(offset, offset + 1)[0] === LF;
    return isCut ? line - 1 : line;
  }
}
