import type { Dialect, InterfaceWords, Order } from '../dialect';
import { anyOrder, ordered, together } from '../order';
import { anyOf, lazy } from '../patterns';
import { delimitedBanner } from '../syntax/banner';
import type { StanzaWords } from '../syntax/lost-indentation';
import { accessList, type StanzaSyntax } from '../syntax/stanzas';
import { lastOf, otherwise } from '../vocabulary';

// What the dialects that follow Cisco's have in common.

/** What lines mean in a config that has lost its indentation. */
export const CISCO_WORDS = lazy((): StanzaWords => ({
  separator: /^!/,
  header: anyOf(String.raw`
    interface, int(?:e|er|erf)? (?:r\w* )?[a-z-]+\s?\d\S*, router (?:bgp|ospf|ospfv3|eigrp|isis|rip|static|hsrp|vrrp|pim|igmp|lisp|general),
    ipv6 router (?:ospf|eigrp|rip) \S+$, line (?:con|console|aux|vty|default|template|\d\S*),
    (?:ip|ipv4|ipv6|mac) access-list(?! resequence| log), ip vrf(?! forwarding), ip dhcp pool,
    ip sla \d+, vrf (?:definition|context|instance), vlan [\d,-]+\s*$, route-map, route-policy,
    (?:prefix|community|extcommunity|as-path)-set, class-map, policy-map, key chain, controller,
    control-plane, call-home, redundancy, archive, object (?:network|service), object-group,
    crypto (?:map \S+ \d+|isakmp (?:policy|profile)|ikev2 \S+|pki \S+|keyring|ipsec profile),
    aaa group server, (?:radius|tacacs) server, flow (?:record|exporter|monitor), track \d+ \S+,
    vpc domain, spanning-tree mst configuration, management \S+, tunnel-group, group-policy,
    dial-peer, mlag configuration, event manager applet`),
  global: anyOf(String.raw`
    end, hostname, switchname, version \d+\.\S+, boot, boot-\S+, service(?! instance), enable,
    username, aaa, clock (?:timezone|summer-time|calendar-valid), banner, access-list, feature,
    ntp (?:server|peer|source|master|authenticate|clock-period), snmp-server, tacacs-server,
    radius-server, vtp (?:mode|domain), license, alias, errdisable, scheduler, cdp run, lldp run,
    logging (?:host|buffered|trap|console|monitor|source-interface|facility|server|\d\S+),
    spanning-tree (?:mode|extend|loopguard default|portfast (?:\S+ )?default), monitor session,
    (?:no )?ip (?:route|routing|cef|domain\S*|name-server|default-gateway|classless|http|ssh),
    (?:no )?ip (?:prefix-list|community-list|as-path|forward-protocol|subnet-zero|source-route),
    ip nat (?:pool|\S+ source), ip dhcp excluded-address, ip multicast-routing, no service,
    ipv6 (?:route|unicast-routing|cef|prefix-list), no aaa, vlan internal, system mtu`),
  member: anyOf(String.raw`
    description, (?:no )?shut(?:down)?, (?:no )?switchport, (?:no )?ip(?:v[46])? address, mtu,
    speed, duplex, encapsulation, channel-group, spanning-tree (?:portfast|bpduguard), nameif,
    security-level, standby, bandwidth, negotiation, (?:ip )?vrf (?:forwarding|member), name,
    ip (?:ospf|access-group|helper-address|nat (?:in|out)side$), service-policy, router-id, rd,
    network \d\S+, neighbor, passive-interface, redistribute, address-family, (?:\d+ )?permit,
    (?:\d+ )?deny, remark, match, set (?:ip|local-preference|metric|community|as-path),
    transport input, login, exec-timeout, password`),
  subheader: anyOf('(?:exit-)?address-family'),
  exceptions: [[/^line\s/i, /^(?:logging|enable)\s/i]],
}));

export const CISCO_STANZAS: StanzaSyntax = {
  comments: '!#',
  negation: /^(?:no|default) /i,
  ends: {
    initials: 'eEqQ',
    words: [
      // `exit` may follow any statement, but `exit-address-family` or `end-set` shows a block.
      [/^(?:exit|endif)$/i, 'block'],
      [/^(?:exit-[\w-]+|end-(?:policy|set|group|template|\w+-map))$/i, 'statement'],
      // A certificate's `quit` is indented with a tab, further than its text.
      [/^quit$/i, 'innermost'],
    ],
  },
  unindented: { header: 'address-family', end: 'exit-address-family' },
  special: { banner: delimitedBanner, 'access-list': accessList },
  words: CISCO_WORDS,
};

