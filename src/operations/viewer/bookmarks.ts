import { counted } from '../../engine/values/numbers';
import type { IndexedText } from './indexed-text';

/** As it is stored. */
export interface Bookmark {
  readonly line: number;
  /** Of the line's offset and bytes, and those before it. Another line that takes its number has another. */
  readonly fingerprint: number;
}

const BYTES_BEFORE = 1024;
const MOST_BYTES = 4096;

/** FNV-1a. The line's own break is left out, since the last line of a log may have yet to get it. */
function fingerprintOf({ tree, lines }: IndexedText, line: number): number {
  const start = lines.offsetOf(line);
  const next = lines.offsetOf(line + 1);
  const end = Math.min(start + MOST_BYTES, next - tree.text.finalBreak(start, next).length);
  let hash = 0x811c9dc5 ^ start;
  for (const byte of tree.source.read(Math.max(0, start - BYTES_BEFORE), end)) {
    hash = Math.imul(hash ^ byte, 0x01000193);
  }
  return hash >>> 0;
}

/** The bookmarks of one reading of one file. */
export class FileBookmarks {
  private readonly confirmed = new Map<number, Bookmark>();
  private lost = 0;

  constructor(
    private readonly file: IndexedText,
    /** Those whose lines have yet to be read. */
    private waiting: readonly Bookmark[] = [],
  ) {}

  /** The lines that are still what they were when they were bookmarked. */
  get lines(): number[] {
    this.confirm();
    return [...this.confirmed.keys()];
  }

  get stored(): Bookmark[] {
    return [...this.confirmed.values(), ...this.waiting];
  }

  get note(): string | undefined {
    this.confirm();
    if (this.lost === 0) return undefined;
    const { name } = this.file.tree.source;
    return `${name} has been rewritten, and has lost ${counted(this.lost, 'bookmark')}.`;
  }

  has(line: number): boolean {
    this.confirm();
    return this.confirmed.has(line);
  }

  toggle(line: number): void {
    if (this.has(line)) this.confirmed.delete(line);
    else this.confirmed.set(line, { line, fingerprint: fingerprintOf(this.file, line) });
  }

  private confirm(): void {
    if (this.waiting.length === 0) return;
    const { file } = this;
    const { lineCount } = file.tree;
    const isDue = ({ line }: Bookmark): boolean => file.isComplete || line < lineCount;
    for (const bookmark of this.waiting.filter(isDue)) {
      const { line, fingerprint } = bookmark;
      const isSame = line <= lineCount && fingerprintOf(file, line) === fingerprint;
      if (isSame) this.confirmed.set(line, bookmark);
      else this.lost++;
    }
    this.waiting = this.waiting.filter((bookmark) => !isDue(bookmark));
  }
}

/** The bookmarks of all the files in a view, by the view's own line numbers. */
export class Bookmarks {
  readonly files: FileBookmarks[];

  constructor(private readonly text: IndexedText) {
    this.files = text.files.map((file) => new FileBookmarks(file));
  }

  /** In ascending order. */
  get lines(): number[] {
    return this.files
      .flatMap(({ lines }, file) => lines.flatMap((line) => this.text.lineOf({ file, line }) ?? []))
      .sort((a, b) => a - b);
  }

  restore(file: number, stored: readonly Bookmark[]): void {
    this.files[file] = new FileBookmarks(this.text.files[file] as IndexedText, stored);
  }

  has(line: number): boolean {
    const place = this.text.placeOf(line);
    return this.files[place.file]?.has(place.line) === true;
  }

  /** Gives the file whose bookmarks have changed. */
  toggle(line: number): number {
    const place = this.text.placeOf(line);
    if (place.line > 0) this.files[place.file]?.toggle(place.line);
    return place.file;
  }

  /** The next after a line or the one before it, going round the end. */
  beside(line: number, step: 1 | -1): number | undefined {
    const { lines } = this;
    if (step > 0) return lines.find((each) => each > line) ?? lines[0];
    return lines.findLast((each) => each < line) ?? lines.at(-1);
  }
}
