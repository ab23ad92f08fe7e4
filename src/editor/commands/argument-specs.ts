import type { OptionSpecs } from '../../api/option-spec';
import {
  COUNT_OPTIONS,
  EXPORT_OPTIONS,
  FORMAT_OPTIONS,
  QUERY_OPTIONS,
  SPLIT_OPTIONS,
  TABLE_OPTIONS,
  WRITE_OPTIONS,
} from '../../api/options';

/** The arguments of all commands. Each command takes those that apply to it. */
export const ARGUMENTS = {
  files: { type: 'texts', about: 'the paths or URIs to work on, in place of the active editor' },
  line: { type: 'number', about: 'the block at this line' },
  ...QUERY_OPTIONS,
  ...EXPORT_OPTIONS,
  ...TABLE_OPTIONS,
  ...SPLIT_OPTIONS,
  ...COUNT_OPTIONS,
  target: { type: 'text', about: 'where the result goes, or the file to compare with' },
  ...WRITE_OPTIONS,
  format: FORMAT_OPTIONS.format,
  start: FORMAT_OPTIONS.start,
  end: FORMAT_OPTIONS.end,
  zone: FORMAT_OPTIONS.zone,
  time: { type: 'text', about: 'the time to go to' },
  layout: FORMAT_OPTIONS.layout,
  dateOrder: FORMAT_OPTIONS.dateOrder,
  accept: { type: 'flag', about: 'take what is proposed, without asking' },
} as const satisfies OptionSpecs;
