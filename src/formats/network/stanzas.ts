import { byteOf, encode } from '../../engine/lines/bytes';
import { restOfHeader } from '../../engine/blocks/fields';
import type { Head } from '../../engine/detect/head';
import { type Icon, Kind, kindFamily } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { Statement } from '../../engine/structures/indentation';
import { WordCache } from '../../engine/lines/word-cache';
import { INTERFACE_FIELDS } from './interface-fields';

// What the configs that are stanzas under a header share: Cisco's, Arista's, Huawei's and H3C's.

export const interfaceKind = new Kind({
  id: 'interface',
  icon: 'interface',
  name: restOfHeader,
  fields: INTERFACE_FIELDS,
  detail: 'description',
});
/** A header of one word, such as `control-plane`, is its own name. */
export const stanzaKind = new Kind({
  id: '<first word>',
  name: (block) => restOfHeader(block) || block.header,
});
export const sectionKind = new Kind({ id: 'section', icon: 'field' });

const ICONS: Readonly<Partial<Record<Icon, string>>> = {
  class: 'router bgp ospf isis rip',
  key: 'crypto key aaa username local-user radius tacacs',
  function: 'route-map route-policy policy-map class-map traffic',
  array: 'vlan access-list acl ip ipv4 ipv6 prefix-set object object-group',
  module: 'vrf',
  method: 'line user-interface',
};

/** The first words that open stanzas, whatever their case. */
const KNOWN_KINDS = Object.entries(ICONS).flatMap(([icon, words]) =>
  words.split(' ').map((id) => stanzaKind.with({ id, icon: icon as Icon })),
);
const kindOf = kindFamily(stanzaKind, KNOWN_KINDS);

/** Sentences above a config, which must not swallow it when it is pasted indented. */
const PROSE = /^(?:[A-Z][a-z]+(?:'s)?[:,]?|I)$/;
const KEYWORD = /^[a-z][\w.-]*$/i;

const CAPITAL_I = byteOf('I');
/** Tells `Interface Vlan 10` from a title such as `Interface settings of the core`. */
const NAMES_INTERFACE = /^\s*interface\s+(?:[\w-]+\s*$|(?:range\s+)?[a-z-]*\s?\d)/i;
const INTERFACE: Statement = { kind: interfaceKind, alone: true };

/** As a device prints it. */
export const PRINTED_INTERFACE = { prefix: encode('interface '), kind: interfaceKind };

/** Reads a statement's first word. `special` holds the words that are more than a plain stanza. */
export function statements(
  special: Readonly<Record<string, Statement>> = {},
): (line: Line) => Statement | undefined {
  const known = new Map(Object.entries(special));
  known.set('interface', INTERFACE).set('int', INTERFACE);
  const words = new WordCache((word): Statement | undefined => {
    const id = word.toLowerCase();
    const isTitle = PROSE.test(word) && !KNOWN_KINDS.some((kind) => kind.id === id);
    return known.get(id) ?? (KEYWORD.test(word) && !isTitle ? { kind: kindOf(id) } : undefined);
  });
  return (line) => {
    if (!line.startsWith('interface ')) return words.first(line);
    return line.first !== CAPITAL_I || NAMES_INTERFACE.test(line.text) ? INTERFACE : undefined;
  };
}

/** What a dialect's lines mean when there is no indentation to say it. */
export interface Vocabulary {
  readonly separator: RegExp;
  /** Opens a stanza. */
  readonly header: RegExp;
  /** Stands outside every stanza. */
  readonly global: RegExp;
  /** Is found only inside one. */
  readonly member: RegExp;
  /** Opens or ends a section inside the latest stanza, even after a separator. */
  readonly subheader: RegExp;
  /** Stands inside the stanza whose header matches, although it is a header or global elsewhere. */
  readonly exceptions?: readonly (readonly [header: RegExp, member: RegExp])[];
}

/** Whether the statements that belong inside stanzas mostly stand level with their headers. */
export function lostIndentation(head: Head, words: Vocabulary): boolean {
  const { header, member, separator, global } = words;
  let indented = 0;
  let level = 0;
  /** Statements level with an interface above, that may as well be its own as global. */
  let unknown = 0;
  head.content.forEach((line, i) => {
    const above = head.content[i - 1];
    if (above === undefined || !header.test(above.trimStart())) return;
    const text = line.trimStart();
    if (line.search(/\S/) > above.search(/\S/)) indented++;
    else if (member.test(text)) level++;
    else if (/^\s*int/i.test(above) && ![header, separator, global].some((is) => is.test(text))) {
      unknown++;
    }
  });
  return level > indented || (indented === 0 && unknown > 0);
}

/** Indents by meaning: a stanza runs to the next separator, header or global statement. */
export function restoredIndentation(words: Vocabulary): () => (line: Line) => number {
  return () => {
    /** How many levels are open. */
    let depth = 0;
    let exception: RegExp | undefined;
    return (line) => {
      const text = line.text.trimStart();
      if (depth > 0 && exception?.test(text)) return 1;
      if (words.header.test(text)) {
        depth = 1;
        exception = words.exceptions?.find(([header]) => header.test(text))?.[1];
        return 0;
      }
      if (words.subheader.test(text)) {
        depth = /^exit/i.test(text) ? 1 : 2;
        return 1;
      }
      if (words.separator.test(text) || words.global.test(text)) depth = 0;
      return depth > 0 ? depth + line.indent : 0;
    };
  };
}

/** A pattern for lines that start with one of these phrases, in any case and spacing. */
export function anyOf(phrases: string): RegExp {
  const choices = phrases.split(',').map((phrase) => phrase.trim().replace(/ /g, '\\s+'));
  return new RegExp(`^(?:${choices.join('|')})(?:\\s|$)`, 'i');
}
