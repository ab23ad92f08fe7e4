import { byteOf, SPACE } from '../../engine/lines/bytes';
import { nameFrom } from '../../engine/blocks/fields';
import type { Format, Structure } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { allOf, measure, opensWith, required, Score, sign } from '../../engine/detect/signs';
import { statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { startingWith } from '../../engine/lines/matcher';
import { type End, indentation, type Statement } from '../../engine/structures/indentation';
import type { Opaque } from '../../engine/structures/opaque';
import { HEADER_PATH } from './paths';
import {
  anyOf,
  interfaceKind,
  lostIndentation,
  PRINTED_INTERFACE,
  restoredIndentation,
  sectionKind,
  stanzaKind,
  statements,
  type Vocabulary,
} from './stanzas';
import { VRP_COMPARISON } from './comparison';
import { QUOTED_CONFIG } from './quotation';

const VRP_WORDS: Vocabulary = {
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
};

const HEADER_TEXT = /^\s*header\s+\w+\s+(?:information\s+)?([^\w\s])(.*)/is;

/** `header` is the banner. Its text runs from a mark of the user's choice to the same mark. */
function headerText(line: Line): Opaque | undefined {
  const [, mark, text] = HEADER_TEXT.exec(line.text) ?? [];
  if (!mark || text?.includes(mark)) return undefined;
  return {
    closes: (next) => next.text.includes(mark),
    unclosedMessage: `This header has no closing ${mark}.`,
  };
}

const header: Statement = {
  kind: stanzaKind.with({ id: 'header', icon: 'string', name: nameFrom(/^\s*\S+\s+(\w+)/) }),
  alone: true,
  opaque: headerText,
};

const HASH = byteOf('#');

function endOf(line: Line): End | undefined {
  return line.startsWithWord('quit') ? 'block' : undefined;
}

function structure(head: Head): Structure {
  return indentation({
    statementOf: statements({ header }),
    commonest: PRINTED_INTERFACE,
    nested: sectionKind,
    comment: startingWith('#!'),
    // Comware indents global statements, so only the `#` above parts them from a stanza.
    separator: (line) => line.first === HASH && line.at(1) <= SPACE && line.at(2) <= SPACE,
    ends: { initials: 'qQ', of: endOf },
    indentOf: lostIndentation(head, VRP_WORDS) ? restoredIndentation(VRP_WORDS) : undefined,
  });
}

const SIGNATURE =
  /^\s*(?:!Software Version V\d|\[V\d{3}R\d{3}|version \d[\d.]+, (?:Release|ESS|Feature) )/i;
const OWN_WORDS = anyOf(String.raw`
  sysname \S+$, undo [a-z][\w-]+, port (?:link-type|link-mode|default vlan|trunk|access vlan|hybrid),
  vlan batch, ip (?:route-static|vpn-instance|binding vpn-instance|ip-prefix), eth-trunk \d+,
  header (?:motd|login|shell|legal|incoming), hwtacacs(?:-server)?,
  snmp-agent, info-center, user-interface (?:con|vty|aux), local-user, acl (?:number|name|\d+$),
  rule \d+ (?:permit|deny), ipv4-family, import-route, peer \S+ as-number, (?:bgp|ospf) \d+$,
  interface (?:Vlanif|Vlan-interface|Eth-Trunk|Bridge-Aggregation|MEth|XGigabitEthernet|\d+GE)\d\S*`);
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
  const own = lines.filter((line) => OWN_WORDS.test(line)).length;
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
        separators > 0 || lines.slice(0, 30).some((line) => OWN_WORDS.test(line)),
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
  QUOTED_CONFIG,
];

export const vrp: Format = {
  id: 'vrp',
  title: 'Huawei VRP and H3C Comware',
  language: 'blockwise-config',
  extension: '.cfg',
  kinds: [interfaceKind, header.kind, stanzaKind, sectionKind, statementKind],
  records: 'top-level sections',
  signs: SIGNS,
  printedBy: /^dis?\w*\s+(?:cu|sa|th)/i,
  structure,
  // Comware indents some top-level sections, which would otherwise join the one above.
  separator: { line: '#', above: ({ header }) => /^\s/.test(header) },
  path: HEADER_PATH,
  comparison: VRP_COMPARISON,
  samples: [
    '#\nsysname AR1\n#\ninterface GigabitEthernet0/0/1\n description to core\n port link-type trunk\n port trunk allow-pass vlan 10 20\n#\ninterface Vlanif10\n ip address 192.0.2.1 255.255.255.0\n#\nospf 1\n area 0.0.0.0\n  network 192.0.2.0 0.0.0.255\n#\nreturn\n',
    '#\n version 7.1.070, Release 6318\n#\n sysname SW1\n#\nvlan 10\n name users\n#\n',
    'interface GigabitEthernet0/0/2\nport link-type access\nport default vlan 10\nvlan batch 10\n',
  ],
};
