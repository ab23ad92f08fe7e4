import { anyOf, QUOTED, type SecretKind, type Section, statement } from './secret-kind';

// The secrets of device and server configs. Vendors borrow each other's words, so a kind serves all.

/** Words that say how the secret after them is stored. */
const ENCODINGS = anyOf(`
  enc cipher simple irreversible-cipher plain plaintext ciphertext encrypted unencrypted clear
  hash hashed ascii hex ascii-text hexadecimal pass-phrase local remote encrypt
  md5 sha sha-?1 sha-?256 sha-?384 sha-?512 scrypt hmac-[a-z\\d-]+ cmac-[a-z\\d-]+`);
/** What other vendors write after a password. Without these, it is the rest of the line. */
const TRAILERS = anyOf(`
  role privilege level encrypted pbkdf2 nt-encrypted mschap hash hash2 address hostname expire
  authentication accounting timeout port auth-port acct-port vrf sshkey nopassword access-class`);

/** People also choose `key`, `secret` and `password` as their secret, so those count only before another. */
const HOW = String.raw`(?:(?:\d|10|101|${ENCODINGS}|(?:key|secret|password)(?! ${TRAILERS}\b)|(?:level|role|privilege|type) \S+) ){0,5}`;

/** What follows such a keyword in a setting about secrets, or in a sentence. */
const NOT_A_SECRET = new RegExp(
  `^(?:\\d|[{[=]|--[a-z-]+|${ENCODINGS}|${anyOf(`
    enabled? disabled? none on off yes no true false default required? optional prompt
    encryption encryption-key recovery policy strength-check secure-mode complexity history aging
    expires? expiry expiration lifetime length (?:min|max)(?:imum)?(?:-[a-z-]+)? composition format
    change change-type alert attributes management authentication keychain key-chain chain mode
    rsa dsa ecdsa generate zeroize config-key address hostname manager operator all user-name
    algorithm cryptographic-algorithm null text message-digest level privilege timeout radius tacacs
    hardening authorization accounting auth ro rw
    is are was for to of and or not in by with must will has that the`)})$`,
);

const PASSWORD_WORDS = String.raw`(?!no|-)[\w-]{0,40}(?:password|passwd|passphrase|secret)(?:[2-5]|-hash)?|(?:auth-|priv-)?pwd|bkup-passwords|phash|psksecret(?:-remote)?|auth_pass|bindpw|rootpw|requirepass|masterauth`;
const KEY_WORDS = anyOf(`
  key-string key-octet-string authentication-key hello-authentication-key privacy-key
  pre-?shared-?key shared[-_]key virtual-controller-key cisco-authentication wireless-key\\d? wpa-psk wpa2?-(?:preshared|pre-shared)-key (?<!authentication\\s)psk md5-key encrypted-key plaintext-key auth-key
  authkey enckey encryption-key api-key cak sak auth-string auth-key-data md5-authentication-key`);

