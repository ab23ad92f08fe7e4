import { fieldLines, nameFrom, restOfHeader } from '../../../engine/blocks/fields';
import type { Head } from '../../../engine/detect/head';
import { type Icon, Kind, kindFamily, statementKind } from '../../../engine/blocks/kind';
import { byteOf, encode, endsWord, pastBlanks, SPACE } from '../../../engine/lines/bytes';
import type { Line } from '../../../engine/lines/line';
import { startingWith } from '../../../engine/lines/matcher';
import { WordCache } from '../../../engine/lines/word-cache';
import { type End, indentation, type Opener } from '../../../engine/structures/indentation';
import type { Syntax } from '../dialect';
import { lazy } from '../patterns';
import { indentedStatements } from './indented-statements';
import { lostIndentation, restoredIndentation, type StanzaWords } from './lost-indentation';
import { HEADER_PATH } from './paths';

/** A header, and statements indented below it: Cisco's, Huawei's and those of their followers. */
export interface StanzaSyntax {
  /** The characters that start a comment. The editor writes the first. */
  readonly comments: string;
  /** A comment mark alone on its line ends the stanza above, whatever is indented below. */
  readonly isCommentSeparator?: boolean;
  /** The word that negates a statement. */
  readonly negation: RegExp;
  /** The first words of the lines that end blocks, and their initials. */
  readonly ends: { readonly initials: string; readonly words: readonly (readonly [RegExp, End])[] };
  /** A header whose body may be level with it, up to its end marker. */
  readonly unindented?: { readonly header: string; readonly end: string };
  /** By first word, the statements that are more than a plain stanza. */
  readonly special: Readonly<Record<string, Opener>>;
  /** Those that replace them in some texts. */
  readonly specialFor?: (head: Head) => Readonly<Record<string, Opener>>;
  /** For a text that has lost its indentation. */
  readonly words: () => StanzaWords;
}

/** A header of one word, such as `control-plane`, is its own name. */
export const stanzaKind = new Kind({
  id: '<first word>',
  name: (block) => restOfHeader(block) || block.header,
});
const sectionKind = new Kind({ id: 'section', icon: 'field' });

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
const INTERFACE_WORDS = ['int', 'inte', 'inter', 'interf', 'interface'];
/** A global command that splits a port. */
const BREAKOUT = 'interface breakout ';
const PRINTED_INTERFACE = encode('interface ');

function openers(
  special: Readonly<Record<string, Opener>>,
  interfaceKind: Kind,
  hasBreakouts: boolean,
): (line: Line) => Opener | undefined {
  const opensInterface: Opener = { kind: interfaceKind, alone: true };
  const known = new Map(Object.entries(special));
  for (const word of INTERFACE_WORDS) known.set(word, opensInterface);
  const words = new WordCache((word): Opener | undefined => {
    const id = word.toLowerCase();
    const isTitle = PROSE.test(word) && !KNOWN_KINDS.some((kind) => kind.id === id);
    return known.get(id) ?? (KEYWORD.test(word) && !isTitle ? { kind: kindOf(id) } : undefined);
  });
  return (line) => {
    if (line.startsWith('interface ')) {
      if (hasBreakouts && line.startsWith(BREAKOUT)) return undefined;
      return line.first !== CAPITAL_I || NAMES_INTERFACE.test(line.text)
        ? opensInterface
        : undefined;
    }
    const opener = words.first(line);
    return opener?.instead?.(line) ?? opener;
  };
}

const listNames = new WordCache((name) => name);

function listNameOf({ bytes, lead, end }: Line): string | undefined {
  const start = pastBlanks(bytes, lead + 'access-list'.length, end);
  let stop = start;
  while (stop < end && stop - start < 256 && !endsWord(bytes, stop)) stop++;
  return stop > start ? listNames.get(bytes, start, stop) : undefined;
}

const FAMILY = /^(?:ip|ipv6|mac)$/i;
const LIST_STANZA: Opener = { kind: kindOf('access-list'), alone: true };

/** Lines that each repeat the list's name are one block. Aruba's `access-list ip NAME` is a stanza. */
export const accessList: Opener = {
  kind: stanzaKind.with({ id: 'access-list', icon: 'array', name: nameFrom(/^\s*\S+\s+(\S+)/) }),
  runKey: listNameOf,
  instead: (line) =>
    FAMILY.test(listNameOf(line) ?? '') && /^\s*(?:\S+\s+){2}\S+\s*$/.test(line.text)
      ? LIST_STANZA
      : undefined,
};

export function stanzas(syntax: StanzaSyntax): Syntax {
  const { comments, special, unindented } = syntax;
  const words = lazy(syntax.words);
  const mark = byteOf(comments);
  const isLoneMark = (line: Line): boolean =>
    line.first === mark && line.at(1) <= SPACE && line.at(2) <= SPACE;
  const freeText = Object.entries(special).filter(([, { opaque }]) => opaque);
  return {
    records: 'top-level sections',
    language: 'blockwise-config',
    comments: { line: comments.charAt(0) },
    path: HEADER_PATH,
    joint: '\n',
    verb: syntax.negation,
    comparison: {},
    statements: (lines) =>
      indentedStatements(lines, comments, (text, line) =>
        freeText.find(([word]) => text.startsWith(word))?.[1].opaque?.(line()),
      ),
    settings: (block) => fieldLines(block).map((line) => line.trimStart()),
    areSettingsLines: true,
    isCuttable: (head) => !lostIndentation(head, words()),
    blocks({ asInterface }) {
      const interfaceKind = asInterface(new Kind({ id: 'interface', name: restOfHeader }));
      const ends = new WordCache((word) => syntax.ends.words.find(([is]) => is.test(word))?.[1]);
      const specialKinds = Object.values(special).map(({ kind }) => kind);
      return {
        kinds: [interfaceKind, ...specialKinds, stanzaKind, sectionKind, statementKind],
        structure: (head) => {
          const hasBreakouts = head.content.some((line) => line.startsWith(BREAKOUT));
          return indentation({
            openerOf: openers(
              { ...special, ...syntax.specialFor?.(head) },
              interfaceKind,
              hasBreakouts,
            ),
            commonest: hasBreakouts
              ? undefined
              : { prefix: PRINTED_INTERFACE, kind: interfaceKind },
            nested: sectionKind,
            comment: startingWith(comments),
            separator: syntax.isCommentSeparator ? isLoneMark : undefined,
            ends: { initials: syntax.ends.initials, of: (line) => ends.first(line) },
            unindented,
            indentOf: lostIndentation(head, words()) ? restoredIndentation(words()) : undefined,
          });
        },
      };
    },
  };
}
