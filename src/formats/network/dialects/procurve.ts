import type { Dialect } from '../dialect';
import { IOS_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { stanzas } from '../syntax/stanzas';
import { elsewhere, lastOf, otherwise, when } from '../vocabulary';
import {
  CISCO_COMPARISON,
  CISCO_HOSTNAME,
  CISCO_ORDER,
  CISCO_STANZAS,
  STANZA_INTERFACES,
} from './cisco-style';
import { ios } from './ios';

const IN_VLAN = String.raw`vlan (?<value>\d+) > `;

export const procurve: Dialect = {
  id: 'procurve',
  title: 'HP ProCurve and ArubaOS-Switch',
  extension: '.cfg',
  printedBy: /^(?:sh\w*\s+(?:ru|star|conf)|wr\w*\s+t)/i,
  signs: [
    signature("the configuration editor's line", /^; \S.* Configuration Editor/),
    keywords({
      own: String.raw`
      untagged (?:[a-l]|trk|\d+/[a-l]?)?\d[\w/,-]*$, tagged (?:[a-l]|trk|\d+/[a-l]?)?\d[\w/,-]*$,
      no untagged \S+$, module \w+ type j\w+, ip address dhcp-bootp,
      snmp-server community @ (?:manager |operator )?unrestricted`,
    }),
  ],
  hosts: [ios],
  syntax: stanzas({ ...CISCO_STANZAS, comments: ';!#' }),
  hostname: CISCO_HOSTNAME,
  interfaces: {
    ...STANZA_INTERFACES,
    description: ['name (.*)'],
    vlan: [String.raw`untagged vlan (\d+)`, elsewhere(`${IN_VLAN}untagged (?<ports>.*)`)],
    mode: [
      when('tagged vlan', 'trunk'),
      elsewhere(`${IN_VLAN}tagged (?<ports>.*)`, 'trunk'),
      when('untagged vlan', 'access'),
      elsewhere(`${IN_VLAN}untagged (?<ports>.*)`, 'access'),
    ],
    shutdown: [lastOf('disable', 'enable'), otherwise(false)],
  },
  order: CISCO_ORDER,
  comparison: CISCO_COMPARISON,
  references: IOS_REFERENCES,
  samples: [
    '; J9773A Configuration Editor; Created on release #YA.16.11.0001\nhostname "shop"\ninterface 3\n   disable\n   name "spare"\n   exit\nvlan 20\n   name "TILLS"\n   untagged 1-8\n   tagged 24\n   exit\n',
  ],
};
