import type { Problem } from '../../engine/blocks/tree';
import type { Severity } from '../../formats/rules/check';

/** A problem as `check` reports it. */
export interface Finding extends Problem {
  readonly file: string;
  readonly severity: Severity;
  /** The id of the user's check that it comes from. */
  readonly check?: string;
}
