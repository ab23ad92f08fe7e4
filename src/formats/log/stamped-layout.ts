import { byteOf, encode, isDigit, isLetter, SPACE, TAB } from '../../engine/lines/bytes';
import type { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { markerPlaceAfter } from './groups';
import type { Layout } from './layout';
import type { LevelPlace } from './level-place';
import { type MessageKinds, NO_LEVEL, type Rank } from './message';
import { KEY_BYTES, RankCache } from './rank-cache';
import { ShapeCache } from './shape-cache';
import { STAMP_LIMIT, STAMP_REACH } from './stamp';

/** What the head has shown of a log whose messages start with a stamp, or have one early on. */
export interface StampedPlan {
  /** Matches a first line from its first visible character. The group is what precedes the stamp. */
  readonly pattern: RegExp;
  /** The characters that a first line can start with, as a table by byte. */
  readonly firstBytes: Uint8Array;
  readonly mostIndent: number;
  /** The columns before the stamp, when there is more there than a bracket or a letter. */
  readonly lead: Lead | undefined;
  readonly place: LevelPlace;
  readonly levelLeads: boolean;
  /** The level is on the second line, as java.util.logging has it. */
  readonly levelBelow: boolean;
  /** Messages have a level and a fraction of a second, so a line with neither only quotes a time. */
  readonly exacting: boolean;
}

export interface Lead {
  /** The byte before the stamp. */
  readonly mark: number;
  /** How many words come first. Without it, a level among them makes the line a first line. */
  readonly words: number | undefined;
}

/** IIS and Zeek describe their columns, at the top and again after each restart. */
export const DIRECTIVE =
  /^#(?:(?:Software|Version|(?:Start-|End-)?Date|Fields|Remark): |(?:\w{0,4}separator|\w{5}_field|path|open|close|fields|types)(?:\t| \\x))/;

const [OPEN, CLOSE, HASH] = [byteOf('['), byteOf(']'), byteOf('#')];
/** Stands for the count of words where the stamp's shape is proof enough. */
export const ANY_WORDS = -1;

/** Counts the gaps that are outside square brackets. Between tabs, a column may hold spaces. */
export function wordsIn(bytes: Uint8Array, from: number, to: number): number {
  const gap = bytes[to - 1] === TAB ? TAB : SPACE;
  let words = 0;
  for (let at = from + 1, depth = bytes[from] === OPEN ? 1 : 0; at < to; at++) {
    const byte = bytes[at] as number;
    if (byte === OPEN) depth++;
    else if (byte === CLOSE) depth--;
    else if (byte <= gap && depth <= 0 && (bytes[at - 1] as number) > gap) words++;
  }
  return words;
}

export class StampedLayout implements Layout {
  stampEnd = 0;
  private stampStart = 0;
  private readonly shapes = new ShapeCache();
  /** Filled only where the stamp starts the line and the level follows it at once. */
  private readonly ranks = new RankCache();

  constructor(
    private readonly plan: StampedPlan,
    private readonly kinds: MessageKinds,
  ) {}

  opens(line: Line): Kind | undefined {
    const { plan } = this;
    if (line.indent > plan.mostIndent || plan.firstBytes[line.first] === 0) return undefined;
    const known = plan.lead ? this.recallAfter(plan.lead, line) : this.recall(line, line.lead);
    if (!known && !this.match(line)) return undefined;
    const rank = this.levelIn(line);
    if (plan.lead && !this.follows(plan.lead, line, rank)) return undefined;
    if (rank !== NO_LEVEL) return this.kinds.of(rank);
    if (plan.levelBelow) return this.kinds.unread;
    return plan.exacting ? this.doubt(line) : this.kinds.of(NO_LEVEL);
  }

  opensAsBefore(bytes: Uint8Array, start: number, end: number): Kind | undefined {
    const { shapes, ranks } = this;
    if (ranks.isEmpty) return undefined;
    const stampEnd = shapes.endOf(bytes, start, end - KEY_BYTES);
    const rank = stampEnd < 0 ? -1 : ranks.get(shapes.view, stampEnd);
    return rank < 0 ? undefined : this.kinds.of(rank);
  }

  interrupts(line: Line): boolean {
    return line.first === HASH && DIRECTIVE.test(line.text);
  }

  private recall(line: Line, from: number): boolean {
    this.stampEnd = this.shapes.endOf(line.bytes, from, line.end);
    this.stampStart = from + this.shapes.skip;
    return this.stampEnd >= 0;
  }

  private recallAfter({ mark }: Lead, line: Line): boolean {
    const { bytes } = line;
    const limit = Math.min(line.end - 1, line.lead + STAMP_REACH);
    for (let at = line.lead; at < limit; at++) {
      if (bytes[at] !== mark) continue;
      const next = bytes[at + 1] as number;
      if ((isDigit(next) || isLetter(next)) && this.recall(line, at + 1)) return true;
    }
    return false;
  }

  private match(line: Line): boolean {
    const { text, lead, start, end } = line;
    const visible = text.slice(lead - start, lead - start + STAMP_REACH + STAMP_LIMIT);
    const [whole, before = ''] = this.plan.pattern.exec(visible) ?? [];
    if (whole === undefined) return false;
    const oneByteEach = text.length === end - start;
    this.stampStart = lead + (oneByteEach ? before : encode(before)).length;
    this.stampEnd = Math.min(end, lead + (oneByteEach ? whole : encode(whole)).length);
    const from = this.plan.lead ? this.stampStart : lead;
    if (this.stampEnd < end) this.shapes.learn(line.bytes, from, this.stampStart, this.stampEnd);
    return true;
  }

  private levelIn(line: Line): Rank {
    const { bytes, lead, end } = line;
    const { place, levelLeads } = this.plan;
    if (levelLeads) return place.read(bytes, lead, this.stampStart);
    const from = this.stampEnd;
    if (place.index > 0 || this.plan.lead || from + KEY_BYTES > end)
      return place.read(bytes, from, end);
    const known = this.ranks.get(this.shapes.view, from);
    if (known >= 0) return known;
    const rank = place.read(bytes, from, end);
    // The key must hold the cell and the byte that ends it.
    const isInKey = rank !== NO_LEVEL && place.cells.end < from + KEY_BYTES;
    if (isInKey && markerPlaceAfter(line, from) < 0) this.ranks.keep(rank);
    return rank;
  }

  private follows({ words }: Lead, line: Line, rank: Rank): boolean {
    if (words === undefined) return rank !== NO_LEVEL;
    if (words === ANY_WORDS || (rank !== NO_LEVEL && this.plan.place.usual)) return true;
    return wordsIn(line.bytes, line.lead, this.stampStart) === words;
  }

  private doubt(line: Line): Kind | undefined {
    const stamp = line.bytes.subarray(this.stampStart, this.stampEnd);
    return hasFraction(String.fromCharCode(...stamp)) ? this.kinds.of(NO_LEVEL) : undefined;
  }
}

export function hasFraction(stamp: string): boolean {
  return /:\d\d[.,:]\d/.test(stamp.slice(stamp.search(/(?<!\d)\d\d?:\d\d:/) + 3));
}
