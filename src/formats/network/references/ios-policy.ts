import type { Namespace } from '../../../engine/blocks/reference-syntax';

// The lists and policies of Cisco's dialects, and of those that follow them.

/** An IOS XR set. Between parentheses, its members stand in place of its name. */
function policySet(what: string, defined: string, attribute: string): Namespace {
  return {
    what,
    defined: `^ ${defined}`,
    used: `
      route-policy > ... ${attribute} [not] in|matches-any|matches-every|matches-within !( @
      route-policy > set ${attribute} @?`,
    builtIn: /:|^(?:all|internet|no-export|no-advertise|local-as)$/,
  };
}

const ACCESS_LISTS: Namespace = {
  what: 'access list',
  defined: String.raw`
    ^ ip|ipv4|ipv6|mac|ethernet-services|arp access-list [standard|extended|role-based] !log-update|logging|persistent|resequence|helper|match-local-traffic @
    ^ access-list ip|ipv6|mac !extended|standard|permit|deny|remark @
    ^ access-list !compiled|dynamic-extended|rate-limit|alert-interval|deny-flow-max|log-timer|secure-update|ip|ipv6|mac @
    ^ access-list @ extended|standard|permit|deny`,
  used: String.raw`
    ip|ipv4|ipv6|mac|ethernet-services [port] access-group|traffic-filter|access-class [ipv4|ipv6] !mode|common|vrf @
    ipv4|ipv6 access-group common @ [interface-statistics] @?
    ip igmp|pim|http access-group|access-class [ipv4|ipv6] @
    access-class [ingress|egress] @
    ^ access-group @ in|out|global
    ntp access-group [vrf *] [ipv4|ipv6] peer|serve|serve-only|query-only @
    ntp > access-group [vrf *] [ipv4|ipv6] peer|serve|serve-only|query-only @
    apply access-list ip|ipv6|mac @
    match [not] access-group|access-list [ipv4|ipv6|ethernet-services] [name] @
    match ip|ipv6|mac access-group [name] @
    match ip|ipv4|ipv6|mac address|next-hop|route-source [access-list] !ip|prefix-list|prefix-lists|resolved-next-hop @@
    crypto map|dynamic-map * * match address @
    crypto map|dynamic-map > match address [ipv4|ipv6] @
    [neighbor *] distribute-list !prefix|prefix-list|route-map|gateway|route-policy|in|out @
    ip nat * [vrf *] source|destination list @
    nat ... access-list @
    snmp-server community * [view *] ro|rw [ipv6 *] !ipv4|ipv6|systemowner|sdrowner|access|view @
    snmp-server community ... use-acl|use-ipv4acl|use-ipv6acl @
    snmp-server community|group|user ... ipv4|ipv6|access|acl|access-list @?
    vpn-filter|split-tunnel-network-list value @
    ... access-list|access-group|access-class|acl|list|redirect-list|group-list|boundary|offset-list @?
    ip pim [vrf *] rp-address * @?
    ip pim [vrf *] ssm range @?
    ip arp inspection filter @?`,
  builtIn:
    /^(?:default-control-plane-acl|copp-system-.*|system-cpp-.*|autoqos-.*|sl_def_acl|implicit_(?:deny|permit).*|preauth_.*|CISCO-CWA-URL-REDIRECT-ACL)$/i,
};

export const IOS_POLICY_NAMESPACES: readonly Namespace[] = [
  ACCESS_LISTS,
  {
    what: 'prefix list',
    defined: `
      ^ ip|ipv4|ipv6 prefix-list !sequence-number @
      ^ prefix-list|prefix-set @`,
    used: `
      match ip|ipv6 * prefix-list|prefix-lists @@
      neighbor * prefix-list @ in|out
      router > prefix-list @ in|out
      distribute-list prefix|prefix-list @
      area * filter-list prefix @
      route-policy > ... destination|next-hop|source|rib-has-route [not] in !( @
      ... prefix-list @?`,
  },
  {
    what: 'route map',
    defined: '^ route-map|route-policy @',
    used: `
      ... route-map|route-policy !in|out @
      neighbor * route-map @ in|out
      neighbor * route-map in|out !in|out @ $
      ... unsuppress-map|suppress-map|advertise-map|attribute-map|exist-map|non-exist-map|table-map|leak-map|inject-map @?
      import|export [ipv4|ipv6] [unicast|multicast] [/\\d+/] map @
      import|export vrf ... map @
      sub-route-map [invert-result] @
      table-policy|default-originate @?
      route-policy > ... apply @`,
  },
  {
    what: 'community list',
    defined: '^ [ip|bgp] community-list [standard|expanded|regexp] @',
    used: `
      route-map > match community [or-results] !instances @@
      set comm-list @
      set community community-list @@`,
    builtIn: /:|^(?:exact-match|exact|any|additive|delete)$/,
  },
  {
    what: 'extended community list',
    defined: '^ ip|bgp extcommunity-list [standard|expanded|regexp] @',
    used: `
      route-map > match extcommunity @@
      set extcomm-list @`,
    builtIn: /:|^(?:exact-match|any)$/,
  },
  {
    what: 'large community list',
    defined: '^ ip|bgp large-community-list [standard|expanded|regexp] @',
    used: 'route-map > match large-community @?',
  },
  {
    what: 'AS path list',
    defined: `
      ^ ip|bgp as-path access-list @
      ^ ip aspath-list @`,
    used: `
      route-map > match as-path|aspath-list !length @@
      neighbor * filter-list @ in|out
      router bgp > filter-list @ in|out`,
  },
  policySet('community set', 'community-set @', 'community'),
  policySet('large community set', 'large-community-set @', 'large-community'),
  policySet('extended community set', 'extcommunity-set * @', 'extcommunity *'),
  policySet('AS path set', 'as-path-set @', 'as-path'),
  policySet('RD set', 'rd-set @', 'rd'),
  policySet('tag set', 'tag-set @', 'tag'),
  {
    what: 'class map',
    defined: `
      ^ class-map ... @ $
      ^ class ip|ipv6|mac @`,
    used: `
      policy-map > class [type *] !type|built-in|subscriber @ [insert-before *] $
      policy-map > class type ... @? $
      policy-map|policy > * class [ip|ipv6|mac] @?
      class-map > match [not] class-map @`,
    builtIn:
      /^(?:class-default|inspection_default|default|always|(?:copp-|system-cpp|non-client-nrt|c-(?:in|out|8q|nq|4q)|[1-8]q|[1-8]p\d+q|class-(?:fcoe|all-flood|ip-multicast|iscsi|trust)).*)$/i,
  },
  {
    what: 'policy map',
    defined: `
      ^ policy-map ... @ $
      ^ policy-map type * @ template
      ^ policy @ $`,
    used: `
      service-policy [type * subscriber] [type *] [input|output|in|out] [type *] !dynamic|type @
      policy-map > inspect * @?
      apply policy @`,
    builtIn:
      /^(?:system-cpp|copp-|default-|fcoe-default-|autoqos-|(?:(?:platinum|gold|silver|bronze)(?:-up)?|http|im|p2p|urlfilter|sip|smtp)$)/i,
  },
];
