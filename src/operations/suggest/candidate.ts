import type { BlockRule } from '../../formats/rules/rule';

/** One way to cut a sample. */
export interface Candidate {
  readonly score: number;
  /** The index of each block's first line of content. */
  readonly starts: readonly number[];
  /** How blocks are recognised. `pair` is a header with an end marker, and `margin` any unindented line. */
  readonly by: 'header' | 'pair' | 'margin' | 'separator' | 'period' | 'run';
  /** Patterns are made only for the few that are shown. */
  readonly rule: () => BlockRule;
}
