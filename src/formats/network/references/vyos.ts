import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

function firewallGroup(what: string, keywords: string): Namespace {
  return {
    what,
    defined: `firewall group ${keywords} @`,
    used: `
      ... rule ... group ${keywords} @
      firewall group ${keywords} * include @`,
    // EdgeOS makes groups of each interface's addresses.
    builtIn: /^(?:ADDR|NET)v[46]_/,
  };
}

/** VyOS and EdgeOS, in braces or as `set` commands. */
export const VYOS_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  punctuation: '!',
  freeText: /^\s*(?:#|\/\/).*|(?<!\S)description\s.*/g,
  verbs: /^set$/,
  negations: /^delete$/,
  whole: /^\s*(?:set system )?host-name \S|^\/[/*].{0,9}(?:vyos|vyatta)-config-version/,
  partial: /^\s*(?:delete \S|edit \w|configure\s*$)/,
  printsWhole: /^(?:run\s+)?sh\w*\s+conf\w*(?:\s+(?:commands|all))?(?:\s*\|\s*no-more)?$/i,
  namespaces: [
    {
      what: 'firewall rule set',
      defined: 'firewall [ipv4|ipv6|bridge] name|ipv6-name|modify|ipv6-modify @',
      used: `
        interfaces ... firewall in|out|local name|ipv6-name|modify|ipv6-modify @
        ... zone * from * firewall name|ipv6-name @
        firewall interface * in|out|local name|ipv6-name @
        firewall ... jump-target|default-jump-target @`,
    },
    {
      ...firewallGroup('address group', 'address-group|ipv6-address-group'),
      or: ['network group'],
    },
    {
      ...firewallGroup('network group', 'network-group|ipv6-network-group'),
      or: ['address group'],
    },
    firewallGroup('port group', 'port-group'),
    {
      what: 'interface group',
      defined: 'firewall group interface-group @',
      used: '... inbound-interface|outbound-interface group|interface-group @',
    },
    {
      what: 'zone',
      defined: 'zone-policy|firewall zone @',
      used: 'zone-policy|firewall zone * from @',
      isStandalone: true,
    },
    {
      what: 'route map',
      defined: 'policy route-map @',
      used: `
        protocols|vrf|system ... route-map [import|export] !vpn @
        policy route-map ... call @`,
    },
    {
      what: 'prefix list',
      defined: 'policy prefix-list|prefix-list6 @',
      used: `
        policy route-map ... prefix-list @
        protocols|vrf ... prefix-list [import|export|in|out] @`,
    },
    {
      what: 'access list',
      defined: 'policy access-list|access-list6 @',
      used: 'policy|protocols ... access-list|distribute-list [import|export|in|out] @?',
    },
    {
      what: 'AS path list',
      defined: 'policy as-path-list @',
      used: `
        policy route-map ... match as-path @
        protocols|vrf ... filter-list import|export @`,
    },
    {
      what: 'community list',
      defined: 'policy community-list|large-community-list|extcommunity-list @',
      used: `
        policy route-map ... match * community-list|large-community-list @
        policy route-map ... extcommunity|comm-list|delete @?`,
    },
    {
      what: 'peer group',
      defined: String.raw`... protocols bgp [/\d+/] peer-group @`,
      used: '... bgp ... neighbor|range * ... peer-group @',
    },
    { what: 'IKE group', defined: 'vpn ipsec ike-group @', used: 'vpn ipsec * ... ike-group @' },
    {
      what: 'ESP group',
      defined: 'vpn ipsec esp-group @',
      used: 'vpn ipsec * ... esp-group|default-esp-group @',
    },
    {
      what: 'certificate or key',
      defined: 'pki [openvpn] * @',
      used: '... certificate|ca-certificate|dh-params|local-key|remote-key|key|shared-secret-key|auth-key @?',
      isStandalone: true,
    },
    {
      what: 'VRF',
      defined: 'vrf name @',
      used: 'interfaces|service|system ... vrf @?',
      isStandalone: true,
    },
    {
      what: 'policy',
      defined: `
        traffic-policy * @
        qos policy * @
        policy route|route6 @`,
      used: `
        interfaces ... traffic-policy in|out @
        interfaces ... policy route|route6 @
        qos interface * ingress|egress @`,
      isStandalone: true,
    },
    {
      what: 'interface',
      defined: 'interfaces * @',
      used: `
        ... interface|inbound-interface|outbound-interface|wan-interface|lan-interface [name] @
        ... update-source|source-interface|dhcp-interface|passive-interface|listen-on|bond-group|bind @
        ... bridge-group bridge @`,
      canonical: (name) => name.replace(/\.[\d.]+$/, ''),
      isImplicit: true,
    },
  ],
  samples: [
    `set firewall group network-group «LANS» network '192.0.2.0/24'
set firewall name «WAN-IN» description 'LANS'
set firewall name «WAN-IN» rule 10 source group network-group '«LANS»'
set interfaces ethernet «eth0» firewall in name '«WAN-IN»'
set nat source rule 10 outbound-interface '«eth0»'
set system host-name 'vyos'
`,
    `firewall {
    name «WAN_IN» {
        default-action drop
    }
}
interfaces {
    ethernet «eth0» {
        firewall {
            in {
                name «WAN_IN»
            }
        }
    }
}
system {
    host-name ubnt
}
`,
  ],
};
