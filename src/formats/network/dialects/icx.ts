import type { Dialect } from '../dialect';
import { IOS_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { stanzas } from '../syntax/stanzas';
import { elsewhere, lastOf, otherwise } from '../vocabulary';
import {
  CISCO_COMPARISON,
  CISCO_HOSTNAME,
  CISCO_ORDER,
  CISCO_STANZAS,
  STANZA_INTERFACES,
} from './cisco-style';
import { ios } from './ios';

const IN_VLAN = String.raw`vlan (?<value>\d+)\b.* > `;

export const icx: Dialect = {
  id: 'icx',
  title: 'Ruckus ICX and Brocade FastIron',
  extension: '.cfg',
  printedBy: /^(?:sh\w*\s+(?:ru|star|conf)|wr\w*\s+t)/i,
  signs: [
    signature('a FastIron version line', /^ver \d\d\.\d\.\d+\w*T\w+\s*$/),
    keywords({
      own: String.raw`
      untagged ethe \d\S*, tagged ethe \d\S*, vlan \d+ (?:name .* )?by port, router-interface ve \d+,
      port-name, stack unit \d+$`,
    }),
  ],
  hosts: [ios],
  syntax: stanzas(CISCO_STANZAS),
  hostname: CISCO_HOSTNAME,
  interfaces: {
    ...STANZA_INTERFACES,
    description: ['port-name (.*)'],
    vlan: [
      String.raw`dual-mode (\d+)`,
      elsewhere(`${IN_VLAN}(?:untagged|router-interface) (?<ports>.*)`),
    ],
    mode: [
      elsewhere(`${IN_VLAN}tagged (?<ports>.*)`, 'trunk'),
      elsewhere(`${IN_VLAN}untagged (?<ports>.*)`, 'access'),
    ],
    mtu: [String.raw`(?:ip )?mtu (\d+)`],
    shutdown: [lastOf('disable', 'enable'), otherwise(false)],
  },
  order: CISCO_ORDER,
  comparison: CISCO_COMPARISON,
  references: IOS_REFERENCES,
  samples: [
    'ver 09.0.10hT213\n!\nvlan 20 name STAFF by port\n tagged ethe 1/2/1\n untagged ethe 1/1/1 to 1/1/8\n!\nhostname hall\n!\ninterface ethernet 1/1/2\n port-name lobby\n disable\n!\nend\n',
  ],
};
