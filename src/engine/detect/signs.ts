import type { Head } from './head';

/**
 * The usual weights of signs, and so the usual scores. The best score wins, so a more specific
 * format needs a heavier sign than a general one that fits the same text.
 */
export const Score = {
  /** The least that counts: the shape is right, but many texts have it. */
  Plausible: 20,
  Likely: 40,
  /** The format's own keywords. From here up, the editor may switch the document's language. */
  Sure: 60,
  /** Marks that set the format apart from a similar one that is also sure. */
  Distinct: 80,
  /** The text holds other formats' text, as a capture does. */
  Enclosing: 100,
  /** Ordinary text, such as a manual or a program, which may quote a whole capture. */
  Quoting: 120,
  /** Plainly a log, whose messages may quote anything. */
  Conclusive: 140,
} as const;

export type HeadTest = (head: Head) => boolean;

/** One piece of evidence about what a text is. */
export interface Sign {
  /** What the text shows, in plain words, for `detect --explain`. */
  readonly what: string;
  /** Negative for evidence against. */
  readonly weight: number;
  readonly holds: HeadTest;
  /** Without it the score is 0. Required signs are tested first and in order, so put cheap ones first. */
  readonly required?: boolean;
}

export function sign(weight: number, what: string, holds: HeadTest): Sign {
  return { what, weight, holds };
}

export function required(what: string, holds: HeadTest): Sign {
  return { what, weight: 0, holds, required: true };
}

/** Evidence that outweighs any sign in favour. For less, give `sign` a negative weight. */
export function against(what: string, holds: HeadTest): Sign {
  return sign(-Score.Conclusive, what, holds);
}

/** One of the first few lines that are not blank matches. */
export function opensWith(pattern: RegExp, within?: number): HeadTest {
  return (head) => head.opensWith(pattern, within);
}

export function has(pattern: RegExp): HeadTest {
  return (head) => head.has(pattern);
}

/** At least this part of the lines that are not blank match, or of the first `within` of them. */
export function shareAtLeast(share: number, pattern: RegExp, within?: number): HeadTest {
  return (head) => head.share(pattern, within) >= share;
}

export function fileNamed(pattern: RegExp): HeadTest {
  return (head) => pattern.test(head.fileName);
}

export function allOf(...tests: readonly HeadTest[]): HeadTest {
  return (head) => tests.every((test) => test(head));
}

/** In a capture, a format is tried only on the output of a command that its `printedBy` matches. */
export const isCommandOutput: HeadTest = (head) => head.command !== undefined;

/** Something that several signs need to know about a head. */
export interface Measure<T> {
  (head: Head): T;
  where(test: (value: T, head: Head) => boolean): HeadTest;
}

/** Computes a value at most once for each head, when a sign first asks for it. */
export function measure<T>(compute: (head: Head) => T): Measure<T> {
  const valueOf = (head: Head): T => {
    const { measured } = head;
    if (!measured.has(compute)) measured.set(compute, compute(head));
    return measured.get(compute) as T;
  };
  const where: Measure<T>['where'] = (test) => (head) => test(valueOf(head), head);
  return Object.assign(valueOf, { where });
}
