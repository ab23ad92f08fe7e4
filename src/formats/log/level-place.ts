import { byteOf, isLetter, TAB } from '../../engine/lines/bytes';
import { type Level, levelNamed, levelOfLetter, levelOfSeverity } from '../../engine/values/levels';
import { WordCache } from '../../engine/lines/word-cache';
import { Cells } from './cells';
import { NO_LEVEL, type Rank, rankOf } from './message';

/** How a cell writes a level. These are bits, so that a place can take several. */
export const Style = {
  /** `[warn]`, `level=warn`, `%LINK-4-DOWN`: never running text. */
  Marked: 1,
  Capitals: 2,
  Word: 4,
  Letter: 8,
} as const;

/** The styles that running text seldom has. */
export const FIRM = Style.Marked | Style.Capitals;

interface Meaning {
  readonly rank: Rank;
  readonly style: number;
}

const NOTHING: Meaning = { rank: NO_LEVEL, style: 0 };
/** The level is among this many cells, and this many bytes. */
const CELL_LIMIT = 10;
const REACH = 300;
/** How many places a name with spaces may push the level along. */
const DRIFT = 4;

function meaning(level: Level | undefined, style: number): Meaning | undefined {
  return level && { rank: rankOf(level), style };
}

/** `[WARN ]`, `[main/WARN]`, `[ssl:warn]`, `[WARN pool]` or `[W]`, but not `[error handler]`. */
function bracketed(inner: string): Meaning | undefined {
  const last = /(?:^|[/:|])\s*([a-z]+)\d?$/i.exec(inner) ?? /\s([A-Z]{3,})$/.exec(inner);
  const word = last?.[1] ?? '';
  const first = /^([A-Z]{3,})[\s/:|]/.exec(inner)?.[1] ?? '';
  return (
    meaning(levelNamed(first) ?? levelNamed(word), Style.Marked) ??
    meaning(levelOfLetter(inner), Style.Letter)
  );
}

