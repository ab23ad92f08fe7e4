import type { Format } from '../../engine/blocks/format';
import { formatsOf } from './compile';
import { DIALECTS } from './dialects';
import { show } from './show';

export const NETWORK_FORMATS: readonly Format[] = [...formatsOf(DIALECTS), show];
