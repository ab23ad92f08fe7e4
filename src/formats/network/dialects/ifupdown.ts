import type { Dialect } from '../dialect';
import { anywhere, ordered, together } from '../order';
import { DEBIAN_REFERENCES } from '../references';
import { keywords } from '../signs';
import { keywordSections } from '../syntax/sections';
import { elsewhere, lastOf, when } from '../vocabulary';

export const ifupdown: Dialect = {
  id: 'ifupdown',
  title: "Debian's /etc/network/interfaces",
  extension: '.txt',
  printedBy: /^ifquery\b/,
  signs: [
    keywords({
      own: String.raw`iface \S+ (?:inet6?|can) (?:static|dhcp|manual|loopback|auto|ppp|v4tunnel|tunnel), iface \S+$`,
      least: 1,
      mostly: String.raw`
        iface, auto, allow-\S+, source, source-directory, address, netmask, gateway, network, broadcast,
        mtu, alias, vrf, hwaddress, metric, (?:pre-|post-)?(?:up|down), \w+[-_][\w-]+ [^=]\S*`,
    }),
  ],
  syntax: keywordSections({
    header: '(iface|mapping) (@)',
    outside: String.raw`(?:auto|allow-[\w-]+|source|source-directory|rename|no-auto-down|no-scripts)(?!\S)`,
    setting: String.raw`(\S+)\s*(.*)`,
    interfaces: 'iface',
  }),
  interfaces: {
    description: ['(?:alias|description) (.*)'],
    address: ['address (@)'],
    vrf: ['vrf (@)'],
    vlan: [
      String.raw`(?:vlan-id|bridge-access) (\d+)`,
      ({ block }) => /(?:\.|^vlan)(\d+)$/.exec(block.name)?.slice(1) ?? [],
    ],
    mode: [when('bridge-access', 'access'), when('bridge-vids', 'trunk')],
    mtu: [String.raw`mtu (\d+)`],
    // One that is not brought up at boot may be brought up by hand.
    shutdown: [
      lastOf('link-down yes', 'link-down no'),
      elsewhere('(?:auto|allow-auto|allow-hotplug) (?<names>.*)', false),
    ],
  },
  // Interfaces come up in the order of the `auto` lines, and commands run in theirs.
  order: {
    rules: [
      anywhere(
        ordered(
          String.raw`address, netmask, gateway, network, broadcast, mtu, alias, vrf, (?:dns|bridge|bond|vlan)[-_]\S+`,
        ),
      ),
      together(String.raw`auto, allow-\S+, source, source-directory`),
      ordered('iface @'),
    ],
  },
  references: DEBIAN_REFERENCES,
  samples: [
    'auto lo\niface lo inet loopback\n\nauto eth0\niface eth0 inet static\n    address 192.0.2.10/24\n    gateway 192.0.2.1\n    up ip route flush table 7\n    up ip route add default dev eth0 table 7\n',
  ],
};
