import type { Format } from '../engine/blocks/format';
import { log } from './log';
import { NETWORK_FORMATS } from './network';
import { RECORD_FORMATS } from './records';
import { SCIENCE_FORMATS } from './science';
import { TABLE_FORMATS } from './tables';
import { TERMINAL_FORMATS } from './terminal';

/** Every built-in format. The order is only the one in which they are listed. */
export const FORMATS: readonly Format[] = [
  ...NETWORK_FORMATS,
  ...TERMINAL_FORMATS,
  ...RECORD_FORMATS,
  log,
  ...SCIENCE_FORMATS,
  ...TABLE_FORMATS,
];
