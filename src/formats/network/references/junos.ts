import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

/** Something under `policy-options`. */
function policyOption(what: string, keyword: string, used: string): Namespace {
  return { what, defined: `... policy-options ${keyword} @`, used };
}

/** Something whose uses are too many to tell from keywords, so that they are only followed. */
function followed(what: string, path: string, used: string): Namespace {
  return { what, defined: `... ${path} @`, used: `... ${used} @?` };
}

const ROUTING: readonly Namespace[] = [
  {
    what: 'firewall filter',
    defined: '... firewall [family *] filter @',
    used: `
      ... filter input|output|input-list|output-list|input-chain|output-chain @@
      ... term * filter @
      ... fail-filter @`,
    builtIn: /^(?:precedence|shared-name|\d+)$/,
  },
  {
    what: 'policer',
    defined:
      '... firewall [family *] [filter *] policer|three-color-policer|hierarchical-policer @',
    used: `
      ... then policer @
      ... then three-color-policer * @
      ... interfaces ... policer input|output|arp @
      ... input-policer|output-policer @?`,
    builtIn: /^__/,
  },
  {
    ...policyOption(
      'policy statement',
      'policy-statement',
      `
      ... protocols|routing-options ... import|export|import-policy|export-policy @@
      ... vrf-import|vrf-export|instance-import|instance-export @@
      ... policy-statement ... from|to policy @@
      ... protocols|routing-options ... policy|egress-policy|rib-policy @@?`,
    ),
    builtIn: /^target:|^(?:lan|point-to-point)$/,
  },
  policyOption(
    'prefix list',
    'prefix-list',
    '... from prefix-list|source-prefix-list|destination-prefix-list|prefix-list-filter @',
  ),
  policyOption('route filter list', 'route-filter-list', '... from route-filter-list @'),
  policyOption(
    'community',
    'community',
    `
    ... policy-statement ... from community @@
    ... policy-statement ... community add|set|delete @`,
  ),
  policyOption('AS path', 'as-path', '... policy-statement ... from as-path @@'),
  policyOption('AS path group', 'as-path-group', '... from as-path-group @@'),
  policyOption('condition', 'condition', '... policy-statement ... from condition @'),
  {
    what: 'routing instance',
    defined: '... routing-instances !/apply-.*/ @',
    used: `
      ... routing-instance !destination @ $
      ... routing-instance [destination] @?
      ... from instance @?`,
    builtIn: /^(?:default|master|mgmt_junos|all)$/,
    isStandalone: true,
  },
  {
    what: 'RIB group',
    defined: '... routing-options rib-groups @',
    used: '... rib-group [inet|inet6|inet3] @',
  },
  {
    what: 'key chain',
    defined: '... authentication-key-chains key-chain @',
    used: `
      ... authentication-key-chain|hello-authentication-key-chain @
      ... key-chain|keychain|pre-shared-key-chain @?`,
  },
  followed('MPLS path', 'protocols mpls path', 'label-switched-path * primary|secondary'),
  followed(
    'admin group',
    'protocols mpls admin-groups',
    'admin-group [include-any|include-all|exclude]',
  ),
  followed('scheduler', 'class-of-service schedulers', 'scheduler'),
  followed('scheduler map', 'class-of-service scheduler-maps', 'scheduler-map'),
  followed('drop profile', 'class-of-service drop-profiles', 'drop-profile'),
  followed('classifier', 'class-of-service classifiers *', 'interfaces ... classifiers *'),
  followed('rewrite rule', 'class-of-service rewrite-rules *', 'interfaces ... rewrite-rules *'),
  followed('storm control profile', 'storm-control-profiles', 'storm-control'),
  followed('login class', 'system login class', 'login user * class'),
  {
    what: 'forwarding class',
    defined: '... forwarding-classes [queue *] [class] @',
    used: '... forwarding-class @?',
    isStandalone: true,
  },
];

