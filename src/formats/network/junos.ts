import type { Block } from '../../engine/blocks/block';
import type { Format, Structure } from '../../engine/blocks/format';
import { measure, opensWith, required, Score, sign } from '../../engine/detect/signs';
import { Kind, statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { braces } from '../../engine/structures/braces';
import { WordCache } from '../../engine/lines/word-cache';
import { type BraceShape, braceShape, HAS_BRACE_BLOCKS } from './brace-shape';
import { headerLines, headerOf, statementsIn } from './brace-text';
import { INTERFACE_NAME, junosInterfaceFields } from './junos-interface';
import { JUNOS_COMPARISON } from './comparison';
import { JUNOS_REFERENCES } from './references';
import { WORD_PATH } from './paths';
import { QUOTED_CONFIG } from './quotation';

const MARKS = /^(?:(?:inactive|protect|replace|delete): ?)+/i;

/** An inactive statement keeps its mark, so that it is taken for no setting. */
function settingsOf(block: Block): string[] {
  return Array.from(statementsIn(block), ({ path, words }) =>
    [...path.slice(1, 8).flat(), ...words].join(' '),
  );
}

const NAMED_UNIT =
  /^(?:policy-statement|filter|policer|prefix-list|group|policy|security-zone|rule-set|interface-range) /;
const LIST_OF_UNITS = /^(?:routing-instances|vlans|bridge-domains)$/;

const blockKind = new Kind({
  id: 'block',
  name: (block) => headerOf(block).replace(MARKS, ''),
  unit: ({ name, parent }) => NAMED_UNIT.test(name) || LIST_OF_UNITS.test(parent?.name ?? ''),
});
const interfaceKind = blockKind.with({
  id: 'interface',
  icon: 'interface',
  unit: true,
  fields: junosInterfaceFields(settingsOf),
  detail: 'description',
});

type Role = 'interfaces' | 'holder' | 'name' | 'setting' | 'mark' | 'other';

const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['mark', MARKS],
  ['interfaces', /^interfaces(?:\{|$)/i],
  ['holder', /^(?:groups|logical-systems|tenants|dynamic-profiles)(?:\{|$)/i],
  ['name', new RegExp(`^${INTERFACE_NAME}(?:\\{|$)`, 'i')],
  ['setting', /^(?:interface-(?:range|set)|traceoptions|apply-|stacked-interface-set)/i],
];

function roleOfWord(word: string): Role {
  return ROLES.find(([, pattern]) => pattern.test(word))?.[0] ?? 'other';
}

const roles = new WordCache(roleOfWord);

function roleOf(line: Line): Role {
  const role = roles.first(line);
  if (role !== 'mark') return role;
  return roleOfWord(/^\S{0,64}/.exec(line.text.trimStart().replace(MARKS, ''))?.[0] ?? '');
}

/**
 * `class-of-service` and others have an `interfaces` too, which only refers to them. The one that
 * defines them is at the top, or in a group or a logical system.
 */
const structure: Structure = braces(() => {
  let inHolder = false;
  /** The depth of the blocks that the open `interfaces` holds. */
  let interfaceDepth = -1;
  return {
    kindOf(line, depth) {
      if (depth < interfaceDepth) interfaceDepth = -1;
      if (depth > 2 && depth !== interfaceDepth) return blockKind;
      const role = roleOf(line);
      if (depth === interfaceDepth) return role === 'setting' ? blockKind : interfaceKind;
      if (depth === 0) inHolder = role === 'holder';
      if (role === 'interfaces' && depth === (inHolder ? 2 : 0)) interfaceDepth = depth + 1;
      // `show configuration interfaces` prints them with nothing around.
      return depth === 0 && role === 'name' ? interfaceKind : blockKind;
    },
  };
});

const SIGNATURE =
  /^(?:#RANCID-CONTENT-TYPE: juniper|## Last (?:commit|changed): |version "?\d+\.\d[\w.-]*"?;)/;
const OWN_WORDS = new RegExp(
  String.raw`^(?:(?:routing-(?:options|instances)|policy-options|class-of-service|forwarding-options|root-authentication|${INTERFACE_NAME}|(?:policy-statement|term|security-zone|from-zone \S+ to-zone) \S+|unit \d+|family (?:inet6?|ethernet-switching|mpls|iso)) ?\{|(?:host-name|apply-groups|peer-as|instance-type|vlan-id) [^;]+;|interface ${INTERFACE_NAME}(?:\.\d+)?(?:;| \{))`,
  'i',
);
const TOP_LEVEL =
  /^(?:system|interfaces|protocols|chassis|firewall|security|snmp|vlans|groups) ?\{/i;

/** Other vendors borrowed the words, but not the semicolons. */
function hasSemicolons({ lines, punctuated }: BraceShape): boolean {
  if (punctuated < (lines.length < 20 ? 0.5 : 0.8)) return false;
  const statements = lines.filter((line) => !line.includes('{'));
  return statements.filter((line) => line.includes(';')).length * 2 >= statements.length;
}

const counts = measure((head) => {
  const { lines } = braceShape(head);
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  return { own: count(OWN_WORDS), top: count(TOP_LEVEL) };
});

const SIGNS = [
  HAS_BRACE_BLOCKS,
  required('statements that end in semicolons', braceShape.where(hasSemicolons)),
  sign(Score.Distinct, 'a Junos version or commit line', opensWith(SIGNATURE)),
  sign(
    Score.Distinct,
    'several Junos keywords',
    counts.where(({ own, top }) => own > 0 && own + top > 1),
  ),
  sign(
    Score.Likely,
    'a Junos keyword',
    counts.where(({ own, top }) => own + top > 0),
  ),
  sign(Score.Likely, 'the output of show', ({ command = '' }) => /^(?:run\s+)?sh/i.test(command)),
  QUOTED_CONFIG,
];

export const junos: Format = {
  id: 'junos',
  title: 'Juniper Junos, with braces',
  language: 'blockwise-braces',
  extension: '.conf',
  kinds: [blockKind, interfaceKind, statementKind],
  records: 'top-level blocks',
  signs: SIGNS,
  printedBy: /^sh\w*(?:\s|$)/i,
  structure: () => structure,
  headerLines,
  path: WORD_PATH,
  comparison: JUNOS_COMPARISON,
  references: JUNOS_REFERENCES,
  samples: [
    'interfaces {\n    ge-0/0/0 {\n        description "to core";\n        mtu 9192;\n        unit 0 {\n            family inet {\n                address 192.0.2.1/31;\n            }\n        }\n    }\n}\nrouting-options {\n    router-id 192.0.2.255;\n    autonomous-system 64496;\n}\n',
    'system {\n    host-name mx1;\n}\n',
    'xe-0/1/0 {\n    disable;\n}\n',
  ],
};
