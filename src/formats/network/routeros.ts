import { byteOf } from '../../engine/lines/bytes';
import type { Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { opensWith, required, Score, sign } from '../../engine/detect/signs';
import { Kind, statementKind } from '../../engine/blocks/kind';
import { runs } from '../../engine/structures/runs';
import { ROUTEROS_COMPARISON } from './comparison';
import { WORD_PATH } from './paths';
import { QUOTED_CONFIG } from './quotation';

const SLASH = byteOf('/');
const HASH = byteOf('#');
const BACKSLASH = byteOf('\\');

/** A menu's words, up to the command that a terse export puts on the same line. */
const PATH =
  /^\s*(\/(?:[a-z\d][\w-]*(?![^\s/])(?:(?:\/|\s+)(?!(?:add|set|remove|enable|disable|unset|print|export|move|edit|find)(?!\S))[a-z\d][\w-]*(?![^\s/])){0,8})?)/i;

function pathOf(text: string): string | undefined {
  return PATH.exec(text)?.[1];
}

const pathKind = new Kind({
  id: 'path',
  name: (block) => (pathOf(block.header) ?? '').replace(/\s+/g, ' '),
});

const structure = runs(() => {
  let wrapped = false;
  let carriedOver = false;
  /** Of the open path's line. A path further in belongs to a script's source. */
  let indent = Infinity;
  let path: string | undefined;
  return {
    kind: pathKind,
    comment(line) {
      carriedOver = wrapped;
      const isComment = line.blank || (line.first === HASH && !carriedOver);
      wrapped = !isComment && line.bytes[line.end - 1] === BACKSLASH;
      return isComment;
    },
    continuation: (line) => line.first !== SLASH || carriedOver || line.indent > indent + 1,
    keyOf(line) {
      indent = line.indent;
      return (path = pathOf(line.text));
    },
    header: (line) => line.text.trim() === path,
  };
});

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
  QUOTED_CONFIG,
];

export const routeros: Format = {
  id: 'routeros',
  title: 'MikroTik RouterOS exports',
  language: 'blockwise-config',
  extension: '.rsc',
  kinds: [pathKind, statementKind],
  records: 'runs of one /path',
  signs: SIGNS,
  printedBy: /(?:^|[\s/])export\b/i,
  structure: () => structure,
  path: WORD_PATH,
  comparison: ROUTEROS_COMPARISON,
  samples: [
    '/interface bridge port\nadd bridge=lan interface=ether2\nadd bridge=lan interface=ether3\n/ip address\nadd address=192.0.2.1/24 interface=lan network=192.0.2.0\n/ip firewall filter\nadd action=accept chain=input comment="allow established" \\\n    connection-state=established,related\nadd action=drop chain=input in-interface=ether1\n',
    '# 2025-03-01 09:00:00 by RouterOS 7.15\n/ip dns set servers=192.0.2.53\n',
  ],
};
