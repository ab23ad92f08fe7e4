import { measure, required, Score, sign } from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { JUNOS_REFERENCES } from '../references';
import { setPaths } from '../syntax/set-paths';
import {
  INTERFACE_ENTRY,
  JUNOS_COMPARISON,
  JUNOS_HOSTNAME,
  JUNOS_INTERFACES,
  JUNOS_ORDER,
} from './junos-words';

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
];

export const junosSet: Dialect = {
  id: 'junos-set',
  title: 'Juniper Junos, as set commands',
  extension: '.set',
  printedBy: /^sh\w*\s.*\|\s*d\w*\s+set/i,
  signs: SIGNS,
  syntax: setPaths({
    verbs: ['set', 'deactivate', 'delete', 'activate', 'protect', 'unprotect', 'insert'],
    interfaces: [`interfaces (?!ethernet$)${INTERFACE_ENTRY}`],
  }),
  hostname: JUNOS_HOSTNAME,
  interfaces: JUNOS_INTERFACES,
  order: JUNOS_ORDER,
  comparison: JUNOS_COMPARISON,
  references: JUNOS_REFERENCES,
  samples: [
    'set system host-name mx1\nset interfaces ge-0/0/0 description "to core"\nset interfaces ge-0/0/0 mtu 9192\nset interfaces ge-0/0/0 unit 0 family inet address 192.0.2.1/31\nset interfaces ge-0/0/0 unit 0 family mpls\nset protocols bgp group CORE type internal\nset protocols bgp group CORE neighbor 192.0.2.0\nset protocols lldp interface all\n',
    'set system host-name mx1\n',
  ],
};
