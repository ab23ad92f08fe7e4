import { byteOf, CR, encode, isDigit, LF } from '../lines/bytes';
import type { Block } from './block';
import { instantIn } from './block-time';
import type { Clock } from './clock';
import { textOf } from './fields';
import type { Tree } from './tree';

/** A stamp is looked for in this much of a first line. */
const REACH = 400;
const [COLON, POINT, COMMA] = [byteOf(':'), byteOf('.'), byteOf(',')];
/** What stays the same for an hour: a date and the hour, or the first digits of a Unix time. */
const STEADY = /^(?:.{4,}?(?<!\d)\d\d?:(?=\d\d:\d\d)|[12]\d{6}(?=\d{3}))/;
/** The text before a stamp that tells it from another in the line, such as `"time":"`. */
const LEAD_IN = /\D{0,10}$/;

/** A stamp that a clock has read, less its minutes, seconds and fraction. */
class StampPattern {
  /** Set by `match`. */
  milliseconds = 0;
  follower = 0;
  /** The instant of its hour. */
  base = NaN;

  constructor(
    private readonly head: Uint8Array,
    private readonly isAtStart: boolean,
    public tail: Uint8Array,
  ) {}

  /** Where the minutes of a line's only such stamp start, or -1. After another clock, it may not be the line's time. */
  find(bytes: Uint8Array): number {
    const { head } = this;
    if (this.isAtStart) return startsAt(bytes, 0, head) ? head.length : -1;
    let found = -1;
    for (let at = 0, first = head[0]; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) break;
      if (byte === COLON && found < 0 && isClockAt(bytes, at)) return -1;
      if (byte !== first || !startsAt(bytes, at, head)) continue;
      if (found >= 0) return -1;
      found = at + head.length;
    }
    return found;
  }

  /** Reads the part that changes, and gives its end, or -1. */
  readChanging(bytes: Uint8Array, from: number): number {
    const isClock = this.head[this.head.length - 1] === COLON;
    let at = from + (isClock ? 5 : 3);
    if (isClock) {
      const minutes = numberAt(bytes, from, 2);
      const seconds = numberAt(bytes, from + 3, 2);
      if (!(minutes < 60 && seconds < 60 && bytes[from + 2] === COLON)) return -1;
      this.milliseconds = (minutes * 60 + seconds) * 1000;
    } else this.milliseconds = numberAt(bytes, from, 3) * 1000;
    const hasMark = (bytes[at] === POINT || bytes[at] === COMMA) && isDigit(bytes[at + 1] ?? 0);
    const start = (at += Number(hasMark));
    while (at < bytes.length && isDigit(bytes[at] as number)) at++;
    const digits = at - start;
    if (digits > 9 || (!hasMark && (isClock ? digits > 0 : digits % 3 !== 0))) return -1;
    this.milliseconds += (numberAt(bytes, start, digits) * 1000) / (TENS[digits] as number);
    return Number.isNaN(this.milliseconds) ? -1 : at;
  }

  match(bytes: Uint8Array): boolean {
    const from = this.find(bytes);
    const end = from < 0 ? -1 : this.readChanging(bytes, from);
    if (end < 0 || !startsAt(bytes, end, this.tail)) return false;
    this.follower = 0;
    for (let at = end + this.tail.length, left = 4; left > 0 && at < bytes.length; at++, left--) {
      const byte = bytes[at] as number;
      this.follower = this.follower * 127 + (isDigit(byte) ? 1 : byte);
    }
    return true;
  }
}

const TENS = Array.from({ length: 10 }, (_, power) => 10 ** power);

function startsAt(bytes: Uint8Array, at: number, wanted: Uint8Array): boolean {
  for (let i = wanted.length - 1; i >= 0; i--) if (bytes[at + i] !== wanted[i]) return false;
  return true;
}

function isClockAt(bytes: Uint8Array, colon: number): boolean {
  return bytes[colon + 3] === COLON && !Number.isNaN(numberAt(bytes, colon + 1, 2));
}

function numberAt(bytes: Uint8Array, from: number, length: number): number {
  let number = 0;
  for (let at = from; at < from + length; at++) {
    const byte = bytes[at] ?? 0;
    number = isDigit(byte) ? number * 10 + byte - 48 : NaN;
  }
  return number;
}

function patternOf(block: Block, bytes: Uint8Array, instant: number): StampPattern | undefined {
  const stamp = textOf(block.field('time'));
  const steady = STEADY.exec(stamp)?.[0];
  const at = block.header.indexOf(stamp);
  if (!steady || at < 0) return undefined;
  const leadIn = LEAD_IN.exec(block.header.slice(0, at))?.[0] ?? '';
  const pattern = new StampPattern(encode(leadIn + steady), leadIn.length === at, encode(''));
  const from = pattern.find(bytes);
  const end = from < 0 ? -1 : pattern.readChanging(bytes, from);
  if (end < 0) return undefined;
  pattern.tail = encode(stamp.slice(steady.length + end - from));
  const base = instant - pattern.milliseconds;
  pattern.base = Math.round(base / 1000) * 1000;
  return Math.abs(base - pattern.base) < 0.01 && pattern.match(bytes) ? pattern : undefined;
}

const MOST_FOLLOWERS = 4096;

/**
 * Gives what `instantIn` does for block after block of a log, but asks the clock about once for each
 * hour: a stamp that differs from the last only in minutes and seconds is read from its bytes.
 */
export class InstantReader {
  private clock: Clock | undefined = undefined;
  private pattern: StampPattern | undefined = undefined;
  /** What has been seen to follow a stamp without being part of it, as a zone or `PM` would be. */
  private readonly followers = new Set<number>();

  read(tree: Tree, id: number): number | undefined {
    const { index, source } = tree;
    const { clock } = index.origin(id).kind.declaration;
    if (!clock) return instantIn(tree.block(id));
    const start = index.start(id);
    const end = Math.min(index.end(id), start + REACH);
    let { pattern } = this;
    const isKnown = clock === this.clock && pattern?.match(source.read(start, end));
    if (!isKnown || !pattern || !this.followers.has(pattern.follower)) {
      const block = tree.block(id);
      const instant = clock.instantOf(block);
      // Reading the block's fields may read the source, so its bytes are copied.
      pattern =
        instant === undefined
          ? undefined
          : patternOf(block, Uint8Array.from(source.read(start, end)), instant);
      if (!pattern) return instant;
      if (
        clock !== this.clock ||
        this.followers.size >= MOST_FOLLOWERS ||
        pattern.tail.length !== this.pattern?.tail.length
      )
        this.followers.clear();
      [this.clock, this.pattern] = [clock, pattern];
      this.followers.add(pattern.follower);
    }
    return pattern.base + pattern.milliseconds;
  }
}
