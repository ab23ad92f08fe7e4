import { measure, opensWith, required, Score, sign } from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { JUNOS_REFERENCES } from '../references';
import { type BraceShape, braceShape, HAS_BRACE_BLOCKS } from '../syntax/brace-shape';
import { braces } from '../syntax/braces';
import {
  INTERFACE_ENTRY,
  INTERFACE_NAME,
  JUNOS_COMPARISON,
  JUNOS_HOSTNAME,
  JUNOS_INTERFACES,
  JUNOS_ORDER,
} from './junos-words';

const NAMED_UNIT =
  /^(?:policy-statement|filter|policer|prefix-list|group|policy|security-zone|rule-set|interface-range) /;
const LIST_OF_UNITS = /^(?:routing-instances|vlans|bridge-domains)$/;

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
];

export const junos: Dialect = {
  id: 'junos',
  title: 'Juniper Junos, with braces',
  extension: '.conf',
  printedBy: /^sh\w*(?:\s|$)/i,
  signs: SIGNS,
  syntax: braces({
    kinds: 'block',
    isOnePath: true,
    blockComment: ['/*', '*/'],
    // `class-of-service` and others have an `interfaces` too, which only refers to them.
    interfaces: [
      `interfaces ${INTERFACE_ENTRY}`,
      `groups|logical-systems|tenants|dynamic-profiles * interfaces ${INTERFACE_ENTRY}`,
      // `show configuration interfaces` prints them with nothing around.
      INTERFACE_NAME,
    ],
    isUnit: ({ name, parent }) => NAMED_UNIT.test(name) || LIST_OF_UNITS.test(parent?.name ?? ''),
  }),
  hostname: JUNOS_HOSTNAME,
  interfaces: JUNOS_INTERFACES,
  order: JUNOS_ORDER,
  comparison: JUNOS_COMPARISON,
  references: JUNOS_REFERENCES,
  samples: [
    'interfaces {\n    ge-0/0/0 {\n        description "to core";\n        mtu 9192;\n        unit 0 {\n            family inet {\n                address 192.0.2.1/31;\n            }\n        }\n    }\n}\nrouting-options {\n    router-id 192.0.2.255;\n    autonomous-system 64496;\n}\n',
    'system {\n    host-name mx1;\n}\n',
    'xe-0/1/0 {\n    disable;\n}\n',
  ],
};
