import { type Block, unquote } from '../../engine/blocks/block';
import { byteOf, SPACE } from '../../engine/lines/bytes';
import type { Format } from '../../engine/blocks/format';
import { measure, required, Score, sign } from '../../engine/detect/signs';
import { Kind, statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { paths } from '../../engine/structures/paths';
import { WordCache } from '../../engine/lines/word-cache';
import { junosInterfaceFields } from './junos-interface';
import { JUNOS_SET_COMPARISON } from './comparison';
import { JUNOS_REFERENCES } from './references';
import { QUOTED_CONFIG } from './quotation';
import { FIELD_LINE_LIMIT, upTo } from '../../engine/blocks/fields';

const VERBS = ['set', 'deactivate', 'delete', 'activate', 'protect', 'unprotect', 'insert'];
const HASH = byteOf('#');
const WORD = /"[^"]*"\S*|\S+/g;

/** Where the next word starts, if the line has `word` at `from`, and then another. */
function wordAfter(word: string, line: Line, from: number): number | undefined {
  if (!line.startsWith(word, from)) return undefined;
  const { bytes, lead, end } = line;
  const gap = lead + from + word.length;
  let at = gap;
  while (at < end && (bytes[at] as number) <= SPACE) at++;
  return at > gap && at < end ? at - lead : undefined;
}

function pathAt(line: Line): number | undefined {
  for (let i = 0; i < VERBS.length; i++) {
    const at = wordAfter(VERBS[i] as string, line, 0);
    if (at !== undefined) return at;
  }
  return undefined;
}

/** A block inside `n` others is named by the word after the first `n` of its path. */
function pathWord(block: Block): string {
  return block.header.slice(0, 2048).match(WORD)?.[block.ancestors().length + 1] ?? '';
}

function settingsOf(block: Block): string[] {
  return upTo(FIELD_LINE_LIMIT, 'lines', block, block.lines()).flatMap((line) => {
    const [verb, , , ...words] = line.match(WORD) ?? [];
    return verb?.toLowerCase() === 'set' ? [words.join(' ')] : [];
  });
}

const pathKind = new Kind({ id: 'path', name: (block) => unquote(pathWord(block)) });
const interfaceKind = pathKind.with({
  id: 'interface',
  icon: 'interface',
  unit: true,
  fields: junosInterfaceFields(settingsOf),
  detail: 'description',
});

const SETTING = /^(?:interface-(?:range|set)$|traceoptions$|apply-|ethernet$)/i;
const kindsInInterfaces = new WordCache((word) => (SETTING.test(word) ? undefined : interfaceKind));

function entryOf(line: Line, at: number): Kind | undefined {
  const name = wordAfter('interfaces', line, at);
  return name === undefined ? undefined : kindsInInterfaces.first(line, name);
}

const structure = paths({
  pathAt,
  comment: (line) => line.first === HASH,
  kind: pathKind,
  entryOf,
});

const SET = /^\s*(?:set|deactivate|delete)\s/i;
const KNOWN =
  /^\s*(?:set|deactivate|delete)\s+(?:version\s+\d|(?:system|interfaces|protocols|routing-(?:options|instances)|policy-options|firewall|security|chassis|snmp|vlans|groups|apply-groups|class-of-service|(?:forwarding|switch|event|ethernet-switching)-options|services|applications|access|bridge-domains|logical-systems|virtual-chassis|poe)\s+[\w"<])/i;

const uncommented = measure((head) =>
  head.content.slice(0, 300).filter((line) => !line.startsWith('#')),
);

const counts = measure((head) => {
  const lines = uncommented(head);
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  return { known: count(KNOWN), set: count(SET), total: lines.length };
});

const SIGNS = [
  required(
    'a set command near the top',
    uncommented.where((lines) => lines.slice(0, 40).some((line) => SET.test(line))),
  ),
  required(
    'mostly set commands, most of them with a Junos path',
    counts.where(({ known, set, total }) => known * 2 >= set && set * 2 >= total),
  ),
  sign(
    Score.Distinct,
    'three or more Junos paths',
    counts.where(({ known }) => known > 2),
  ),
  sign(
    Score.Likely,
    'a Junos path',
    counts.where(({ known }) => known > 0),
  ),
  QUOTED_CONFIG,
];

export const junosSet: Format = {
  id: 'junos-set',
  title: 'Juniper Junos, as set commands',
  language: 'blockwise-config',
  extension: '.set',
  kinds: [pathKind, interfaceKind, statementKind],
  records: 'runs of one top-level path',
  signs: SIGNS,
  printedBy: /^sh\w*\s.*\|\s*d\w*\s+set/i,
  structure: () => structure,
  path: {
    step: (block) => (block.kind.isStatement ? block.name : pathWord(block)),
    separator: ' ',
  },
  comparison: JUNOS_SET_COMPARISON,
  references: JUNOS_REFERENCES,
  samples: [
    'set system host-name mx1\nset interfaces ge-0/0/0 description "to core"\nset interfaces ge-0/0/0 mtu 9192\nset interfaces ge-0/0/0 unit 0 family inet address 192.0.2.1/31\nset interfaces ge-0/0/0 unit 0 family mpls\nset protocols bgp group CORE type internal\nset protocols bgp group CORE neighbor 192.0.2.0\nset protocols lldp interface all\n',
    'set system host-name mx1\n',
  ],
};
