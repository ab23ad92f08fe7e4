import { measure, opensWith, required, Score, sign } from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { anyOrder, anywhere, ordered } from '../order';
import { FORTIOS_REFERENCES } from '../references';
import { edits } from '../syntax/edits';
import { lastOf, otherwise } from '../vocabulary';

const CONFIG = /^\s*config\s+[a-z][\w-]*(?:\s+[\w".-]+){0,4}\s*$/i;
const EDIT = /^\s*edit\s+(?:"[^"]*"|\S+)\s*$/i;
const STATEMENT = /^\s*(?:(?:set|unset|append|edit|config)\s+\S|(?:next|end)\s*$)/i;

const uncommented = measure((head) =>
  head.content.slice(0, 300).filter((line) => !line.startsWith('#')),
);

const counts = measure((head) => {
  const lines = uncommented(head);
  const some = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
  return {
    isPaired:
      (some(CONFIG) && some(/^\s*(?:end\s*$|set\s)/i)) || (some(EDIT) && some(/^\s*next\s*$/i)),
    hasEdit: some(EDIT),
    statements: lines.filter((line) => STATEMENT.test(line)).length,
    total: lines.length,
  };
});

const SIGNS = [
  required(
    'a FortiOS statement near the top',
    uncommented.where((lines) => lines.slice(0, 60).some((line) => STATEMENT.test(line))),
  ),
  sign(Score.Distinct, 'a #config-version line', opensWith(/^#config-version=/, 60)),
  sign(
    Score.Sure,
    'config or edit blocks, and mostly FortiOS statements',
    counts.where((it) => it.isPaired && it.statements * 2 >= it.total),
  ),
  sign(
    Score.Sure,
    'edit blocks, and many FortiOS statements',
    counts.where((it) => it.isPaired && it.hasEdit && it.statements >= 20),
  ),
];

export const fortios: Dialect = {
  id: 'fortios',
  title: 'Fortinet FortiOS',
  extension: '.conf',
  printedBy: /^sh\w*(?:\s|$)/i,
  signs: SIGNS,
  syntax: edits({
    interfaces: ['system interface *', 'global system interface *', 'vdom * system interface *'],
  }),
  hostname: ['(?:config global > )?config system global > set hostname (@)'],
  interfaces: {
    description: ['set description ([^]*)', 'set alias (.*)'],
    address: [
      String.raw`(?:config (?:ipv6|secondaryip) > (?:edit @ > )?)?set (?:ip|ip6-address) (\S+)(?: (\S+))?`,
    ],
    vrf: ['set vrf (@)'],
    vlan: [String.raw`set vlanid (\d+)`],
    mtu: [String.raw`set mtu (\d+)`],
    shutdown: [lastOf('set status (?:down|disable)', 'set status (?:up|enable)'), otherwise(false)],
  },
  order: {
    within: 'config global > |config vdom > edit @ > ',
    rules: [
      anywhere(anyOrder('config')),
      // Entries are looked up by name in these tables. In the rest they may be tried from the top.
      anyOrder(String.raw`
        config (?:vdom|system (?:interface|zone|admin|accprofile|replacemsg.*|snmp .*)) > edit @$,
        config firewall (?:address6?|addrgrp6?|ippool6?|service .*|schedule .*|internet-service.*) > edit @$,
        config (?:user (?:local|group)|router (?:static6?|prefix-list6?|route-map)|vpn ipsec phase2.*) > edit @$,
        config router bgp > config (?:neighbor|network) > edit @$`),
      anywhere(ordered('@')),
    ],
    // `edit 0` takes the next free number, so each is a new entry.
    inParts: '(?:.* > )*(?:config .*|edit (?!0$).*)$',
  },
  comparison: { undoing: /^\s*(?:delete|move|rename|clone|purge)(?:\s|$)/ },
  references: FORTIOS_REFERENCES,
  samples: [
    'config system interface\n    edit "port1"\n        set vdom "root"\n        set ip 192.0.2.1 255.255.255.0\n        set allowaccess ping https ssh\n        set type physical\n    next\n    edit "port2"\n        set vdom "root"\n        set status down\n    next\nend\n',
    'config system global\n    set hostname "fw1"\nend\n',
  ],
};
