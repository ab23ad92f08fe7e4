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
    id: 'bracketed-level',
    template: ' [{level:spelled}]{^}{&{?:} }',
    openEnded: true,
    evidence: 'fair',
    samples: [
      ['[info] compiling 4 sources', { level: 'info', message: 'compiling 4 sources' }],
      ['[error] two errors', { level: 'error' }],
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
];
