import type { LayoutDeclaration } from './declaration';

/** The JDK names levels in the machine's language. */
const JDK_LEVELS = {
  SEVERE: 'error',
  WARNING: 'warn',
  INFORMATION: 'info',
  INFOS: 'info',
  INFO: 'info',
  CONFIG: 'info',
  FINEST: 'trace',
  FINER: 'trace',
  FINE: 'debug',
  SCHWERWIEGEND: 'error',
  WARNUNG: 'warn',
  GRAVE: 'error',
  AVERTISSEMENT: 'warn',
  ADVERTENCIA: 'warn',
  INFORMACIÓN: 'info',
  INFORMAÇÕES: 'info',
  ADVERTÊNCIA: 'warn',
  情報: 'info',
  重大: 'error',
  정보: 'info',
  경고: 'warn',
  심각: 'error',
  严重: 'error',
  警告: 'warn',
  信息: 'info',
} as const;

export const JAVA: readonly LayoutDeclaration[] = [
  {
    id: 'spring-boot',
    template:
      '{time:iso} {level:capitals} {?[{_}] }{pid} --- {?[{_}] {&[}}[{thread}] {?[{_}] }{logger} : {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01T10:00:00.120+01:00  INFO 12 --- [shop] [           main] c.e.App       : ready',
        { level: 'info', pid: '12', thread: 'main', logger: 'c.e.App', message: 'ready' },
      ],
      [
        '2025-03-01T10:00:01.004+01:00 ERROR 12 --- [ exec-1] c.e.[.[/].[a] : full',
        { thread: 'exec-1', logger: 'c.e.[.[/].[a]' },
      ],
    ],
  },
  {
    id: 'log4j',
    template: '{time} {level:capitals} [{thread}] {logger:name} - {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:01,004 ERROR [pool 2] com.example.Pool - full\njava.io.IOException: reset\n\tat com.example.Pool.take(Pool.java:41)',
        {
          level: 'error',
          thread: 'pool 2',
          logger: 'com.example.Pool',
          message: 'full',
          exception: 'java.io.IOException',
        },
      ],
    ],
  },
  {
    id: 'logback',
    template: '{time} [{thread}] {level:capitals} {logger:name} -{?-} {message}',
    distinct: true,
    samples: [
      [
        '10:00:01.004 [[ACTIVE] pool 2] WARN  c.e.Pool - nearly full',
        {
          time: '10:00:01.004',
          level: 'warn',
          thread: '[ACTIVE] pool 2',
          logger: 'c.e.Pool',
          message: 'nearly full',
        },
      ],
    ],
  },
  {
    id: 'log4j-thread-level',
    template: '[{time}] [{thread}/{level:capitals}]{? [{logger}]}: {message}',
    distinct: true,
    samples: [
      [
        '[10:00:00] [Server thread/WARN]: falling behind',
        { level: 'warn', thread: 'Server thread', message: 'falling behind' },
      ],
    ],
  },
  {
    id: 'slf4j-simple',
    template: '{?{_:int} }{![{time}}[{thread}] {level:capitals} ',
    openEnded: true,
    samples: [
      [
        '[main] INFO com.example.App - ready',
        { level: 'info', thread: 'main', logger: 'com.example.App', message: 'ready' },
      ],
      ['412 [pool-1] ERROR com.example.Pool - full', { level: 'error', thread: 'pool-1' }],
    ],
  },
  {
    id: 'tomcat',
    template: '{time:named} {={level:capitals}|{level}} [{thread}] {logger:dotted} {message}',
    levels: JDK_LEVELS,
    distinct: true,
    samples: [
      [
        '01-Mar-2025 10:00:00.120 SEVERE [main] org.apache.catalina.core.StandardContext.start Listener failed',
        {
          level: 'error',
          thread: 'main',
          logger: 'org.apache.catalina.core.StandardContext.start',
          message: 'Listener failed',
        },
      ],
      ['01-Mar-2025 10:00:01.004 警告 [main] com.example.Pool.take nearly full', { level: 'warn' }],
    ],
  },
  {
    id: 'wildfly',
    template: '{time} {level:capitals} [{logger}] {!({_:dotted}}({thread}) {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:00,120 WARN  [org.example.Pool] (default task-1) nearly full',
        { logger: 'org.example.Pool', thread: 'default task-1', message: 'nearly full' },
      ],
    ],
  },
  {
    id: 'websphere',
    template:
      '[{time:numeric}] {thread:[0-9a-f]8} {logger:word} {&{[A-Z1-3<>]1} }{level} {^}{message}',
    // A is for audit, and O and R for what a program printed to its two streams.
    levels: {
      F: 'fatal',
      E: 'error',
      W: 'warn',
      A: 'info',
      I: 'info',
      C: 'info',
      D: 'debug',
      1: 'debug',
      2: 'trace',
      3: 'trace',
      '>': 'trace',
      '<': 'trace',
      O: 'none',
      R: 'none',
      Z: 'none',
    },
    samples: [
      [
        '[3/1/25 10:00:00:120 UTC] 0000002a ShopServlet   A   SHOP0001I: The shop is open',
        { level: 'info', thread: '0000002a', logger: 'ShopServlet', code: 'SHOP0001I' },
      ],
      [
        '[3/1/25 10:00:01:004 UTC] 0000002b SystemOut     O 4 baskets',
        { level: undefined, message: '4 baskets' },
      ],
      ['[3/1/25 10:00:02:500 UTC] 0000002b Pool          E   full', { level: 'error' }],
    ],
  },
  {
    id: 'java-util-logging',
    template:
      '{time={_:dated}{? {[aApP]1}.{? }{[mM]1}.}|{_:word} {[0-9]2}, {[0-9]4} {_:clock} {_:word}} {logger:word}{? {_:text}}{end}{^}{newline}{? }{level}: {message}',
    levels: JDK_LEVELS,
    samples: [
      [
        'Mar 01, 2025 1:00:00 PM com.example.Pool open\nINFO: ready',
        { level: 'info', logger: 'com.example.Pool', message: 'ready' },
      ],
      [
        'Mar 01, 2025 1:00:01 PM com.example.Pool take\nSEVERE: full',
        { time: 'Mar 01, 2025 1:00:01 PM', level: 'error' },
      ],
      [
        '三月 01, 2025 1:00:02 下午 com.example.Pool take\n警告: nearly full',
        { level: 'warn', logger: 'com.example.Pool', message: 'nearly full' },
      ],
    ],
  },
  {
    id: 'eclipse',
    template: '!ENTRY {logger} {level} {_:number} {time:iso}{^}{?{newline}!MESSAGE {message}}',
    also: ['!SESSION {time:iso}', '!ENTRY {logger} {time:iso}{^}{?{newline}!MESSAGE {message}}'],
    continues: ['!SUBENTRY '],
    levels: { 0: 'info', 1: 'info', 2: 'warn', 4: 'error', 8: 'info' },
    distinct: true,
    samples: [
      [
        '!ENTRY com.example.pool 4 0 2025-03-01 10:00:01.004\n!MESSAGE full\n!SUBENTRY 1 com.example.pool 2 0 2025-03-01 10:00:01.004\n!MESSAGE 20 are lent',
        { level: 'error', logger: 'com.example.pool', message: 'full', lines: 4 },
      ],
      ['!SESSION 2025-03-01 11:00:00.120 ------\njava.version=21', { level: undefined, lines: 2 }],
    ],
  },
  {
    id: 'jvm-gc',
    template:
      '[{={time:iso}{?][{_:number}s}|{time={_:int}{[.,]1}{[0-9]3}}s}]{*[{_:number}{?ms|ns}{? }]}[{&{[a-z]1}}{level}][{logger}] {message}',
    distinct: true,
    hint: /^\[\d+[.,]\d{3}s\]/,
    samples: [
      [
        '[0.012s][info][gc] Using G1',
        { time: '0.012', level: 'info', logger: 'gc', message: 'Using G1' },
      ],
      [
        '[1.204s][warning][gc,heap     ] GC(3) To-space exhausted',
        { level: 'warn', logger: 'gc,heap' },
      ],
    ],
  },
  {
    id: 'jvm-gc-8',
    template:
      ' {={time:iso}: {?{_:number}: }|{time:uptime}: }{&[|Total time|Application time}{^}{message}',
    hint: /^\d+\.\d{3}: \[/,
    samples: [
      [
        '2025-03-01T10:00:00.120+0100: 1.204: [GC (Allocation Failure) 8192K->1024K(31744K), 0.004 secs]',
        {
          time: '2025-03-01T10:00:00.120+0100',
          message: '[GC (Allocation Failure) 8192K->1024K(31744K), 0.004 secs]',
        },
      ],
    ],
  },
];
