import { byteOf, SPACE } from '../../engine/lines/bytes';
import type { Format } from '../../engine/blocks/format';
import {
  against,
  allOf,
  has,
  isCommandOutput,
  measure,
  opensWith,
  required,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind, kindFamily, statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { startingWith } from '../../engine/lines/matcher';
import { type End, indentation, type Statement } from '../../engine/structures/indentation';
import { WordCache } from '../../engine/lines/word-cache';
import { SROS_COMPARISON } from './comparison';
import { WORD_PATH } from './paths';
import { QUOTED_CONFIG } from './quotation';

/** A whole config is one record, `configure`, so its ports, services and policies are units too. */
const UNIT =
  /^(?:interface|vprn|vpls|epipe|ies|sdp|policy-statement|group|lsp|(?:ip|ipv6|mac)-filter)$/;

const contextKind = new Kind({
  id: '<first word>',
  unit: ({ kind, parent }) => UNIT.test(kind.id) || parent?.kind.id === 'configure',
});
const blockKind = contextKind.with({ id: 'block' });
const kindOf = kindFamily(contextKind, [contextKind.with({ id: 'interface', icon: 'interface' })]);

const words = new WordCache((word): Statement | undefined => {
  const keyword = /^\/?([a-z][\w-]*)$/i.exec(word)?.[1];
  return keyword ? { kind: kindOf(keyword) } : undefined;
});

const E = byteOf('e');

/** `info` rules off its output with dashes. */
const isComment = startingWith(
  '#-eE',
  (line) => (line.first | 32) !== E || line.startsWithWord('echo'),
);

function endOf(line: Line): End | undefined {
  if (!line.startsWith('exit') || line.at(4) > SPACE) return undefined;
  return line.at(4) > 0 && /\sall\b/i.test(line.text) ? 'all' : 'statement';
}

const structure = indentation({
  statementOf: (line) => words.first(line),
  nested: (line) => words.first(line)?.kind ?? blockKind,
  comment: isComment,
  ends: { initials: 'eE', of: endOf },
  unendedMessage: 'This block is not closed: its exit is missing.',
});

const EXIT = /^\s*exit(?:\s+all)?\s*$/i;
const OWN_WORDS =
  /^\s*(?:echo "[^"]* Configuration"|exit all\s*$|\/?configure\s*$|(?:card|mda) \d+\s*$|port \w+\/\S+\s*$|interface "|router (?:Base|management)|(?:sap|customer|vprn|vpls|epipe|ies|sdp|spoke-sdp|entry) \d\S*(?: .*)? create\s*$|(?:policy-statement|prefix-list|group|lsp|profile|user|name) ")/i;

const LINES_TO_JUDGE = 300;
const INDENTED = /^(?: {4}|\t)/;
const isSigned = opensWith(/^# TiMOS-/, 10);

const counts = measure((head) => {
  const lines = head.content.slice(0, LINES_TO_JUDGE);
  const exits = lines.filter((line) => EXIT.test(line));
  return {
    own: lines.filter((line) => OWN_WORDS.test(line)).length,
    exits: exits.length,
    isNested: exits.some((line) => INDENTED.test(line)),
    total: lines.length,
  };
});

const SIGNS = [
  required('an exit line', opensWith(EXIT, LINES_TO_JUDGE)),
  sign(Score.Distinct, 'a TiMOS header', isSigned),
  sign(
    Score.Distinct,
    'SR OS keywords in nested blocks',
    counts.where((it) => it.own > 1 && it.isNested && it.exits * 15 >= it.total),
  ),
  sign(
    Score.Likely,
    'an SR OS keyword in short, indented blocks',
    allOf(
      counts.where((it) => it.own > 0 && it.exits * 6 >= it.total),
      has(INDENTED),
    ),
  ),
  sign(
    Score.Likely,
    'nested blocks, from a command that prints a config',
    allOf(
      isCommandOutput,
      counts.where((it) => it.isNested),
    ),
  ),
  against('blocks in braces', opensWith(/\{$/, LINES_TO_JUDGE)),
  // Cisco configs have `exit` too.
  against("Cisco's ! lines", (head) => head.opensWith(/^!/, LINES_TO_JUDGE) && !isSigned(head)),
  QUOTED_CONFIG,
];

export const sros: Format = {
  id: 'sros',
  title: 'Nokia SR OS, classic CLI',
  language: 'blockwise-config',
  extension: '.cfg',
  kinds: [contextKind, blockKind, statementKind],
  records: 'top-level blocks',
  signs: SIGNS,
  printedBy: /^(?:\/?admin\s+disp|info\b)/i,
  structure: () => structure,
  path: WORD_PATH,
  comparison: SROS_COMPARISON,
  samples: [
    'configure\n#----------\necho "Port Configuration"\n#----------\n    port 1/1/1\n        description "to core"\n        ethernet\n            mode network\n            mtu 9212\n        exit\n        no shutdown\n    exit\n    router Base\n        interface "system"\n            address 192.0.2.1/32\n            no shutdown\n        exit\n    exit\nexit all\n',
    '        vprn 10 customer 1 create\n            interface "lan" create\n            exit\n        exit\n',
  ],
};
