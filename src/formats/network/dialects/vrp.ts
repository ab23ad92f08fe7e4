import type { Head } from '../../../engine/detect/head';
import { allOf, measure, opensWith, required, Score, sign } from '../../../engine/detect/signs';
import type { Dialect, Order } from '../dialect';
import { anyOrder, ordered, together } from '../order';
import { anyOf, lazy } from '../patterns';
import { VRP_REFERENCES } from '../references';
import { headerBanner } from '../syntax/banner';
import type { StanzaWords } from '../syntax/lost-indentation';
import { stanzas } from '../syntax/stanzas';
import { STANZA_INTERFACES } from './cisco-style';

const words = (): StanzaWords => ({
  separator: /^#/,
  header: anyOf(String.raw`
    interface, vlan \d+\s*$, aaa\s*$, (?:bgp|ospf|ospfv3|isis|rip) \d+(?! area), ip vpn-instance,
    acl (?:number|name|basic|advanced|ipv6|\d+\s*$), ip pool, route-policy \S+ (?:permit|deny),
    user-interface, line (?:aux|con|vty|class), traffic (?:classifier|behavior|policy),
    stp region-configuration, (?:radius|hwtacacs) scheme, (?:radius|hwtacacs)-server template,
    firewall zone, security-policy, nat-policy, ike (?:peer|proposal), ipsec (?:proposal|profile),
    local-user \S+(?: class \S+)?\s*$, role name, irf-port, bridge-domain \d+\s*$`),
  global: anyOf(String.raw`
    return, sysname, version \d\S*, vlan batch, clock, header, snmp-agent, info-center,
    ntp-service, ip(?:v6)? route-static, ip ip-prefix, (?:s?telnet|ssh|ftp|http) server, ssh user,
    dhcp enable, lldp global, stp (?:mode|global), undo (?:info-center|telnet|http), router id`),
  member: anyOf(String.raw`
    description, (?:undo )?shutdown, (?:undo )?port(?:switch)?, ipv?6? address, ip binding, mtu,
    eth-trunk, stp edged-port, dot1q, vlan-type, name, rule, peer, area, network, router-id,
    import-route, authentication-mode, route-distinguisher, if-match, apply, user privilege`),
  subheader: anyOf(String.raw`ipv[46]-family, address-family, area \S+$`),
});

