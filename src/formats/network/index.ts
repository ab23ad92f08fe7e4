import type { Format } from '../../engine/blocks/format';
import { braces } from './braces';
import { fortios } from './fortios';
import { ios } from './ios';
import { junos } from './junos';
import { junosSet } from './junos-set';
import { routeros } from './routeros';
import { show } from './show';
import { sros } from './sros';
import { vrp } from './vrp';

export const NETWORK_FORMATS: readonly Format[] = [
  ios,
  vrp,
  junos,
  junosSet,
  braces,
  fortios,
  routeros,
  sros,
  show,
];
