import type { Format } from '../../engine/blocks/format';
import { boxtable } from './boxtable';
import { ini } from './ini';
import { ldif } from './ldif';
import { paragraphs } from './paragraphs';
import { pem } from './pem';
import { secs } from './secs';

/** Files that are a list of records. */
export const RECORD_FORMATS: readonly Format[] = [ldif, secs, boxtable, paragraphs, ini, pem];
