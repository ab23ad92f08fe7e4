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
import { Assembler, type Code, LIBRARY } from './assembler';
import { PRECOMPILED } from './precompiled.generated';
import { type Node, parseTemplate } from './template';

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

/** The programs that were asked of `Program.precompiled` and not found. The build keeps them. */
export const compiledNow = new Map<string, { source: string; code: string }>();

function assemble(entries: readonly Entry[]): Code {
  const kept = entries.slice(0, LAYOUT_LIMIT);
  const assembler = new Assembler(kept.length);
  kept.forEach(({ layout, traits, mostIndent, slots = [] }, index) => {
    assembler.layout(index, layout, traits, mostIndent, slots);
  });
  return assembler.finish();
}

/** The library is the first program in the kernel, and stays there. */
const LIBRARY_AT = Math.ceil(PROGRAMS / CELL) * CELL;
let types: Program | undefined;

export function library(): Program {
  return (types ??= Program.precompiled('types', LIBRARY.join('\n'), () =>
    LIBRARY.map((source) => ({
      layout: { source, nodes: parseTemplate(source) },
      traits: 0,
      mostIndent: 0,
    })),
  ));
}

/** Other programs are put after it, one after another. When the kernel is full, a new round starts. */
let round = 0;
let free = Infinity;

/** Makes sure that programs of so many bytes can be put into the kernel with no new round between them. */
export function reserve(size: number): void {
  if (free + size <= PROGRAMS + PROGRAMS_SIZE) return;
  if (round++ === 0) {
    fillWordTable(kernel());
    library().writeAt(LIBRARY_AT);
  }
  free = LIBRARY_AT + library().size;
}

/** Compiled layouts, to be tried in order. */
export class Program {
  private readonly code: Code;
  private round = -1;
  private at = 0;

  constructor(from: readonly Entry[] | Code) {
    this.code = 'words' in from ? from : assemble(from);
  }

  /** The program that the build compiled under a name, unless its `source` has changed since. */
  static precompiled(name: string, source: string, entries: () => readonly Entry[]): Program {
    const kept = PRECOMPILED[name];
    if (kept?.source === source) return new Program(JSON.parse(kept.code) as Code);
    const code = assemble(entries());
    compiledNow.set(name, { source, code: JSON.stringify(code) });
    return new Program(code);
  }

  /** In bytes. */
  get size(): number {
    return this.code.words.length * 4;
  }

  /** Where it is in the kernel. Ask before placing a line, since the first use writes to `LINE`. */
  get address(): number {
    if (this.round === round) return this.at;
    reserve(this.size);
    this.writeAt(free);
    this.round = round;
    this.at = free;
    free += this.size;
    return this.at;
  }

  /** A `Fit` for each layout, or for those that are not 0 in `wanted`. */
  fits(text: string, wanted?: Uint8Array): Uint8Array {
    const { bytes, fitAll } = kernel();
    const end = FITS + (this.code.words[0] as number);
    if (wanted) bytes.set(wanted, FITS);
    else bytes.fill(1, FITS, end);
    fitAll(this.address, LINE, placeLine(text));
    return bytes.slice(FITS, end);
  }

  writeAt(address: number): void {
    const { words } = kernel();
    words.set(this.code.words, address / 4);
    for (const link of this.code.links) {
      const caller = address + link * 4;
      const type = LIBRARY_AT + CELL * ((words[caller / 4 + 1] as number) + 1);
      words[caller / 4 + 1] = type + (words[type / 4] as number) - caller;
    }
  }
}
