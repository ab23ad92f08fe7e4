import type { Head } from '../../../engine/detect/head';
import { opensWith, required, Score, sign } from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { menus } from '../syntax/menus';
import { elsewhere, lastOf } from '../vocabulary';

const SIGNATURE = /^#.* by RouterOS \d|^# software id = /;
const MENU =
  /^\s*\/(?:interface|ip|ipv6|routing|system|tool|queue|snmp|user|ppp|port|certificate|caps-man|mpls|radius|container|disk)(?:[\s/][a-z\d]|\s*$)/i;
const COMMAND = /(?:^|[\s/])(?:add|set)\s+(?:\[|(?:\S+\s+)?[\w.-]+=)/i;

const LINES_TO_JUDGE = 300;

function isMostlyCommands(head: Head): boolean {
  const statements = head.content
    .slice(0, LINES_TO_JUDGE)
    .filter((line) => !/^\s*[#:]|^ {4}(?!add |set |\/)/.test(line));
  const known = statements.filter((line) => MENU.test(line) || COMMAND.test(line));
  return known.some((line) => COMMAND.test(line)) && known.length * 2 >= statements.length;
}

const SIGNS = [
  required('a RouterOS menu', opensWith(MENU, LINES_TO_JUDGE)),
  sign(Score.Distinct, "an export's header", opensWith(SIGNATURE, LINES_TO_JUDGE)),
  sign(Score.Sure, 'mostly menus, and add or set commands', isMostlyCommands),
];

const INTERFACE_MENUS =
  '/interface (?:ethernet|bridge|vlan|bonding|wireless|wifi|wifiwave2|wireguard|lte|veth|vrrp|vxlan|vpls|macvlan|6to4|gre6?|eoip(?:v6)?|ipip(?:v6)?|(?:pppoe|ppp|pptp|l2tp|sstp|ovpn)-(?:client|server))';

/** A command's attributes may stand in any order. */
function withAttributes(menu: string, ...attributes: string[]): string {
  return `${menu} add${attributes.map((it) => String.raw`(?=.*\s${it})`).join('')}`;
}

export const routeros: Dialect = {
  id: 'routeros',
  title: 'MikroTik RouterOS exports',
  extension: '.rsc',
  printedBy: /(?:^|[\s/])export\b/i,
  signs: SIGNS,
  syntax: menus({ interfaces: INTERFACE_MENUS }),
  hostname: ['/system identity set name=(@)'],
  interfaces: {
    description: ['comment=(.*)'],
    address: [
      elsewhere(
        withAttributes('/ip(?:v6)? address', 'address=(?<value>@)', 'interface=(?<names>@)'),
      ),
    ],
    vrf: [
      elsewhere(
        withAttributes(
          '/ip (?:route )?vrf',
          '(?:name|routing-mark)=(?<value>@)',
          'interfaces=(?<names>@)',
        ),
      ),
    ],
    vlan: [
      String.raw`vlan-id=(\d+)`,
      elsewhere(
        withAttributes('/interface bridge port', 'pvid=(?<value>@)', 'interface=(?<names>@)'),
      ),
    ],
    mtu: [String.raw`mtu=(\d+)`],
    // An export leaves out defaults, and radios and dial-up links are off by default.
    shutdown: [
      lastOf('disabled=yes', 'disabled=no'),
      ({ block }) => (/wi(?:reless|fi)|-client/i.test(block.parent?.name ?? '') ? [] : [false]),
    ],
  },
  order: {
    rules: [
      anyOrder(String.raw`
        (?:${INTERFACE_MENUS}|/interface (?:bridge (?:port|vlan)|list(?: member)?)) (?:add|set),
        /ip(?:v6)? (?:address|pool|route|service|dhcp-server(?: (?:lease|network))?) (?:add|set),
        (?:/ip(?:v6)? firewall address-list|/user|/ppp secret) (?:add|set)`),
      // One menu does not depend on where another stands.
      ordered('/.*?(?= (?:add|set) |$)'),
    ],
    inParts: '/@',
  },
  comparison: {
    undoing: /^\s*(?::[a-z]|(?:\/[\w/ -]{1,80} )?(?:remove|move|unset|enable|disable) )/,
  },
  samples: [
    '/interface bridge port\nadd bridge=lan interface=ether2\nadd bridge=lan interface=ether3\n/ip address\nadd address=192.0.2.1/24 interface=lan network=192.0.2.0\n/ip firewall filter\nadd action=accept chain=input comment="allow established" \\\n    connection-state=established,related\nadd action=drop chain=input in-interface=ether1\n',
    '# 2025-03-01 09:00:00 by RouterOS 7.15\n/ip dns set servers=192.0.2.53\n',
  ],
};
