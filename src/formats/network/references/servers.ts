import type { ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

// The configs of servers and small routers. Most can be spread over several files.

const HASH_COMMENT = /(?<!\S)#.*/g;

export const HAPROXY_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  punctuation: '!),',
  freeText: /(?<!\S)#.*|^\s*description\s.*/g,
  scopes: 'frontend|backend|listen @',
  whole: /^\s*global\s*$/,
  namespaces: [
    {
      what: 'backend',
      defined: '^ backend|listen @',
      used: `
        use_backend|default_backend @
        ... table @?
        ... nbsrv ( @?`,
      // Its name may be worked out for each request.
      builtIn: /%/,
    },
    { what: 'ACL', defined: 'acl @', used: '... if|unless @@?' },
    {
      what: 'resolvers section',
      defined: '^ resolvers @',
      used: '* ... resolvers @',
      builtIn: /^default$/,
    },
    { what: 'peers section', defined: '^ peers @', used: 'stick-table ... peers @' },
    { what: 'user list', defined: '^ userlist @', used: '... http_auth|http_auth_group ( @' },
    { what: 'cache', defined: '^ cache @', used: '... cache-use|cache-store @' },
    { what: 'errors section', defined: '^ http-errors @', used: 'errorfiles @' },
    { what: 'mailers section', defined: '^ mailers @', used: 'email-alert mailers @' },
    {
      what: 'defaults section',
      defined: '^ defaults @',
      used: '^ frontend|backend|listen|defaults * from @',
      isStandalone: true,
    },
  ],
  samples: [
    `global
    daemon
defaults
    mode http
frontend www
    acl «is_api» path_beg /api
    use_backend «api» if !«is_api» { ssl_fc }
    use_backend %[req.hdr(host),lower]
    default_backend «api»
backend «api»
    server a 192.0.2.11:8080 check
`,
  ],
};

/** A package's sections name those of other packages, so no name has to be defined. */
export const UCI_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  freeText: /^\s*(?:#|option description\s).*/g,
  namespaces: [
    {
      what: 'zone',
      namesParent: 'config zone > option name @',
      used: 'option src|dest @?',
      isStandalone: true,
    },
    {
      what: 'interface',
      defined: '^ config interface @',
      used: 'option|list network|interface @',
      isImplicit: true,
    },
    {
      what: 'device',
      defined: '^ config wifi-device @',
      namesParent: 'config device|switch > option name @',
      used: 'option|list device|ports|ifname @',
      canonical: (name) => name.replace(/\.\d+$/, ''),
      isImplicit: true,
    },
    { what: 'IP set', namesParent: 'config ipset > option name @', used: 'option ipset @?' },
  ],
  samples: [
    `config zone
	option name '«lan»'
	option input 'ACCEPT'

config forwarding
	option src '«lan»'
	option dest 'wan'
`,
  ],
};

export const DEBIAN_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  freeText: HASH_COMMENT,
  namespaces: [
    {
      what: 'interface',
      defined: `
        iface @
        auto|allow-hotplug @ $`,
      used: `
        bridge_ports|bridge-ports|bond-slaves|bond_slaves|slaves|ovs_ports|ovs_bonds @@
        vlan-raw-device|vlan_raw_device|bond-master|ovs_bridge|vrf @
        iface ... inherits @`,
      isGivenInParts: true,
      isImplicit: true,
    },
  ],
  samples: [
    `auto «eno1»
iface «eno1» inet manual

auto «br0»
iface «br0» inet dhcp
    bridge_ports «eno1» eno2
`,
  ],
};

export const SSH_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  punctuation: ',=@:',
  freeText: HASH_COMMENT,
  namespaces: [
    {
      what: 'host',
      defined: '^ Host @@',
      // Any host that DNS knows may be named too.
      used: 'ProxyJump|ProxyCommand @@?',
      isStandalone: true,
    },
  ],
  samples: [
    `Host «bastion»
    HostName 192.0.2.1
    User ops

Host «db»
    HostName 192.0.2.7
    ProxyJump ops@«bastion»
`,
  ],
};

export const CADDY_REFERENCES: ReferenceSyntax = {
  style: 'stanzas',
  punctuation: ')',
  freeText: HASH_COMMENT,
  scopes: '!( @',
  namespaces: [
    // A file may be imported too.
    { what: 'snippet', defined: '^ [&] ( @', used: 'import|invoke @?' },
    { what: 'matcher', defined: '@', used: '* @?', shape: /^@\w/ },
  ],
  samples: [
    `(«logged») {
	log
}

example.com {
	import «logged»
	«@api» path /api/*
	reverse_proxy «@api» 192.0.2.10:8080
}
`,
  ],
};
