import type { Dialect } from '../dialect';
import { SROS_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { HAS_BRACE_BLOCKS } from '../syntax/brace-shape';
import { braces } from '../syntax/braces';
import { lastOf } from '../vocabulary';
import { serverBraces } from './braces';
import { SROS_ORDER } from './sros';

export const srosMd: Dialect = {
  id: 'sros-md',
  title: 'Nokia SR OS, MD-CLI',
  extension: '.conf',
  printedBy: /^(?:admin\s+show\s+conf|info\b)/i,
  signs: [
    HAS_BRACE_BLOCKS,
    signature('a TiMOS header', /^# TiMOS-/),
    keywords({
      own: String.raw`configure \{, router "[^"]+" \{, card \d+ \{, mda \d+ \{, port \d+/\S+ \{, vprn "[^"]+" \{`,
    }),
  ],
  hosts: [serverBraces],
  syntax: braces({
    kinds: 'keyword',
    isOnePath: true,
    interfaces: ['', 'configure '].flatMap((top) => [
      `${top}port|lag *`,
      `${top}router * interface *`,
      `${top}service vprn|ies * interface *`,
    ]),
    units: [
      'configure * *',
      'configure service * *',
      'configure policy-options policy-statement *',
    ],
  }),
  hostname: ['(?:configure )?system name (@)'],
  interfaces: {
    description: ['description (.*)'],
    address: [
      ({ settings }) =>
        Array.from(
          settings()
            .join('\n')
            .matchAll(/^ipv(?:4 primary|6) address (\S+)\n.*prefix-length (\d+)$/gm),
          ([, address, length]) => `${address}/${length}`,
        ),
    ],
    vrf: [({ block: { parent } }) => /^vprn\s+(.+)/.exec(parent?.name ?? '')?.slice(1) ?? []],
    vlan: [String.raw`(?:port|sap) [^\s:]+:(\d+)`],
    mode: [String.raw`(?:ethernet )?mode (\S+)`],
    mtu: [String.raw`(?:ethernet mtu|ip-mtu) (\d+)`],
    shutdown: [lastOf('admin-state disable', 'admin-state enable')],
  },
  order: SROS_ORDER,
  references: SROS_REFERENCES,
  samples: [
    'configure {\n    port 1/1/1 {\n        admin-state enable\n        description "to core"\n    }\n    router "Base" {\n        interface "system" {\n            ipv4 {\n                primary {\n                    address 192.0.2.1\n                    prefix-length 32\n                }\n            }\n        }\n    }\n}\n',
  ],
};
