import {
  against,
  allOf,
  has,
  isCommandOutput,
  measure,
  opensWith,
  required,
  Score,
  sign,
} from '../../../engine/detect/signs';
import type { Dialect, Order } from '../dialect';
import { anyOrder, ordered } from '../order';
import { SROS_REFERENCES } from '../references';
import { contexts } from '../syntax/contexts';
import { lastOf } from '../vocabulary';

/** A whole config is one record, `configure`, so its ports, services and policies are units too. */
const UNIT =
  /^(?:interface|vprn|vpls|epipe|ies|sdp|policy-statement|group|lsp|(?:ip|ipv6|mac)-filter)$/;

const EXIT = /^\s*exit(?:\s+all)?\s*$/i;
const OWN_WORDS =
  /^\s*(?:echo "[^"]* Configuration"|exit all\s*$|\/?configure\s*$|(?:card|mda) \d+\s*$|port \w+\/\S+\s*$|interface "|router (?:Base|management)|(?:sap|customer|vprn|vpls|epipe|ies|sdp|spoke-sdp|entry) \d\S*(?: .*)? create\s*$|(?:policy-statement|prefix-list|group|lsp|profile|user|name) ")/i;

const LINES_TO_JUDGE = 300;
const INDENTED = /^(?: {4}|\t)/;
const isSigned = opensWith(/^# TiMOS-/, 10);

const counts = measure((head) => {
  const lines = head.content.slice(0, LINES_TO_JUDGE);
  const exits = lines.filter((line) => EXIT.test(line));
  return {
    own: lines.filter((line) => OWN_WORDS.test(line)).length,
    exits: exits.length,
    isNested: exits.some((line) => INDENTED.test(line)),
    total: lines.length,
  };
});

const SIGNS = [
  required('an exit line', opensWith(EXIT, LINES_TO_JUDGE)),
  sign(Score.Distinct, 'a TiMOS header', isSigned),
  sign(
    Score.Distinct,
    'SR OS keywords in nested blocks',
    counts.where((it) => it.own > 1 && it.isNested && it.exits * 15 >= it.total),
  ),
  sign(
    Score.Likely,
    'an SR OS keyword in short, indented blocks',
    allOf(
      counts.where((it) => it.own > 0 && it.exits * 6 >= it.total),
      has(INDENTED),
    ),
  ),
  sign(
    Score.Likely,
    'nested blocks, from a command that prints a config',
    allOf(
      isCommandOutput,
      counts.where((it) => it.isNested),
    ),
  ),
  against('blocks in braces', opensWith(/\{$/, LINES_TO_JUDGE)),
  // Cisco configs have `exit` too.
  against("Cisco's ! lines", (head) => head.opensWith(/^!/, LINES_TO_JUDGE) && !isSigned(head)),
];

/** The entries of filters and policies are numbered, unless they are named. */
export const SROS_ORDER: Order = {
  within: '/?configure ',
  rules: [
    ordered(String.raw`
      ... (?:banner|motd|named-entry|(?:vrf-)?(?:import|export)|apply-groups|secondary|\S*order),
      system @, (?:port|lag) @ (?:shutdown|admin-state|description)`),
    anyOrder('system, card, port, lag, service, router, filter, qos, log, policy-options'),
    ordered('@'),
  ],
  inParts: '@',
};

export const sros: Dialect = {
  id: 'sros',
  title: 'Nokia SR OS, classic CLI',
  extension: '.cfg',
  printedBy: /^(?:\/?admin\s+disp|info\b)/i,
  signs: SIGNS,
  syntax: contexts({ units: UNIT, port: 'port' }),
  hostname: ['(?:/?configure )?system name (@)'],
  interfaces: {
    description: ['description (.*)'],
    address: [String.raw`(?:ipv6 )?(?:address|secondary) (\S+)`],
    vrf: [({ block: { parent } }) => /^vprn\s+(\S+)/.exec(parent?.name ?? '')?.slice(1) ?? []],
    vlan: [String.raw`(?:port|sap) [^\s:]+:(\d+)`],
    mode: [String.raw`ethernet mode (\S+)`],
    mtu: [String.raw`(?:ethernet mtu|ip-mtu) (\d+)`],
    shutdown: [lastOf('shutdown', 'no shutdown')],
  },
  order: SROS_ORDER,
  references: SROS_REFERENCES,
  samples: [
    'configure\n#----------\necho "Port Configuration"\n#----------\n    port 1/1/1\n        description "to core"\n        ethernet\n            mode network\n            mtu 9212\n        exit\n        no shutdown\n    exit\n    router Base\n        interface "system"\n            address 192.0.2.1/32\n            no shutdown\n        exit\n    exit\nexit all\n',
    '        vprn 10 customer 1 create\n            interface "lan" create\n            exit\n        exit\n',
  ],
};
