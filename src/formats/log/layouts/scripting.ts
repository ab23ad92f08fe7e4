import { REQUEST } from '../../../engine/layouts/conversions';
import type { LayoutDeclaration } from './declaration';

const PHP_LEVELS: NonNullable<LayoutDeclaration['levels']> = {
  'Fatal error': 'fatal',
  'Parse error': 'fatal',
  'Recoverable fatal error': 'error',
  'Catchable fatal error': 'error',
  Warning: 'warn',
  Notice: 'info',
  Deprecated: 'info',
  'Strict Standards': 'info',
};

export const SCRIPTING: readonly LayoutDeclaration[] = [
  {
    id: 'python',
    template: String.raw`{level:capitals}:{logger:[\w.-]}:{!:}{^}{message}`,
    distinct: true,
    samples: [
      [
        'WARNING:shop.pool:nearly full',
        { level: 'warn', logger: 'shop.pool', message: 'nearly full' },
      ],
    ],
  },
  {
    id: 'python-dashes',
    template: '{time} {[-|]1} {logger:name} {[-|]1} {level:capitals} {[-|]1} {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:01,004 - shop.pool - ERROR - full\nTraceback (most recent call last):\nValueError: bad',
        { level: 'error', logger: 'shop.pool', message: 'full', exception: 'ValueError' },
      ],
    ],
  },
  {
    id: 'django',
    template: `[{time:named}] "{^}${REQUEST}" {status} {bytes:word}`,
    distinct: true,
    samples: [
      [
        '[01/Mar/2025 10:00:00] "GET /books/ HTTP/1.1" 500 145',
        { method: 'GET', path: '/books/', code: '500', bytes: '145' },
      ],
    ],
  },
  {
    id: 'gunicorn',
    template: '[{time:iso}] [{pid}] [{level:capitals}] {message}',
    distinct: true,
    samples: [
      [
        '[2025-03-01 10:00:00 +0000] [7] [CRITICAL] WORKER TIMEOUT (pid:9)',
        { level: 'fatal', pid: '7', message: 'WORKER TIMEOUT (pid:9)' },
      ],
    ],
  },
  {
    id: 'uvicorn',
    template:
      '{level:capitals}: {message={client:word}:{_:int} - "{method} {path} {_}" {status}{_}}',
    also: ['{level:capitals}: {message}'],
    distinct: true,
    samples: [
      [
        'INFO:     192.0.2.4:51234 - "GET /items HTTP/1.1" 404 Not Found',
        { level: 'info', client: '192.0.2.4', path: '/items', status: '404' },
      ],
      [
        'ERROR:    The app raised an exception',
        { level: 'error', message: 'The app raised an exception' },
      ],
    ],
  },
  {
    id: 'celery',
    template: '[{time:iso}: {level:capitals}/{thread}] {message}',
    distinct: true,
    samples: [
      [
        '[2025-03-01 10:00:00,120: WARNING/MainProcess] retrying',
        { level: 'warn', thread: 'MainProcess', message: 'retrying' },
      ],
    ],
  },
  {
    id: 'ansible',
    template:
      '{time:iso} p={pid} u={user:word} {?n={logger:word} }{?{level:capitals}}\\|{^}{? }{message}',
    // A file that holds plays is Ansible's own format, which must score more.
    evidence: 'fair',
    samples: [
      [
        '2025-03-01 10:00:00,120 p=412 u=ann n=ansible | web1 | SUCCESS => {\n    "changed": false\n}',
        { level: undefined, user: 'ann', lines: 3 },
      ],
      [
        '2025-03-01 10:00:01,004 p=412 u=ann n=ansible WARNING| no hosts',
        { level: 'warn', message: 'no hosts' },
      ],
    ],
  },
  {
    id: 'fluentd',
    template:
      '{&{_:word} {_:word} {[+-]1}{[0-9]4} }{time:iso} {=[{level:spelled}]|fluent.{level:spelled}}: {message}',
    samples: [
      [
        '2025-03-01 10:00:00 +0000 [info]: following app.log',
        { level: 'info', message: 'following app.log' },
      ],
      ['2025-03-01 10:00:01 +0000 fluent.warn: {"message":"slow"}', { level: 'warn' }],
    ],
  },
  {
    id: 'ruby',
    template: '{[DIWEFA]1}, [{time:iso} #{pid}] {level:capitals} -- {logger:[^:]0-100}: {message}',
    distinct: true,
    samples: [
      [
        'E, [2025-03-01T10:00:00.120000 #412] ERROR -- shop: full',
        { level: 'error', pid: '412', logger: 'shop', message: 'full' },
      ],
    ],
  },
  {
    id: 'rails',
    template:
      '{?[{_}] }Started {method:[A-Z]} "{path}" for {client} at {time}{^}{?{_:lines}{newline}{?[{_}] }Completed {status} {_:text} in {duration:number}ms}',
    distinct: true,
    samples: [
      [
        'Started GET "/books" for 192.0.2.1 at 2025-03-01 10:00:00 +0000\nProcessing by BooksController#index as HTML\nCompleted 404 Not Found in 4ms (Views: 2.0ms)',
        { client: '192.0.2.1', path: '/books', status: '404', duration: '4', lines: 3 },
      ],
    ],
  },
  {
    id: 'rails-2',
    template: 'Processing {logger:word}{? to {_}} (for {client} at {time}) [{method}]',
    distinct: true,
    samples: [
      [
        'Processing BooksController#index (for 192.0.2.1 at 2025-03-01 10:00:00) [GET]\nCompleted in 4ms',
        { client: '192.0.2.1', method: 'GET', lines: 2 },
      ],
    ],
  },
  {
    id: 'php',
    template: '[{time:named}{? {zone:[\\w/+-]}}] PHP {level}: {message}',
    levels: PHP_LEVELS,
    continues: ['[{_}] PHP {=Stack trace:|{_:int}. }'],
    distinct: true,
    samples: [
      [
        '[01-Mar-2025 10:00:00 UTC] PHP Fatal error:  No class Basket in /srv/a.php on line 16\n[01-Mar-2025 10:00:00 UTC] PHP Stack trace:\n[01-Mar-2025 10:00:00 UTC] PHP   1. {main}() /srv/a.php:0',
        { level: 'fatal', lines: 3 },
      ],
      [
        '[01-Mar-2025 11:00:01 Europe/Paris] PHP Warning:  Division by zero',
        { level: 'warn', zone: 'Europe/Paris', message: 'Division by zero' },
      ],
    ],
  },
  {
    id: 'php-console',
    template: '{?PHP }{level}: {message={_:text} in {_:text} on line {_:int}}{^}',
    levels: PHP_LEVELS,
    evidence: 'fair',
    hint: /^PHP (?:Warning|Notice|\w+ error): /,
    samples: [
      ['PHP Warning:  No index 4 in /srv/a.php on line 9', { level: 'warn' }],
      ['Fatal error: No class Basket in /srv/a.php on line 16', { level: 'fatal' }],
    ],
  },
  {
    id: 'laravel',
    template: String.raw`[{time:iso}] {logger:[\w\\-]}.{level:capitals}: {message}`,
    distinct: true,
    samples: [
      [
        '[2025-03-01 10:00:00] production.ERROR: No such table {"userId":4}\n[stacktrace]\n#0 {main}',
        { level: 'error', logger: 'production', message: 'No such table {"userId":4}', lines: 3 },
      ],
    ],
  },
  {
    id: 'nextcloud',
    template: '{json}{&\\{"reqId":"{_}","level":{level},}',
    levels: { 0: 'debug', 1: 'info', 2: 'warn', 3: 'error', 4: 'fatal' },
    samples: [
      [
        '{"reqId":"5f1c","level":3,"time":"2025-03-01T10:00:00+00:00","message":"full"}',
        { level: 'error', message: 'full' },
      ],
    ],
  },
  {
    id: 'winston',
    template: '{level}: {message}',
    levels: {
      error: 'error',
      warn: 'warn',
      info: 'info',
      http: 'info',
      verbose: 'trace',
      debug: 'debug',
      silly: 'trace',
    },
    evidence: 'weak',
    hint: /^info: \S/,
    samples: [
      ['info: ready', { level: 'info', message: 'ready' }],
      ['error: the pool is full', { level: 'error' }],
    ],
  },
  {
    id: 'pino',
    template: '{&\\{"level":{[1-6]1}0,"time":}{json:level}',
    samples: [
      [
        '{"level":50,"time":1740823201004,"pid":7,"hostname":"web1","name":"pool","msg":"full"}',
        { time: '1740823201004', level: 'error', logger: 'pool', host: 'web1', message: 'full' },
      ],
    ],
  },
];
