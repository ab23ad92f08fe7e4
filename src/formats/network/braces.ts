import { unquote } from '../../engine/blocks/block';
import { Fit, type Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { Kind, kindFamily, statementKind } from '../../engine/blocks/kind';
import { braces as braceStructure } from '../../engine/structures/braces';
import { WordCache } from '../../engine/lines/word-cache';
import { braceShape } from './brace-shape';
import { headerLines, headerOf, statementPairs } from './brace-text';
import { WORD_PATH } from './paths';
import { anyOf } from './stanzas';
import { BRACES_COMPARISON } from './comparison';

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

function detect(head: Head): Fit {
  const shape = braceShape(head);
  if (!shape) return Fit.None;
  const { lines, punctuated } = shape;
  const known = lines.filter((line) => KNOWN_HEADER.test(line)).length;
  if (head.opensWith(SIGNATURE)) return Fit.Sure;
  if (known > 0 && punctuated >= 0.5) return Fit.Sure;
  if (known > 0 && punctuated >= 0.15) return Fit.Likely;
  const plain = lines.filter((line) => STATEMENT.test(line) && !/[(=<]/.test(line)).length;
  const ended = lines.filter((line) => /^\S+\s[^{]*;$/.test(line)).length;
  const isConfig = plain >= lines.length * 0.9 && punctuated >= 0.9 && ended > 0;
  // A name alone is too little: sound cards and much else are described in a `.conf` with braces.
  const named = (ended > 0 && /\.(?:conf|cfg)$/i.test(head.fileName)) || head.command !== undefined;
  if (named && plain >= lines.length * 0.8 && punctuated >= 0.2) return Fit.Plausible;
  return isConfig ? Fit.Plausible : Fit.None;
}

export const braces: Format = {
  id: 'braces',
  title: 'Configs in braces: nginx, BIND, dhcpd, F5 BIG-IP, Nokia SR OS MD-CLI',
  language: 'blockwise-braces',
  extension: '.conf',
  kinds: [keywordKind, blockKind, statementKind],
  records: 'top-level blocks',
  detect,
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
