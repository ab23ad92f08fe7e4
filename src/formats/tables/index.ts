import type { Format } from '../../engine/blocks/format';
import { columns } from './columns';
import { rows } from './rows';

export const TABLE_FORMATS: readonly Format[] = [rows, columns];
