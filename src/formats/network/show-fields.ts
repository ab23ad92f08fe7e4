import type { Block } from '../../engine/blocks/block';
import { fieldLines, noteFieldLimit, upTo, valueOf } from '../../engine/blocks/fields';
import type { FieldReader } from '../../engine/blocks/kind';

/** More than any real interface has, and few enough for the patterns to be quick. */
const LINE_LIMIT = 500;
const WIDTH_LIMIT = 400;

function textOf(block: Block): string {
  const lines = [block.header, ...upTo(LINE_LIMIT, 'lines', block, fieldLines(block))];
  if (lines.some((line) => line.trimEnd().length > WIDTH_LIMIT))
    noteFieldLimit(block, WIDTH_LIMIT, 'characters of each line');
  return lines.map((line) => line.slice(0, WIDTH_LIMIT).replace(/\s+/g, ' ').trim()).join('\n');
}

/** The group of the first pattern that matches. Each vendor has its own words for a value. */
function text(...patterns: RegExp[]): (block: Block) => string | undefined {
  return (block) => {
    const own = block.remember(textOf);
    for (const pattern of patterns) {
      const found = pattern.exec(own)?.[1]?.trim();
      if (found) return found;
    }
    return undefined;
  };
}

function word(...patterns: RegExp[]): FieldReader {
  const read = text(...patterns);
  return (block) => read(block)?.toLowerCase();
}

function counter(...patterns: RegExp[]): FieldReader {
  const read = text(...patterns);
  return (block) => {
    const digits = read(block);
    // Past 2^53 a number would lose its last digits.
    return digits && Number.isSafeInteger(Number(digits)) ? Number(digits) : digits;
  };
}

const ADDRESS = /(?:Internet address(?: is|:)|^IP address:?|\bLocal:) ([\da-f]*[.:][\da-f.:/]+)/gim;

/** The counters of one direction, in the words of Cisco, NX-OS, Junos, Huawei and H3C in turn. */
function counters(way: 'input' | 'output'): Record<string, FieldReader> {
  const read = (...sources: string[]): FieldReader =>
    counter(...sources.map((source) => new RegExp(source.replaceAll('WAY', way), 'im')));
  return {
    [`${way}_packets`]: read(
      String.raw`\b(\d+) packets WAY`,
      String.raw`\b(\d+) WAY packets`,
      String.raw`^WAY packets ?: ?(\d+)`,
      String.raw`^WAY(?: \(total\))? ?: ?(?:\d+ bytes, ?)?(\d+) packets`,
    ),
    [`${way}_bytes`]: read(
      String.raw`packets WAY, (\d+) bytes`,
      String.raw`WAY packets,? (\d+) bytes`,
      String.raw`^WAY bytes ?: ?(\d+)`,
      String.raw`^WAY(?: \(total\))? ?: ?(?:\d+ packets, ?)?(\d+) bytes`,
    ),
    [`${way}_errors`]: read(
      String.raw`\b(\d+) WAY errors?\b`,
      String.raw`^WAY errors:\n(?:Carrier transitions: \d+, )?Errors: (\d+)`,
      String.raw`^WAY ?:.*(?:\n(?!Output).*){0,12}?\bTotal Error ?: ?(\d+)`,
    ),
    [`${way}_drops`]: read(
      String.raw`\b(\d+) (?:total )?WAY (?:drops|discards?)\b`,
      way === 'input' ? String.raw`^Input queue: \d+/\d+/(\d+)` : String.raw`output drops: (\d+)`,
      String.raw`^WAY errors:\n.*?\bDrops: (\d+)`,
      String.raw`^WAY ?:.*(?:\n(?!Output).*){0,12}?\bDiscard ?: ?(\d+)`,
    ),
  };
}

const reportedState = word(
  /^Physical interface: \S+ (Administratively down)/i,
  /^.*?(?:Physical link is|current state ?:|(?<!protocol) is) ?((?:admin(?:istratively)? |stp )?[a-z]+)/i,
  /^\S+ Interface status: \S+\/link-([a-z]+)/i,
  /^Current state: ((?:administratively |stp )?[a-z]+)/im,
  /^Flags:.*?\b(Up|Down|Disabled)\b/im,
);

export const SHOW_FIELDS: Readonly<Record<string, FieldReader>> = {
  state: reportedState,
  protocol: word(
    /line protocol(?: is| (?:current )?state ?:) ?((?:administratively )?[a-z]+)/i,
    /status: protocol-([a-z]+)/i,
  ),
  description: text(/^(?:Port )?description ?:(.*)/im),
  address: (block) =>
    valueOf(Array.from(block.remember(textOf).matchAll(ADDRESS), (match) => match[1] ?? '')),
  mac: text(/address(?: is|:)? ((?:[\da-f]{4}[.-]){2}[\da-f]{4}|(?:[\da-f]{2}:){5}[\da-f]{2})\b/i),
  mtu: counter(/\bMTU(?::| is)? (\d+)/i, /Maximum Transmi\w+ Unit(?: is|:) (\d+)/i),
  speed: text(/\bSpeed ?: ?(\w+)/i, /^(\w+)-speed mode/im, /duplex\)?, (?!link type)([^,\n]+)/i),
  duplex: word(/\b(full|half|auto)[- ]duplex/i, /\bDuplex ?: ?(\w+)/i),
  ...counters('input'),
  ...counters('output'),
  crc: counter(/\b(\d+) CRC\b/, /\bCRC ?: ?(\d+)/, /^CRC\/Align errors (\d+)/m),
};