/** The fields of an interface stanza, in the words of Cisco, Arista, Huawei and H3C. */
export const STANZA_INTERFACES: InterfaceWords = {
  description: [String.raw`desc(?:ription)?\s(.*)`],
  address: [String.raw`ip(?:v[46])? address (?:virtual )?([\d.]+ [\d.]+|(?!auto\b)\S+)`],
  vrf: [
    String.raw`(?:(?:ip )?vrf(?: (?:forwarding|member|attach))?|ip binding vpn-instance) (\S+)`,
  ],
  vlan: [
    String.raw`(?:(?:switchport access|port (?:default|access)) vlan|encapsulation dot1q(?: vlan)?|vlan-type dot1q(?: vid)?|dot1q termination vid|vlan(?: access)?) (\d+)`,
  ],
  mode: [String.raw`(?:switchport mode|port link-type) (\S+)`],
  mtu: [String.raw`mtu (\d+)`],
  shutdown: [lastOf('shut(?:down)?', '(?:no|undo) shut(?:down)?'), otherwise(false)],
};

/** For a device whose ports may be down unless the config says otherwise. */
export const STATED_SHUTDOWN = [
  lastOf('shut(?:down)?', 'no shut(?:down)?'),
  otherwise(false, /^(?:vlan|loopback)/i),
];

export const CISCO_HOSTNAME = ['(?:hostname|switchname) (@)$'];

export const CISCO_ORDER: Order = {
  rules: [
    // Lists that are tried from the top, and free text.
    ordered(String.raw`
      (?:ip|ipv[46]|mac|arp|ethernet-services) (?:as-path )?access-list (?:standard |extended |role-based )?@,
      access-list (?:(?:ip|ipv6|mac) )?@, (?:ip|ipv[46]) (?:prefix|\S*community|aspath)-list (?:standard |expanded )?@,
      (?:policy-map|route-policy|macro|event manager applet|aaa group server) .*, banner @,
      crypto (?:pki|ca) certificate .*, (?:ip )?explicit-path .*, (?:prefix|\S*community|as-path)-set @`),
    // Servers and images are tried in the order given.
    ordered(String.raw`
      (?:radius|tacacs)[-\s]server (?:host|key|timeout), (?:radius|tacacs) server, aaa-server @,
      ip (?:name-server|dns server-address|domain[-\s]list), boot system`),
    // Joining a VRF removes the addresses.
    together('interface .* > (?:(?:ip )?vrf|ip address)'),
    together('interface .* > (?:shut|shutdown|enable|disable)'),
    // Of two values for one setting, the later holds.
    ordered(String.raw`
      interface .* > (?:(?:switchport|vlan) (?:trunk|port-security)|(?:ip|ipv[46]) (?:ospf|pim|igmp|nhrp|nd)) @,
      interface .* > (?:ip|ipv[46]|switchport|spanning-tree|tunnel|storm-control|authentication|isis) @,
      (?:interface|line|vlan|vrf|ip vrf|ip dhcp pool|object) .* > @,
      (?:route-map|crypto map) .* > (?:set|match) @, router ospf.* > network, router .* > (?:.* > )?(?:passive-interface|distance)`),
    anyOrder(String.raw`
      (?:interface|line|vlan|vrf|ip vrf|ip dhcp pool|object) .*$,
      router (?:bgp|ospf|ospfv3|eigrp|isis|rip|static), ipv6 router, class-map, object-group,
      route-map @ (?:permit|deny) (?:seq )?\d+, crypto (?:map @|isakmp policy) \d+, track, ip sla,
      (?:ip|ipv6) route, username, user, snmp-server, logging, ntp, service, feature, access-group`),
    // One global command does not depend on where another stands.
    ordered(String.raw`
      (?:ip|ipv[46]|aaa|crypto|spanning-tree|clock|management|system|key|flow) @, version, ver,
      hostname, switchname, boot, boot-\S+, enable, vtp, license, alias, errdisable, scheduler, cdp,
      lldp, monitor, archive, redundancy, control-plane, call-home, vpc, mlag, vsx, ssh, telnet,
      https?(?:-server)?, mtu, pager, timeout, mls, udld, module, trunk, stack, domain(?:-name)?`),
  ],
  inParts: String.raw`
    interface, router, line, vlan, vrf, ip vrf, ip dhcp pool, (?:ip|ipv[46]|mac) access-list,
    access-list, route-map, class-map, object, object-group, key chain, aaa group server,
    policy-map .*$, control-plane, management`,
};

export const CISCO_COMPARISON: Dialect['comparison'] = {
  ignored:
    /^(?:[!;]|: |:$|end$|exit$|Building configuration|(?:Current|Running|Startup) configuration|Using \d+ out of|ntp clock-period|Cryptochecksum:|Load for five secs|(?:No t|T)ime source|[A-Z][a-z]{2} [A-Z][a-z]{2} +\d+ \d\d:\d\d:\d\d)/,
  runs: /^access-list\s+(?!(?:ip|ipv6|mac)\s+\S+$)/i,
  verbatim: /^banner\s/i,
  setting: /(?<=^route-map \S+ )(?:permit|deny)\b/i,
  undoing:
    /^(?:(?:no|default)\s+(?:int(?:erface)?|router|route-map|(?:policy|class)-map|(?:ip\s+)?access-list\s+(?!log)\S+|ip\s+(?:prefix-list|route))(?:\s|$)|clear\s+conf|int\w*\s+r[ange]*\s)/i,
};
