import type { Dialect } from '../dialect';
import { anyOrder, anywhere, barrier, ordered } from '../order';
import { HAPROXY_REFERENCES } from '../references';
import { keywords } from '../signs';
import { keywordSections } from '../syntax/sections';

const PROXY = 'frontend|backend|listen';
const OTHER =
  'userlist|peers|resolvers|mailers|cache|program|http-errors|ring|log-forward|fcgi-app|acme';

export const haproxy: Dialect = {
  id: 'haproxy',
  title: 'HAProxy',
  extension: '.cfg',
  printedBy: /^haproxy\b/,
  signs: [
    keywords({
      own: String.raw`global$, defaults(?: \S+)?$, frontend [^\s={]+, backend [^\s={]+$, listen [^\s={;]+(?: \S+:\d+)?$`,
      least: 1,
      also: String.raw`
        mode (?:http|tcp)$, (?:default|use)_backend \S+, balance \S+, maxconn \d+, timeout \w+ \d\w*,
        bind \S*:\d+, server \S+ \S+:\d+`,
      never: String.raw`(?:server|http|location .*|backend \S+) \{$, \w+ = .*`,
    }),
  ],
  syntax: keywordSections({
    header: String.raw`(global$|(?:defaults|crt-store|traces)(?!\S)|(?:${PROXY}|${OTHER})(?= ))\s*(\S*)`,
    setting: String.raw`(\S+)\s*(.*)`,
  }),
  order: {
    rules: [
      // A proxy takes the defaults above it.
      barrier(String.raw`defaults(?: @)?$`),
      anywhere(barrier(String.raw`\.(?:if|elif|else|endif)`)),
      anyOrder(`global$, (?:${PROXY}|${OTHER}) .*$`),
      anywhere(
        ordered(
          '(?:timeout|option|stats) @, mode, balance, maxconn, retries, bind, log, daemon, user, group',
        ),
      ),
    ],
    inParts: 'global$',
  },
  references: HAPROXY_REFERENCES,
  samples: [
    'global\n    maxconn 2000\n\ndefaults\n    mode http\n\nfrontend shop\n    bind :443\n    use_backend api if { path_beg /api }\n    use_backend web if { path_beg / }\n\nbackend web\n    server a 192.0.2.11:80 check\n',
  ],
};
