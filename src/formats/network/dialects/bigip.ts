import type { Dialect } from '../dialect';
import { anyOrder, ordered } from '../order';
import { keywords, signature } from '../signs';
import { braces } from '../syntax/braces';
import { lastOf, otherwise } from '../vocabulary';
import { serverBraces } from './braces';

const MODULE = '(?:ltm|gtm|net|sys|apm|asm|auth|cm|security|cli|analytics|pem|wom)';

export const bigip: Dialect = {
  id: 'bigip',
  title: 'F5 BIG-IP',
  extension: '.conf',
  printedBy: /^(?:(?:tmsh\s.*)?list\s|sh\w*\s+ru)/i,
  signs: [
    signature('a TMSH version line', /^#TMSH-VERSION:/),
    keywords({
      own: String.raw`ltm [a-z-]+ .*\{.*, gtm [a-z-]+ .*\{.*, net (?:self|vlan|interface|route) \S+ \{.*, sys [a-z-]+ .*\{.*`,
      least: 1,
    }),
  ],
  hosts: [serverBraces],
  syntax: braces({ kinds: 'keyword', interfaces: ['net interface *'] }),
  hostname: ['sys global-settings > hostname (@)'],
  interfaces: {
    description: ['description (.*)'],
    mtu: [String.raw`mtu (\d+)`],
    shutdown: [lastOf('disabled', 'enabled'), otherwise(false)],
  },
  order: {
    rules: [
      ordered(`${MODULE} (?:rule|script|icall script) .*`),
      anyOrder(`${MODULE} .*$, ltm pool .* > members > @$`),
      ordered(`${MODULE} .* > @`),
    ],
  },
  samples: [
    'ltm pool /Common/web {\n    members {\n        /Common/a:80 { }\n    }\n    monitor http\n}\nnet interface 1.2 {\n    disabled\n}\n',
  ],
};
