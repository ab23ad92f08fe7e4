import type { Dialect } from '../dialect';
import { ordered } from '../order';
import { EXOS_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { setPaths } from '../syntax/set-paths';
import { elsewhere, lastOf, numberedBy, otherwise } from '../vocabulary';

const PORTS = String.raw`ports? (?<ports>\d[\d:,\s-]*)`;
const ADDED = `(?:vlan )?(?<value>@) add ${PORTS}`;

export const exos: Dialect = {
  id: 'exos',
  title: 'Extreme EXOS',
  extension: '.xsf',
  printedBy: /^sh\w*\s+conf/i,
  signs: [
    signature("a module's heading", /^# Module (?:devmgr|vlan) configuration\./),
    keywords({
      own: String.raw`
        create vlan @, configure (?:vlan )?@ (?:add ports?|delete ports?|tag \d+|ipaddress),
        configure (?:ports? \d\S*|snmp sys\w+|iproute add|vr \S+|stpd \S+), enable (?:sharing|ipforwarding),
        disable ports? \d\S*`,
      mostly: 'configure, config, create, enable, disable, unconfigure',
    }),
  ],
  syntax: setPaths({
    verbs: ['configure', 'config', 'create', 'enable', 'disable', 'unconfigure', 'delete'],
    interfaces: [String.raw`ports? \d.*`],
    units: ['vlan *'],
    isScattered: true,
  }),
  hostname: ['snmp sysName (@)'],
  interfaces: {
    description: ['description-string (.*)', 'display-string (.*)'],
    vlan: [
      numberedBy(
        String.raw`(?:create )?(?:vlan )?(@) tag (\d+)`,
        elsewhere(`${ADDED}(?:untagged|$)`),
      ),
    ],
    mode: [elsewhere(`${ADDED}tagged`, 'trunk'), elsewhere(`${ADDED}(?:untagged|$)`, 'access')],
    shutdown: [lastOf('disable', 'enable'), elsewhere(`disable ${PORTS}`, true), otherwise(false)],
  },
  order: { rules: [ordered('(?:vlan|ports?) @, @')] },
  comparison: { undoing: /^\s*(?:delete|unconfigure|enable\s+ports?)\s/ },
  references: EXOS_REFERENCES,
  samples: [
    '#\n# Module devmgr configuration.\n#\nconfigure snmp sysName "annex"\ncreate vlan "Staff"\nconfigure vlan Staff tag 20\nconfigure ports 1 display-string printer\ndisable port 2\nconfigure vlan Staff add ports 1-8 untagged\n',
  ],
};
