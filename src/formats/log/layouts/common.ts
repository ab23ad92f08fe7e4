import type { LayoutDeclaration } from './declaration';

/** Layouts that many programs share. They come last, so that more telling ones are tried first. */
export const COMMON: readonly LayoutDeclaration[] = [
  {
    id: 'lettered-codes',
    template: '{code={level:initial}{[0-9]6-10}}: {message}',
    also: ['{code={level:initial}{[0-9]4-5}}: {message}'],
    samples: [
      [
        'E03020039: Unable to load\nb.txt',
        { level: 'error', code: 'E03020039', message: 'Unable to load' },
      ],
    ],
  },
  {
    id: 'message-codes',
    template: '{code={[A-Z]3-5}{[0-9]3-5}{level}}{?:} {^}{message}',
    also: [
      '{code={[A-Z]2-5}-{[0-9]4-5}}: {message}',
      '{code={level:initial}{[0-9]4-10}}:{? }{message}',
    ],
    // IBM's A is for audit.
    levels: { I: 'info', A: 'info', W: 'warn', E: 'error', S: 'error' },
    evidence: 'weak',
    samples: [
      ['CWWKZ0002E: The shop did not start', { level: 'error', code: 'CWWKZ0002E' }],
      [
        'ORA-00600: internal error',
        { level: undefined, code: 'ORA-00600', message: 'internal error' },
      ],
    ],
  },
  {
    id: 'level-last',
    template: '{time} - {message} - {level:capitals}{end}',
    samples: [
      [
        '2025-03-01 10:00:01,004 - no room - try later - ERROR',
        { level: 'error', message: 'no room - try later' },
      ],
    ],
  },
  {
    id: 'level-and-logger',
    template: '[{level}{? }:{? }{logger:[^\\]]}] {message}',
    levels: {
      Fatal: 'fatal',
      Error: 'error',
      Warning: 'warn',
      Message: 'info',
      Info: 'info',
      Debug: 'debug',
    },
    hint: /^\[(?:Message|Info) *:/,
    samples: [['[Info   :   Shop] ready', { level: 'info', logger: 'Shop', message: 'ready' }]],
  },
  {
    id: 'bracketed-level',
    template: ' [{level:spelled}]{^}{&:| |>|{[\\w.]1}}',
    also: ['{level:capitals}: {message}'],
    openEnded: true,
    evidence: 'fair',
    samples: [
      ['[info] compiling 4 sources', { level: 'info', message: 'compiling 4 sources' }],
      ['[error] two errors', { level: 'error' }],
      ['[DEBUG]pool.cpp:41 lent', { level: 'debug' }],
      ['[WARN]:no tests', { level: 'warn', message: 'no tests' }],
    ],
  },
  {
    id: 'level-first',
    template: ' {level:capitals}{&:|[|\\||-| }{!{? }=}{^}',
    openEnded: true,
    evidence: 'fair',
    samples: [
      ['INFO: copying', { level: 'info', message: 'copying' }],
      ['ERROR: the disk is full', { level: 'error' }],
    ],
  },
  {
    id: 'logger-first',
    template:
      '{=[{logger:name}]{? }|{logger:[\\w.-]}{= - |:|[{_}] }}{=[{level:capitals}]|{level:capitals}{&:| }}{^}',
    openEnded: true,
    evidence: 'fair',
    hint: /^[\w.-]+:(?:INFO|DEBUG):/,
    samples: [
      ['shop.pool - ERROR - full', { level: 'error', logger: 'shop.pool', message: 'full' }],
      ['[shop] INFO: ready', { level: 'info', logger: 'shop', message: 'ready' }],
      ['pool.py[line:41] WARNING nearly full', { level: 'warn', logger: 'pool.py' }],
    ],
  },
];
