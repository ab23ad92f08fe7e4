import type { Namespace } from '../../../engine/blocks/reference-syntax';

// The firewall objects, VPNs and authentication of IOS, NX-OS and ASA.

const PREDEFINED_SERVICES =
  /^(?:(?:tcp|udp|icmp6?|sctp)(?:-.+)?|ip|ah|esp|gre|e?igrp|igmp|ipinip|ipsec|nos|ospf|pcp|pim|pptp|snp)$/;
const NAT_WORDS = /^(?:any[46]?|interface|ipv6|pat-pool)$/;

export const IOS_SECURITY_NAMESPACES: readonly Namespace[] = [
  {
    what: 'object',
    defined: '^ object network|service|network-service @',
    used: `
      network-object|service-object object @
      access-list ... object @
      nat ( ... source|destination static|dynamic !pat-pool|interface @ [pat-pool] @
      nat ( ... source|destination static|dynamic interface @
      nat ( ... source ... service @ @
      object network > nat ( * * static|dynamic [pat-pool] @`,
    builtIn: new RegExp(`${PREDEFINED_SERVICES.source}|${NAT_WORDS.source}`),
    or: ['object group', 'host name'],
    isGivenInParts: true,
  },
  {
    what: 'object group',
    defined: '^ object-group !search * [ipv4|ipv6|address|port] @',
    used: String.raw`
      group-object @
      access-list|permit|deny ... object-group|addrgroup|portgroup|net-group|port-group @
      /\d+/ permit|deny ... object-group|addrgroup|portgroup|net-group|port-group @
      access-list ... object-group-user|object-group-security|object-group-network-service @
      object-group > object-group @`,
  },
  {
    what: 'host name',
    defined: String.raw`^ name /[\d.]+|\S*:\S*/ @`,
    used: String.raw`
      ... host|network-object|subnet @?
      access-list|route|static|ssh|http|telnet ... @? /\d+\.\d+\.\d+\.\d+/`,
    shape: /[a-z]/i,
    isImplicit: true,
  },
  {
    what: 'interface name',
    namesParent: 'interface > nameif @',
    used: `
      nat|static|global ( @
      nat|static ( * @
      aaa-server * ( @
      ^ route|mtu|management-access|monitor-interface @
      ^ access-group|crypto|service-policy ... interface @
      ^ ssh|http|telnet * * @
      ^ logging|snmp-server host @`,
    isImplicit: true,
  },
  { what: 'time range', defined: '^ time-range @', used: '!absolute|periodic ... time-range @' },
  {
    what: 'zone',
    defined: '^ zone security @',
    used: `
      zone-member security @
      zone-pair security * source @ destination @`,
    builtIn: /^(?:self|default)$/,
  },
  {
    what: 'parameter map',
    defined: '^ parameter-map type ... @ $',
    used: 'policy-map > inspect @? $',
    isStandalone: true,
  },
  {
    what: 'inspection rule',
    defined: '^ ip|ipv6 inspect name @',
    used: 'ip|ipv6 inspect @ in|out',
  },
  {
    what: 'crypto map',
    defined: '^ crypto map [ipv6] @',
    used: 'interface > [ipv6] crypto map @',
    isStandalone: true,
  },
  {
    what: 'dynamic crypto map',
    defined: '^ crypto dynamic-map @',
    used: 'crypto map ... ipsec-isakmp dynamic @',
    builtIn: /^SYSTEM_DEFAULT_CRYPTO_MAP$/,
  },
  {
    what: 'transform set',
    defined: `
      ^ crypto ipsec [ikev1] transform-set @
      ^ crypto ipsec ikev2 ipsec-proposal @`,
    used: '... set [ikev1|ikev2] transform-set|ipsec-proposal @@',
    builtIn: /^default$/,
  },
  {
    what: 'IPsec profile',
    defined: '^ crypto ipsec profile @',
    used: 'tunnel protection ipsec profile @',
    builtIn: /^default$/,
  },
  {
    what: 'IKE profile',
    defined: '^ crypto isakmp|ikev2 profile @',
    used: 'set isakmp-profile|ikev2-profile @',
    builtIn: /^default$/,
    isStandalone: true,
  },
  {
    what: 'IKE proposal',
    defined: '^ crypto ikev2 proposal @',
    used: 'crypto ikev2 policy > proposal @',
    builtIn: /^default$/,
  },
  {
    what: 'keyring',
    defined: '^ crypto [ikev2] keyring @',
    used: 'crypto > keyring [local] !aaa|ppk @',
    builtIn: /^default$/,
    isStandalone: true,
  },
  {
    what: 'trustpoint',
    defined: '^ crypto pki|ca trustpoint @',
    used: '... trustpoint|trust-point|secure-trustpoint @?',
    isStandalone: true,
  },
  {
    what: 'group policy',
    defined: '^ group-policy @',
    used: 'default-group-policy|vpn-group-policy @',
    builtIn: /^DfltGrpPolicy$/,
  },
  {
    what: 'address pool',
    defined: '^ ip|ipv6 local|nat pool @',
    used: `
      ip nat !pool * ... pool @
      address-pool|address-pools [value] @@?
      * ... pool @?`,
  },
  {
    what: 'server group',
    defined: `
      ^ aaa group server * @
      ^ aaa-server @`,
    used: `
      aaa authentication|authorization|accounting ... group @?
      authentication-server-group|accounting-server-group|authorization-server-group @?
      aaa authentication * console @?`,
  },
  {
    what: 'AAA server',
    defined: '^ radius|tacacs|ldap server @',
    used: 'aaa group > server name @',
    isStandalone: true,
  },
  {
    what: 'method list',
    defined: `
      ^ aaa authentication login|ppp !default @
      ^ aaa authorization|accounting exec|network !default @
      ^ aaa authorization|accounting commands * !default @`,
    used: `
      login authentication @?
      authentication network-eap|eap @?
      line > authorization|accounting ... @? $
      crypto ... list @?`,
    isStandalone: true,
  },
];
