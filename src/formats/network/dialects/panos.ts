import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { PANOS_REFERENCES } from '../references';
import { keywords } from '../signs';
import { braces } from '../syntax/braces';
import { setPaths } from '../syntax/set-paths';
import { elsewhere, otherwise, when } from '../vocabulary';
import { serverBraces } from './braces';
import { junos } from './junos';

/** The virtual systems, device groups and templates that a statement may stand in. */
const WITHIN =
  '(?:(?:config|shared) |(?:devices|vsys|device-group|template|template-stack) @ ){0,6}';

const INTERFACES = [
  '** network interface ethernet|aggregate-ethernet *',
  '** network interface loopback|tunnel|vlan|sdwan units *',
];
const UNITS = ['** (?:pre-|post-)?rulebase * rules *', '** network virtual-router *'];

const RULES = '(?:pre-|post-)?rulebase @ rules';
const ORDER_RULES = [
  ordered(
    `${RULES}, ... (?:server|authentication-profiles|encryption|authentication|hash|dh-group)`,
  ),
  anyOrder(String.raw`
    address, address-group, service, service-group, application-group, tag, zone, deviceconfig,
    mgt-config, import, network interface, network virtual-router @ (?:interface|routing-table)`),
  ordered('(?:network|profiles|(?:pre-|post-)?rulebase) @, @'),
];

/** What PAN-OS says in braces and in `set` commands alike. */
const SHARED = {
  hostname: ['(?:config )?(?:devices @ )?deviceconfig system hostname (@)'],
  // Those of its subinterfaces count too.
  interfaces: {
    description: ['comment (.*)'],
    address: ['(?:layer3 (?:units @ )?)?(?:ip|ipv6 address) (@)'],
    vrf: [
      elsewhere(
        `${WITHIN}network (?:virtual-router|logical-router) (?<value>@) (?:vrf @ )?interface (?<units>.*)`,
      ),
    ],
    vlan: [String.raw`@ units @ tag (\d+)`],
    mode: [String.raw`(layer2|layer3|virtual-wire|tap|ha)(?!\S)`],
    mtu: [String.raw`(?:layer3 )?mtu (\d+)`],
    shutdown: [when('link-state down', true), otherwise(false)],
  },
  comparison: {
    ignored: /^(?:#|\[edit\]$)/,
    undoing: /^\s*(?:delete|move|rename|copy|edit)\s[^{;]*$/,
  },
  references: PANOS_REFERENCES,
} satisfies Partial<Dialect>;

export const panos: Dialect = {
  id: 'panos',
  title: 'Palo Alto PAN-OS, with braces',
  extension: '.conf',
  printedBy: /^sh\w*(?:\s|$)/i,
  signs: [
    keywords({
      own: String.raw`
        config \{, shared \{, mgt-config \{, deviceconfig \{, localhost.localdomain \{, vsys \{, vsys1 \{, rulebase \{,
        pre-rulebase \{, post-rulebase \{, device-group \{, virtual-router \{, role-based \{,
        ethernet1/\d+ \{, layer3 \{, phash \S+;, botnet \{, ike-crypto-profiles \{`,
      also: '.*;$',
    }),
  ],
  hosts: [junos, serverBraces],
  syntax: braces({ kinds: 'block', isOnePath: true, interfaces: INTERFACES, units: UNITS }),
  ...SHARED,
  // A rule's settings are independent. The word after its name may also be its UUID.
  order: { within: WITHIN, rules: [ordered(`${RULES} @ [a-z-]+`), ...ORDER_RULES], inParts: '@' },
  samples: [
    'network {\n  interface {\n    ethernet {\n      ethernet1/1 {\n        layer3 {\n          ip {\n            192.0.2.1/24;\n          }\n        }\n        comment outside;\n      }\n    }\n  }\n}\nrulebase {\n  security {\n    rules {\n      no-guests {\n        from guests;\n        action deny;\n      }\n      out {\n        from any;\n        action allow;\n      }\n    }\n  }\n}\n',
  ],
};

export const panosSet: Dialect = {
  id: 'panos-set',
  title: 'Palo Alto PAN-OS, as set commands',
  extension: '.set',
  printedBy: /^sh\w*(?:\s|$)/i,
  signs: [
    keywords({
      own: String.raw`
        set (?:deviceconfig|mgt-config|(?:pre-|post-)?rulebase|device-group|template|template-stack) \S+ \S+,
        set (?:vsys vsys\d+|shared \S+ \S+|config (?:devices|shared|mgt-config)|devices localhost\S+),
        set network (?:interface|virtual-router|ike|profiles|tunnel|qos|virtual-wire|vlan), set zone @ network,
        set address @ (?:ip-netmask|ip-range|fqdn), set address-group @ static, set service @ protocol`,
      least: 1,
      mostly: 'set, delete',
    }),
  ],
  syntax: setPaths({
    verbs: ['set', 'delete', 'move'],
    interfaces: INTERFACES,
    units: UNITS,
    isScattered: true,
    depth: 12,
    hasLongQuotes: true,
  }),
  ...SHARED,
  order: { within: WITHIN, rules: ORDER_RULES },
  samples: [
    'set deviceconfig system hostname fw2\nset network interface ethernet ethernet1/1 layer3 ip 192.0.2.1/24\nset network interface ethernet ethernet1/1 comment outside\nset rulebase security rules no-guests action deny\nset rulebase security rules out action allow\n',
  ],
};