function meaningOf(cell: string): Meaning | undefined {
  if (/^[[(<]/.test(cell)) {
    const priority = /^<(\d{1,3})>$/.exec(cell)?.[1];
    if (priority) return meaning(levelOfSeverity(Number(priority) % 8), Style.Marked);
    const found = bracketed(cell.slice(1, -1).trim());
    // Running text has words in parentheses.
    return found && cell.startsWith('(') ? { ...found, style: Style.Word } : found;
  }
  const severity = /^%[\w%-]+?[-/]([0-7])[-/]\w/.exec(cell)?.[1];
  if (severity) return meaning(levelOfSeverity(Number(severity)), Style.Marked);
  const named = /^(?:level|lvl|severity)=(\w+)$/i.exec(cell)?.[1];
  if (named) return meaning(levelNamed(named), Style.Marked);
  if (cell.length === 1) return meaning(levelOfLetter(cell), Style.Letter);
  // Monolog's `app.ERROR`, and syslog's `daemon.err`.
  const word =
    /^(?:\w+\.(?=[A-Z]+$)|(?:kern|user|daemon|auth|authpriv|cron|mail|syslog|local\d)\.)?(\w+)$/.exec(
      cell,
    )?.[1] ?? '';
  return meaning(levelNamed(word), word === word.toUpperCase() ? Style.Capitals : Style.Word);
}

const MEANINGS = new WordCache((cell) => meaningOf(cell.trim().replace(/\xa0.*/s, '')) ?? NOTHING);

/** A stretch of a line in which the level may be: `bytes[from..to]`. */
export type Stretch = readonly [bytes: Uint8Array, from: number, to: number];

/** Which cell holds a log's level, and how it is written there. */
export class LevelPlace {
  /** On the cell that held the level, after `read` has found one. */
  readonly cells = new Cells();

  constructor(
    readonly index: number,
    readonly styles: number,
    /** The part of the head's messages that have a level here. */
    readonly share: number,
  ) {}

  /** Whether messages have a level as a rule. */
  get usual(): boolean {
    return this.share >= 0.5;
  }

  read(bytes: Uint8Array, from: number, to: number): Rank {
    const limit = Math.min(to, from + REACH);
    const cells = this.cells.over(bytes, from, limit);
    let left = this.index;
    while (left >= 0 && cells.next()) left--;
    const found = left < 0 ? MEANINGS.get(bytes, cells.start, cells.end) : NOTHING;
    if ((found.style & this.styles) !== 0) return found.rank;
    return this.index > 0 && this.usual ? this.search(bytes, from, limit) : NO_LEVEL;
  }

  /** The columns before the level may have more or fewer words than usual. */
  private search(bytes: Uint8Array, from: number, limit: number): Rank {
    const cells = this.cells.over(bytes, from, limit);
    const styles = this.styles & ~Style.Word;
    for (let index = 0; index <= this.index + DRIFT && cells.next(); index++) {
      const found = MEANINGS.get(bytes, cells.start, cells.end);
      if ((found.style & styles) !== 0) return found.rank;
      if (index >= this.index - 1 && cells.endsColumns) break;
    }
    return NO_LEVEL;
  }
}

/** Capitals that follow a word are a level only where messages have them as a rule. */
const CAPITALS_IN_TEXT = 16;

const BAR = byteOf('|');

function isRuled(byte: number | undefined): boolean {
  return byte === BAR || byte === TAB;
}

/** For each place, the style of the level that each stretch has there. */
function stylesByPlace(stretches: readonly Stretch[]): number[][] {
  const places = Array.from({ length: CELL_LIMIT }, (): number[] => []);
  const cells = new Cells();
  for (const [bytes, from, to] of stretches) {
    cells.over(bytes, from, Math.min(to, from + REACH));
    let inText = false;
    for (let index = 0; index < CELL_LIMIT && cells.next(); index++) {
      const place = places[index] as number[];
      const { style } = MEANINGS.get(bytes, cells.start, cells.end);
      // A plain word is a level only in a column of its own: first, after a number or between marks.
      const inColumn = !inText || isRuled(bytes[cells.start - 1]) || isRuled(bytes[cells.end]);
      if (style === Style.Capitals && inText) place.push(CAPITALS_IN_TEXT);
      else if (style !== 0 && (style !== Style.Word || inColumn)) place.push(style);
      inText ||= isLetter(bytes[cells.start] as number);
    }
  }
  return places;
}

/** The first place in which most messages have a level, else the one with most firm levels. */
export function findLevelPlace(stretches: readonly Stretch[]): LevelPlace {
  const places = stylesByPlace(stretches);
  const total = Math.max(1, stretches.length);
  const most = Math.max(...places.map(({ length }) => length));
  for (const [index, styles] of places.entries()) {
    const share = styles.length / total;
    const part = (style: number): number => styles.filter((each) => each === style).length / total;
    if (styles.length < most * 0.7 || share < 0.4) continue;
    // Sentences start with "I", "A" or "Error" now and then, but not nearly always.
    if (part(Style.Letter) >= 0.8) return new LevelPlace(index, Style.Letter | Style.Marked, share);
    if (part(Style.Word) > 0 && share >= 0.8)
      return new LevelPlace(index, FIRM | Style.Word, share);
    const firm = part(Style.Marked) + part(Style.Capitals) + part(CAPITALS_IN_TEXT);
    if (firm >= 0.4) return new LevelPlace(index, FIRM, Math.max(0.5, firm));
  }
  const early = places.slice(0, 4);
  const counts = early.map((styles) => styles.filter((style) => style & FIRM).length);
  const best = Math.max(...counts);
  const index = counts.indexOf(best);
  // Right after the stamp, capitals are a level even if the head happens to have none.
  const capitals = index === 0 || early[index]?.includes(Style.Capitals);
  return new LevelPlace(index, capitals ? FIRM : Style.Marked, best / total);
}
