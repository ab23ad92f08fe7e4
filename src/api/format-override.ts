import { UserError } from '../engine/errors';
import type { BlockRule } from '../formats/rules/rule';
import type { FormatOptions } from './options';

/** What the user has said about an input's format, which overrides detection. */
export interface FormatOverride {
  readonly format?: string | undefined;
  /** A rule given on the spot. */
  readonly rule?: BlockRule | undefined;
}

/** The format of a file that is not read as blocks. */
export const NO_FORMAT = 'none';

export function overrideIn(options: FormatOptions): FormatOverride {
  const { format, start, end, separator, lines, run } = options;
  if (end !== undefined && start === undefined) throw new UserError('--end needs --start.');
  const rule = { start, end, separator, lines, run };
  return { format, rule: Object.values(rule).some((it) => it !== undefined) ? rule : undefined };
}
