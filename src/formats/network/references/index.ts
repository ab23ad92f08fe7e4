import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/format';

// What Cisco's, Arista's and Juniper's statements define and refer to.

/**
 * A pattern for a statement, in which `@` is a name, `@@` is a list of them, a space is any blank,
 * and ` > ` steps from a block's header to a statement somewhere inside it.
 */
function statement(source: string): RegExp {
  const pattern = source
    .replace(/ > /g, String.raw`\b.*\n(?:.*\n)*`)
    .replace('@@', String.raw`([^;#\n]+)`)
    .replace('@', String.raw`("[^"\n]+"|[^\s;{(]+)`)
    .replace(/ /g, String.raw`\s+`);
  return new RegExp(`${pattern}.*(?![^])`, 'dim');
}

function namespace(what: string, defined: string[], used: string[], builtIn?: RegExp): Namespace {
  return { what, defined: defined.map(statement), used: used.map(statement), builtIn };
}

/** At the very start: outside every block. */
const TOP = '(?<![^])';
const IP = '(?:ip|ipv4|ipv6)';
/** Free text and negations refer to nothing. */
const ANY = '^(?!no |description |remark |name |action |alias |!)(?:.* )?';

export const IOS_REFERENCES: ReferenceSyntax = {
  hint: /access-|acl|-list|-filter|-map|-policy|class|vrf|object|group|community|-set|apply|match/i,
  whole:
    /^(?:do\s+)?(?:sh\w*\s+(?:run\S*|start\S*|conf\S*)(?:\s+(?:all|brief|full))?|wr\w*\s+t\w*|more\s+\S+)$/i,
  list: () => [
    namespace(
      'access list',
      [
        `${TOP}(?:${IP}|mac|ethernet-services) access-list (?:standard |extended |role-based )?(?!(?:log-update|logging|persistent|resequence|helper|match-local-traffic)\\b)@`,
        `${TOP}access-list (?!(?:compiled|dynamic-extended|rate-limit|alert-interval|deny-flow-max)\\b)@`,
      ],
      [
        `^(?:(?:${IP}|mac) (?:port )?|ip (?:igmp|pim) |ip http |ipv6 )?(?:access-group|access-class|traffic-filter) (?:name |ipv[46] |ingress |egress |common )?(?!(?:mode|common|ipv[46]|peer|serve|query-only)\\b(?!-[^o]))@`,
        `^(?:ntp )?access-group (?:vrf \\S+ )?(?:ipv[46] )?(?:peer|serve|serve-only|query-only) @`,
        `^match access-group (?:name |ipv[46] )?@`,
        `^match access-list @`,
        `^match (?:${IP}|mac) (?:address|next-hop|route-source) (?:access-list )?(?!prefix-list)@@`,
        `^(?:crypto map \\S+ \\d+ )?match address @`,
        `^(?:neighbor \\S+ )?distribute-list (?!prefix|route-map|gateway|route-policy)@`,
        `^ip nat \\S+ (?:source|destination) list @`,
        `^snmp-server community \\S+ (?:view \\S+ )?(?:(?:ro|rw) (?:ipv6 \\S+ )?|use-(?:ipv4)?acl )(?!ipv[46]|SystemOwner|SDROwner|access)@`,
      ],
    ),
    namespace(
      'prefix list',
      [`${TOP}${IP} prefix-list (?!sequence-number)@`, `${TOP}prefix-(?:list|set) @`],
      [
        `^match ${IP} \\S+ prefix-list @@`,
        `^neighbor \\S+ prefix-list @`,
        `^router > prefix-list @ (?:in|out)`,
        `^distribute-list prefix(?:-list)? @`,
        `^(?:else)?if .*destination in (?![($])@`,
      ],
    ),
    namespace(
      'route map',
      [`${TOP}route-(?:map|policy) @`],
      [
        `^(?=.)(?<=\\n)route-(?:map|policy) @`,
        `${ANY}(?!route-)\\S+ route-(?:map|policy) @`,
        `${ANY}(?:(?:unsuppress|suppress|advertise|attribute|exist|table)-map) @`,
        `^(?:import|export) (?:ipv[46] unicast (?:\\d+ )?)?map @`,
        `^route-policy > apply (?!\\$)@`,
      ],
    ),
    namespace(
      'community list',
      [`${TOP}ip community-list (?:standard |expanded |regexp )?@`],
      [
        `^route-map > match community (?!(?:exact-match|or-results|instances)\\b)@`,
        `^set comm-list @`,
      ],
    ),
    namespace(
      'AS path list',
      [`${TOP}ip as-path access-list @`],
      [`^route-map > match as-path (?!length\\b)@`],
    ),
    namespace(
      'class map',
      [`${TOP}class-map (?:type \\S+ (?:(?:http|dns|ftp|sip|im|h323) )?)?(?:match-(?:any|all) )?@`],
      [
        `^policy-map > class (?:type (?!control )\\S+ )?(?!built-in |type )@`,
        `^class-map > match class-map @`,
      ],
      /^(?:class-default|inspection_default|(?:copp-|system-cpp|c-(?:in|out|8q|nq)|[1-8]q|[1-8]p\d+q|class-(?:fcoe|all-flood|ip-multicast)).*)$/i,
    ),
    namespace(
      'policy map',
      [
        `${TOP}policy-map (?:type \\S+ (?:(?:shared|subscriber|first-match|match-first|dns|http|ftp|esmtp|sip|h323|ipsec-pass-thru|ip-options) )?)?@`,
      ],
      [`^service-policy (?:type \\S+ (?:subscriber )?)?(?:(?:input|output|in|out) )?@`],
      /^(?:system-cpp|copp-|default-(?:8q-)?(?:in|out|nq)|fcoe-default-|autoqos-|(?:platinum|gold|silver|bronze)(?:-up)?$).*/i,
    ),
    namespace(
      'VRF',
      [`${TOP}(?:vrf (?:definition|context|instance)|ip vrf) @`, `${TOP}vrf @\\s*$`],
      [
        `^(?:ip )?vrf (?:forwarding|member) @`,
        `^(?:interface|router) > vrf @\\s*$`,
        `^(?:${IP} route|router \\S+ \\S+|address-family \\S+(?: \\S+)?|ntp \\S+|logging(?: host \\S+)?) vrf @`,
      ],
      /^(?:default|management|Mgmt-(?:vrf|intf)|global|all)$/i,
    ),
    namespace(
      'object',
      [`${TOP}object (?:network|service) @`],
      [
        `^(?:network|service)-object object @`,
        ...[1, 2, 3].map((nth) => `^access-list (?!.*remark )(?:.*?\\sobject(?=\\s)){${nth}} @`),
      ],
      /^(?:(?:tcp|udp|icmp6?|sctp)(?:-.+)?|ip|ah|esp|gre|e?igrp|igmp|ipinip|ipsec|nos|ospf|pcp|pim|pptp|snp)$/,
    ),
    namespace(
      'object group',
      [
        `${TOP}object-group (?:(?:network|port) ipv[46] |${IP} (?:address|port) |(?!(?:ip|ipv6) )\\S+ )@`,
      ],
      [
        `^group-object @`,
        ...[1, 2, 3, 4].map(
          (nth) =>
            `^(?:access-list |\\d+ |permit |deny )(?!.*remark )(?:.*?\\b(?:object-group|addrgroup|portgroup|net-group|port-group) ){${nth}}@`,
        ),
      ],
    ),
  ],
};

