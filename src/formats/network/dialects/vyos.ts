import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { VYOS_REFERENCES } from '../references';
import { keywords } from '../signs';
import { braces } from '../syntax/braces';
import { setPaths } from '../syntax/set-paths';
import { otherwise, when } from '../vocabulary';
import { serverBraces } from './braces';
import { junosSet } from './junos-set';

const TYPES =
  'ethernet|loopback|bonding|bridge|dummy|geneve|input|l2tpv3|macsec|openvpn|pppoe|pseudo-ethernet|sstpc|switch|tunnel|virtual-ethernet|vti|vxlan|wireguard|wireless|wirelessmodem|wwan';
const INTERFACES = [`interfaces ${TYPES} *`];
const UNITS = [
  'firewall name|ipv6-name *',
  'firewall ipv4|ipv6 name *',
  'firewall group * *',
  'nat source|destination rule *',
  'policy route-map|prefix-list|prefix-list6 *',
];

/** What VyOS and EdgeOS say in braces and in `set` commands alike. */
const SHARED = {
  hostname: ['system host-name (@)'],
  // Those of its VLAN subinterfaces count too.
  interfaces: {
    description: ['description (.*)'],
    address: ['(?:vif(?:-s)? @ (?:vif-c @ )?)?address (@)'],
    vrf: ['(?:vif @ )?vrf (@)'],
    vlan: [String.raw`vif(?:-s)? '?(\d+)`],
    mtu: ['mtu (@)'],
    shutdown: [when('disable$', true), otherwise(false)],
  },
  // Rules are numbered, so their order in the text means nothing.
  order: {
    rules: [
      ordered(String.raw`
        ... (?:\S*server|domain-search|search|\S+-parameters|\S*options?|ciphers?|dns|macs?|key-exchange),
        interfaces @ @ (?:vif @ )?(?:address|description|mtu)`),
      anyOrder(
        'interfaces, firewall, nat, nat66, policy, protocols, service, system, vpn, vrf, zone-policy',
      ),
      ordered('@'),
    ],
    inParts: '@',
  },
  comparison: {
    ignored:
      /^(?:#|\/\/|\/\* (?:Warning: Do not remove|=== vyatta-config-version|Release version))/,
    undoing: /^\s*(?:delete|rename|copy|edit)\s/,
  },
  references: VYOS_REFERENCES,
} satisfies Partial<Dialect>;

export const vyos: Dialect = {
  id: 'vyos',
  title: 'VyOS and Ubiquiti EdgeOS, with braces',
  extension: '.boot',
  printedBy: /^sh\w*(?:\s|$)/i,
  signs: [
    keywords({
      own: String.raw`
        ethernet eth\d+ \{, loopback lo \{, hw-id \S+$, all-ping \S+$, broadcast-ping \S+$,
        default-action "?(?:accept|drop|reject)"?$, address-group \S+ \{, network-group \S+ \{,
        firewall \{, host-name [^\s;]+$, rule \d+ \{, time-zone [^\s;]+$, config-management \{`,
      also: String.raw`(?:firewall|interfaces|system|service|nat|protocols|policy|vpn) \{`,
      never: String.raw`(?:host-name|description|address|version|unit|family) [^;]*;, network-instance, information \{`,
    }),
  ],
  hosts: [serverBraces],
  syntax: braces({
    kinds: 'keyword',
    isOnePath: true,
    blockComment: ['/*', '*/'],
    interfaces: INTERFACES,
    units: UNITS,
  }),
  ...SHARED,
  samples: [
    'interfaces {\n    ethernet eth0 {\n        address 192.0.2.1/24\n        description "to the modem"\n    }\n    loopback lo {\n    }\n}\nsystem {\n    host-name gw1\n    name-server 192.0.2.53\n    name-server 192.0.2.54\n}\n',
    'firewall {\n    all-ping enable\n}\n',
  ],
};

export const vyosSet: Dialect = {
  id: 'vyos-set',
  title: 'VyOS and Ubiquiti EdgeOS, as set commands',
  extension: '.set',
  printedBy: /^sh\w*\s.*\bcommands\b/i,
  signs: [
    keywords({
      own: String.raw`
        set interfaces (?:${TYPES}) '?[a-z]+\d*'?, set firewall (?:name|ipv6-name|group|ipv[46]|all-ping),
        set nat (?:source|destination) rule, set service (?:ssh|dhcp-server|dns|nat|gui|https|ntp|lldp),
        set system (?:config-management|host-name '\S+'), set protocols static route6?,
        set policy (?:route-map|prefix-list6?), set vpn ipsec`,
      least: 1,
      mostly: 'set, delete',
    }),
  ],
  hosts: [junosSet],
  syntax: setPaths({
    verbs: ['set', 'delete'],
    interfaces: INTERFACES,
    units: UNITS,
    isScattered: true,
  }),
  ...SHARED,
  samples: [
    "set interfaces ethernet eth0 address '192.0.2.1/24'\nset interfaces ethernet eth0 description 'to the modem'\nset interfaces ethernet eth1 disable\nset system host-name 'gw1'\nset system name-server '192.0.2.53'\nset system name-server '192.0.2.54'\n",
    "set nat source rule 10 outbound-interface name 'eth0'\nset nat source rule 10 translation address 'masquerade'\n",
  ],
};
