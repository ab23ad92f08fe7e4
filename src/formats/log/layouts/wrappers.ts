import type { WrapperDeclaration } from './declaration';
import { SPACE } from './parts';

/** Any more spaces than one are indentation. With `--timestamps`, a stamp of nine decimals comes first. */
const AFTER_PREFIX = `{?${SPACE}{&{[^.]19}.{[0-9]9}}{time:iso}}{=${SPACE}|{end}}{message}`;

export const WRAPPERS: readonly WrapperDeclaration[] = [
  {
    id: 'cri',
    hint: /^\S+ std(?:out|err) [FP]/,
    template: '{time:iso} {stream=stdout|stderr} {=F|{partial=P}}{=\\ |{end}}{message}',
    proof: /./,
    samples: [
      [
        '2025-03-01T10:00:00.100000000Z stdout F listening',
        { stream: 'stdout', level: undefined, message: 'listening' },
      ],
      [
        '2025-03-01T10:00:01.100000000Z stderr P {"level":"error","ms\n2025-03-01T10:00:01.100000001Z stderr F g":"full"}',
        { time: '2025-03-01T10:00:01.100000000Z', level: 'error', message: 'full', lines: 2 },
      ],
    ],
  },
  {
    id: 'docker-json',
    hint: /^\{"log":/,
    template: '\\{"log":{? }"{message}",{? }"stream":{? }"{stream}",{_}"time":{? }"{time}"',
    escaped: true,
    proof: /./,
    samples: [
      [
        String.raw`{"log":"E0301 10:00:01.004000 7 pool.go:88] \"full\"\n","stream":"stderr","time":"2025-03-01T10:00:01Z"}`,
        {
          time: '2025-03-01T10:00:01Z',
          level: 'error',
          logger: 'pool.go',
          stream: 'stderr',
          message: '"full"',
        },
      ],
      [
        String.raw`{"log":"ready\n","stream":"stdout","time":"2025-03-01T10:00:02Z"}`,
        { name: 'ready', level: undefined },
      ],
    ],
  },
  {
    id: 'kubectl-prefix',
    hint: /^\[pod\//,
    template: `[{service=pod/{[^\\] ]}}]${AFTER_PREFIX}`,
    proof: /./,
    samples: [
      [
        '[pod/shop-5f1c/web] WARNING:shop.pool:nearly full',
        { service: 'pod/shop-5f1c/web', level: 'warn', logger: 'shop.pool' },
      ],
    ],
  },
  {
    id: 'compose',
    hint: /^[\w.-]+\s+\|/,
    template: `{&{[a-zA-Z]1}}{service:[\\w.-]} |${AFTER_PREFIX}`,
    proof: /^[a-z][\w.-]*[-_]\d\s+\|\s(?!.*\|)/,
    samples: [
      [
        'proxy-1  | {"level":"warn","ts":1740823200.25,"msg":"no certificate"}',
        { service: 'proxy-1', level: 'warn', message: 'no certificate' },
      ],
      [
        'shop-1   | 2025-03-01 10:00:01,004 ERROR [main] shop.Pool - full\nshop-1   | java.io.IOException: reset',
        { service: 'shop-1', level: 'error', exception: 'java.io.IOException' },
      ],
      ['cache-1  | ready', { service: 'cache-1', message: 'ready' }],
    ],
  },
  {
    // GitHub Actions, Azure Pipelines, GitLab, Jenkins and `docker logs --timestamps`.
    id: 'runner-stamps',
    hint: /##\[|::group|section_start|\[Pipeline\] |^\[?[\d:TZ.+-]{8,36}\]? +(?:\{"|.{0,60}\d:\d\d:\d)/,
    template:
      '{?{!{time}}{job:[^\\t]}{tab}{step:[^\\t]}{tab}}{={time:iso}|[{time}]|{time:clock}}{? {[0-9]2}{[OE]1}{?+}}{=\\ |{end}|}{message}',
    everyLine: true,
    samples: [
      [
        '2025-03-01T10:00:00.0000000Z ##[group]Run make\n2025-03-01T10:00:01.0000000Z make all\n2025-03-01T10:00:02.0000000Z ##[endgroup]',
        { message: 'make all' },
      ],
      [
        '2025-03-01T10:00:03.0000000Z ##[error]Exit code 2.',
        { level: 'error', message: 'Exit code 2.' },
      ],
    ],
  },
];
