import type { LayoutDeclaration } from './declaration';

export const DOTNET: readonly LayoutDeclaration[] = [
  {
    id: 'serilog',
    template: '{time:iso} [{&{[A-Z]3}]}{level}] ',
    openEnded: true,
    samples: [
      [
        '2025-03-01 10:00:01.004 +01:00 [WRN] nearly full',
        { time: '2025-03-01 10:00:01.004 +01:00', level: 'warn', message: 'nearly full' },
      ],
    ],
  },
  {
    id: 'serilog-console',
    template: '[{time} {&{[A-Z]3}]}{level}] ',
    openEnded: true,
    distinct: true,
    samples: [['[10:00:01 ERR] full', { time: '10:00:01', level: 'error', message: 'full' }]],
  },
  {
    id: 'serilog-compact',
    template: '{&\\{"@t":}{json:@l}',
    samples: [
      ['{"@t":"2025-03-01T10:00:00Z","@mt":"ready"}', { level: 'info', message: 'ready' }],
      ['{"@t":"2025-03-01T10:00:01Z","@mt":"full","@l":"Error"}', { level: 'error' }],
    ],
  },
  {
    id: 'nlog',
    template: '{time}|{?{_:int}\\|}{level:spelled}|{logger:name}|{message}',
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:01.0040|ERROR|Shop.Pool|full',
        { level: 'error', logger: 'Shop.Pool', message: 'full' },
      ],
    ],
  },
  {
    id: 'dotnet-trace',
    template: '{logger:word} {level}: {code:int} :{^}{? }{?[{time:dated}] }{message}',
    levels: {
      Critical: 'fatal',
      Error: 'error',
      Warning: 'warn',
      Information: 'info',
      Verbose: 'trace',
    },
    distinct: true,
    hint: /^\S+ [A-Z][a-z]+: \d+ : /,
    samples: [
      [
        'Shop.exe Warning: 12 : nearly full\n    ThreadId=4',
        { level: 'warn', logger: 'Shop.exe', code: '12', message: 'nearly full', lines: 2 },
      ],
      [
        'Shop.exe Information: 0 : [03/14/2025 10:00:01] ready',
        { time: '03/14/2025 10:00:01', level: 'info', message: 'ready' },
      ],
    ],
  },
  {
    id: 'dotnet-console',
    template: '{?{time} }{&{[a-z]4}: }{level}: {logger:[^ []}[{_:number}]{^}{? }{message}',
    distinct: true,
    hint: /^(?:trce|dbug|info|warn|fail|crit): /,
    samples: [
      [
        'fail: Shop.Pool[13]\n      The pool is full.',
        { level: 'error', logger: 'Shop.Pool', message: 'The pool is full.' },
      ],
    ],
  },
];
