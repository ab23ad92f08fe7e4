export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** A house rule as a user writes it. `check-schema.ts` says what each part means. */
export interface Check {
  readonly id: string;
  readonly format?: string | undefined;
  readonly files?: readonly string[] | undefined;
  readonly kind?: string | undefined;
  readonly where?: string | undefined;
  readonly require?: string | undefined;
  readonly some?: string | undefined;
  readonly message: string;
  readonly severity?: Severity | undefined;
}

/** A place in a rule file's list of checks. */
export interface CheckEntry {
  readonly line: number;
  /** Absent if what stands there has a mistake, which must then fail the run. */
  readonly check?: Check | undefined;
}

/** A check, with what is needed to match it against one input. */
export interface ScopedCheck extends CheckEntry {
  /** The rule file. */
  readonly origin: string;
  /** The input's path from the rule file's folder, with `/`, for the check's globs. */
  readonly path: string;
}
