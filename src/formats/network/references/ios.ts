import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';
import { numberIn, STANZA_INTERFACES } from './interface-names';
import { IOS_POLICY_NAMESPACES } from './ios-policy';
import { IOS_SECURITY_NAMESPACES } from './ios-security';

const NAMESPACES: readonly Namespace[] = [
  STANZA_INTERFACES,
  {
    what: 'port channel',
    defined: '^ interface|int @+',
    used: `
      channel-group|lag @
      bundle id @`,
    shape: /^(?:(?:po|port-channel|bundle-ether|lag) ?)?\d+$/i,
    canonical: numberIn,
    isImplicit: true,
  },
  {
    what: 'VLAN',
    defined: '^ vlan @@',
    used: `
      switchport access|voice vlan @
      switchport trunk native vlan @
      interface > vlan access @
      interface > vlan trunk native @`,
    shape: /^\d[\d-]*$/,
    isImplicit: true,
  },
  {
    what: 'VRF',
    defined: `
      ^ vrf definition|context|instance @
      ^ ip vrf !forwarding @
      ^ vrf @ $`,
    used: `
      [ip] vrf forwarding|member|attach @
      interface|router > vrf @ $
      ip|ipv6 route vrf @
      router !bgp * * vrf @
      address-family * [unicast|multicast] vrf @
      ntp * vrf @
      logging [host *] vrf @
      ... vrf|use-vrf|ivrf|fvrf @?`,
    builtIn: /^(?:default|management|mgmt|Mgmt-?(?:vrf|intf)|global|all|__Platform_iVRF.*)$/i,
    isStandalone: true,
  },
  {
    what: 'peer group',
    defined: 'router bgp > neighbor !default|interface @',
    used: `
      router bgp > neighbor ... peer-group !nlri @
      router bgp > neighbor * peer group @
      router bgp > bgp listen range ... peer-group @`,
    isGivenInParts: true,
    // Anything else after `neighbor` is an address or an interface.
    shape: /^(?![\d./]+$|.*:|(?:swp|eth(?:ernet)?|vlan)\d[\d/.]*$)/i,
  },
  {
    what: 'peer template',
    defined: 'template peer|peer-session|peer-policy @',
    used: 'router bgp > ... inherit [template] peer|peer-session|peer-policy @',
    or: ['template'],
  },
  {
    what: 'neighbor group',
    defined: 'router bgp > neighbor-group|af-group|session-group @',
    used: 'router bgp > use neighbor-group|af-group|session-group @',
  },
  {
    what: 'template',
    defined: `
      template @ $
      ^ port-profile [type *] @
      ^ interface profile @`,
    used: `
      source template @?
      inherit port-profile|template @
      interface > profile @?`,
  },
  {
    what: 'configuration group',
    defined: '^ group @ $',
    used: 'apply-group @@?',
  },
  {
    what: 'track',
    defined: '^ track !timer|resolution @',
    used: String.raw`
      ip|ipv6 route ... track @
      ^ route ... track @
      standby|vrrp|glbp ... track @?
      standby|vrrp|glbp ... track !/\D.*/ @ [decrement *] $
      set ip next-hop verify-availability ... track @
      track > object @
      * > track [object] @?
      ... track|tracked-object @?`,
    builtIn: /^bfd$/,
  },
  {
    what: 'IP SLA operation',
    defined: `
      ^ ip sla [monitor] [schedule|reaction-configuration] @
      ^ sla monitor [schedule] @
      ^ rtr [schedule] @`,
    used: 'track * [ip] sla|rtr @',
    shape: /^\d+$/,
    isGivenInParts: true,
    isStandalone: true,
  },
  {
    what: 'key chain',
    defined: `
      ^ key chain @
      ^ keychain @`,
    used: String.raw`
      ... key-chain [eigrp *] @
      !key ... keychain @?
      * > keychain @?
      ... ao @?`,
  },
  {
    what: 'BFD template',
    defined: '^ bfd-template * @',
    used: 'bfd template @',
  },
  {
    what: 'flow monitor',
    defined: '^ flow monitor|monitor-map @',
    used: `
      ip|ipv6|datalink flow monitor @?
      flow * monitor @`,
  },
  {
    what: 'flow record',
    defined: '^ flow record @',
    used: 'flow monitor > record @?',
  },
  {
    what: 'flow exporter',
    defined: '^ flow exporter|exporter-map @',
    used: 'flow monitor|monitor-map > exporter @',
  },
  {
    what: 'sampler',
    defined: '^ sampler|sampler-map @',
    used: 'ip|ipv6|flow ... sampler @?',
  },
  {
    what: 'pseudowire class',
    defined: 'pseudowire-class|pw-class @',
    used: 'xconnect ... pw-class @',
    isImplicit: true,
  },
];

