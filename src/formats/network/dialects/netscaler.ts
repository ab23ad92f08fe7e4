import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { CITRIX_REFERENCES } from '../references';
import { keywords, signature } from '../signs';
import { setPaths } from '../syntax/set-paths';
import { elsewhere, lastOf, otherwise } from '../vocabulary';

export const netscaler: Dialect = {
  id: 'netscaler',
  title: 'Citrix ADC (NetScaler)',
  extension: '.conf',
  printedBy: /^sh\w*\s+(?:ns\s+)?(?:run|ns\.conf|saved)/i,
  signs: [
    signature('a NetScaler build line', /^#NS\d+\.\d+ Build /),
    keywords({
      own: String.raw`
        add (?:lb|cs|gslb|vpn|authentication) vserver, bind (?:lb|cs|ssl|gslb|vpn) vserver, add ns \w+,
        set ns \w+, enable ns (?:feature|mode), add serviceGroup, bind serviceGroup, add lb monitor,
        add ssl certKey, add (?:responder|rewrite|cs) (?:policy|action)`,
      mostly: 'add, set, bind, enable, disable, link',
    }),
  ],
  syntax: setPaths({
    verbs: ['set', 'add', 'bind', 'enable', 'disable', 'link', 'apply', 'unset', 'unbind', 'rm'],
    interfaces: ['interface|channel *'],
    units: ['* vserver *', 'server|service|serviceGroup *'],
    isScattered: true,
  }),
  hostname: ['ns hostName (@)'],
  interfaces: {
    description: ['... -ifAlias (@)'],
    vlan: [elsewhere(String.raw`bind vlan (?<value>\d+) -ifnum (?<names>[^-]+)`)],
    mtu: [String.raw`... -mtu (\d+)`],
    shutdown: [
      lastOf('disable|... -state DISABLED.*', 'enable|... -state ENABLED.*'),
      otherwise(false),
    ],
  },
  // Objects are independent of each other, but what is bound to one is tried in turn.
  order: {
    rules: [
      ordered(String.raw`dns @, ns (?:simpleacl|acl|pbr)6?, @ global`),
      anyOrder('route, route6'),
      ordered(String.raw`
        (?:server|service|serviceGroup|interface|channel|vlan) @,
        (?:lb|cs|gslb|ssl|vpn|authentication|responder|rewrite|system|snmp|ns|audit) @ @, @`),
    ],
  },
  comparison: { undoing: /^\s*(?:rm|unbind|unset|rename)\s/ },
  references: CITRIX_REFERENCES,
  samples: [
    '#NS14.1 Build 25.53\nset ns hostName adc1\nset interface 1/1 -ifAlias front -mtu 9000\nset interface 1/2 -state DISABLED\nadd server web1 192.0.2.11\nadd lb vserver shop HTTP 192.0.2.80 80\nbind lb vserver shop -policyName first\nbind lb vserver shop -policyName second\n',
  ],
};
