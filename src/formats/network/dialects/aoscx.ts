import type { Dialect } from '../dialect';
import { IOS_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { stanzas } from '../syntax/stanzas';
import {
  CISCO_COMPARISON,
  CISCO_HOSTNAME,
  CISCO_ORDER,
  CISCO_STANZAS,
  STANZA_INTERFACES,
  STATED_SHUTDOWN,
} from './cisco-style';
import { ios } from './ios';

export const aoscx: Dialect = {
  id: 'aoscx',
  title: 'ArubaOS-CX',
  extension: '.cfg',
  printedBy: /^(?:sh\w*\s+(?:ru|star|conf)|wr\w*\s+t)/i,
  signs: [
    signature('an ArubaOS-CX version line', /^!\s*Version (?:ArubaOS|AOS)-CX/),
    keywords({
      own: String.raw`
      vlan access \d+, vlan trunk (?:native|allowed) \S+, interface lag \d+, vrf attach \S+$,
      https-server vrf \S+, no routing$, apply access-list ip, vsx-sync`,
    }),
  ],
  hosts: [ios],
  syntax: stanzas(CISCO_STANZAS),
  hostname: CISCO_HOSTNAME,
  interfaces: {
    ...STANZA_INTERFACES,
    address: [String.raw`ip(?:v6)? (?:address|static) (?!autoconfig|link-local)(\S+)`],
    mode: ['vlan (access|trunk) '],
    mtu: [String.raw`mtu (\d+)`, String.raw`ip mtu (\d+)`],
    shutdown: STATED_SHUTDOWN,
  },
  order: CISCO_ORDER,
  comparison: CISCO_COMPARISON,
  references: IOS_REFERENCES,
  samples: [
    '!\n!Version ArubaOS-CX FL.10.13.1000\nhostname floor3\naccess-list ip GUESTS\n    10 deny any any 192.0.2.0/255.255.255.0\n    20 permit any any any\ninterface 1/1/1\n    no shutdown\n    vlan access 20\ninterface vlan 20\n    vrf attach STAFF\n    ip address 192.0.2.1/24\n',
    'interface lag 1\n    no routing\n    vlan trunk native 1\n    vlan trunk allowed 10,20\n',
  ],
};
