import {
  allOf,
  fileNamed,
  isCommandOutput,
  measure,
  opensWith,
  Score,
  sign,
} from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { anyOrder, anywhere, barrier, ordered } from '../order';
import { anyOf, lazy } from '../patterns';
import { braceShape, HAS_BRACE_BLOCKS } from '../syntax/brace-shape';
import { braces } from '../syntax/braces';

/** The things that nginx, BIND, dhcpd, keepalived, VyOS and SR OS define one by one. */
const UNIT =
  /^(?:server|upstream|map|zone|view|acl|subnet6?|host|lease|vrrp_instance|virtual_server|ethernet|port|interface|vprn|vpls|epipe|ies|policy-statement)$/;

/** The headers of nginx, BIND, dhcpd, F5, SR OS, keepalived and VyOS. */
const knownHeader = lazy(() =>
  anyOf(String.raw`
  "?(?:http|events|stream|server|mail|types)"?\s*(?:\{.*)?$, "?location"? [/=~^\x40"]\S*,
  upstream \S+\s*\{.*, map "?\$\S+, options\s*\{.*, (?:zone|view|acl|key) "?[\w./-]+"?(?: IN)?\s*\{.*, zone "[^"]+"(?: IN)?$,
  logging\s*\{.*, subnet6? \d\S+, shared-network, (?:host|lease) \S+\s*\{.*,
  (?:ltm|gtm|net|sys|apm|auth|cm|security) [a-z-]+ .*\{.*, configure \{, router "[^"]+" \{,
  (?:card|port) \d\S* \{, vrrp_instance, virtual_server, global_defs, multipaths \{, ethernet eth\d+ \{`),
);
const SIGNATURE = /^#(?:TMSH-VERSION:| TiMOS-)/;
/** A keyword, then values. */
const STATEMENT = /^["']?[a-z/][\w./:-]*["']?(?:[\s;{]|$)/i;

const counts = measure((head) => {
  const { lines, punctuated } = braceShape(head);
  const plain = lines.filter((line) => STATEMENT.test(line) && !/[(=<]/.test(line));
  return {
    punctuated,
    hasKnownHeader: lines.some((line) => knownHeader().test(line)),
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
];

export const serverBraces: Dialect = {
  id: 'braces',
  title: 'Configs in braces: nginx, BIND, dhcpd, keepalived',
  extension: '.conf',
  printedBy:
    /^(?:nginx\s+-T|named-checkconf|(?:tmsh\s.*)?list\s|admin\s+show\s+conf|info\b|sh\w*\s+(?:ru|conf))/i,
  signs: SIGNS,
  syntax: braces({
    kinds: 'keyword',
    isUnit: ({ kind, parent }) => UNIT.test(kind.id) || parent?.kind.id === 'configure',
  }),
  // Servers, locations, rewrites, views and access rules are tried in the order written.
  order: {
    rules: [
      anywhere(barrier('include')),
      anyOrder(`
        (?:key|acl|vrrp_instance) @$, (?:http > |stream > )?upstream @$, (?:view .* > )?zone @(?: IN)?$,
        (?:(?:group|shared-network|subnet).* > )*(?:host @|subnet6? .*)$`),
      anywhere(
        ordered(String.raw`
          listen, server_name, root, index, charset, sendfile, (?:access|error)_log, add_header,
          gzip, (?:ssl|proxy|fastcgi|client|keepalive|worker|gzip)_\w+, events$, http$, logging$`),
      ),
    ],
  },
  samples: [
    'server {\n    listen 443 ssl;\n    server_name www.example.com;\n    # static files\n    root /srv/www;\n    location /api/ {\n        proxy_pass http://192.0.2.10:8080;\n        proxy_set_header Host $host;\n    }\n}\n',
    'zone "example.com" {\n\ttype primary;\n\tallow-transfer { 192.0.2.2; };\n};\n',
  ],
};
