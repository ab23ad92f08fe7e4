import { UserError } from '../engine/errors';
import type { LogOptions } from '../formats/log/options';
import type { BlockRule } from '../formats/rules/rule';
import type { FormatOptions } from './options';

/** What the user has said about an input's format, which overrides detection. */
export interface FormatOverride {
  readonly format?: string | undefined;
  /** A rule given by options such as `--start`, and not by a rule file. */
  readonly rule?: BlockRule | undefined;
  /** How logs are written. With a `layout`, the input is a log. */
  readonly log?: LogOptions | undefined;
}

/** The format of a file that is not read as blocks. */
export const NO_FORMAT = 'none';

/** Whether it holds what a rule could keep. */
export function isUnsaved(override: FormatOverride | undefined): boolean {
  return (override?.rule ?? override?.log) !== undefined;
}

function ifAny<T extends object>(values: T): T | undefined {
  return Object.values(values).some((it) => it !== undefined) ? values : undefined;
}

export function overrideIn(options: FormatOptions): FormatOverride {
  const { format, start, end, separator, lines, run, layout, dateOrder, zone } = options;
  if (end !== undefined && start === undefined) throw new UserError('--end needs --start.');
  const rule = { start, end, separator, lines, run };
  if (layout !== undefined && (format?.toLowerCase() ?? 'log') !== 'log') {
    throw new UserError(`--layout reads a log, and cannot be used with --format ${format ?? ''}.`);
  }
  return { format, rule: ifAny(rule), log: ifAny({ layout, dateOrder, zone }) };
}