const SECURITY: readonly Namespace[] = [
  {
    what: 'zone',
    defined: '... zones security-zone @',
    used: `
      ... policies from-zone @ to-zone @
      ... nat ... from|to zone @@
      ... attach zone @
      ... match from-zone|to-zone @@`,
    builtIn: /^(?:junos-host|any|global)$/,
    isStandalone: true,
  },
  {
    what: 'address',
    defined: '... address-book [/(?!address(?:-set)?$).*/] address|address-set @',
    used: `
      ... security policies ... match source-address|destination-address @@
      ... address-book ... address-set * address|address-set @
      ... nat ... source-address-name|destination-address-name @@
      ... nat ... prefix-name !routing-instance|mapped-port @`,
    builtIn: /^any(?:-ipv[46])?$/,
    or: ['dynamic address'],
  },
  { what: 'dynamic address', defined: '... dynamic-address address-name @', used: '' },
  {
    what: 'application',
    defined: '... applications application|application-set @',
    used: `
      ... security ... match application @@
      ... applications application-set * application|application-set @`,
    builtIn: /^(?:any$|junos-)/,
  },
  followed('NAT pool', 'nat source|destination pool', 'source-nat|destination-nat pool'),
  followed('screen', 'screen ids-option', 'security-zone * screen'),
  ...['ike', 'ipsec'].flatMap((protocol): Namespace[] => {
    const title = protocol === 'ike' ? 'IKE' : 'IPsec';
    return [
      {
        what: `${title} proposal`,
        defined: `... ${protocol} proposal @`,
        used: `... ${protocol} policy * proposals @@`,
      },
      {
        what: `${title} policy`,
        defined: `... ${protocol} policy @`,
        used: `... ${protocol}-policy @`,
      },
    ];
  }),
  { what: 'IKE gateway', defined: '... security ike gateway @', used: '... vpn * ike gateway @' },
  { ...followed('VPN', 'security ipsec vpn', 'ipsec-vpn'), isStandalone: true },
];

const TOP = '[groups|logical-systems|tenants *]';

export const JUNOS_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  punctuation: '()!&|',
  freeText: /(?<![^;{}])\s*#.*|(?<![^\s{;])description\s+(?:"(?:[^"\\]|\\.)*"?|[^\s;]+)/g,
  verbs: /^(?:set|activate|deactivate|protect:?|replace:|inactive:)$/,
  negations: /^delete:?$/,
  deactivation: /^(?:deactivate|inactive:)$/,
  scopes: '[groups *] logical-systems|tenants @',
  whole:
    /^\s*(?:set (?:groups \S+ )?system )?host-name \S|^(?:set )?version "?\d+\.\d|^## Last commit: /,
  partial: /^\s*(?:delete \S|replace:|\[edit \w|edit \w|load \w)|\bACCESS-DENIED\b/,
  printsWhole: /^(?:run\s+)?sh\w*\s+conf\w*(?:\s*\|\s*(?:no-more|d\w*\s+set))*$/i,
  namespaces: [
    ...ROUTING,
    ...SECURITY,
    {
      what: 'group',
      defined: 'groups @',
      used: '... apply-groups|apply-groups-except @@',
      builtIn: /^(?:junos-defaults|re[01]|node[01]|member\d+|global)$/,
    },
    {
      what: 'VLAN',
      defined: `${TOP} [routing-instances *] vlans !/apply-.*/ @`,
      used: '... vlan members @@?',
      isStandalone: true,
    },
    {
      what: 'interface',
      defined: `${TOP} interfaces @`,
      used: `
        !interfaces ... interface|interfaces|l3-interface|routing-interface|next-hop|qualified-next-hop @@
        ... 802.3ad|redundant-parent|unnumbered-address|bind-interface|external-interface|vtep-source-interface @`,
      shape: /^(?:[a-z]+-\d+\/[\d/:]+|[a-z]+\d+|irb|vlan)(?:\.\d+)?$/,
      canonical: (name) => name.replace(/\.\d+$/, ''),
      isImplicit: true,
    },
  ],
  samples: [
    `system {
    host-name mx1;
}
interfaces {
    «lo0» {
        description "filter input GONE";
        unit 0 { family inet { filter { input «EDGE»; } } }
    }
}
protocols {
    /* import GONE;
       export GONE; */
    bgp {
        export [ «OUT»
            «OUT» ];
        inactive: import GONE;
    }
    ospf {
        area 0 {
            interface «lo0.0»;
        }
    }
}
policy-options {
    prefix-list «OURS»;
    inactive: policy-statement «OUT» {
        from {
            prefix-list «OURS»;
        }
        then community add «MARK»;
    }
    community «MARK» members 64500:1;
}
firewall {
    filter «EDGE» {
        term a then accept;
    }
}
`,
    `set system host-name mx2
set protocols bgp group A export ( «OUT» && «OUT» )
set protocols bgp group B import GONE
deactivate protocols bgp group B
set policy-options policy-statement «OUT» then accept
set security zones security-zone «lan» address-book address «PC» 192.0.2.7/32
set security policies from-zone «lan» to-zone junos-host policy P match source-address [ «PC» any ]
set security policies from-zone «lan» to-zone junos-host policy P match application junos-ssh
`,
  ],
};
