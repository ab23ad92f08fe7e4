import { Flag } from '../blocks/block-index';
import type { Builder } from '../blocks/builder';
import { byteOf, endsWord, pastBlanks, SPACE } from '../lines/bytes';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line, LineStart } from '../lines/line';
import type { LineReader } from '../lines/line-reader';
import { type LineTest, type Matcher, toTest } from '../lines/matcher';
import { WordCache } from '../lines/word-cache';
import type { Place } from './places';

export interface PathRunSyntax {
  /** How far past the line's first visible byte its path starts. Without a path, it ends all runs. */
  readonly pathAt: (line: Line) => number | undefined;
  readonly comment: Matcher;
  readonly kind: Kind;
  /** The paths that are blocks even with one line, and their kinds. None is a single word. */
  readonly entries: Place<Kind>;
  /** Of the entries of this kind that have one key, only the first is an entry. */
  readonly once?:
    { readonly kind: Kind; readonly keyOf: (path: readonly string[]) => string } | undefined;
  /** Words past these only say what a setting is, not where it belongs. */
  readonly depth?: number | undefined;
  /** The lines up to the end of an open quote belong to the line above, unless they have a path. */
  readonly hasLongQuotes?: boolean | undefined;
}

const PATH_WORDS = 8;
/** Past this many keys, those seen are forgotten, so that memory stays flat. */
const KEY_LIMIT = 100_000;
const PATH_BYTES = 1024;
const QUOTE = byteOf('"');
const WORDS = new WordCache((word) => word);

function closingQuote(bytes: Uint8Array, open: number, limit: number): number {
  let at = open + 1;
  while (at < limit && bytes[at] !== QUOTE) at++;
  return at;
}

function hasOddQuotes({ text }: Line): boolean {
  return text.includes('"') && text.replace(/\\./g, '').split('"').length % 2 === 0;
}

class PathReader implements LineReader, LineStart {
  /** Of the line above. */
  number = 0;
  offset = 0;
  /** Its path, with one space after each word. */
  private readonly path = new Uint8Array(PATH_BYTES);
  private length = 0;
  /** Where each of its words ends in `path`. */
  private readonly wordEnds: number[] = [];
  private wordCount = 0;
  /** Where its first words lead among the entries, as far as they lead anywhere. The first is the top. */
  private readonly places: Place<Kind>[];
  private readonly seen = new Set<string>();
  /** The line above left a quote open. */
  private isQuoted = false;
  private readonly isComment: LineTest;

  constructor(
    private readonly out: Builder,
    private readonly rules: PathRunSyntax,
  ) {
    this.isComment = toTest(rules.comment);
    this.places = [rules.entries];
  }

  line(line: Line): void {
    if (line.blank) return;
    const { out, rules } = this;
    const at = rules.pathAt(line);
    if (at === undefined && this.isQuoted) {
      this.isQuoted = !hasOddQuotes(line);
      out.content(line);
      return;
    }
    if (this.isComment(line)) return;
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
    if (shared < this.places.length) this.openEntries(line, shared);
    this.isQuoted = rules.hasLongQuotes === true && hasOddQuotes(line);
    out.content(line);
    this.number = line.number;
    this.offset = line.offset;
  }

  end(): void {
    this.out.closeTo(0);
    this.length = 0;
  }

  private openEntries(line: Line, shared: number): void {
    const { out, rules, places } = this;
    places.length = shared + 1;
    for (let depth = shared; depth < this.wordCount; depth++) {
      const place = (places[depth] as Place<Kind>).step(this.wordAt(depth));
      if (place?.value && this.isFirst(place.value, depth + 1)) {
        while (out.depth < depth) out.open(rules.kind, line, 0);
        out.open(place.value, line, 0);
      }
      if (!place || place.isEnd) return;
      places.push(place);
    }
  }

  private isFirst(kind: Kind, wordCount: number): boolean {
    const { seen, rules } = this;
    if (kind !== rules.once?.kind) return true;
    if (seen.size >= KEY_LIMIT) seen.clear();
    const path: string[] = [];
    while (path.length < wordCount) path.push(this.wordAt(path.length));
    const key = rules.once.keyOf(path);
    return seen.size < seen.add(key).size;
  }

  private wordAt(index: number): string {
    const start = index > 0 ? (this.wordEnds[index - 1] as number) + 1 : 0;
    return WORDS.get(this.path, start, this.wordEnds[index] as number);
  }

  /** Writes the line's path over the last, and counts the words that the two start with. */
  private takePath({ bytes, end }: Line, from: number): number {
    const { path } = this;
    const limit = Math.min(end, from + PATH_BYTES - 1);
    let at = from;
    let length = 0;
    let shared = 0;
    let differs = 0;
    let words = 0;
    for (const { depth = PATH_WORDS } = this.rules; words < depth; words++) {
      at = pastBlanks(bytes, at, limit);
      if (at >= limit) break;
      // Spaces before this offset are inside quotes.
      const quotedTo = bytes[at] === QUOTE ? closingQuote(bytes, at, limit) : 0;
      for (; at < limit; at++) {
        const byte = bytes[at] as number;
        // As a signed byte, what is not ASCII is below a space too, so most bytes take one test.
        if ((byte << 24) >> 24 <= SPACE && at > quotedTo && endsWord(bytes, at)) break;
        differs |= byte ^ (path[length] as number);
        path[length++] = byte;
      }
      differs |= SPACE ^ (path[length] as number);
      this.wordEnds[words] = length;
      path[length++] = SPACE;
      if (differs === 0 && length <= this.length) shared++;
    }
    this.length = length;
    this.wordCount = words;
    return shared;
  }
}

/** Runs of lines that start with the same word, holding runs that share the next word too. */
export function paths(rules: PathRunSyntax): Structure {
  return (out) => new PathReader(out, rules);
}
