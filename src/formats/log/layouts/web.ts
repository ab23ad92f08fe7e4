import { REQUEST } from '../../../engine/layouts/conversions';
import type { LayoutDeclaration } from './declaration';
import { HOST } from './parts';

const COMMON = `{_} {user={_:word}{? {_:word}}} [{time:named}] "{^}${REQUEST}" {status:word} {bytes:word}`;
const AGENT = '"{referer}" "{agent}"';
/** Less its port. */
const CLIENT = '{client:word}:{_:int}';
const HAPROXY = `${CLIENT} [{_}] {frontend} {backend} {*{[0-9-]}/}{?+}{duration:number} {?{status:number} {&{_:word} {_:word} {_:word} {_:word} {_:word}/}}{?+}{bytes:int} {?{_:text}"{method:[A-Z]} {path:word}{= |"}}`;

export const WEB: readonly LayoutDeclaration[] = [
  {
    id: 'traefik-access',
    template: `{client} ${COMMON} ${AGENT} {_:int} "{router}" "{server}" {duration:int}ms`,
    distinct: true,
    samples: [
      [
        '192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET /a HTTP/2.0" 200 12 "-" "-" 41 "shop@docker" "http://192.0.2.9:80" 3ms',
        { router: 'shop@docker', duration: '3', agent: undefined },
      ],
    ],
  },
  {
    id: 'ingress-nginx',
    template: `{client} ${COMMON} ${AGENT} {_:int} {duration:number} [{upstream}]`,
    distinct: true,
    samples: [
      [
        '192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 200 12 "-" "curl/8.5" 80 0.004 [shop-web-80] [] 192.0.2.9:80 12 0.004 200 5f1c',
        { duration: '0.004', upstream: 'shop-web-80' },
      ],
    ],
  },
  {
    id: 'apache-virtual-host',
    template: `{host:word}:{_:int} {!- }{client} ${COMMON}{? ${AGENT}}`,
    distinct: true,
    samples: [
      [
        'example.com:443 192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 512 "-" "curl/8.5"',
        { host: 'example.com', client: '192.0.2.4', status: '200' },
      ],
    ],
  },
  {
    id: 'combined',
    template: `{client} ${COMMON} ${AGENT}`,
    distinct: true,
    samples: [
      [
        '192.0.2.4 - ann [01/Mar/2025:10:00:00 +0100] "GET /a?x=1 HTTP/1.1" 200 512 "https://example.com/" "curl/8.5"',
        {
          client: '192.0.2.4',
          user: 'ann',
          method: 'GET',
          path: '/a?x=1',
          status: '200',
          code: '200',
          bytes: '512',
          referer: 'https://example.com/',
          message: 'GET /a?x=1 HTTP/1.1',
        },
      ],
      [
        String.raw`2001:db8::5 - - [01/Mar/2025:10:00:30 +0100] "\x16\x03" 400 - "-" "Probe (\"7\")"`,
        {
          client: '2001:db8::5',
          user: undefined,
          method: undefined,
          status: '400',
          bytes: undefined,
          agent: String.raw`Probe (\"7\")`,
        },
      ],
    ],
  },
  {
    id: 'common',
    template: `{client} ${COMMON}`,
    // Programs that copy the start of this layout may end it their own way.
    also: [`{client} - {user} [{time:named}] "${REQUEST}"`],
    distinct: true,
    samples: [
      [
        '192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET /error HTTP/1.1" 404 5',
        { code: '404', level: undefined, path: '/error' },
      ],
      ['192.0.2.4 - - [01/Mar/2025:10:00:01 +0000] "GET /ready HTTP/1.1"', { path: '/ready' }],
    ],
  },
  {
    id: 'amazon-s3',
    template: `{[0-9a-f]64} {bucket} [{time:named}] {client} {user} {_} {operation} {_} "${REQUEST}" {status:word} {_} {bytes} {_} {duration} {_} ${AGENT}`,
    distinct: true,
    samples: [
      [
        `${'5f1c'.repeat(16)} photos [01/Mar/2025:10:00:00 +0000] 192.0.2.4 - 7A1 REST.GET.OBJECT a.png "GET /photos/a.png HTTP/1.1" 200 - 512 512 9 8 "-" "curl/8.5" -`,
        { bucket: 'photos', client: '192.0.2.4', status: '200', duration: '9' },
      ],
    ],
  },
  {
    id: 'requests',
    template: `{![|{?{_:word} }{level:capitals}{=:| }}{?{client:[0-9a-f.:]7-45}{& |,}}{_}[{time:named}] {_}"{^}${REQUEST}" {status}{? {bytes:int}}{? ${AGENT}}`,
    samples: [
      [
        'example.com 192.0.2.4 [01/Mar/2025:10:00:00 +0000] edge1 "GET / HTTP/1.1" 502 0',
        { status: '502', path: '/' },
      ],
    ],
  },
  {
    id: 'apache-error',
    template:
      '[{time:named}] [{?{module:[\\w-]0-40}:}{level}] {?[pid {pid}{?:tid {thread:int}}] }{?[{=client|remote} {client:word}{?:{_:int}}] }{message}',
    distinct: true,
    samples: [
      [
        '[Sat Mar 01 10:00:01.004000 2025] [core:error] [pid 7:tid 81] [client 192.0.2.1:5] AH00126: bad path',
        {
          level: 'error',
          module: 'core',
          pid: '7',
          thread: '81',
          client: '192.0.2.1',
          code: 'AH00126',
          message: 'AH00126: bad path',
        },
      ],
      ['[Sat Mar 01 10:00:02 2025] [notice] resuming', { level: 'info', message: 'resuming' }],
    ],
  },
  {
    id: 'nginx-error',
    template:
      '{time:iso} [{level}] {pid}#{thread:int}: {?*{_:int} }{message={_}{?, client: {client}, server: {_}{?, request: "{method:[A-Z]} {path:word}{? {_:text}}"{_}}}{end}}',
    distinct: true,
    samples: [
      [
        '2025/03/01 10:00:00 [notice] 12#12: ready, at last',
        { level: 'info', pid: '12', message: 'ready, at last' },
      ],
      [
        '2025/03/01 10:00:01 [error] 12#13: *1 no file, client: 192.0.2.4, server: _, request: "GET /a HTTP/1.1", host: "example.com"',
        { level: 'error', thread: '13', client: '192.0.2.4', path: '/a' },
      ],
    ],
  },
  {
    id: 'nginx-rtmp',
    template:
      '{client} [{time:named}] {message={method=PLAY|PUBLISH|PLAY+PUBLISH|NONE} "{_}" "{_}"} ',
    distinct: true,
    samples: [
      [
        '192.0.2.4 [01/Mar/2025:10:00:00 +0000] PUBLISH "live" "door" "" - 5120 409 "" "" (41s)',
        { client: '192.0.2.4', method: 'PUBLISH', message: 'PUBLISH "live" "door"' },
      ],
    ],
  },
  {
    id: 'haproxy',
    template: `{?<{level:priority}>}{time:dated} {?${HOST} }{logger=haproxy}[{pid}]: {message=${HAPROXY}{_}}`,
    distinct: true,
    samples: [
      [
        'Mar  1 10:00:00 lb1 haproxy[41]: 192.0.2.4:51234 [01/Mar/2025:10:00:00.120] www shop/web1 0/0/1/7/8 503 212 - - ---- 1/1/0/0/0 0/0 "GET /cart HTTP/1.1"',
        {
          logger: 'haproxy',
          client: '192.0.2.4',
          backend: 'shop/web1',
          duration: '8',
          status: '503',
          bytes: '212',
          path: '/cart',
        },
      ],
      [
        'Mar  1 10:00:01 lb1 haproxy[41]: 192.0.2.4:51235 [01/Mar/2025:10:00:01.120] db pg/db1 0/1/5007 212 -- 1/1/0/0/0 0/0',
        { status: undefined, duration: '5007', bytes: '212' },
      ],
    ],
  },
  {
    id: 'haproxy-stdout',
    template: `${CLIENT} [{time:named}] {frontend} {backend} {*{[0-9-]}/}{?+}{duration:number} {status:number} {?+}{bytes:int} {_:text}"${REQUEST}"`,
    distinct: true,
    samples: [
      [
        '192.0.2.4:51234 [01/Mar/2025:10:00:00.120] www shop/web1 0/0/1/7/8 200 212 - - ---- 1/1/0/0/0 0/0 "GET /cart HTTP/1.1"',
        { status: '200', duration: '8', message: 'GET /cart HTTP/1.1' },
      ],
    ],
  },
  {
    id: 'envoy-access',
    template: `[{time:iso}] "{^}${REQUEST}" {status} {flags} {?{_} {_} "{_}" |"{_}" "{_}" }{_:int} {bytes} {duration} {_} "{client}" "{agent}"`,
    distinct: true,
    samples: [
      [
        '[2025-03-01T10:00:00.120Z] "POST /pay HTTP/2" 503 UH 15 19 4 - "192.0.2.4" "curl/8.5" "5f1c" "shop" "-"',
        {
          status: '503',
          flags: 'UH',
          bytes: '19',
          duration: '4',
          client: '192.0.2.4',
          agent: 'curl/8.5',
        },
      ],
    ],
  },
  {
    id: 'envoy',
    template: '[{time:iso}][{thread:int}][{level}][{logger}] {?[{_:word}:{_:int}] }{message}',
    distinct: true,
    samples: [
      [
        '[2025-03-01 10:00:00.120][14][warning][config] [source/a.cc:41] stream closed',
        { level: 'warn', thread: '14', logger: 'config', message: 'stream closed' },
      ],
    ],
  },
  {
    id: 'squid',
    template:
      '{time:epoch} {duration:number} {client} {result:[A-Z_]}/{status} {bytes} {method} {path} {user} {_:word}',
    distinct: true,
    samples: [
      [
        '1740823200.120     41 192.0.2.4 TCP_MISS/200 512 GET http://example.com/ - HIER_DIRECT/192.0.2.9 text/html',
        {
          duration: '41',
          client: '192.0.2.4',
          result: 'TCP_MISS',
          code: '200',
          path: 'http://example.com/',
          user: undefined,
        },
      ],
    ],
  },
  {
    id: 'aws-load-balancer',
    template: `{?{[a-z2]2-5} }{time:iso} {balancer} ${CLIENT} {target} {_:number} {duration:number} {_:number} {status:word} {_} {_:number} {bytes} "{^}${REQUEST}"{? "{agent}"}`,
    // A network load balancer knows connections, and no requests.
    also: [`tls {_:number} {time:iso} {balancer} {_} ${CLIENT} {target} `],
    distinct: true,
    samples: [
      [
        'https 2025-03-01T10:00:00.120000Z app/shop/5f1c 192.0.2.4:2817 192.0.2.9:80 0.000 0.041 0.000 502 - 34 366 "GET https://example.com:443/ HTTP/1.1" "curl/8.5" - -',
        { client: '192.0.2.4', duration: '0.041', status: '502', bytes: '366', agent: 'curl/8.5' },
      ],
      [
        '2025-03-01T10:00:01.120000Z shop 192.0.2.4:2817 192.0.2.9:80 0.00007 0.001 0.00005 200 200 0 29 "GET http://example.com:80/ HTTP/1.1" "curl/8.5" - -',
        { balancer: 'shop', status: '200' },
      ],
      [
        'tls 2.0 2025-03-01T10:00:02 net/shop/5f1c 9d2e 192.0.2.4:2817 192.0.2.9:443 7 3 120 410 -',
        { client: '192.0.2.4', target: '192.0.2.9:443' },
      ],
    ],
  },
  {
    id: 'artifactory-requests',
    template:
      '{time:yyyyMMddHHmmss}\\|{duration:int}\\|REQUEST\\|{client}\\|{user}\\|{message={method}\\|{path}}\\|{_}\\|{status}\\|{bytes:int}',
    hint: /^\d{14}\|\d+\|REQUEST/,
    samples: [
      [
        '20250301100000|41|REQUEST|192.0.2.4|ann|GET|/libs/a.jar|HTTP/1.1|404|0',
        { time: '20250301100000', client: '192.0.2.4', path: '/libs/a.jar', code: '404' },
      ],
    ],
  },
  {
    id: 'bitbucket-access',
    template:
      '{client:word} \\| {=https|http|ssh|grpc} \\| {request:word} \\| {?@{_:word} \\| }{user:word} \\| {time:iso} \\| {^}{message}',
    samples: [
      [
        '192.0.2.4 | https | o@1AB2x600x7x1 | ann | 2025-03-01 10:00:00,120 | "GET /projects HTTP/1.1" | "" "git/2.43" | 200 |',
        { client: '192.0.2.4', user: 'ann', time: '2025-03-01 10:00:00,120' },
      ],
    ],
  },
  {
    id: 'uwsgi',
    template:
      '[pid: {pid}|{_}] {client} ({user}) \\{{_}\\} [{time:named}] {method} {path} => generated {bytes} bytes in {duration} {_} ({_} {status})',
    distinct: true,
    samples: [
      [
        '[pid: 41|app: 0|req: 1/1] 192.0.2.4 () {38 vars in 696 bytes} [Sat Mar  1 10:00:00 2025] POST /pay => generated 47 bytes in 129 msecs (HTTP/1.1 503) 3 headers in 378 bytes',
        { pid: '41', path: '/pay', duration: '129', code: '503' },
      ],
    ],
  },
  {
    id: 'morgan',
    template:
      '{method:[A-Z]} {path} {status} {={duration:number} ms - {bytes:word}|{bytes} - {duration:number} ms|{duration:int}ms{? - {size:word}}}',
    // A request whose client left before the answer.
    also: ['{method:[A-Z]} {path} - - ms - -'],
    hint: /^[A-Z]{3,7} \/\S* \d{3} /,
    samples: [
      ['GET /books 200 28.151 ms - 391', { path: '/books', duration: '28.151', bytes: '391' }],
      ['POST /pay 503 - - 4.120 ms', { code: '503', duration: '4.120', bytes: undefined }],
      ['GET /a.css 200 16ms - 1.05kb', { path: '/a.css', duration: '16', size: '1.05kb' }],
      ['GET /slow - - ms - -', { path: '/slow', status: undefined }],
    ],
  },
  {
    id: 'gin-debug',
    template: '[GIN-{=debug] [{level:capitals}|{level:debug=debug}}] {message}',
    distinct: true,
    hint: /^\[GIN-debug\] /,
    samples: [
      [
        '[GIN-debug] GET /books --> main.list',
        { level: 'debug', message: 'GET /books --> main.list' },
      ],
      ['[GIN-debug] [WARNING] all proxies are trusted', { level: 'warn' }],
    ],
  },
  {
    id: 'fiber',
    template:
      '{={time}|{date:word}} | {status} | {duration} | {client} | {method:[A-Z]} |{^}{? {&/}{path:word}}',
    hint: /\| \d{3} \| +[\d.]+\S?s \|/,
    samples: [
      [
        '10:00:01 | 404 |      41.2µs |       192.0.2.4 | GET     | /a | -',
        { time: '10:00:01', status: '404', client: '192.0.2.4', path: '/a' },
      ],
      ['01-Mar-2025 | 200 | 1.2s | 192.0.2.4 | POST | /pay', { date: '01-Mar-2025', code: '200' }],
    ],
  },
  {
    id: 'gin',
    template:
      '[GIN] {time:iso} | {status} | {duration} | {client} |{? }{method} {?"}{path:word}{="|{end}}',
    distinct: true,
    samples: [
      [
        '[GIN] 2025/03/01 - 10:00:00 | 404 |     41.2µs |       192.0.2.4 | GET      "/a"',
        { status: '404', client: '192.0.2.4', path: '/a' },
      ],
    ],
  },
];

/** The fields that the columns of a W3C or a Zeek log stand for. Other columns keep their names. */
export const COLUMN_FIELDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ts: 'time',
    'date-local': 'date',
    'time-local': 'time',
    'c-ip': 'client',
    'cs-username': 'user',
    'cs-method': 'method',
    'cs-uri': 'path',
    'cs-uri-stem': 'path',
    'cs-uri-query': 'query',
    'sc-status': 'status',
    'sc-bytes': 'bytes',
    'cs(referer)': 'referer',
    'cs(referrer)': 'referer',
    'cs(user-agent)': 'agent',
    'time-taken': 'duration',
    's-computername': 'host',
    status_code: 'status',
    uri: 'path',
    user_agent: 'agent',
    referrer: 'referer',
  }),
);

/** IIS and Zeek describe their columns, at the top and again after each restart. */
export const DIRECTIVE =
  /^#(?:(?:Software|Version|(?:Start-|End-)?Date|Fields|Remark|Time Format|GMT-Offset): |(?:\w{0,4}separator|\w{5}_field|path|open|close|fields|types)(?:\t| \\x))/;
