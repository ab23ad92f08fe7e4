import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import { byteOf, SPACE } from '../lines/bytes';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, LineStart } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { type LineTest, type Matcher, toTest } from '../lines/matcher';

export interface PathRunSyntax {
  /** How far past the line's first visible byte its path starts. Without a path, it ends all runs. */
  readonly pathAt: (line: Line) => number | undefined;
  readonly comment: Matcher;
  readonly kind: Kind;
  /** The kind of block that a path's second word opens, if it is a block even with one line. */
  readonly entryOf?: (line: Line, pathAt: number) => Kind | undefined;
}

/** Words past these only say what a setting is, not where it belongs. */
const PATH_WORDS = 8;
const PATH_BYTES = 1024;
const QUOTE = byteOf('"');

function closingQuote(bytes: Uint8Array, open: number, limit: number): number {
  let at = open + 1;
  while (at < limit && bytes[at] !== QUOTE) at++;
  return at;
}

class PathReader implements LineReader, LineStart {
  /** Of the line above. */
  number = 0;
  offset = 0;
  /** Its path, with one space after each word. */
  private readonly path = new Uint8Array(PATH_BYTES);
  private length = 0;
  private readonly isComment: LineTest;

  constructor(
    private readonly out: Builder,
    private readonly rules: PathRunSyntax,
  ) {
    this.isComment = toTest(rules.comment);
  }

  line(line: Line): void {
    if (line.blank || this.isComment(line)) return;
    const { out, rules } = this;
    const at = rules.pathAt(line);
    if (at === undefined) {
      this.end();
      out.statement(line);
      return;
    }
    const shared = this.takePath(line, line.lead + at);
    out.closeTo(shared);
    // Only now is it known that the line above was the first of a run.
    while (out.depth < shared) out.openAt(rules.kind, this, 0);
    if (shared === 0) out.open(rules.kind, line, Flag.Record);
    const entry = shared < 2 ? rules.entryOf?.(line, at) : undefined;
    if (entry) out.open(entry, line, 0);
    out.content(line);
    this.number = line.number;
    this.offset = line.offset;
  }

  end(): void {
    this.out.closeTo(0);
    this.length = 0;
  }

  /** Writes the line's path over the last, and counts the words that the two start with. */
  private takePath({ bytes, end }: Line, from: number): number {
    const { path } = this;
    const limit = Math.min(end, from + PATH_BYTES - 1);
    let at = from;
    let length = 0;
    let shared = 0;
    let differs = 0;
    for (let words = 0; words < PATH_WORDS; words++) {
      while (at < limit && (bytes[at] as number) <= SPACE) at++;
      if (at >= limit) break;
      // Spaces before this offset are inside quotes.
      const quotedTo = bytes[at] === QUOTE ? closingQuote(bytes, at, limit) : 0;
      for (; at < limit; at++) {
        const byte = bytes[at] as number;
        if (byte <= SPACE && at > quotedTo) break;
        differs |= byte ^ (path[length] as number);
        path[length++] = byte;
      }
      differs |= SPACE ^ (path[length] as number);
      path[length++] = SPACE;
      if (differs === 0 && length <= this.length) shared++;
    }
    this.length = length;
    return shared;
  }
}

/** Runs of lines that start with the same word, holding runs that share the next word too. */
export function paths(rules: PathRunSyntax): Structure {
  return (out) => new PathReader(out, rules);
}
