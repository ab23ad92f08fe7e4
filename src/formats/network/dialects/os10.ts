import type { Dialect } from '../dialect';
import { IOS_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { stanzas } from '../syntax/stanzas';
import { when } from '../vocabulary';
import {
  CISCO_COMPARISON,
  CISCO_HOSTNAME,
  CISCO_ORDER,
  CISCO_STANZAS,
  STANZA_INTERFACES,
  STATED_SHUTDOWN,
} from './cisco-style';
import { ios } from './ios';

export const os10: Dialect = {
  id: 'os10',
  title: 'Dell SmartFabric OS10',
  extension: '.cfg',
  printedBy: /^(?:sh\w*\s+(?:ru|star|conf)|wr\w*\s+t)/i,
  signs: [
    signature('an OS10 version line', /^! Version 10\.\d+\.\d/),
    keywords({
      own: String.raw`
      interface breakout \d\S* map, interface mgmt\s?1/1/1, interface virtual-network\s?\d+,
      vlt-domain \d+, vlt-port-channel \d+, system-user linuxadmin, iscsi target port, rest api restconf$`,
    }),
  ],
  hosts: [ios],
  syntax: stanzas(CISCO_STANZAS),
  hostname: CISCO_HOSTNAME,
  interfaces: {
    ...STANZA_INTERFACES,
    address: [String.raw`ip(?:v6)? address (?!autoconfig)(\S+)`],
    mode: [String.raw`switchport mode (\S+)`, when('switchport access vlan', 'access')],
    shutdown: STATED_SHUTDOWN,
  },
  order: CISCO_ORDER,
  comparison: CISCO_COMPARISON,
  references: IOS_REFERENCES,
  samples: [
    '! Version 10.5.6.1\n!\nhostname leaf1\ninterface breakout 1/1/25 map 100g-1x\n!\ninterface ethernet1/1/1\n description server\n no shutdown\n switchport access vlan 20\n mtu 9216\n!\n',
  ],
};
