import { Start, STEP_SIZE } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { LITERAL, LITERAL_LIMIT, PATTERN, SCRATCH, TEXT } from '../kernel/memory';
import { LF } from '../lines/bytes';
import { exactByteOf, flattened, type Literal, type Required, requiredBy } from './literals';
import { compilePattern } from './pattern-compiler';
import type { PatternNode } from './pattern-syntax';

/** This much of a text shows which of its bytes are rare. */
const SAMPLE_SIZE = 4096;

let textEnd = TEXT;
/** What the hits in the text stand for. */
let marked: unknown;

/** Ends the text that has been copied to `TEXT`, which then stands between two line breaks. */
export function endText(length: number): void {
  const { bytes } = kernel();
  textEnd = TEXT + length;
  bytes[TEXT - 1] = bytes[textEnd] = LF;
  marked = undefined;
}

/** Has `mark` set the hits up to the text's end, unless they are already those of this owner. */
export function markText(owner: unknown, mark: (textEnd: number) => void): void {
  if (marked !== owner) mark(textEnd);
  marked = owner;
}

/** The places of the two bytes of a literal that the text has least often. */
function probesOf(literal: Literal, counts: Int32Array): readonly [number, number] {
  const frequencies = literal.map(({ value, fixed }) =>
    counts.reduce((sum, count, byte) => ((byte & fixed) === value ? sum + count + 1 : sum), 0),
  );
  const rarest = (weights: number[]): number => weights.indexOf(Math.min(...weights));
  const rare = rarest(frequencies);
  // Neighbours often come together, and then say less than two bytes that lie apart.
  const weights = frequencies.map((it, i) =>
    i === rare ? Infinity : Math.abs(i - rare) === 1 ? 2 * it : it,
  );
  return [rare, rarest(weights)];
}

/** A literal as `markLiteral` takes it. */
interface Probed {
  readonly bytes: Uint8Array;
  readonly length: number;
  readonly probes: readonly [number, number];
}

function probed(literals: readonly Literal[]): Probed[] {
  const counts = new Int32Array(256);
  for (const byte of kernel().bytes.subarray(TEXT, Math.min(textEnd, TEXT + SAMPLE_SIZE)))
    (counts[byte] as number)++;
  return literals.map((literal) => {
    const bytes = new Uint8Array(2 * LITERAL_LIMIT);
    literal.forEach(
      ({ value, fixed }, i) => ([bytes[i], bytes[LITERAL_LIMIT + i]] = [value, fixed]),
    );
    return { bytes, length: literal.length, probes: probesOf(literal, counts) };
  });
}

/** A pattern, and the literals that lead the kernel to the lines on which it may match. */
export class Search {
  /** Whether the kernel can run the pattern. If not, it can still rule out the lines with no hit. */
  readonly isCompiled: boolean;
  private readonly code: Int32Array;
  private readonly required: Required | undefined;
  private literals: readonly Probed[] | undefined;

  /** Only lines that hold a match of `guide` are tried. */
  constructor(pattern: PatternNode, notesGroups = false, guide = pattern) {
    const compiled = compilePattern(pattern, notesGroups);
    const parts = flattened(pattern);
    this.isCompiled = compiled !== undefined;
    this.required = requiredBy(guide);
    this.code = compiled ?? new Int32Array(STEP_SIZE / 4);
    const start = this.required
      ? this.required.isPrefix && guide === pattern
        ? Start.AtHit
        : 0
      : Start.EveryLine;
    (this.code[1] as number) |= start | (compiled ? 0 : Start.Unknown);
    const isExact =
      start === Start.AtHit && parts.length <= LITERAL_LIMIT && parts.every(exactByteOf);
    this.code[2] = isExact ? parts.length : 0;
  }

  /** Makes it the kernel's pattern. */
  load(): void {
    kernel().words.set(this.code, PATTERN / 4);
  }

  /** Loads it, and marks its hits in the batch's text and in the values that are not part of that. */
  loadAndMark(): void {
    this.load();
    markText(this, (end) => this.mark(TEXT, end));
    this.mark(SCRATCH, kernel().scratchEnd());
  }

  private mark(from: number, to: number): void {
    if (!this.required) return;
    const { bytes: memory, clearHits, markLiteral } = kernel();
    clearHits(from, to);
    for (const { bytes, length, probes } of (this.literals ??= probed(this.required.literals))) {
      memory.set(bytes, LITERAL);
      markLiteral(from, to, length, probes[0], probes[1]);
    }
  }
}
