import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

// Dialects in which each line is a command that stands alone.

function lowerCase(name: string): string {
  return name.toLowerCase();
}

/** Extreme EXOS. */
export const EXOS_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  freeText:
    /^\s*#.*|(?<!\S)(?:description|description-string|display-string|sysName|sysLocation)\s.*/g,
  negations: /^(?:delete|unconfigure)$/,
  whole: /^# Module devmgr configuration/,
  printsWhole: /^sh\w*\s+conf\w*(?:\s+detail)?$/i,
  namespaces: [
    {
      what: 'VLAN',
      defined: `
        create vlan @
        configure [vlan] @ tag|ipaddress`,
      // The word `vlan` may be left out, and a VLAN may be named by its number.
      used: `
        configure vlan !untagged-ports|dynamic-vlan @ add|delete ports
        ... vlan @?
        configure @? add|tag|ipaddress`,
      builtIn: /^(?:default|mgmt|[\d,-]+)$/i,
      canonical: lowerCase,
      isGivenInParts: true,
      isStandalone: true,
    },
    {
      what: 'virtual router',
      defined: 'create vr|virtual-router @',
      used: '... vr|virtual-router @?',
      canonical: lowerCase,
      isStandalone: true,
    },
    {
      what: 'access list',
      defined: 'create access-list !zone|network-zone @',
      used: 'configure access-list add @',
    },
    {
      what: 'STP domain',
      defined: 'create stpd @',
      used: 'configure|enable|disable stpd @?',
      isStandalone: true,
    },
    {
      what: 'MLAG peer',
      defined: `
        create mlag peer @
        configure mlag peer @`,
      used: 'enable mlag port * peer @',
      isGivenInParts: true,
    },
  ],
  samples: [
    `#
# Module devmgr configuration.
#
configure snmp sysName "sw1"
create vlan "«Staff»"
configure vlan «Staff» tag 10
configure vlan Default delete ports all
configure vlan «Staff» add ports 1-4 untagged
enable ipforwarding vlan «staff»
`,
  ],
};

/** Check Point Gaia's Clish. */
export const GAIA_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  freeText: /^\s*#.*|(?<!\S)(?:comments?|description|msgvalue)\s.*/g,
  verbs: /^(?:set|add)$/,
  negations: /^delete$/,
  whole: /^# (?:Language version: |Exported by )/,
  printsWhole: /^sh\w*\s+conf\w*$/i,
  namespaces: [
    {
      what: 'route map',
      defined: 'routemap @',
      used: '... import-routemap|export-routemap @',
    },
    {
      what: 'prefix list',
      defined: 'prefix-list|prefix-tree @',
      used: 'routemap ... match prefix-list|prefix-tree @',
    },
    { what: 'role', defined: 'rba role @', used: 'rba user * roles @?' },
    {
      what: 'interface',
      defined: 'interface @',
      used: '* ... interface|logical @',
      isImplicit: true,
    },
  ],
  samples: [
    `# Language version: 14.1v1
set hostname gw1
set interface «eth1» state on
set interface «eth1» ipv4-address 192.0.2.1 mask-length 24
set ospf interface «eth1» area backbone on
set routemap «STATICS» id 10 on
set ospf export-routemap «STATICS» preference 1 on
set static-route default nexthop gateway address 192.0.2.254 on
`,
  ],
};

/** What is bound to a thing or set on it is part of it. */
function citrix(what: string, type: string, used: string, more?: Partial<Namespace>): Namespace {
  return {
    what,
    defined: `add|bind|set|link ${type} @`,
    used,
    canonical: lowerCase,
    isGivenInParts: true,
    ...more,
  };
}

/** Citrix ADC, formerly NetScaler. Its names match in any case. */
export const CITRIX_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  freeText: /^\s*#.*|(?<!\S)-comment\s+(?:"(?:[^"\\]|\\.)*"?|\S+)/g,
  negations: /^(?:rm|unbind|unset)$/,
  whole: /^#NS\d+\.\d+ Build/,
  printsWhole: /^sh\w*\s+(?:ns\s+)?(?:run\w*|ns\.conf)$/i,
  namespaces: [
    citrix(
      'server',
      'server',
      `
      add service * @
      add gslb service * @
      bind serviceGroup * !/-.*/ @`,
    ),
    citrix(
      'service',
      '[gslb|ssl] service|serviceGroup',
      `
      bind lb vserver * !/-.*/ @
      bind gslb vserver * -serviceName|-serviceGroupName @`,
      { isStandalone: true },
    ),
    citrix(
      'virtual server',
      'lb|cs|vpn|gslb|authentication|cr|ssl vserver',
      `
      ... -lbvserver|-targetLBVserver|-backupVServer @
      ... -targetVserver|-vServer|-authnVsName @?`,
      { isStandalone: true },
    ),
    citrix('monitor', 'lb monitor', '... -monitorName @', {
      builtIn:
        /^(?:ping(?:-default)?|tcp(?:-default)?|arp|nd6|https?|tcps|(?:https?|tcps?|udp)-ecv|dns|ftp|ldns-\w+|sta|stasecure|xdm|quic-default)$/i,
    }),
    citrix('certificate', 'ssl certKey', 'bind ssl|vpn ... -certkeyName @\nlink ssl certKey * @', {
      builtIn: /^ns-/,
    }),
    {
      // Anything else that is added comes along in a configlet that mentions it.
      what: 'entity',
      defined: 'add aaa|authentication|ns|tm|vpn|dns|audit|policy|appflow|stream|gslb * !/-.*/ @',
      used: '',
      isImplicit: true,
    },
    citrix('cipher group', 'ssl cipher', '... -cipherName @?'),
    citrix(
      'policy',
      '* /\\w*policy(?:label)?/',
      '... -policy|-policyName|-nextFactor @?\nbind * global @?',
    ),
    citrix('action', '* /\\w*action/', '... -action|-logAction @?\nadd * /\\w*policy/ * * @?'),
    citrix(
      'profile',
      '[ns|ssl|dns|lb|authentication|appfw] /\\w*profile/',
      '... /-\\w*profile(?:name)?/ @?',
      {
        isStandalone: true,
      },
    ),
  ],
  samples: [
    `#NS13.1 Build 49.15
set ns hostName adc1
add server «web1» 192.0.2.11
add serviceGroup «pool» HTTP -comment "web1"
add lb monitor «alive» HTTP
add lb vserver «www» HTTP 192.0.2.80 80
bind lb vserver «www» «pool»
bind serviceGroup «pool» «web1» 80
bind serviceGroup «pool» 192.0.2.12 80
bind serviceGroup «pool» -monitorName «alive»
bind serviceGroup «pool» -monitorName tcp
`,
  ],
};
