import type { ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

/** SR OS, in the classic CLI and in MD-CLI, which puts `policy` or `name` before some names. */
export const SROS_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  freeText: /^\s*(?:#|echo\s|description\s).*/g,
  verbs: /^\/configure$/,
  negations: /^(?:no|delete)$/,
  whole: /^# TiMOS-/,
  frame: [/^# TiMOS-/, /^(?:# Finished|exit all|\})/],
  printsWhole: /^\/?admin\s+(?:disp\S*|show\s+conf\S*)$/i,
  namespaces: [
    {
      what: 'policy statement',
      defined: '... policy-options policy-statement @',
      used: `
        ... bgp|ospf|ospf3|isis|ldp|rip ... import|export [policy] @@?
        ... vrf-import|vrf-export [policy] @@`,
      builtIn: /[()@]|^(?:AND|OR|NOT)$/,
    },
    {
      what: 'prefix list',
      defined: '... policy-options prefix-list @',
      used: '... policy-statement ... from|to prefix-list @@',
      builtIn: /@/,
    },
    {
      what: 'community',
      defined: '... policy-options community @',
      used: `
        ... policy-statement ... from community [name] !expression|count @
        ... policy-statement ... community add|remove|replace @@`,
      builtIn: /@/,
    },
    {
      what: 'AS path',
      defined: '... policy-options as-path @',
      used: '... policy-statement ... as-path [add|replace|name] @?',
    },
    {
      what: 'IP filter',
      defined: '... filter ip-filter @',
      used: '... ingress|egress filter ip @',
    },
    {
      what: 'SDP',
      defined: '... service sdp @',
      used: '... spoke-sdp|mesh-sdp @',
      canonical: (name) => name.replace(/:.*/, ''),
      isImplicit: true,
    },
    {
      what: 'customer',
      defined: '... service customer @',
      used: '... customer @',
      isImplicit: true,
    },
    { what: 'LSP', defined: '... mpls lsp @', used: '... sdp ... lsp @?', isStandalone: true },
    { what: 'path', defined: '... mpls path @', used: '... lsp ... primary|secondary @?' },
    {
      what: 'port',
      defined: '[configure] port|lag @',
      used: '... port|sap @',
      canonical: (name) => name.replace(/:.*/, ''),
      isImplicit: true,
    },
    {
      what: 'interface',
      defined: '... router [base|management] interface @',
      used: '... ospf|ospf3|isis|mpls|rsvp|ldp|pim|igmp ... interface @',
      isImplicit: true,
    },
  ],
  samples: [
    `# TiMOS-B-20.10.R1
configure
    router Base
        policy-options
            prefix-list "«OURS»"
                prefix 192.0.2.0/24 exact
            exit
            policy-statement "«OUT»"
                entry 10
                    from
                        prefix-list "«OURS»"
                    exit
                exit
            exit
        exit
        bgp
            export "«OUT»"
        exit
    exit
exit all
`,
    `# TiMOS-B-23.10.R1
configure {
    policy-options {
        community "«RED»" {
            member "target:64500:1" { }
        }
        policy-statement "«IN»" {
            entry 10 {
                from {
                    community {
                        name "«RED»"
                    }
                }
            }
        }
    }
    service {
        vprn "red" {
            vrf-import {
                policy ["«IN»"]
            }
        }
    }
}
`,
  ],
};

/** SR Linux, in braces or as `set` commands. */
export const SRLINUX_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  punctuation: ',',
  freeText: /^\s*(?:#|!!!).*|(?<!\S)description\s.*/g,
  verbs: /^(?:set|\/)$/,
  negations: /^delete$/,
  // A startup file is laid over the factory's config. Only one that the device wrote has these.
  whole:
    /^\s*(?:set \/ system )?(?:gnmi-server|grpc-server \S+|ssh-server(?: \S+)?) (?:\{|admin-state)/,
  partial: /^\s*(?:delete \S|enter candidate)/,
  printsWhole: /^info(?:\s+flat)?\s+from\s+running(?:\s+\/)?$/i,
  namespaces: [
    {
      what: 'policy',
      defined: 'routing-policy policy @',
      used: '... import-policy|export-policy @@',
    },
    {
      what: 'prefix set',
      defined: 'routing-policy prefix-set @',
      used: 'routing-policy policy ... prefix-set @',
    },
    {
      what: 'community set',
      defined: 'routing-policy community-set|standard-community-set|extended-community-set @',
      used: `
        routing-policy policy ... community-set @
        routing-policy policy ... add|remove|replace|standard-community-set|referenced-sets @@?`,
    },
    {
      what: 'AS path set',
      defined: 'routing-policy as-path-set @',
      used: 'routing-policy policy ... as-path-set @',
    },
    {
      what: 'peer group',
      defined: '... protocols bgp group @',
      used: '... protocols bgp ... peer-group @',
    },
    {
      what: 'next-hop group',
      defined: '... next-hop-groups group @',
      used: '... static-routes ... next-hop-group @',
    },
    {
      what: 'filter',
      defined: 'acl acl-filter|ipv4-filter|ipv6-filter|mac-filter @',
      used: '... input|output acl-filter|ipv4-filter|ipv6-filter|mac-filter @?',
      builtIn: /^(?:cpm|system|capture)$/,
    },
    { what: 'key chain', defined: 'system authentication keychain @', used: '* ... keychain @?' },
    {
      what: 'network instance',
      defined: 'network-instance @',
      used: 'system ... network-instance @?',
      isStandalone: true,
    },
    {
      what: 'interface',
      defined: 'interface|tunnel-interface @',
      used: '* ... interface|vxlan-interface|subinterface|aggregate-id @',
      canonical: (name) => name.replace(/\.\d+$/, ''),
      isImplicit: true,
    },
  ],
  samples: [
    `set / interface «ethernet-1/1» subinterface 0 ipv4 address 192.0.2.1/31
set / system gnmi-server admin-state enable
set / routing-policy prefix-set «loopbacks» prefix 192.0.2.0/24 mask-length-range 32..32
set / routing-policy policy «underlay» statement 10 match prefix-set «loopbacks»
set / network-instance «default» interface «ethernet-1/1.0»
set / network-instance «default» protocols bgp group «spines» export-policy [ «underlay» ]
set / network-instance «default» protocols bgp neighbor 192.0.2.0 peer-group «spines»
`,
  ],
};