/** Cisco's dialects, and those that follow them: Arista, Aruba, Dell, Ruckus and FRR. */
export const IOS_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  punctuation: '),',
  freeText:
    /^\s*(?:[!#;:]|(?:banner|alias|action|cli|hostname|port-name|snmp-server (?:location|contact))\s|name\s+(?![\d.]+\s|\S*:)).*|(?<!\S)(?:description|remark|comment|!)\s.*/gi,
  negations: /^(?:no|default)$/,
  whole:
    /^\s*(?:(?:hostname|switchname)\s+\S|(?:ASA|PIX|FWSM) Version \d|version \d+\.\d+\s*$|!Command: show (?:running|startup)-config\s*$)/i,
  // A typed script changes a config that the device already has.
  partial:
    /^\s*(?:conf(?:ig(?:ure)?)?(?:\s+t\w*|\s+session.*)?\s*$|!\s?Command: show running-config (?!all\b)\w)/i,
  frame: [/^Current configuration ?: \d/, /^\s*end\s*$/],
  printsWhole:
    /^(?:do\s+)?(?:sh\w*\s+(?:run\S*|start\S*|conf\S*)(?:\s+(?:all|brief|full))?|wr\w*\s+t\w*|more\s+\S+)$/i,
  namespaces: [...IOS_POLICY_NAMESPACES, ...IOS_SECURITY_NAMESPACES, ...NAMESPACES],
  samples: [
    `hostname r1
!
key chain «KEYS»
 key 1
track «7» ip sla «3» reachability
ip sla «3»
 icmp-echo 192.0.2.9 source-interface «Lo0»
interface «Loopback0»
 description see route-map GONE
 ip access-group «EDGE» in
 ip ospf authentication key-chain «KEYS»
 standby 1 track «7» decrement 20
!
router bgp 64500
 neighbor «CORE» peer-group
 neighbor «CORE» update-source «Loopback 0»
 neighbor «CORE» filter-list «9» in
 neighbor 192.0.2.2 peer-group «CORE»
 neighbor 192.0.2.2 route-map «IN» in
 no neighbor 192.0.2.3 route-map GONE in
!
ip as-path access-list «9» permit ^$
ip access-list standard «EDGE»
 remark not route-map GONE
route-map «IN» permit 10
 match ip next-hop 192.0.2.20
 match ip address «EDGE»
!
end
`,
    `!! IOS XR Configuration 7.9.2
hostname r2
prefix-set «OURS»
  192.0.2.0/24
end-set
community-set «MARK»
  64500:1
end-set
route-policy «OUT»($med)
  if (destination in «OURS») or destination in (0.0.0.0/0) and community matches-any (ios-regex '_1$') then
    set community «MARK» additive
  endif
end-policy
router bgp 64500
 neighbor-group «PEERS»
  address-family ipv4 unicast
   route-policy «OUT»(50) out
 neighbor 192.0.2.9
  use neighbor-group «PEERS»
end
`,
    `ASA Version 9.16(4)
hostname fw1
interface «GigabitEthernet0/0»
 nameif «outside»
object network «REAL»
 host 192.0.2.80
object-group network «MAPPED»
 network-object object «REAL»
access-list «IN» extended permit object icmp-echo object «REAL» object-group «MAPPED»
nat (any,«outside») source static «REAL» «MAPPED» destination static any any no-proxy-arp
nat (any,«outside») after-auto source dynamic any interface
access-group «IN» in interface «outside»
`,
  ],
};
