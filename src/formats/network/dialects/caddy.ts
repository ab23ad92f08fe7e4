import { fileNamed, opensWith, required, Score, sign } from '../../../engine/detect/signs';
import type { Dialect } from '../dialect';
import { anyOrder, barrier } from '../order';
import { CADDY_REFERENCES } from '../references';
import { keywords } from '../signs';
import { braces } from '../syntax/braces';
import { serverBraces } from './braces';

export const caddy: Dialect = {
  id: 'caddy',
  title: 'Caddyfiles',
  extension: '.caddy',
  printedBy: /^caddy\s+fmt\b/,
  signs: [
    required('a line that ends with a brace', opensWith(/(?:^|\s)\{\s*$/, 300)),
    sign(Score.Sure, 'the name Caddyfile', fileNamed(/(?:^|[\\/.])Caddyfile(?:\.(?!md$)\w+)?$/i)),
    keywords({
      own: String.raw`
        reverse_proxy(?: [^=].*)?$, file_server(?: [^=].*)?$, php_fastcgi \S+, encode (?:gzip|zstd),
        handle_path \S+ \{, handle_errors, root \* \S+, redir \S+, respond ["/\x40\d].*, tls (?:internal|off|\S+\x40\S+),
        proxy /\S* \S+, fastcgi /\S* \S+`,
      least: 1,
      never: String.raw`(?:listen|server_name|return|import|package) [^;]*;$, [\w.]+ :?= .*`,
    }),
  ],
  hosts: [serverBraces],
  syntax: braces({
    kinds: 'keyword',
    hasPlaceholders: true,
    outermost: [
      [/^\s*\{\s*(?:#|$)/, 'options'],
      [/^\s*&?\(/, 'snippet'],
      // A file of one site may have its directives at the top.
      [/^\s*(?:\S*[.:]|localhost|\{\$)/, 'site'],
    ],
  }),
  // A site is chosen by its address. Directives may be run in the order written.
  order: {
    rules: [
      barrier(String.raw`import .*$, &?\(.*$`),
      anyOrder(String.raw`(?:[^\s.:]*[.:]|localhost).*$`),
    ],
  },
  references: CADDY_REFERENCES,
  samples: [
    'shop.example.com {\n\tencode gzip\n\theader X-Host {host}\n\troute {\n\t\tredir /old /new\n\t\treverse_proxy 192.0.2.11:8080\n\t}\n}\n\n:8080 {\n\tfile_server\n}\n',
  ],
};
