import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

/** The entries of some tables, parted by commas, and the settings that name them. */
function table(what: string, tables: string, used: string, more?: Partial<Namespace>): Namespace {
  const defined = tables.split(',').map((path) => `... config ${path.trim()} edit @`);
  return { what, defined: defined.join('\n'), used, ...more };
}

const POLICY = String.raw`config firewall /(?:\S+-)?policy\d*|central-snat-map/ edit *`;

const SERVICES =
  /^(?:ALL(?:_\w+)?|AFS3|AH|AOL|BGP|CVSPSERVER|DCE-RPC|DHCP6?|DNS|ESP|FINGER|FTP(?:_GET|_PUT)?|GOPHER|GRE|H323|HTTPS?|IKE|IMAPS?|INFO_\w+|IRC|Internet-Locator-Service|KERBEROS|L2TP|LDAP(?:_UDP)?|MGCP|MMS|MS-SQL|MYSQL|NFS|NNTP|NONE|NTP|NetMeeting|ONC-RPC|OSPF|PC-Anywhere|PING6?|POP3S?|PPTP|QUAKE|RADIUS(?:-OLD)?|RAUDIO|RDP|REXEC|RIP|RLOGIN|RSH|RTSP|SAMBA|SCCP|SIP(?:-MSNmessenger)?|SMB|SMTPS?|SNMP|SOCKS|SQUID|SSH|SYSLOG|TALK|TELNET|TFTP|TIMESTAMP|TRACEROUTE|UUCP|VDOLIVE|VNC|WAIS|WINFRAME|WINS|X-WINDOWS|webproxy|(?:Email|Web) Access|Exchange Server|Windows AD|ANY)$/;

/** The device ships some of each kind, and a backup may leave those out. */
const PROFILES: readonly (readonly [what: string, table: string, setting: string])[] = [
  ['antivirus profile', 'antivirus profile', 'av-profile'],
  ['web filter profile', 'webfilter profile', 'webfilter-profile'],
  ['DNS filter profile', 'dnsfilter profile', 'dnsfilter-profile'],
  [
    'email filter profile',
    'emailfilter|spamfilter profile',
    'emailfilter-profile|spamfilter-profile',
  ],
  ['file filter profile', 'file-filter profile', 'file-filter-profile'],
  ['VoIP profile', 'voip profile', 'voip-profile'],
  ['IPS sensor', 'ips sensor', 'ips-sensor'],
  ['application list', 'application list', 'application-list'],
  ['SSL inspection profile', 'firewall ssl-ssh-profile', 'ssl-ssh-profile'],
  ['protocol options', 'firewall profile-protocol-options', 'profile-protocol-options'],
  ['profile group', 'firewall profile-group', 'profile-group'],
  ['shaper', 'firewall shaper *', 'traffic-shaper|traffic-shaper-reverse|per-ip-shaper'],
  ['admin profile', 'system accprofile', 'accprofile'],
  ['portal', 'vpn ssl web portal', 'portal|default-portal'],
  ['service category', 'firewall service category', 'firewall service custom edit * category'],
  ['URL filter', 'webfilter urlfilter', 'urlfilter-table'],
  ['wildcard FQDN', 'firewall wildcard-fqdn custom|group', 'ssl-exempt edit * wildcard-fqdn'],
];

