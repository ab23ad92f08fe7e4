import type { Format } from '../../engine/blocks/format';
import { ansible } from './ansible';
import { capture } from './capture';
import { mqsc } from './mqsc';
import { tagged } from './tagged';

/** Terminal captures and the output of tools. */
export const TERMINAL_FORMATS: readonly Format[] = [capture, tagged, ansible, mqsc];
