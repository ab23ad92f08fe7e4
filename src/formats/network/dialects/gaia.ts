import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { GAIA_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { setPaths } from '../syntax/set-paths';
import { lastOf } from '../vocabulary';

export const gaia: Dialect = {
  id: 'gaia',
  title: 'Check Point Gaia',
  extension: '.txt',
  printedBy: /^sh\w*\s+conf/i,
  signs: [
    signature("Gaia's language version", /^# Language version: \d[\d.]*v\d/),
    keywords({
      own: String.raw`
        set interface \S+ (?:state o(?:n|ff)|ipv4-address|link-speed|auto-negotiation),
        set static-route \S+ nexthop, set (?:clienv|password-controls|installer policy|inactivity-timeout),
        add bonding group \d+, set bonding group \d+, add interface \S+ vlan \d+, add allowed-client`,
      mostly: 'set, add, delete',
    }),
  ],
  syntax: setPaths({
    verbs: ['set', 'add', 'delete'],
    interfaces: ['interface *'],
    isScattered: true,
  }),
  hostname: ['hostname (@)'],
  interfaces: {
    description: ['comments (.*)'],
    address: [String.raw`ipv[46]-address (\S+)(?: (?:mask-length|subnet-mask) (\S+))?`],
    vlan: [({ block }) => /\.(\d+)$/.exec(block.name)?.slice(1) ?? []],
    mtu: [String.raw`mtu (\d+)`],
    shutdown: [lastOf('state off', 'state on')],
  },
  order: {
    rules: [anyOrder('static-route, user, snmp'), ordered('interface @ @, interface @, @')],
  },
  comparison: { undoing: /^\s*delete\s/ },
  references: GAIA_REFERENCES,
  samples: [
    'set hostname gw-east\nset interface eth1 state on\nset interface eth1 ipv4-address 192.0.2.1 mask-length 24\nset interface eth2 state off\nset static-route default nexthop gateway address 192.0.2.254 on\nadd dns proxy forwarder 192.0.2.53\n',
  ],
};
