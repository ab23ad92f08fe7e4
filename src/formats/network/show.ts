import { byteOf, endsWord, SPACE } from '../../engine/lines/bytes';
import { nameFrom } from '../../engine/blocks/fields';
import type { Comparison, Format, Structure } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import {
  against,
  isCommandOutput,
  measure,
  required,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { LineTest } from '../../engine/lines/matcher';
import { type Section, sections } from '../../engine/structures/sections';
import { SHOW_FIELDS } from './show-fields';
import { QUOTED_CONFIG } from './signs';

const interfaceKind = new Kind({
  id: 'interface',
  icon: 'interface',
  unit: true,
  name: nameFrom(/^\s*(?:(?:Physical\s+|Logical\s+)?interface:?\s+)?([^\s,]+)/i),
  fields: SHOW_FIELDS,
  detail: 'state',
});

const NAME = String.raw`\d{0,3}[a-z][a-z_|-]{0,40}\d[\w/.:-]{0,40}`;
const STATE = String.raw`(?:admin(?:istratively)?\s+)?(?:up|down|deleted|reset|standby|disabled|dormant|testing)\b`;
/** Cisco's and Arista's, the ASA's with its quoted name, Huawei's, and NX-OS's for IP. */
const HEADER = new RegExp(
  String.raw`^\s*(?:${NAME}(?:\s+is\s+${STATE}|\s+current\s+state\s*:|,\s+Interface status:)|Interface\s+\S+(?:\s+"[^"]*",)?\s+is\s+${STATE}|\S+\s+is\s+${STATE}.{0,40}line protocol is)`,
  'i',
);
const PHYSICAL = /^\s*Physical\s+interface:\s+\S/i;
const LOGICAL = /^\s*Logical\s+interface\s+\S+\s+\(Index/i;
/** Comware 7 puts the name on a line of its own. */
const BARE_NAME = new RegExp(String.raw`^ ?${NAME}\s*$`, 'i');
const BARE_STATE = /^\s*Current state: /;

const I = byteOf('i');
const CAPITAL_I = byteOf('I');
const C = byteOf('c');
const U = byteOf('u');
const BRACE = byteOf('{');
const HASH = byteOf('#');
const GREATER = byteOf('>');

/** The second word of a header is `is`, `current` or `Interface`, which spares decoding nearly every line. */
function isHeader(line: Line): boolean {
  const { bytes, end } = line;
  if (line.startsWith('interface ')) return HEADER.test(line.text);
  let at = line.lead;
  while (at < end && !endsWord(bytes, at)) at++;
  if (at < end && (bytes[at] as number) > SPACE) return HEADER.test(line.text);
  while (at < end && (bytes[at] as number) <= SPACE) at++;
  if (at + 2 >= end) return false;
  const second = bytes[at] as number;
  const isIs = (second | 32) === I && (bytes[at + 2] as number) <= SPACE;
  const isCurrent = (second | 32) === C && ((bytes[at + 1] as number) | 32) === U;
  const mayBe = isIs || isCurrent || second === CAPITAL_I;
  // `Hardware is` has the second word too, but no state after it.
  return mayBe && !line.startsWith('hardware') && HEADER.test(line.text);
}

/** The prompt after the output, or the `{master:0}` that Junos puts above it. */
function isPrompt(line: Line): boolean {
  if (line.indent > 0 || line.blank) return false;
  const { bytes, end } = line;
  const last = bytes[end - 1] === SPACE ? bytes[end - 2] : bytes[end - 1];
  return line.first === BRACE || ((last === HASH || last === GREATER) && /^\S+ ?$/.test(line.text));
}

const logical: Section = {
  kind: interfaceKind,
  start: (line) => line.startsWith('logical') && LOGICAL.test(line.text),
};

const JUNOS: readonly Section[] = [
  {
    kind: interfaceKind,
    start: (line) => line.startsWith('physical') && PHYSICAL.test(line.text),
    stop: isPrompt,
    children: [logical],
  },
  { ...logical, stop: isPrompt },
];

function structure(head: Head): Structure {
  if (head.has(PHYSICAL) || head.has(LOGICAL)) return sections(JUNOS);
  const start: LineTest = head.has(BARE_STATE) ? (line) => BARE_NAME.test(line.text) : isHeader;
  return sections([{ kind: interfaceKind, start, stop: isPrompt }]);
}

const DETAIL =
  /^\s*(?:Hardware(?: is|:)|(?:IP )?MTU\b|IP address|admin state is|Internet (?:protocol|address)|Line protocol (?:current )?state|Interface (?:index|state)|Description ?:|Flags: |Link-level type|IP (?:Packet|Sending) Frame|\d+ (?:packets input|input errors))/i;

const firstInterface = measure((head) => {
  const lines = head.content.slice(0, 120);
  const first = lines.findIndex(
    (line, i) =>
      HEADER.test(line) ||
      PHYSICAL.test(line) ||
      LOGICAL.test(line) ||
      (BARE_STATE.test(lines[i + 1] ?? '') && BARE_NAME.test(line)),
  );

  const hasDetails = lines.slice(first + 1, first + 6).some((line) => DETAIL.test(line));
  return { first, header: lines[first] ?? '', hasDetails };
});

const SIGNS = [
  required(
    "an interface's state",
    firstInterface.where(({ first }) => first >= 0),
  ),
  sign(
    Score.Distinct,
    'its details below it',
    firstInterface.where(({ hasDetails }) => hasDetails),
  ),
  sign(
    Score.Likely,
    "a link's state at the top, as filtered output has",
    firstInterface.where(
      ({ first, header }) => first < 3 && /line protocol is|Physical link is/i.test(header),
    ),
  ),
  sign(Score.Likely, 'a command that prints interfaces', isCommandOutput),
  // Counters above it are the rest of an interface that was cut off.
  against(
    'the first interface is far down, below other text',
    firstInterface.where(
      ({ first, hasDetails }, head) =>
        hasDetails && first >= 20 && !head.opensWith(/\bpackets\b/i, first),
    ),
  ),
  QUOTED_CONFIG,
];

/** Two ports are alike by their state and settings, whatever their counters say. */
const SHOW_COMPARISON: Comparison = {
  identity:
    /^(?:\d|Description|Last |Interface index|Logical interface|reliability|(?:In|Out)put\b(?! flow)|Received \d|Load-Interval)/i,
  setting:
    /(?<=\s)(?:is (?:admin\w* )?(?:up|down)|(?:Enabled|Administratively down),|current state).*/i,
};

export const show: Format = {
  id: 'show',
  title: 'The output of show interfaces: Cisco, Arista, Juniper, Huawei and H3C',
  language: 'blockwise-capture',
  extension: '.txt',
  kinds: [interfaceKind],
  records: 'interfaces, less the logical ones inside them',
  signs: SIGNS,
  printedBy: /^(?:sh|dis?)\w*\s+(?:ip(?:v[46])?\s+)?int/i,
  structure,
  comparison: SHOW_COMPARISON,
  samples: [
    'GigabitEthernet0/1 is up, line protocol is up (connected)\n  Hardware is Gigabit Ethernet, address is 0000.5e00.5301 (bia 0000.5e00.5301)\n  Description: to core\n  MTU 1500 bytes, BW 1000000 Kbit/sec, DLY 10 usec,\n     reliability 255/255, txload 1/255, rxload 1/255\n  Encapsulation ARPA, loopback not set\n  Full-duplex, 1000Mb/s, media type is 10/100/1000BaseTX\n  5 minute input rate 2000 bits/sec, 3 packets/sec\n     8120 packets input, 912345 bytes, 0 no buffer\n     2 input errors, 1 CRC, 0 frame, 0 overrun, 0 ignored\n     7011 packets output, 801234 bytes, 0 underruns\n     0 output errors, 0 collisions, 1 interface resets\n',
    'Ethernet1/1 is down (Link not connected)\nadmin state is up, Dedicated Interface\n',
    'Interface GigabitEthernet0/0 "outside", is up, line protocol is up\n  Hardware is i82540EM rev03, BW 1000 Mbps, DLY 10 usec\n',
    'Physical interface: ge-0/0/0, Enabled, Physical link is Up\n  Interface index: 134, SNMP ifIndex: 502\n',
    'GigabitEthernet0/0/1 current state : UP\nLine protocol current state : UP\n',
  ],
};
