import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { SRLINUX_REFERENCES } from '../references';
import { keywords } from '../signs';
import { braces } from '../syntax/braces';
import { setPaths } from '../syntax/set-paths';
import { elsewhere, lastOf, otherwise } from '../vocabulary';
import { serverBraces } from './braces';
import { junosSet } from './junos-set';

const INTERFACE = String.raw`(?:ethernet-\d+/\S+|(?:mgmt|system|lo|irb|lag)\d+)`;
const UNITS = ['network-instance *', 'routing-policy policy *', 'acl ipv4-filter|ipv6-filter *'];

/** What SR Linux says in braces and in `set` commands alike. */
const SHARED = {
  hostname: ['system name host-name (@)'],
  // Those of its subinterfaces count too.
  interfaces: {
    description: ['description (.*)', 'subinterface @ description (.*)'],
    address: ['subinterface @ ipv[46] address (@)'],
    vrf: [elsewhere('network-instance (?<value>@) interface (?<units>@)')],
    vlan: [String.raw`subinterface @ vlan encap single-tagged vlan-id (\d+)`],
    mtu: [String.raw`mtu (\d+)`, String.raw`subinterface @ ip-mtu (\d+)`],
    shutdown: [lastOf('admin-state disable', 'admin-state enable'), otherwise(false)],
  },
  order: {
    rules: [
      ordered(String.raw`
        routing-policy policy @, ... (?:server|server-list|search-list|authentication-method),
        ... (?:import|export)-policy, interface @ (?:admin-state|description|mtu), system @`),
      anyOrder(
        'interface, tunnel-interface, network-instance, bfd, acl, routing-policy prefix-set',
      ),
      ordered('@'),
    ],
    inParts: '@',
  },
  comparison: { undoing: /^\s*(?:delete|insert)\s/ },
  references: SRLINUX_REFERENCES,
} satisfies Partial<Dialect>;

export const srlinux: Dialect = {
  id: 'srlinux',
  title: 'Nokia SR Linux, with braces',
  extension: '.conf',
  printedBy: /^info\b/i,
  signs: [
    keywords({
      own: String.raw`
        interface ${INTERFACE}(?:\.\d+)? \{, subinterface \d+ \{, network-instance \S+ \{,
        cpm-filter \{, tunnel-interface vxlan\d+ \{, acl-filter \S+ type \S+ \{, sequence-id \d+ \{`,
      never: String.raw`\S+ [^;]*;$`,
    }),
  ],
  hosts: [serverBraces],
  syntax: braces({ kinds: 'keyword', isOnePath: true, interfaces: ['interface *'], units: UNITS }),
  ...SHARED,
  samples: [
    'interface ethernet-1/1 {\n    admin-state enable\n    subinterface 0 {\n        ipv4 {\n            address 192.0.2.1/31 {\n            }\n        }\n    }\n}\nnetwork-instance default {\n    interface ethernet-1/1.0 {\n    }\n}\n',
  ],
};

export const srlinuxSet: Dialect = {
  id: 'srlinux-set',
  title: 'Nokia SR Linux, as set commands',
  extension: '.set',
  printedBy: /^info\b/i,
  signs: [
    keywords({
      own: String.raw`
        set (?:/\s*)?(?:interface ${INTERFACE} (?:admin-state|subinterface|vlan-tagging|ethernet|description)),
        set (?:/\s*)?(?:network-instance|tunnel-interface|routing-policy) \S+,
        set / (?:interface|system|acl|bfd) \S+`,
      mostly: 'set, delete, insert',
    }),
  ],
  hosts: [junosSet],
  syntax: setPaths({
    verbs: ['set', 'delete', 'insert'],
    hasRoot: true,
    interfaces: ['interface *'],
    units: UNITS,
    isScattered: true,
    hasLongQuotes: true,
  }),
  ...SHARED,
  samples: [
    'set / interface ethernet-1/1 admin-state enable\nset / interface ethernet-1/1 subinterface 0 ipv4 address 192.0.2.1/31\nset / network-instance default interface ethernet-1/1.0\nset / system name host-name leaf1\n',
  ],
};