/** A statement in a set command or inside braces, where its path stands on the lines above. */
const WORD = '(?:^|\\s)(?:inactive: )?';

export const JUNOS_REFERENCES: ReferenceSyntax = {
  hint: /filter|input|output|import|export|policy|prefix-list|instance|^\s*\S+\s*[{;]\s*$/,
  whole: /^(?:run\s+)?sh\w*\s+conf\w*(?:\s*\|\s*(?:no-more|d\w*\s+set))*$/i,
  list: () => [
    namespace(
      'firewall filter',
      [`${WORD}firewall (?:family \\S+ )?(?:inactive: )?filter @`],
      [
        `${WORD}filter (?:input|output)(?:-list|-chain)? @@`,
        `${WORD}term \\S+ filter @`,
        `${WORD}fail-filter @`,
      ],
    ),
    namespace(
      'policy statement',
      [`${WORD}policy-options (?:inactive: )?policy-statement @`],
      [
        `${WORD}(?:protocols|routing-options|routing-instances|switch-options)\\b[^]* (?:vrf-|instance-)?(?:import|export)(?:-policy)? (?!target:)@@`,
        `${WORD}policy-statement [^]* from policy @@`,
      ],
    ),
    namespace(
      'prefix list',
      [`${WORD}policy-options (?:inactive: )?prefix-list @`],
      [`${WORD}from (?:(?:source-|destination-)?prefix-list|prefix-list-filter) @`],
    ),
    namespace(
      'routing instance',
      [`${WORD}routing-instances (?:inactive: )?(?!apply-)@`],
      [`${WORD}routing-instance (?!destination\\b)@(?=\\s*;?$)`],
      /^(?:default|master|mgmt_junos|all)$/,
    ),
  ],
};
