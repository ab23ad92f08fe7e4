import { type ArmouredKind, QUOTED, type SecretKind } from './secret-kind';

// The secrets that logs and any other text may hold.

/** The end of a name such as `db_password`, `clientSecret` or `X-Api-Key`. */
const SECRET_NAME = String.raw`(?:pass(?:word|wd|phrase)|(?<![a-z])(?:pass|pwd|psk)|secret|(?<!(?:next|page|continuation|sync)[_-]?)token|credentials?|(?:api|access|account|secret|private|shared|auth|authentication|encryption|signing|master|license|md5|preshared|static)[_.-]?key|(?:trap|snmp|r[ow])[._-]?community)(?:[_-]?hash|\d)?`;

/** What says that a secret is absent, hidden already, or taken from elsewhere. */
const NO_VALUE =
  /^(?:null|nil|none|true|false|yes|no|on|off|undefined|[*x#.-]+|[{[(].*|\$\{?\w+\}?|%s|\?|<[^>]*>)$/i;

function text(source: string): RegExp {
  return new RegExp(source, 'dgi');
}

export const TEXT_SECRETS: readonly SecretKind[] = [
  {
    what: 'passwords in URLs',
    in: 'text',
    hint: /:\/\/[^\s/]{0,300}@|[?&](?:sig|x-amz-s|key=)/,
    patterns: [
      text(String.raw`://[^\s/:@"']{0,200}:([^\s/"'?#]{1,300})@`),
      text(String.raw`[?&](?:sig|signature|x-amz-signature)=([^\s&"']+)`),
      text(String.raw`[?&]key=([\w-]{20,})`),
    ],
    except: NO_VALUE,
    samples: [
      'connecting to postgres://shop:«made@Up»@db.example.com:5432/shop',
      'redis://:«madeUp»@cache and https://example.com:8443/a@b and ssh://git@example.com/',
    ],
  },
  {
    what: 'authorization headers',
    in: 'text',
    hint: /authorization|bearer/,
    patterns: [
      text(
        String.raw`authorization\\?["']?\s{0,9}[:=]>?\s{0,9}[["'\\]{0,4}(?:basic|bearer|token|negotiate|ntlm|apikey|splunk) ([^\s"'\\,;\]]+)`,
      ),
      text(
        String.raw`authorization\\?["']?\s{0,9}[:=]>?\s{0,9}[["'\\]{0,4}((?=[a-z]{0,99}\d)[\w+/.~=-]{16,})(?![\w+/.~=-]| \w+=)`,
      ),
      text(String.raw`authorization\b.{0,400}?\b(?:response|signature)=\\?"?([\w%+/=]+)`),
      text(String.raw`\bbearer ((?=[a-z]{0,99}[\d._-])[\w+/.~=-]{16,})`),
    ],
    except: NO_VALUE,
    samples: [
      'sent Authorization: Bearer «madeUp» to the shop',
      '{"headers":{"authorization":"Basic «bWFkZTp1cA==»"}}',
      'authorization: failed for the bearer of bad news',
    ],
  },
  {
    what: 'cookies',
    in: 'text',
    hint: /cookie/,
    patterns: [
      text(String.raw`set[-_]cookie\\?["']?\s{0,9}[:=]\s{0,9}[["'\\]{0,4}[\w.%-]+=([^\s;"'\\]+)`),
      text(
        String.raw`=(?<=(?<!set[-_])cookies?\\?["']?\s{0,9}[:=]\s{0,9}[["'\\]{0,4}(?:[\w.%-]{1,99}=[^\s;"']{0,4096}; ?){0,50}[\w.%-]{1,99}=)([^\s;"'\\]+)`,
      ),
    ],
    samples: [
      'Cookie: sid=«madeUp»; theme=«dark» status=200',
      'Set-Cookie: sid=«madeUp»; Path=/; Max-Age=60',
    ],
  },
  {
    what: 'tokens of a known shape',
    in: 'text',
    hint: /eyJ|A[KS]IA|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|[sr]k[_-]|AIza|npm_|pypi-|hv[sb]\.|SG\.|hf_|hooks\.slack/,
    patterns: [
      /(?<![\w-])(eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*)/dg,
      /\b(A[KS]IA[A-Z\d]{16}|AIza[\w-]{35})(?![\w-])/dg,
      /(?<![\w-])((?:gh[pousr]_|github_pat_|npm_|hf_|[sr]k_(?:live|test)_)\w{20,})/dg,
      /(?<![\w-])((?:glpat-|xox[a-z]-|sk-(?=[\w-]{0,40}[A-Z])|pypi-AgE|hv[sb]\.|SG\.[\w-]{20,30}\.)[\w-]{20,})/dg,
      /hooks\.slack\.com\/services\/([\w/]+)/dg,
    ],
    samples: [
      'got «eyJtYWRlIjoxfQ.eyJ1cCI6Mn0.bWFkZVVw» from «AKIAMADEUPMADEUP0000»',
      'cloning with «ghp_madeUpMadeUpMadeUpMadeUp» for task-runner-with-a-long-name',
    ],
  },
  {
    what: 'pairs and JSON keys with the name of a secret',
    in: 'text',
    hint: /pass|pwd|psk|secret|token|credential|key|sess|community/,
    patterns: [
      // JSON inside a JSON string has its quotes escaped.
      text(String.raw`${SECRET_NAME}\\"\s{0,9}:\s{0,9}\\"((?:[^"\\]|\\[^"])+)\\"`),
      text(String.raw`${SECRET_NAME}["']\s{0,9}(?::|=>?)\s{0,9}(${QUOTED}|[^\s,}\]]+)`),
      text(String.raw`(?<=[?&][\w.-]{0,40})${SECRET_NAME}=([^\s&"']+)`),
      text(String.raw`(?<=;[\w .-]{0,40})${SECRET_NAME}=([^\s;"']+)`),
      text(
        String.raw`(?<![?&;][\w.-]{0,40})${SECRET_NAME}=(?!=)(${QUOTED}|\\".{1,400}?\\"|(?:(?![,;&][\w.-]{1,40}=)[^\s"])+?(?=[,;)\]}']{0,3}(?:[\s"]|$)|[,;&][\w.-]{1,40}=))`,
      ),
      // A firewall numbers its sessions, and a web server's ids are long.
      text(String.raw`sess(?:ion)?[_-]?id["']?[:=] ?["']?([\w-]{16,})`),
      text(String.raw`<(?:\w+[:_-])?${SECRET_NAME}>([^<]+)</`),
    ],
    except: new RegExp(
      `${NO_VALUE.source}|^/(?:home|root|usr|var|etc|tmp|opt|srv|mnt|run|Users)\\b|^/$`,
      'i',
    ),
    samples: [
      'login user=ann password=«madeUp» ok=true tokens=12 bypass=1 PWD=/home/ann',
      'GET /a;jsessionid=«0123456789ABCDEF0123» sessionid=1138',
      'GET /a?api_key=«madeUp»&page=2 HTTP/1.1',
      '{"user":"ann","password":"«made \\"up\\"»","clientSecret": "«madeUp»","token":null}',
      '{"body":"{\\"password\\":\\"«madeUp»\\"}"}',
      'Server=db;User Id=ann;Password=«madeUp»;Pooling=true',
      'User(name=ann, password=«madeUp», age=7) <password>«madeUp»</password>',
      '/interface wireless security-profiles\nadd name=a wpa2-pre-shared-key="«made up»" mode=x',
      '/ppp secret\nadd name=ann password=\\\n    «madeUp» service=pppoe',
    ],
  },
  {
    what: 'settings and headers with the name of a secret',
    in: 'text',
    hint: /pass|pwd|psk|secret|token|credential|key|community/,
    patterns: [
      // A line of its own, as in YAML, INI and LDIF.
      text(
        String.raw`^[\s#;-]{0,99}[\w.-]{0,60}${SECRET_NAME}\s{0,40}(?:::?|\s=|=(?=\s))\s{0,9}(?![|>][+-]?\s*$)(${QUOTED}|[^\s:=].{0,4096}?)(?=[;,]?\s{0,99}$|\s#)`,
      ),
      // In a sentence, a word after the colon is more often prose, unless it ends the line or has a digit.
      text(
        String.raw`\b[\w-]{0,40}${SECRET_NAME}(?:: | = )(${QUOTED}|(?=[^\s,;]{0,99}\d)[^\s,;]+)`,
      ),
      text(
        String.raw`(?:password|passwd|passphrase|api[_-]?key|x-[\w-]{1,30}-token): ([^\s,;]+)(?=[,;]|\s{0,9}$| [\w-]+[:=])`,
      ),
    ],
    except: NO_VALUE,
    samples: [
      'db:\n  password: «made up»\n  user: ann',
      '[client]\npassword = «madeUp»\nPrivateKey = «bWFkZVVw=»',
      'userPassword:: «bWFkZVVw»',
      '10:00:00 DEBUG sent X-Api-Key: «madeUp»',
      'Password: \n10:00:00 WARN bad password: too short',
    ],
  },
];

export const ARMOURED_SECRETS: readonly ArmouredKind[] = [
  {
    what: 'private keys',
    hint: /BEGIN /,
    first:
      /-{4,5} ?BEGIN (?:[A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?|OpenVPN (?:Static|tls-crypt-v2 \w+) key(?: V1)?) ?-{4,5}/,
    last: /-{4,5} ?END /,
    samples: [
      '-----BEGIN RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\n\n«bWFkZVVwbWFkZVVwbWFkZVVw»\n«bWFkZQ==»\n-----END RSA PRIVATE KEY-----',
      '    set private-key "-----BEGIN PRIVATE KEY-----\n«bWFkZVVwbWFkZVVw»\n-----END PRIVATE KEY-----"\n    set range global',
      '{"pem":"-----BEGIN PRIVATE KEY-----«\\nbWFkZVVw\\n»-----END PRIVATE KEY-----\\n"}',
      '-----BEGIN CERTIFICATE-----\nbWFkZVVwbWFkZVVw\n-----END CERTIFICATE-----',
    ],
  },
  {
    what: "PuTTY's private keys",
    hint: /Private-Lines/,
    first: /^Private-Lines: \d+/,
    last: /^Private-MAC:/,
    samples: ['Private-Lines: 1\n«bWFkZVVwbWFkZVVw»\nPrivate-MAC: 0123'],
  },
];