export const FORTIOS_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  freeText: /^\s*(?:#|set (?:comments?|description|alias|name|buffer)\s).*/g,
  verbs: /^(?:set|append|select)$/,
  negations: /^(?:unset|unselect|delete)$/,
  scopes: 'config vdom edit @',
  whole: /^#config-version=/,
  // These commands change a config that the device already has.
  partial: /^\s*(?:rename|clone|move|delete|purge|append)\s/,
  printsWhole: /^sh\w*(?:\s+full\S*)?$/i,
  namespaces: [
    table(
      'address',
      'firewall address|addrgrp|vip|vipgrp|vip46|vipgrp46|address6|addrgrp6|vip6|vipgrp6|vip64|vipgrp64|multicast-address|multicast-address6|proxy-address|proxy-addrgrp, system external-resource',
      `
      ... ${POLICY} srcaddr|dstaddr|srcaddr6|dstaddr6|orig-addr|dst-addr @@
      ... config firewall addrgrp|addrgrp6|vipgrp|vipgrp6|proxy-addrgrp edit * member|exclude-member @@
      ... srcaddr|dstaddr|src|dst|src-name|dst-name|source-address|source-address6|ip-pools|ipv6-pools @@?
      ... tunnel-ip-pools|tunnel-ipv6-pools|split-tunneling-routing-address|ipv4-split-include|ipv4-name @@?
      ... ssl-exempt edit * address @?`,
      {
        builtIn:
          /^(?:all|none|FABRIC_DEVICE|FIREWALL_AUTH_PORTAL_ADDRESS|SSLVPN_TUNNEL_\w+|FCTEMS\w*|EMS\w+)$/,
      },
    ),
    table(
      'service',
      'firewall service custom|group',
      `
      ... ${POLICY} service @@
      ... config firewall service group edit * member @@
      ... config firewall vip edit * service @@`,
      { builtIn: SERVICES },
    ),
    table(
      'schedule',
      'firewall schedule recurring|onetime|group',
      `
      ... ${POLICY} schedule @
      ... config firewall schedule group edit * member @@`,
      { builtIn: /^(?:always|none|default-darrp-optimize)$/ },
    ),
    table('IP pool', 'firewall ippool|ippool6', `... ${POLICY} poolname|poolname6|nat-ippool @@`),
    table(
      'interface',
      'system interface|zone|switch-interface, system sdwan config zone, vpn ipsec phase1-interface',
      `
      ... srcintf|dstintf|interface|device|extintf|associated-interface|source-interface|intf @@
      ... update-source|input-device|output-device|sdwan-zone|zone|priority-zone|phase1name|monitor|hbdev @@
      ... config system interface|switch-interface edit * member @@`,
      { isImplicit: true },
    ),
    table(
      'user or group',
      'user local|group|peer|peergrp|radius|ldap|tacacs+|saml|adgrp',
      `
      ... groups|users|authusrgrp|usrgrp|remote-group|peer|peergrp @@?
      ... ldap-server|radius-server|server-name @?
      ... config user group|peergrp edit * member @@?`,
      { isStandalone: true },
    ),
    table(
      'route map',
      'router route-map',
      String.raw`... config router ... /(?:default-originate-)?route-?map(?:-(?:in|out)(?:-\w+)?)?6?/ @`,
    ),
    table(
      'prefix or access list',
      'router prefix-list|prefix-list6|access-list|access-list6',
      `
      ... match-ip-address|match-ip6-address|match-ip-nexthop|match-ip6-nexthop @
      ... prefix-list-in|prefix-list-out|prefix-list-in6|prefix-list-out6 @
      ... distribute-list-in|distribute-list-out|distribute-list-in6|distribute-list-out6 @`,
    ),
    table('community list', 'router community-list', '... match-community|set-community-delete @'),
    table(
      'AS path list',
      'router aspath-list',
      '... match-as-path|filter-list-in|filter-list-out @',
    ),
    table('key chain', 'router key-chain', '... auth-keychain|md5-keychain|keychain @'),
    table('neighbor group', 'neighbor-group', '... config neighbor-range edit * neighbor-group @'),
    table('health check', 'health-check, firewall ldb-monitor', '... health-check|monitor @@?', {
      isStandalone: true,
    }),
    {
      // Any other table's entry comes along in a configlet that mentions it.
      what: 'entry',
      defined:
        '[config vdom edit *] [config global] config !vdom * [/(?!edit$).*/] [/(?!edit$|config$).*/] edit @',
      used: '',
      shape: /\D/,
      isImplicit: true,
    },
    ...PROFILES.map(([what, path, setting]) =>
      table(what, path, `... ${setting} @?`, {
        builtIn: /^(?:g-)?(?:\w+-)?(?:default|inspection)$/,
      }),
    ),
  ],
  samples: [
    `#config-version=FGT60F-7.2.5-FW-build1517-230606:opmode=0:vdom=0
config system interface
    edit "«port1»"
    next
end
config firewall address
    edit "«Branch LAN»"
        set comment "Branch LAN"
        config tagging
            edit "site"
            next
        end
    next
end
config firewall addrgrp
    edit "«Sites»"
        set member "«Branch LAN»"
    next
end
config firewall policy
    edit 1
        set name "Sites"
        set srcintf "«port1»"
        set srcaddr "«Sites»" "«Branch LAN»"
        set dstaddr "all"
        set schedule "always"
        set service "HTTPS"
    next
end
`,
  ],
};