const SNMP_SECTION: Section = { header: /^(?:sys )?snmp(?:-server)?\b(?: ?\{)?\s*$/i };

const PASSWORDS: readonly SecretKind[] = [
  {
    what: 'passwords and their hashes',
    in: 'statements',
    hint: /passw|pwd|passphrase|secret|phash|_pass|pw\s|requirepass|masterauth|account\s|system\s+user/,
    patterns: [
      statement(`(?:${PASSWORD_WORDS}) ${HOW}@`),
      statement(`^password (?:manager|operator|port-access) (?:user-name \\S+ )?${HOW}@`),
      statement(`^(?:create|configure) account (?:\\S+ ){1,2}encrypted @`),
      statement('^create account (?:admin|user) \\S+ @\\s*$'),
      statement('^(?:add|set) system user \\S+ (?!-)@'),
    ],
    except: NOT_A_SECRET,
    samples: [
      'enable secret level 15 9 «madeUp»\nusername ops privilege 15 password 7 «0822455D0A16»',
      'username ops password 5 «madeUp» role network-admin\nenable password «madeUp» pbkdf2',
      'enable password «secret»\ncrypto isakmp key «secret» address 192.0.2.2\n password «$ecret»',
      'enable password ***** pbkdf2\nusername ops secret 5 <removed>',
      '#option radiussecret «madeUp»\n  key-string password «0822455D» cryptographic-algorithm MD5',
      'username ops\u00a0secret «voilàUp» role ops',
      'line vty 0 4\n password «cisco»\n login',
      'sw1(config)#username ops secret «madeUp»',
      '[HUAWEI-aaa]local-user ops password irreversible-cipher «ma"de;Up»',
      'Mar  1 10:00:00: %PARSER-5-CFGLOG_LOGGEDCMD: User:ops  logged command:enable secret «madeUp»',
      '! neighbor 192.0.2.2 password «madeUp»',
      '    encrypted-password "«made up»"; ## SECRET-DATA',
      "set system login user ops authentication plaintext-password '«made up»'",
      '        set password ENC «bWFkZVVw==»\n        set psksecret "«madeUp»"',
      'password manager user-name "ops" sha1 "«0123456789abcdef»"',
      'create account admin ops encrypted "«madeUp»"\nadd system user ops «0123abc» -encrypted',
      'set mgt-config users ops phash «madeUp»\nset user admin password-hash «madeUp»',
      "\toption password '«madeUp»'\n    user ops insecure-password «madeUp»",
      ' description password desk\n neighbor 192.0.2.2 description secret lab',
      'service password-encryption\npassword encryption aes\nno password strength-check',
      'Mar  1 10:00:00 host sshd[7]: Failed password for root from 192.0.2.9',
      'set system login message "your password expires soon"',
    ],
  },
  {
    what: 'passwords with spaces, which Cisco takes to the end of the line',
    in: 'statements',
    hint: /password|secret|key/,
    if: new RegExp(
      String.raw`^(?!.*\s(?:${TRAILERS}|[!#])(?:\s|$))[^;{"']*$|^username \S+ privilege \d+ \S+ 0 `,
      'i',
    ),
    patterns: [
      statement(
        String.raw`(?:password|secret|set-key ascii) 0 (\S+(?: (?!password|secret)\S+){1,20})(?= password| secret|\s*$)`,
      ),
      statement(
        String.raw`^(?:(?:enable|username \S+(?: privilege \d+)?|neighbor \S+) (?:password|secret)(?: 0)?|key-string(?: 0)?|(?:password|key|wpa-psk ascii) 0|(?:tacacs|radius)-server key(?: 0)?) (?!\d{1,3}\s|${ENCODINGS}\s|password\s)(\S+(?: \S+){1,20})\s*$`,
      ),
    ],
    samples: [
      'enable password «made up words»\n  key-string 0 «made up»',
      'key-string 7 «0822455D0A16»',
    ],
  },
  {
    what: 'options of commands',
    in: 'statements',
    hint: /\s--?[a-z-]*(?:pass|secret|key|token|psk|community)|\s-[up]|sshpass/,
    patterns: [
      statement(
        '--?[a-z-]{0,40}(?:password|passphrase|passcrypt|secret|radkey|keyvalue|snmpcommunity|token|api-?key|psk) (?!-)@',
      ),
      statement(String.raw`curl (?:\S+ ){0,20}?(?:-u|--user) ["']?[^\s:]{1,100}:([^\s"']+)`),
      statement(String.raw`sshpass -p\s*@`),
      statement(String.raw`(?:mysql\w*|mariadb) (?:\S+ ){0,20}?-p(?!\s)@`),
    ],
    except: /^(?:on|off|enabled|disabled|\$\{?\w+\}?)$/i,
    samples: [
      'add authentication OAuthIdPProfile p -clientSecret «madeUp» -sendPassword OFF',
      'add authentication radiusAction r -serverIP 192.0.2.5 -radKey «0123abc» -encrypted',
      'ops@host:~$ curl -s -u ann:«madeUp» https://example.com/',
      '$ mysql -u ann -p«madeUp» shop\n$ mysql -u ann -p shop',
    ],
  },
];

const KEYS: readonly SecretKind[] = [
  {
    what: 'routing, IPsec and wireless keys',
    in: 'statements',
    hint: /key|psk|md5|authentication|[cs]ak\s|auth-string|hmac|simple/,
    patterns: [
      statement(
        String.raw`${KEY_WORDS} (?:(?:address|hostname) (?:\S+ ){1,3}(?=key\s))?(?:\d+ (?=md5|hmac|sha|cmac|type|aes))?(?:\d+ (?:type \S+ )?value )?(?:set-key )?${HOW}(?!\d+ key\s)@`,
      ),
      statement(
        String.raw`(?:message-digest-key|ntp key|key-id) \d+ (?:\S+ )??(?:md5|sha\S*|hmac\S*|key) ${HOW}@`,
      ),
      statement(
        String.raw`(?:md5|authentication-key|keyid) \d+ (?:type \S+ )?(?:key|value) ${HOW}@`,
      ),
      statement(
        String.raw`authentication-mode (?:md5|simple|hmac-\S+|sha\S*) (?:(?:key-id )?\d+ |usual |rfc\d+ |nonstandard )?${HOW}@`,
      ),
      statement(String.raw`(?:area|domain|isis)[-\s]authentication-mode \S+ ${HOW}@`),
      statement(
        String.raw`^(?:standby|vrrp|glbp|ip nhrp|ipv6 nhrp) (?:\d+ )?(?:peer )?authentication (?:text )?(?!md5|ietf-md5)@`,
      ),
      statement('^authentication (?:text|simple) @'),
      statement(String.raw`^(?:crypto isakmp|isakmp|failover(?: ipsec)?|cluster) key ${HOW}@`),
      statement(String.raw`^key config-key password-encrypt(?:ion)? @`),
      statement(
        String.raw`ipsec spi \d+ (?:esp \S+ (?:\d{1,3} )?(?:([\da-f]{16,}) )?)?(?:md5|sha1) (?:\d )?@`,
      ),
      statement(String.raw`(?:wpa2?|akm) psk set-key ${HOW}@`),
      statement(String.raw`^encryption (?:vlan \d+ )?key \d size \S+ (?:\d )?@`),
      statement(String.raw`^(?:set )?(?:private-key|key\d?|wep-key\d?) ENC @`),
      statement(
        String.raw`(?:private[-_]key|private key|preshared_key) ["']?(\w[\w+/]{15,}=*)(?![^\s"';])`,
      ),
      statement(String.raw`key [0678] (?=[a-z]{0,40}\d)([\w+/=$]{6,})(?!\S)`),
    ],
    except: NOT_A_SECRET,
    samples: [
      ' ip ospf message-digest-key 1 md5 7 «0822455D0A16»\n ip ospf authentication-key «madeUp»',
      'key chain KEYS\n key 1\n  key-string «madeUp»\n  cryptographic-algorithm hmac-sha-256',
      'ntp authentication-key 10 md5 «0822455D0A16» 7\nntp trusted-key 10',
      'crypto isakmp key «madeUp» address 192.0.2.2\n pre-shared-key address 192.0.2.2 key «madeUp»',
      ' ikev2 remote-authentication pre-shared-key «madeUp»\n authentication pre-share',
      ' standby 1 authentication «madeUp»\n standby 2 authentication md5 key-chain KEYS',
      'set security ike policy P pre-shared-key ascii-text "«madeUp»"',
      'set protocols ospf area 0 interface lo0.0 authentication md5 1 key "«madeUp»"',
      ' ospf authentication-mode md5 1 cipher «madeUp»\n authentication-mode aaa',
      ' security wpa2 psk pass-phrase «madeUp» aes\n security wpa psk set-key ascii 0 «madeUp»',
      "set vpn ipsec site-to-site peer a authentication pre-shared-secret '«madeUp»'",
      "    wpa-psk «madeUp»\nset vpn ipsec authentication psk branch secret '«madeUp»'",
    ],
  },
  {
    what: 'RADIUS and TACACS keys',
    in: 'statements',
    hint: /key/,
    if: /radius|tacacs|^(?:server(?:-private)?|client|host|key|pac|server-key|primary|secondary|option|set (?:\w+-)?key)\s/i,
    patterns: [
      statement(String.raw`(?:radius|tacacs)\S* (?:\S+ ){0,16}?key ${HOW}@`),
      statement(
        String.raw`^(?:server-private|client|host|primary|secondary) (?:\S+ ){1,12}?(?:server-)?key ${HOW}@`,
      ),
      statement(`^(?:key (?:authentication|accounting|authorization)|server-key|pac key) ${HOW}@`),
      // A number alone is the id of a key, and a name before a brace or a file's name is no key.
      statement(
        String.raw`^(?:set |option )?(?:(?:secondary|tertiary)-)?key (?!(?:\d+|"?\S+\.(?:key|pem)"?);?\s*$|\S+ \{|\d+ (?:secret|start-time)|chain\s|config-key\s)${HOW}@`,
      ),
      statement(String.raw`^option key\d? @`),
    ],
    except: NOT_A_SECRET,
    samples: [
      'tacacs-server host 192.0.2.5 key 7 «0822455D0A16»\nradius-server key «madeUp»',
      'radius server A\n address ipv4 192.0.2.5\n key «madeUp»',
      ' server-private 192.0.2.5 timeout 2 key «madeUp»\n client 192.0.2.6 server-key 7 «0822455D»',
      'radius-server host 192.0.2.5 key ciphertext «madeUp» vrf mgmt',
      'radius-server key «RADiUs»',
      ' key authentication cipher «madeUp»',
      "\toption key '«12345678»'",
      'key "transfer" {\nkey server.key\n tunnel key 100',
    ],
  },
  {
    what: 'keys that are numbers',
    in: 'statements',
    hint: /key/,
    within: { header: /^(?:tacacs|radius|aaa)[\s-]server\b/i },
    patterns: [statement(String.raw`^key (\d{2,})\s*$`)],
    samples: ['tacacs server A\n key «123456»\nkey chain B\n key 10'],
  },
];

const COMMUNITY = String.raw`(?:(?:\d|(?<=snmp-agent community )(?:read|write)|readonly|readwrite|cipher|simple|clear|encrypted|hex|create|add|delete|community-name) ){0,3}`;

const SNMP: readonly SecretKind[] = [
  {
    what: 'SNMP communities and keys',
    in: 'statements',
    hint: /snmp|community/,
    if: /^(?!\/snmp).*snmp|^r[ow]community/i,
    patterns: [
      statement(
        `(?:(?:snmp-|notify-)?community(?:-name|-string|-map)?|-communityName|r[ow]community6?|trap-group) ${COMMUNITY}@`,
      ),
      statement(
        String.raw`^snmp-server host (?!.*\scommunity\s)\S+ (?:(?:vrf \S+|traps?|informs?|version (?:1|2c?)|clear|encrypted) ){0,5}(?!(?:version|vrf|use-vrf|filter-vrf|source-interface|traps?|informs?|community|udp-port|poll|[\d.]+)(?:\s|$))@`,
      ),
      statement(`securityname ${COMMUNITY}@(?! v3)`),
      statement(`snmpv3 add community \\S+ name @`),
    ],
    except: /^(?:[{[]|complexity-check)$/i,
    samples: [
      'snmp-server community «public» RO 10\nsnmp-server host 192.0.2.5 version 2c «public» config',
      'snmp-server host 192.0.2.5 version 3 priv ops\nsnmp-server enable traps',
      'snmp-server host inside 192.0.2.5 community «madeUp» version 2c',
      'snmp-agent community read cipher «madeUp»\nset snmp community «madeUp» authorization read-only',
      '/configure system security snmp community "«madeUp»" version v2c',
      'configure snmp add community readonly «madeUp»',
      ' set community 64500:1 additive\nip community-list standard A permit 64500:1',
    ],
  },
  {
    what: 'SNMPv3 keys',
    in: 'statements',
    hint: /snmp/,
    patterns: [
      statement(
        String.raw`(?:auth|authentication|authentication-mode) (?:encrypted )?(?:md5|sha\S*) (?:(?:256|384|512|auth-pass|auth-encrypted|localized-key) )?${HOW}@`,
      ),
      statement(
        String.raw`(?:priv|privacy|privacy-mode) (?:encrypted )?(?:(?:aes|3?des)\S{0,8} )?(?:(?:128|192|256|priv-pass|privacy-encrypted|localized-key) )?(?<=(?:md5|sha|des|aes)[^]{0,400})${HOW}@`,
      ),
      statement('(?:authpwd|privpwd|auth-pass-phrase|privacy-pass-phrase)(?:-hashed)? @'),
    ],
    except: NOT_A_SECRET,
    samples: [
      'snmp-server user ops G v3 auth sha «madeUpOne» priv aes 128 «madeUpTwo» access 10',
      'snmp-server user ops network-admin auth md5 «0x0123» priv «0x4567» localizedkey',
      'snmp-server group G v3 priv read ALL',
    ],
  },
  {
    what: 'communities in an SNMP block',
    in: 'statements',
    hint: /community|trap-group/,
    within: SNMP_SECTION,
    patterns: [statement('(?:community(?:-name)?|trap-group) @')],
    except: /^\{$/,
    samples: [
      'snmp {\n    community «madeUp» {\n        authorization read-only;\n    }\n}\npolicy-options {\n    community MARK members 64500:1;\n}',
    ],
  },
  {
    what: "FortiOS's communities",
    in: 'statements',
    hint: /name/,
    within: {
      header: /^config (?:system snmp |switch-controller snmp-)community/,
      until: /^end\b/,
    },
    patterns: [statement('^set name @')],
    samples: [
      'config system snmp community\n    edit 1\n        set name "«madeUp»"\n        config hosts\n        end\n    next\nend\nconfig firewall policy\n    edit 1\n        set name "web"',
    ],
  },
  {
    what: "RouterOS's communities",
    in: 'statements',
    hint: /name=/,
    within: { header: /^\/snmp[\s/]community/, until: /^\// },
    patterns: [statement('name=@')],
    samples: ['/snmp community\nadd addresses=::/0 name=«madeUp»\n/system identity\nset name=r1'],
  },
];

const OTHERS: readonly SecretKind[] = [
  {
    what: 'whatever a device has encrypted',
    in: 'text',
    hint: /\$\w{1,12}\$|%[\^$@+]|@%@|\sENC\s|-AQ==|JDJ[a-z]J|SECRET-DATA/,
    patterns: [
      // The forms of crypt(3), and Cisco's, Juniper's and H3C's, which look the same.
      /(?<![^\s"':=>,(}])(\$(?:[15-9]|1[a-d4]|2[abxy]|[chy]|sha1|sha512|apr1|argon2i?d?|pbkdf2)\$[\w./+$=,-]{6,})(?![^\s"';:\\<)^])/dg,
      /(%\^%#\S{8,400}?%\^%#|%\$%\$\S{8,400}?%\$%\$|%@%@\S{8,400}?%@%@|@%@%\S{8,400}?@%@%|%\+%#\S{8,400}?%\+%#)/dg,
      /\bset \S{1,60} ENC (\S+)/dg,
      /(?<!\S)(JDJ[a-z]J[\w+/]{60,}=*|-AQ==[\w+/=]+)/dg,
      new RegExp(String.raw`(?<!\S)(${QUOTED}); ## SECRET-DATA`, 'dg'),
    ],
    samples: [
      'ops:«$6$madeUp$madeUpHash»:19000:0:::',
      '    value "«$9$madeUpText»"; ## SECRET-DATA',
      ' radius-server shared-key cipher «%^%#made"Up;Text%^%#»',
      '    set sae-password ENC «bWFkZVVw»\n  key «-AQ==bWFkZVVw»;',
      '+\n#$$1$II?FF@@BB5$9$ABCDEFG#',
      'The price rose from $5$ to $6.',
    ],
  },
  {
    what: 'long runs of hex after the name of a secret',
    in: 'statements',
    hint: /[\da-f]{32}/,
    if: /password|secret|\spsk\s|\sencrypt\s|snmp.*\s(?:auth|priv)\s/i,
    patterns: [statement(String.raw`([\da-f]{32,})(?!\S)`)],
    samples: [
      `config mgmtuser add encrypt ops 1 «${'0a'.repeat(16)}» 16 «${'1b'.repeat(32)}» read-write`,
    ],
  },
  {
    what: 'logins and tokens of services',
    in: 'statements',
    hint: /stats\s+auth|basic_?auth|token|api.?key/,
    patterns: [
      statement(String.raw`^stats auth [^\s:]+:(\S+)`),
      statement(String.raw`^basic_?auth /\S* \S+ (?!\{)@`),
      statement(String.raw`^option \w{0,40}(?:token|api_?key) @`),
      statement(String.raw`api keys id \S+ key @`),
    ],
    samples: [
      '    stats auth ops:«madeUp»\n  basicauth / ops «madeUp»',
      "\toption token '«madeUp»'\n\toption token_source_type 'file'",
      "set service https api keys id 1 key '«madeUp»'",
    ],
  },
];

export const CONFIG_SECRETS: readonly SecretKind[] = [...PASSWORDS, ...KEYS, ...SNMP, ...OTHERS];
