import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';
import { numberIn, STANZA_INTERFACES } from './interface-names';

// Comware indents global statements, so a definition is known by its words rather than its place.

const NAMESPACES: readonly Namespace[] = [
  STANZA_INTERFACES,
  {
    what: 'link aggregation',
    defined: '^ interface @+',
    used: `
      eth-trunk @
      port link-aggregation group @`,
    shape: /^(?:(?:eth-trunk|bridge-aggregation|route-aggregation) ?)?\d+$/i,
    canonical: numberIn,
    isImplicit: true,
  },
  {
    what: 'VLAN',
    defined: '^ vlan [batch] @@',
    used: `
      port default|access vlan @
      port trunk|hybrid pvid vlan @`,
    shape: /^(?:\d+|to)$/,
    isImplicit: true,
  },
  {
    what: 'ACL',
    defined: String.raw`
      ^ acl [ipv6] [number|basic|advanced|mac] !name|logging|trap|copy @
      ^ acl ... name @
      ^ acl [ipv6] name * [basic|advance|link|number] !/\D.*/ @`,
    used: String.raw`
      if-match [ipv6] acl [ipv6] [name] @
      traffic-filter|traffic-secure|traffic-limit ... acl [ipv6] [name] @
      packet-filter [ipv6|mac] [name] !default|filter @
      user-interface|line > acl [ipv6] @
      security acl [ipv6] [name] @
      nat outbound !/\D.*/ @
      ... filter-policy !/\D.*/ @
      ... acl|acl-name|acl6-name [ipv6] [name] @?`,
  },
  {
    what: 'prefix list',
    defined: '^ ip|ipv6 ip-prefix|ipv6-prefix|prefix-list @',
    used: 'if-match|peer|filter-policy ... ip-prefix|ipv6-prefix|prefix-list @',
  },
  {
    what: 'route policy',
    defined: '^ route-policy @ permit|deny',
    used: `
      * ... route-policy @
      ... attribute-policy|suppress-policy|origin-policy @?`,
  },
  {
    what: 'community filter',
    defined: '^ ip community-filter|community-list [basic|advanced] @',
    used: `
      if-match community-filter|community [name] @
      apply comm-filter|comm-list @`,
  },
  {
    what: 'AS path filter',
    defined: '^ ip as-path-filter|as-path @',
    used: `
      if-match as-path-filter|as-path !length @@
      peer * as-path-filter|as-path-acl @`,
  },
  {
    what: 'VPN instance',
    defined: '^ ip vpn-instance @',
    used: `
      ip binding vpn-instance @
      ... vpn-instance @?`,
    builtIn: /^(?:_.*|public)$/,
    isStandalone: true,
  },
  {
    what: 'traffic classifier',
    defined: '^ traffic classifier @',
    used: 'traffic|qos policy > classifier @',
    builtIn: /^(?:default-class|be|ef|af[1-4]|ip-prec\d|mpls-exp\d)$/,
  },
  {
    what: 'traffic behavior',
    defined: '^ traffic behavior @',
    used: 'traffic|qos policy > classifier * behavior @',
    builtIn: /^(?:be|ef|af|be-flow-based)$/,
  },
  {
    what: 'traffic policy',
    defined: '^ traffic|qos policy @',
    used: `
      traffic-policy @ [global] inbound|outbound
      qos apply|vlan-policy [policy] @?`,
  },
  {
    what: 'policy route',
    defined: '^ policy-based-route @ permit|deny',
    used: 'ip [local] policy-based-route @',
  },
  {
    what: 'peer group',
    defined: `
      bgp > group @
      bgp > peer @`,
    used: 'bgp > peer * group @',
    isGivenInParts: true,
    shape: /^(?![\d./]+$|.*:)/,
  },
  { what: 'key chain', defined: '^ keychain @', used: '* ... keychain @' },
  { what: 'time range', defined: '^ time-range @', used: 'rule ... time-range @' },
  {
    what: 'track',
    defined: '^ track|bfd @',
    used: '* ... track [bfd-session] [session-name] @?',
    isStandalone: true,
  },
  {
    what: 'NQA test',
    defined: '^ nqa test-instance|entry|schedule * @',
    used: '* ... nqa [entry] * @?',
    isStandalone: true,
  },
  {
    what: 'address group',
    defined: '^ nat address-group @',
    used: 'nat outbound|server ... address-group @?',
  },
  {
    what: 'address set',
    defined: `
      ^ ip address-set @
      ^ object-group ip|ipv6 address @`,
    used: `
      source-address|destination-address|address ... address-set @
      source-ip|destination-ip @?
      rule ... object-group|address-set @?`,
  },
  {
    what: 'service set',
    defined: `
      ^ ip service-set @
      ^ object-group service|port @`,
    used: 'rule > service @@?',
  },
  {
    what: 'zone',
    defined:
      '^ firewall|security-zone [zone] [name] !enable|interzone|defend|packet-filter @ [id *] $',
    used: 'source-zone|destination-zone @?',
    isImplicit: true,
  },
  {
    what: 'IKE proposal',
    defined: '^ ike proposal @',
    used: 'ike-proposal @?',
    isStandalone: true,
  },
  { what: 'IKE peer', defined: '^ ike peer|profile @', used: 'ike-peer|ike-profile @' },
  {
    what: 'IPsec proposal',
    defined: '^ ipsec proposal|transform-set @',
    used: 'ipsec > proposal|transform-set @@',
  },
  {
    what: 'IPsec policy',
    defined: '^ ipsec policy|profile|policy-template @',
    used: `
      interface > ipsec [apply] policy|profile @
      ipsec policy ... template @`,
  },
  {
    what: 'server template',
    defined: '^ radius-server|hwtacacs-server|radius|hwtacacs [server] template|scheme|group @',
    used: `
      domain > radius-server|hwtacacs-server [group] @?
      ... radius-scheme|hwtacacs-scheme @?`,
    builtIn: /^(?:default|system)$/,
  },
];

/** Huawei's VRP and H3C's Comware. */
export const VRP_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  freeText:
    /^\s*(?:[#!]|(?:header|sysname|name)\s).*|(?<!\S)(?:description|comment|sys-info)\s.*/gi,
  negations: /^undo$/,
  whole: /^\s*sysname\s+\S/i,
  partial: /^\s*sys(?:tem(?:-view)?)?\s*$/i,
  printsWhole: /^dis?\w*\s+(?:cu|sa)\S*(?:\s+all)?$/i,
  namespaces: NAMESPACES,
  samples: [
    `#
sysname AR1
#
acl number «3000»
 rule 5 permit ip
#
traffic classifier «WEB» operator or
 if-match acl «3000»
traffic behavior «SLOW»
 car cir 1000
traffic policy «EDGE»
 classifier «WEB» behavior «SLOW»
#
interface «LoopBack0»
 traffic-policy «EDGE» inbound
#
bgp 64500
 group «CORE» internal
 peer «CORE» connect-interface «LoopBack0»
 peer 192.0.2.2 group «CORE»
 peer 192.0.2.2 route-policy «IN» import
#
route-policy «IN» permit node 10
 if-match ip-prefix «OURS»
#
ip ip-prefix «OURS» index 10 permit 192.0.2.0 24
#
return
`,
  ],
};
