import type { LayoutDeclaration } from './declaration';

const EVENT_LEVELS = {
  Information: 'info',
  Warning: 'warn',
  Error: 'error',
  Critical: 'fatal',
  Verbose: 'trace',
  'Audit Success': 'info',
  'Audit Failure': 'warn',
} as const;
const label = (name: string): string => `{end}{_:lines}{newline}{? }${name}: `;
const EVENT_LINES = `${label('Source')}{logger}${label('Date')}{time}${label('Event ID')}{code:int}{?${label('Level')}{level}}{?${label('Computer')}{host}{end}}{?${label('Description')}{?{newline}}{message}}`;

export const WINDOWS: readonly LayoutDeclaration[] = [
  {
    id: 'windows-installer',
    template:
      'MSI ({[a-zA-Z]1}) ({pid:[0-9A-F]}{[:!]1}{thread:[0-9A-F]}) [{time:clock}]:{? }{message}',
    also: [
      'Action {=start |ended |}{time:clock}: {message}',
      '=== {_}: {time} {_}===',
      '{&Property({[A-Z]1}): }{message}',
      '{&{level:capitals}: |{level:Error=error|Warning=warn|Info=info} {_:int}.}{^}{message}',
    ],
    distinct: true,
    samples: [
      [
        'MSI (s) (A4:1C) [10:00:00:120]: Doing action: CostInitialize',
        { time: '10:00:00:120', pid: 'A4', thread: '1C', message: 'Doing action: CostInitialize' },
      ],
      ['Action start 10:00:01: CostInitialize.', { time: '10:00:01' }],
      ['Error 1603. The disk is full.', { level: 'error' }],
      ['MSI (s) (A4:1C) [10:00:02:120]: Note: 1: 1708', { message: 'Note: 1: 1708' }],
    ],
  },
  {
    id: 'windows-cbs',
    template: '{time:iso}, {level:spelled} {?[0x{[0-9a-fA-F]}] }{logger:[A-Z]} {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:00, Error                 CBS    Failed to open the store',
        { level: 'error', logger: 'CBS', message: 'Failed to open the store' },
      ],
    ],
  },
  {
    id: 'configuration-manager',
    template:
      '<![LOG[{^}{message:lines}]LOG]!><time="{clock:[0-9:.]}{_}" date="{date}" component="{logger}" context="{_}" type="{level}" thread="{thread}"',
    levels: { 1: 'info', 2: 'warn', 3: 'error', 0: 'debug', '': 'none' },
    distinct: true,
    dateOrder: 'mdy',
    hint: /^<!\[LOG\[/,
    samples: [
      [
        '<![LOG[Running setup]LOG]!><time="10:00:02.120+000" date="03-01-2025" component="AppEnforce" context="" type="1" thread="4120" file="a.cpp:202">',
        {
          time: '03-01-2025 10:00:02.120',
          level: 'info',
          logger: 'AppEnforce',
          thread: '4120',
          message: 'Running setup',
        },
      ],
      [
        '<![LOG[Setup failed:\n    Code = 1603]LOG]!><time="10:00:04.120+000" date="03-01-2025" component="AppEnforce" context="" type="3" thread="4120" file="a.cpp:204">',
        { level: 'error', lines: 2, name: 'Setup failed:' },
      ],
    ],
  },
  {
    id: 'configuration-manager-server',
    template: '{message}$$<{logger}><{time:numeric}{_}><thread={thread:int}',
    dateOrder: 'mdy',
    samples: [
      [
        'Package sent~  $$<SMS_SENDER><03-01-2025 10:00:00.120-60><thread=4120 (0x1018)>',
        { logger: 'SMS_SENDER', thread: '4120', message: 'Package sent~' },
      ],
    ],
  },
  {
    id: 'event-viewer-rows',
    template: '{level}{tab}{time:dated}{tab}{logger}{tab}{code:int}{tab}{_}{tab}{message}',
    levels: EVENT_LEVELS,
    distinct: true,
    samples: [
      [
        'Warning\t3/1/2025 10:00:00 AM\tDisk Monitor\t153\tNone\tA read was tried again.',
        { level: 'warn', logger: 'Disk Monitor', code: '153', message: 'A read was tried again.' },
      ],
    ],
  },
  {
    id: 'event-viewer-text',
    template: `Log Name: {^}{_}${EVENT_LINES}`,
    levels: EVENT_LEVELS,
    pairs: 'labels',
    hint: /^Log Name: /,
    samples: [
      [
        'Log Name:      System\nSource:        Disk\nDate:          3/1/2025 10:00:00 AM\nEvent ID:      153\nTask Category: None\nLevel:         Warning\nComputer:      desk7\nDescription:\nA read was tried again.',
        {
          level: 'warn',
          logger: 'Disk',
          code: '153',
          host: 'desk7',
          message: 'A read was tried again.',
        },
      ],
    ],
  },
  {
    id: 'wevtutil',
    template: `Event[{_:int}]{?:}{end}{^}${EVENT_LINES}`,
    levels: EVENT_LEVELS,
    pairs: 'labels',
    hint: /^Event\[\d+\]/,
    samples: [
      [
        'Event[0]:\n  Log Name: System\n  Source: Disk\n  Date: 2025-03-01T10:00:00.120\n  Event ID: 7\n  Level: Error\n  Computer: desk7\n  Description: \nA block is bad.',
        { time: '2025-03-01T10:00:00.120', level: 'error', code: '7', message: 'A block is bad.' },
      ],
    ],
  },
];
