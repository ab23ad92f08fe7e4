import { unquote } from '../../engine/blocks/block';
import type { Format } from '../../engine/blocks/format';
import {
  allOf,
  fileNamed,
  isCommandOutput,
  measure,
  opensWith,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind, kindFamily, statementKind } from '../../engine/blocks/kind';
import { braces as braceStructure } from '../../engine/structures/braces';
import { WordCache } from '../../engine/lines/word-cache';
import { braceShape, HAS_BRACE_BLOCKS } from './brace-shape';
import { headerLines, headerOf, statementPairs } from './brace-text';
import { WORD_PATH } from './paths';
import { anyOf } from './stanzas';
import { BRACES_COMPARISON } from './comparison';
import { QUOTED_CONFIG } from './quotation';

/** The things that nginx, BIND, dhcpd, keepalived, VyOS and SR OS define one by one. */
const UNIT =
  /^(?:server|upstream|map|zone|view|acl|subnet6?|host|lease|vrrp_instance|virtual_server|ethernet|port|interface|vprn|vpls|epipe|ies|policy-statement)$/;

const keywordKind = new Kind({
  id: '<first word>',
  name: headerOf,
  unit: ({ kind, parent }) => UNIT.test(kind.id) || parent?.kind.id === 'configure',
  pairs: { about: 'each statement, by its first word', read: statementPairs },
});
/** For a header that starts with a name, such as F5's `/Common/web:80`. */
const blockKind = keywordKind.with({ id: 'block', icon: 'object' });

const kindOf = kindFamily(keywordKind);
const kinds = new WordCache((word) => {
  const keyword = /^"?([a-z][\w-]*)"?(?:$|[{(])/i.exec(unquote(word))?.[1];
  return keyword ? kindOf(keyword) : blockKind;
});

/** The headers of nginx, BIND, dhcpd, F5, SR OS, keepalived and VyOS. */
const KNOWN_HEADER = anyOf(String.raw`
  "?(?:http|events|stream|server|mail|types)"?\s*(?:\{.*)?$, "?location"? [/=~^@"]\S*,
  upstream \S+\s*\{.*, map "?\$\S+, options\s*\{.*, (?:zone|view|acl|key) "?[\w./-]+"?(?: IN)?\s*\{.*, zone "[^"]+"(?: IN)?$,
 
  logging\s*\{.*, subnet6? \d\S+, shared-network, (?:host|lease) \S+\s*\{.*,
  (?:ltm|gtm|net|sys|apm|auth|cm|security) [a-z-]+ .*\{.*, configure \{, router "[^"]+" \{,
  (?:card|port) \d\S* \{, vrrp_instance, virtual_server, global_defs, multipaths \{, ethernet eth\d+ \{`);
const SIGNATURE = /^#(?:TMSH-VERSION:| TiMOS-)/;
/** A keyword, then values. */
const STATEMENT = /^["']?[a-z/][\w./:-]*["']?(?:[\s;{]|$)/i;

const counts = measure((head) => {
  const { lines, punctuated } = braceShape(head);
  const plain = lines.filter((line) => STATEMENT.test(line) && !/[(=<]/.test(line));
  return {
    punctuated,
    hasKnownHeader: lines.some((line) => KNOWN_HEADER.test(line)),
    plainShare: plain.length / Math.max(1, lines.length),
    hasEndedStatement: lines.some((line) => /^\S+\s[^{]*;$/.test(line)),
  };
});
const isMostlyStatements = counts.where((it) => it.plainShare >= 0.8 && it.punctuated >= 0.2);
const hasEndedStatement = counts.where((it) => it.hasEndedStatement);

const SIGNS = [
  HAS_BRACE_BLOCKS,
  sign(Score.Sure, "F5's or Nokia's signature", opensWith(SIGNATURE)),
  sign(
    Score.Sure,
    'a known header, and a brace or semicolon on most lines',
    counts.where((it) => it.hasKnownHeader && it.punctuated >= 0.5),
  ),
  sign(
    Score.Likely,
    'a known header, and a brace or semicolon on some lines',
    counts.where((it) => it.hasKnownHeader && it.punctuated >= 0.15),
  ),
  sign(
    Score.Plausible,
    'nearly all lines are statements, with a brace or semicolon',
    allOf(
      hasEndedStatement,
      counts.where((it) => it.plainShare >= 0.9 && it.punctuated >= 0.9),
    ),
  ),
  // A name alone is too little: sound cards and much else are described in a `.conf` with braces.
  sign(
    Score.Plausible,
    "statements, and a config's file name",
    allOf(fileNamed(/\.(?:conf|cfg)$/i), hasEndedStatement, isMostlyStatements),
  ),
  sign(
    Score.Plausible,
    'statements, from a command that prints a config',
    allOf(isCommandOutput, isMostlyStatements),
  ),
  QUOTED_CONFIG,
];

export const braces: Format = {
  id: 'braces',
  title: 'Configs in braces: nginx, BIND, dhcpd, F5 BIG-IP, Nokia SR OS MD-CLI',
  language: 'blockwise-braces',
  extension: '.conf',
  kinds: [keywordKind, blockKind, statementKind],
  records: 'top-level blocks',
  signs: SIGNS,
  printedBy:
    /^(?:nginx\s+-T|named-checkconf|(?:tmsh\s.*)?list\s|admin\s+show\s+conf|info\b|sh\w*\s+(?:ru|conf))/i,
  structure: () => braceStructure(() => ({ kindOf: (line) => kinds.first(line) })),
  headerLines,
  path: WORD_PATH,
  comparison: BRACES_COMPARISON,
  samples: [
    'server {\n    listen 443 ssl;\n    server_name www.example.com;\n    # static files\n    root /srv/www;\n    location /api/ {\n        proxy_pass http://192.0.2.10:8080;\n        proxy_set_header Host $host;\n    }\n}\n',
    'zone "example.com" {\n\ttype primary;\n\tallow-transfer { 192.0.2.2; };\n};\n',
    'ltm pool /Common/web {\n    members {\n        /Common/a:80 { }\n    }\n    monitor http\n}\n',
    'configure {\n    port 1/1/1 {\n        admin-state enable\n    }\n}\n',
  ],
};
