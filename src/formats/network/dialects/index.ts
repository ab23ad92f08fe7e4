import type { Dialect } from '../dialect';
import { aoscx } from './aoscx';
import { bigip } from './bigip';
import { serverBraces } from './braces';
import { caddy } from './caddy';
import { exos } from './exos';
import { fortios } from './fortios';
import { gaia } from './gaia';
import { haproxy } from './haproxy';
import { icx } from './icx';
import { ifupdown } from './ifupdown';
import { indented } from './indented';
import { ios } from './ios';
import { junos } from './junos';
import { junosSet } from './junos-set';
import { netscaler } from './netscaler';
import { os10 } from './os10';
import { panos, panosSet } from './panos';
import { procurve } from './procurve';
import { routeros } from './routeros';
import { srlinux, srlinuxSet } from './srlinux';
import { sros } from './sros';
import { srosMd } from './sros-md';
import { ssh } from './ssh';
import { uci } from './uci';
import { vrp } from './vrp';
import { vyos, vyosSet } from './vyos';

export const DIALECTS: readonly Dialect[] = [
  ios,
  aoscx,
  procurve,
  icx,
  os10,
  vrp,
  junos,
  junosSet,
  vyos,
  vyosSet,
  panos,
  panosSet,
  fortios,
  gaia,
  routeros,
  sros,
  srosMd,
  srlinux,
  srlinuxSet,
  exos,
  netscaler,
  bigip,
  serverBraces,
  haproxy,
  caddy,
  uci,
  ifupdown,
  ssh,
  indented,
];
