import { type Kernel, kernel } from '../kernel/kernel';
import {
  FITS,
  LAYOUT_LIMIT,
  LINE,
  LINE_SIZE,
  NOTABLE,
  PROGRAMS,
  PROGRAMS_SIZE,
} from '../kernel/memory';
import { CELL, Word } from '../kernel/ops';
import { LF } from '../lines/bytes';
import { LEVEL_INITIALS, LEVEL_SPELLINGS, LEVELS } from '../values/levels';
import { MONTH_NAMES, WEEKDAY_NAMES, ZONE_NAMES } from '../values/time';
import { Assembler } from './assembler';
import type { Node } from './template';

/** One layout of a program. */
export interface Entry {
  readonly layout: { readonly source: string; readonly nodes: readonly Node[] };
  /** `Trait` bits. */
  readonly traits: number;
  readonly mostIndent: number;
  /** The fields whose spans are wanted, by slot. */
  readonly slots?: readonly string[];
}

const encoder = new TextEncoder();
let lineArea: Uint8Array | undefined;

/** Puts a text, or as much of it as fits, at `LINE`, and gives the address of its end. */
export function placeLine(text: string | Uint8Array): number {
  const { bytes } = kernel();
  lineArea ??= bytes.subarray(LINE, LINE + LINE_SIZE);
  let length = Math.min(text.length, LINE_SIZE);
  if (typeof text === 'string') length = encoder.encodeInto(text, lineArea).written;
  else lineArea.set(length < text.length ? text.subarray(0, length) : text);
  bytes[LINE + length] = LF;
  return LINE + length;
}

function addWords({ addWord }: Kernel, words: readonly string[], bits: Word, rank = 0): void {
  const end = placeLine(words.join(' '));
  for (let at = LINE; at < end;) at = addWord(at, bits, rank) + 1;
}

function fillWordTable(loaded: Kernel): void {
  LEVELS.forEach((level, rank) => {
    const spellings = LEVEL_SPELLINGS[level].filter((word) => !/\d/.test(word));
    addWords(loaded, spellings, Word.Level, rank);
    addWords(loaded, LEVEL_INITIALS[level], Word.Initial, rank);
  });
  addWords(loaded, MONTH_NAMES.flat(), Word.Month);
  addWords(loaded, WEEKDAY_NAMES, Word.Weekday);
  addWords(loaded, ZONE_NAMES, Word.Zone);
  addWords(loaded, ['AM', 'PM'], Word.Meridiem);
}

/** Has the kernel flag a text that starts with one of these pairs of characters as `Notable`. */
export function watchFor(pairs: readonly string[]): void {
  const { bytes } = kernel();
  for (const pair of pairs) {
    const bit = pair.charCodeAt(0) | (pair.charCodeAt(1) << 8);
    (bytes[NOTABLE + (bit >> 3)] as number) |= 1 << (bit & 7);
  }
}

/** Programs are put into the kernel one after another. When it is full, a new round starts. */
let round = 0;
let free = Infinity;

/** Makes sure that programs of so many bytes can be put into the kernel without a new round between them. */
export function reserve(size: number): void {
  if (free + size <= PROGRAMS + PROGRAMS_SIZE) return;
  if (round++ === 0) fillWordTable(kernel());
  free = Math.ceil(PROGRAMS / CELL) * CELL;
}

/** Compiled layouts, to be tried in order. */
export class Program {
  private readonly code: Int32Array;
  private readonly count: number;
  private round = -1;
  private at = 0;

  constructor(entries: readonly Entry[]) {
    const assembler = new Assembler((this.count = Math.min(entries.length, LAYOUT_LIMIT)));
    entries.slice(0, LAYOUT_LIMIT).forEach(({ layout, traits, mostIndent, slots = [] }, index) => {
      assembler.layout(index, layout, traits, mostIndent, slots);
    });
    this.code = assembler.finish();
  }

  /** In bytes. */
  get size(): number {
    return this.code.byteLength;
  }

  /** Where it is in the kernel. Ask before placing a line, since the first use writes to `LINE`. */
  get address(): number {
    if (this.round === round) return this.at;
    reserve(this.size);
    kernel().words.set(this.code, free / 4);
    [this.round, this.at] = [round, free];
    free += this.size;
    return this.at;
  }

  /** A `Fit` for each layout. */
  fits(text: string): Uint8Array {
    const { bytes, fitAll } = kernel();
    fitAll(this.address, LINE, placeLine(text));
    return bytes.slice(FITS, FITS + this.count);
  }
}
