// The package's entry point.

import { type Open, opener } from '../api/library';
import { diskInputs } from './disk-inputs';

/** Opens files, folders, streams or texts. Nothing is read until an operation is called. */
export const open: Open = opener(diskInputs);

export { Blockwise } from '../api/library';
export { TargetExists, TooLarge, UnknownFormat } from '../api/runtime';
export { Cancelled, UserError } from '../engine/errors';

export type {
  FileProblem,
  InputSource,
  OpenOptions,
  Outline,
  OutlineBlock,
  QueryOptions,
  TextInput,
} from '../api/library';
export type { DetectedFormat } from '../api/service';
export type {
  BlockData,
  Difference,
  Differences,
  Group,
  SequenceSummary,
  SequenceWindow,
  Stats,
  Suggestion,
  Tally,
} from '../api/types';
export type { Problem } from '../engine/blocks/tree';
