import {
  against,
  allOf,
  has,
  isCommandOutput,
  measure,
  Score,
  sign,
} from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { IOS_REFERENCES } from '../references';
import { lineByLineBanner, withoutBannerText } from '../syntax/banner';
import { stanzas, type StanzaSyntax } from '../syntax/stanzas';
import {
  CISCO_COMPARISON,
  CISCO_HOSTNAME,
  CISCO_ORDER,
  CISCO_STANZAS,
  CISCO_WORDS,
  STANZA_INTERFACES,
} from './cisco-style';

const SIGNATURE =
  /^(?:Building configuration\.\.\.|Current configuration ?: \d|!! IOS XR|!Command: show|!RANCID-CONTENT-TYPE: (?:cisco|arista)|(?:ASA|PIX) Version \d|! device: .*EOS)/;
/** A port with a slot, or a type that these devices have: other texts have an `interface eth0`. */
const INTERFACE =
  /^int(?:erface)?\s+(?:range\s+|preconfigure\s+)?(?:[a-z][a-z-]*\s?\d+\/|(?:[a-z]*ethernet|vlan|loopback|port-channel|bundle-ether|tunnel(?:-\w\w)?|null|serial|dialer|b[vd]i|mgmt|management|vxlan|nve|gi|fa|te|lo|po)\s?)\d[^{}=;]*$/i;
const BANNER = /^banner\s+(?:motd|login|exec|incoming)\b/i;

const counts = measure((head) => {
  const { header, global, member } = CISCO_WORDS();
  let separators = 0;
  let stanzas = 0;
  let known = 0;
  let foreign = 0;
  let afterHeader = false;
  let inInterface = false;
  // The first few hundred statements tell as much as all of them.
  const lines = withoutBannerText(head.content.slice(0, 400));
  for (const line of lines) {
    const text = line.trim();
    if (text.startsWith('!')) {
      if (!text.startsWith('![')) separators++;
    } else if (/[{};]$/.test(text)) {
      foreign++;
    } else {
      // An interface can hold thousands of statements, which no list could name.
      const isMember: boolean = (inInterface && /^\s/.test(line)) || member.test(text);
      const isHeader = !isMember && header.test(text);
      if (!isMember) inInterface = INTERFACE.test(line.trimEnd());
      if ((afterHeader && isMember) || BANNER.test(text)) stanzas++;
      else if (isHeader && INTERFACE.test(text)) stanzas++;
      if (isMember || isHeader || global.test(text)) known++;
      afterHeader = isHeader;
    }
  }

  const isSigned = head.opensWith(SIGNATURE, 10) && known > 0;
  return {
    separators,
    stanzas,
    known,
    foreign,
    isSigned,
    share: (known + separators) / lines.length,
  };
});

const hasHostname = has(/^\s*(?:hostname|switchname)\s+\S+\s*$/i);
const ACCESS_LIST = /^access-list \S+ (?:permit|deny|remark|extended|standard) /i;

const SIGNS = [
  sign(
    Score.Sure,
    'the first lines of a Cisco or Arista config',
    counts.where((it) => it.isSigned),
  ),
  sign(
    Score.Sure,
    'stanzas between ! lines',
    counts.where((it) => it.separators > 0 && it.stanzas > 1 && it.share >= 0.1),
  ),
  sign(
    Score.Sure,
    'a host name, known statements and ! lines',
    allOf(
      counts.where((it) => it.separators > 0 && it.known > 1 && it.share >= 0.1),
      hasHostname,
    ),
  ),
  sign(
    Score.Sure,
    'four or more known stanzas',
    counts.where((it) => it.stanzas >= 4 && it.share >= 0.3),
  ),
  sign(
    Score.Likely,
    'a known stanza, and many known statements',
    counts.where((it) => it.stanzas > 0 && it.share >= 0.4),
  ),
  sign(
    Score.Likely,
    'a host name, ! lines and little else',
    allOf(
      counts.where((it) => it.separators > 0 && it.share >= 0.8),
      hasHostname,
    ),
  ),
  sign(
    Score.Likely,
    'access lists',
    counts.where((it, head) => it.share >= 0.5 && head.count(ACCESS_LIST) > 1),
  ),
  sign(
    Score.Plausible,
    'a known line, from a command that prints a config',
    allOf(
      isCommandOutput,
      counts.where((it) => it.known + it.separators > 0),
    ),
  ),
  against(
    'more braces and semicolons than known statements',
    counts.where((it) => it.foreign > it.known && !it.isSigned),
  ),
];

export const ios: Dialect = {
  id: 'ios',
  title: 'Cisco IOS, IOS XE, IOS XR, NX-OS and ASA; Arista EOS',
  extension: '.cfg',
  printedBy:
    /^(?:sh\w*\s+(?:(?:sdwan\s+)?ru|star|conf|derived|tech|archive config)|wr\w*\s+t|more\s+(?:system|nvram):)/i,
  signs: SIGNS,
  syntax: stanzas({
    ...CISCO_STANZAS,
    specialFor: (head): StanzaSyntax['special'] =>
      head.opensWith(/^(?:ASA|PIX|FWSM|NGFW) Version /, 20) ? { banner: lineByLineBanner } : {},
  }),
  hostname: CISCO_HOSTNAME,
  interfaces: STANZA_INTERFACES,
  order: CISCO_ORDER,
  comparison: CISCO_COMPARISON,
  references: IOS_REFERENCES,
  samples: [
    'hostname edge\n!\ninterface Loopback0\n ip address 192.0.2.1 255.255.255.255\n!\nend\n',
    'interface Ethernet1/1\n  description uplink\n  no shutdown\n\ninterface Ethernet1/2\n',
    '!! IOS XR Configuration 7.9.2\nroute-policy ALL\n  pass\nend-policy\n!\n',
    'ASA Version 9.18(2)\n!\nhostname fw\nbanner motd Keep out\nobject network LAN\n subnet 10.0.0.0 255.0.0.0\n',
    'interface Gi0/1\ndescription pasted\nswitchport mode access\nclock timezone UTC 0\n',
  ],
};
