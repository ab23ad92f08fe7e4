import type { BlockRule } from '../formats/rules/rule';

/** What the user has said about an input's format, which overrides detection. */
export interface FormatOverride {
  readonly format?: string | undefined;
  /** A rule given on the spot. */
  readonly rule?: BlockRule | undefined;
}

/** The format of a file that is not to be read as blocks. */
export const NO_FORMAT = 'none';