const SIGNATURE =
  /^\s*(?:!Software Version V\d|\[V\d{3}R\d{3}|version \d[\d.]+, (?:Release|ESS|Feature) )/i;
const ownWords = lazy(() =>
  anyOf(String.raw`
  sysname \S+$, undo [a-z][\w-]+, port (?:link-type|link-mode|default vlan|trunk|access vlan|hybrid),
  vlan batch, ip (?:route-static|vpn-instance|binding vpn-instance|ip-prefix), eth-trunk \d+,
  header (?:motd|login|shell|legal|incoming), hwtacacs(?:-server)?,
  snmp-agent, info-center, user-interface (?:con|vty|aux), local-user, acl (?:number|name|\d+$),
  rule \d+ (?:permit|deny), ipv4-family, import-route, peer \S+ as-number, (?:bgp|ospf) \d+$,
  interface (?:Vlanif|Vlan-interface|Eth-Trunk|Bridge-Aggregation|MEth|XGigabitEthernet|\d+GE)\d\S*`),
);
const INTERFACE = /^interface\s+[\w-]+\s?\d[\d/.:]*$/i;

const punctuation = measure((head) => {
  // Backup tools put many lines of comments above a config.
  const uncommented = head.content.filter((line) => !/^#\s*\S/.test(line));
  const lines = uncommented.slice(0, 300).map((line) => line.trim());
  let separators = 0;
  let foreign = 0;
  for (const line of lines) {
    if (line === '#') separators++;
    else if (line === '!' || line.endsWith('{') || line.endsWith(';')) foreign++;
  }

  return { lines, separators, foreign };
});

const counts = measure((head) => {
  const { lines, separators } = punctuation(head);
  const own = lines.filter((line) => ownWords().test(line)).length;
  const interfaces = lines.filter((line) => INTERFACE.test(line)).length;
  const isNamed = lines.some((line) => /^sysname\s+\S+$/i.test(line));
  return { separators, own, interfaces, isNamed, share: (own + interfaces) / lines.length };
});

/** Cisco's `interface` lines are the same, but its separator is `!`. */
function hasInterfaceBelowHash(head: Head): boolean {
  const { lines } = punctuation(head);
  const isBelowHash = lines.some((line, i) => INTERFACE.test(line) && lines[i - 1] === '#');
  return isBelowHash && !head.has(/^\s*(?:hostname|switchport|no)\s/i);
}

const SIGNS = [
  required(
    'no more braces, semicolons and ! lines than # lines',
    punctuation.where(({ foreign, separators }) => foreign <= separators),
  ),
  required(
    'a # line, or a VRP keyword near the top',
    punctuation.where(
      ({ lines, separators }) =>
        separators > 0 || lines.slice(0, 30).some((line) => ownWords().test(line)),
    ),
  ),
  sign(
    Score.Distinct,
    'a VRP or Comware version, and # lines',
    allOf(
      opensWith(SIGNATURE, 10),
      punctuation.where(({ separators }) => separators > 0),
    ),
  ),
  sign(
    Score.Distinct,
    'VRP keywords between # lines',
    counts.where((it) => it.own > 0 && it.separators > 0 && (it.isNamed || it.share >= 0.1)),
  ),
  sign(
    Score.Distinct,
    'many VRP keywords, with an interface or a sysname',
    counts.where((it) => it.own > 0 && (it.interfaces > 0 || it.isNamed) && it.share >= 0.3),
  ),
  sign(
    Score.Distinct,
    "an interface below a # line, and none of Cisco's keywords",
    hasInterfaceBelowHash,
  ),
];

const ORDER: Order = {
  rules: [
    ordered(String.raw`
      (?:acl|traffic policy|qos policy|explicit-path) .*, security-policy, nat-policy, header @,
      ip (?:ip|ipv6)-prefix @, ip \S+-(?:filter|list) (?:basic |advanced )?@, dns server,
      (?:radius|hwtacacs)(?:-server)? (?:scheme|template) @`),
    together('interface .* > ip (?:binding|address)'),
    ordered(String.raw`
      interface .* > (?:port (?:trunk|hybrid)|port|ip|ipv6|ospf|isis|stp) @,
      (?:interface|vlan|ip vpn-instance|ip pool|user-interface|line|local-user) .* > @`),
    anyOrder(String.raw`
      (?:interface|vlan|ip vpn-instance|ip pool|user-interface|line|local-user) .*$, bgp, ospf, ospfv3,
      isis, rip, route-policy @ (?:permit|deny) node \d+, traffic (?:classifier|behavior),
      ip(?:v6)? route-static, snmp-agent, info-center, ntp-service`),
    ordered(
      '(?:ip|ipv6|stp|ssh) @, sysname, version, clock, aaa, dhcp, lldp, s?telnet, ftp, http, mpls',
    ),
  ],
  inParts: 'interface, vlan, bgp, ospf, ospfv3, isis, rip, aaa, acl, ip vpn-instance, route-policy',
};

export const vrp: Dialect = {
  id: 'vrp',
  title: 'Huawei VRP and H3C Comware',
  extension: '.cfg',
  printedBy: /^dis?\w*\s+(?:cu|sa|th)/i,
  signs: SIGNS,
  syntax: stanzas({
    comments: '#!',
    // Comware indents global statements, so only the `#` above parts them from a stanza.
    isCommentSeparator: true,
    negation: /^undo /i,
    ends: { initials: 'qQ', words: [[/^quit$/i, 'block']] },
    special: { header: headerBanner },
    words,
  }),
  // Comware indents some top-level sections, which would otherwise join the one above.
  separator: { line: '#', above: ({ header }) => /^\s/.test(header) },
  hostname: ['sysname (.+)'],
  interfaces: STANZA_INTERFACES,
  order: ORDER,
  comparison: {
    ignored: /^(?:#|!|return$|quit$)/,
    verbatim: /^header\s/i,
    undoing: /^(?:undo\s+(?:interface|acl|bgp|ospf|route-policy)|interface\s+range)\s/i,
  },
  references: VRP_REFERENCES,
  samples: [
    '#\nsysname AR1\n#\ninterface GigabitEthernet0/0/1\n description to core\n port link-type trunk\n port trunk allow-pass vlan 10 20\n#\ninterface Vlanif10\n ip address 192.0.2.1 255.255.255.0\n#\nospf 1\n area 0.0.0.0\n  network 192.0.2.0 0.0.0.255\n#\nreturn\n',
    '#\n version 7.1.070, Release 6318\n#\n sysname SW1\n#\nvlan 10\n name users\n#\n',
    'interface GigabitEthernet0/0/2\nport link-type access\nport default vlan 10\nvlan batch 10\n',
  ],
};
