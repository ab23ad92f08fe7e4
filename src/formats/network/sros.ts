import { byteOf, SPACE } from '../../engine/lines/bytes';
import { Fit, type Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { Kind, kindFamily, statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { startingWith } from '../../engine/lines/matcher';
import { type End, indentation, type Statement } from '../../engine/structures/indentation';
import { WordCache } from '../../engine/lines/word-cache';
import { SROS_COMPARISON } from './comparison';
import { WORD_PATH } from './paths';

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

function detect(head: Head): Fit {
  const lines = head.content.slice(0, 300);
  const exits = lines.filter((line) => EXIT.test(line)).length;
  if (exits === 0 || lines.some((line) => line.endsWith('{'))) return Fit.None;
  if (head.opensWith(/^# TiMOS-/, 10)) return Fit.Distinct;
  // Cisco configs have `exit` too.
  if (lines.some((line) => line.startsWith('!'))) return Fit.None;
  const own = lines.filter((line) => OWN_WORDS.test(line)).length;
  const isNested = lines.some((line) => /^(?: {4}|\t)/.test(line) && EXIT.test(line));
  if (own > 1 && isNested && exits * 15 >= lines.length) return Fit.Distinct;
  const isBrief = own > 0 && exits * 6 >= lines.length && head.has(/^(?: {4}|\t)/);
  return isBrief || (head.command && isNested) ? Fit.Likely : Fit.None;
}

export const sros: Format = {
  id: 'sros',
  title: 'Nokia SR OS, classic CLI',
  language: 'blockwise-config',
  extension: '.cfg',
  kinds: [contextKind, blockKind, statementKind],
  records: 'top-level blocks',
  detect,
  printedBy: /^(?:\/?admin\s+disp|info\b)/i,
  structure: () => structure,
  path: WORD_PATH,
  comparison: SROS_COMPARISON,
  samples: [
    'configure\n#----------\necho "Port Configuration"\n#----------\n    port 1/1/1\n        description "to core"\n        ethernet\n            mode network\n            mtu 9212\n        exit\n        no shutdown\n    exit\n    router Base\n        interface "system"\n            address 192.0.2.1/32\n            no shutdown\n        exit\n    exit\nexit all\n',
    '        vprn 10 customer 1 create\n            interface "lan" create\n            exit\n        exit\n',
  ],
};
