import type { LayoutDeclaration } from './declaration';
import { SPACE } from './parts';

/** `log_line_prefix` varies, but starts with the time in nearly every setup. */
const PREFIX = '{time:iso}{? {[-+]1}{[0-9]2}}{?{_}[{pid}{?-{_:int}}]}{_}';
const SEVERITY = `{&{[A-Z]}{?{[1-5]1}}:${SPACE}${SPACE}{!${SPACE}}}`;

export const DATA: readonly LayoutDeclaration[] = [
  {
    id: 'postgresql',
    template: `${PREFIX}${SEVERITY}{level:capitals}: {message}`,
    continues: [`{time:iso}{_}{=DETAIL|HINT|QUERY|CONTEXT|LOCATION|STATEMENT}:${SPACE}${SPACE}`],
    samples: [
      [
        '2025-03-01 10:00:00.120 UTC [71] LOG:  checkpoint starting: time',
        { level: 'info', pid: '71', message: 'checkpoint starting: time' },
      ],
      [
        '2025-03-01 10:00:01.120 UTC [88] ann@shop ERROR:  duplicate key\n2025-03-01 10:00:01.120 UTC [88] ann@shop DETAIL:  Key (id)=(4) exists.\n2025-03-01 10:00:01.120 UTC [88] ann@shop STATEMENT:  INSERT INTO shelf\n\tVALUES (4)',
        { level: 'error', pid: '88', lines: 4 },
      ],
    ],
  },
  {
    id: 'postgresql-rds',
    template: '{time:iso}:{client}:{user}@{database}:[{pid}]:{level:capitals}: {message}',
    also: ['{time:iso}::@:[{pid}]:{level:capitals}: {message}'],
    continues: ['{time:iso}{_}]:{=DETAIL|HINT|QUERY|CONTEXT|LOCATION|STATEMENT}: '],
    samples: [
      [
        '2025-03-01 10:00:00 UTC:10.0.0.4(5120):ann@shop:[88]:ERROR: no table shelf',
        { level: 'error', user: 'ann', database: 'shop', pid: '88' },
      ],
    ],
  },
  {
    id: 'postgresql-csv',
    template:
      '{time:iso},{?"{user}"},{?"{database}"},{pid},{?"{client}"},{[0-9a-f.]},{_:int},{?"{_}"},{_:iso}{_},{[0-9/-]0-30},{_:int},{level:capitals},{code},{^}{message}',
    samples: [
      [
        '2025-03-01 10:00:00.120 UTC,"ann","shop",88,"192.0.2.4:5120",67c2db20.58,3,"SELECT",2025-03-01 09:59:00 UTC,3/7,0,ERROR,42P01,"no table shelf",,,',
        { level: 'error', user: 'ann', pid: '88', code: '42P01' },
      ],
    ],
  },
  {
    id: 'postgresql-bare',
    template: `${SEVERITY}{level:capitals}: {message}`,
    hint: /^LOG: {2}/,
    samples: [
      ['LOG:  database system is ready', { level: 'info' }],
      ['ERROR:  no table shelf\nSTATEMENT:  SELECT 1 FROM shelf', { level: 'error', lines: 2 }],
    ],
  },
  {
    id: 'mysql',
    template:
      '{time:dated} {thread:int} [{level:spelled}] [{code=MY-{_:int}}] [{logger}] {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01T10:00:00.120000Z 0 [Warning] [MY-010068] [Server] The certificate is self signed.',
        { level: 'warn', code: 'MY-010068', logger: 'Server', thread: '0' },
      ],
    ],
  },
  {
    id: 'mariadb',
    template: '{time:dated} {thread:int} [{level:spelled}] ',
    openEnded: true,
    distinct: true,
    samples: [
      [
        '2025-03-01  9:00:01 0 [Note] InnoDB: ready',
        { level: 'info', logger: 'InnoDB', message: 'ready' },
      ],
    ],
  },
  {
    id: 'mysql-slow',
    template: '{?# Time: {_}}# User@Host: ',
    preface: '# Time: ',
    // What the server writes each time it opens the file.
    outside: [
      '{_}, Version: {_}started with:',
      '{=Tcp port|TCP Port}: {_:int}',
      'Time Id Command Argument',
    ],
    pairs: 'slow query',
    hint: /^# (?:User@Host|Query_time): /,
    samples: [
      [
        '# Time: 2025-03-01T10:00:00Z\n# User@Host: app[app] @ localhost []\n# Query_time: 2.5  Lock_time: 0.1\nSELECT 1;',
        { time: '2025-03-01T10:00:00Z', user: 'app', query_time: 2.5, message: 'SELECT 1;' },
      ],
      [
        '# User@Host: app[app] @ localhost []\n# Query_time: 3.5  Lock_time: 0.1\nSET timestamp=1740823201;\nSELECT 2;',
        { time: '1740823201', name: 'SELECT 2;' },
      ],
    ],
  },
  {
    id: 'mongodb',
    template: '{&\\{"t":\\{"$date":}{json:s}',
    samples: [
      [
        '{"t":{"$date":"2025-03-01T10:00:00.120+00:00"},"s":"W","c":"NETWORK","id":41,"ctx":"conn7","msg":"slow link"}',
        {
          time: '2025-03-01T10:00:00.120+00:00',
          level: 'warn',
          logger: 'NETWORK',
          thread: 'conn7',
          message: 'slow link',
        },
      ],
    ],
  },
  {
    id: 'mongodb-text',
    template: '{time:iso} {level:initial}{?{[1-5]1}} {logger:[A-Z_-]} [{thread}] {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01T10:00:00.120+0000 E STORAGE  [initandlisten] no lock',
        { level: 'error', logger: 'STORAGE', thread: 'initandlisten', message: 'no lock' },
      ],
    ],
  },
  {
    id: 'redis',
    template: '{={pid}:{role:[MSCX]1}|[{pid}]} {time:named} {level} {message}',
    also: ['{pid}:signal-handler ({time:epoch}) {message}'],
    levels: { '.': 'debug', '-': 'debug', '*': 'info', '#': 'warn' },
    distinct: true,
    samples: [
      [
        '7:M 01 Mar 2025 10:00:00.120 # The disk is slow',
        { level: 'warn', pid: '7', role: 'M', message: 'The disk is slow' },
      ],
      ['7:signal-handler (1740823201) Asked to stop', { level: undefined, time: '1740823201' }],
    ],
  },
  {
    id: 'elasticsearch',
    template: '[{time:iso}][{level:capitals}][{logger}]{? }{message={?[{node}]}{_}}',
    distinct: true,
    samples: [
      [
        '[2025-03-01T10:00:00,120][WARN ][o.e.c.r.DiskMonitor  ] [node-1] disk is low',
        {
          level: 'warn',
          logger: 'o.e.c.r.DiskMonitor',
          node: 'node-1',
          message: '[node-1] disk is low',
        },
      ],
    ],
  },
  {
    id: 'kafka',
    template:
      '[{time:iso}] {level:capitals} {message={_:text} ({logger={_:dotted}{?:{_:int}}}){end}}',
    samples: [
      [
        '[2025-03-01 10:00:00,120] WARN [Broker id=1] a slow follower (so far) (kafka.server.Broker)',
        {
          level: 'warn',
          logger: 'kafka.server.Broker',
          id: '1',
        },
      ],
    ],
  },
  {
    id: 'cassandra',
    template: ' {level:capitals} [{thread}] {time:iso} {logger:name} - {message}',
    distinct: true,
    samples: [
      [
        'WARN  [main] 2025-03-01 10:00:00,120 Checks.java:41 - swap is on',
        { level: 'warn', thread: 'main', logger: 'Checks.java:41', message: 'swap is on' },
      ],
    ],
  },
];
