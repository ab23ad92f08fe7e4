import type { Dialect } from '../dialect';
import { anyOrder, anywhere, barrier, ordered, together } from '../order';
import { UCI_REFERENCES } from '../references';
import { keywords } from '../signs';
import { keywordSections } from '../syntax/sections';
import { otherwise, when } from '../vocabulary';

export const uci: Dialect = {
  id: 'uci',
  title: 'OpenWrt UCI',
  extension: '.conf',
  printedBy: /^uci\s+export\b/,
  signs: [
    keywords({
      own: 'config @(?: @)?$',
      least: 1,
      also: '(?:option|list) @ @',
      mostly: 'config @, option @, list @, package @',
    }),
  ],
  syntax: keywordSections({
    header: 'config (@)(?: (@))?$',
    outside: 'package @$',
    setting: String.raw`(?:option|list) ['"]?([\w-]+)['"]? (.*)`,
    renamed: { device: 'uci_device' },
    namedBy: 'name',
    interfaces: 'interface',
  }),
  hostname: [`config '?system'?.* > option '?hostname'? (@)`],
  interfaces: {
    description: [`option '?description'? (.*)`],
    address: [`(?:option|list) '?ip6?addr'? (@)`],
    vlan: [String.raw`option '?(?:device|ifname)'? ['"]?[\w-]+\.(\d+)['"]?$`],
    mtu: [`option '?mtu'? (@)`],
    shutdown: [
      when(
        `option (?:'?disabled'? ['"]?(?:1|true|yes|on)|'?enabled'? ['"]?(?:0|false|no|off))`,
        true,
      ),
      otherwise(false),
    ],
  },
  // Sections of one type, such as firewall rules, are applied in turn, and so are the items of a list.
  order: {
    rules: [
      barrier('package'),
      anywhere(ordered('(?:option|list) @')),
      anyOrder(`config '?(?:interface|device|globals|host|dhcp)'?`),
      together(`config '?(?:rule|redirect|forwarding|nat|include)'?`),
      ordered('config @'),
    ],
  },
  references: UCI_REFERENCES,
  samples: [
    "config interface 'lan'\n\toption proto 'static'\n\toption ipaddr '192.0.2.1'\n\tlist dns '192.0.2.53'\n\tlist dns '192.0.2.54'\n\nconfig rule\n\toption name 'no-telnet'\n\toption target 'DROP'\n\nconfig rule\n\toption name 'rest'\n\toption target 'ACCEPT'\n",
  ],
};
