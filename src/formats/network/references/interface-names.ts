import type { Namespace } from '../../../engine/blocks/reference-syntax';

/** An abbreviation stands for the first type that starts with it. */
const TYPES = `gigabitethernet fastethernet ethernet loopback port-channel serial tengigabitethernet
  tengige tunnel twogigabitethernet twentyfivegige fortygigabitethernet fortygige hundredgige vlan
  dialer management bundle-ether`.split(/\s+/);

function fullName(name: string): string {
  const [, type = '', number = ''] = /^(\D*?) ?(\d.*)?$/.exec(name.toLowerCase()) ?? [];
  return (type && (TYPES.find((each) => each.startsWith(type)) ?? type)) + number;
}

/** The interfaces of a config in stanzas. A word with a type and a number names one anywhere. */
export const STANZA_INTERFACES: Namespace = {
  what: 'interface',
  defined: '^ interface|int [preconfigure] @+',
  used: String.raw`
    ... @
    ... interface|source|source-interface|update-source|connect-interface|local-interface @+
    ... passive-interface|silent-interface|unnumbered|trap-source|peer-link|track @+`,
  shape: /^(?:\d{0,3}[a-z][a-z-]* ?\d[\d/.:]*|\d+\/[\d/.:]+)$/i,
  canonical: fullName,
  isImplicit: true,
};

/** For things that are one name, however their number is written: `Port-channel 1` or `1`. */
export function numberIn(name: string): string {
  return name.replace(/^\D+/, '');
}
