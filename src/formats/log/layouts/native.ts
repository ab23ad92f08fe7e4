import type { LayoutDeclaration } from './declaration';

export const NATIVE: readonly LayoutDeclaration[] = [
  {
    id: 'glog',
    template: '{level:initial}{time:glog} {thread:word} {logger:[^ :]}:{_:int}] {message}',
    distinct: true,
    samples: [
      [
        'E0301 10:00:01.004000    4312 pool.go:88] "Pool is full" size=20',
        {
          time: '0301 10:00:01.004000',
          level: 'error',
          thread: '4312',
          logger: 'pool.go',
          size: '20',
        },
      ],
    ],
  },
  {
    id: 'chromium',
    template:
      '[{?{pid}:{thread:int}:}{time={[0-9]4}/{[0-9.]}}:{level:VERBOSE1=trace|INFO=info|WARNING=warn|ERROR=error|FATAL=fatal}:{logger:[^(\\]]}{_}] {message}',
    distinct: true,
    hint: /^\[[\d:]*\d{4}\/\d{6}/,
    samples: [
      [
        '[412:530:0301/100001.004000:ERROR:pool.cc(88)] full',
        { level: 'error', pid: '412', logger: 'pool.cc', message: 'full' },
      ],
    ],
  },
  {
    id: 'glib',
    template:
      '{&** |(|{[\\w-]} **: |{[A-Za-z]}-{*{[A-Za-z]}-}Message: }{?** }{?({program:[^:]}:{pid}): }{?{logger={[\\w.]}{*-{!{level}{=:| **}}{[\\w.]}}}-}{level}{? **}: {?{time:clock}: }{^}{message}',
    levels: {
      ERROR: 'fatal',
      CRITICAL: 'fatal',
      WARNING: 'warn',
      Message: 'info',
      INFO: 'info',
      DEBUG: 'debug',
    },
    hint: /^(?:\*\* )?\([^:]{1,60}:\d+\): |^[\w-]{1,60}-Message: /,
    samples: [
      [
        '(shop:412): Gtk-WARNING **: 10:00:01.004: no theme',
        { time: '10:00:01.004', level: 'warn', pid: '412', logger: 'Gtk', message: 'no theme' },
      ],
      [
        '(shop:412): GLib-GObject-CRITICAL **: no object',
        { level: 'fatal', logger: 'GLib-GObject' },
      ],
      ['Shop-Till-Message: closing', { level: 'info', logger: 'Shop-Till' }],
      ['** Message: 10:00:02.500: ready', { level: 'info', message: 'ready' }],
    ],
  },
  {
    id: 'vmware',
    template: '{time:iso} {level}({_:int}){?+} {^}{?{thread:word} }{message}',
    levels: {
      Em: 'fatal',
      Al: 'fatal',
      Cr: 'fatal',
      Er: 'error',
      Wa: 'warn',
      No: 'info',
      In: 'info',
      Db: 'debug',
    },
    samples: [
      [
        '2025-03-01T10:00:00.120Z In(05) vmx The guest has 2 disks',
        { level: 'info', thread: 'vmx', message: 'The guest has 2 disks' },
      ],
      ['2025-03-01T10:00:01.004Z Wa(03)+ vcpu-0 The disk is slow', { level: 'warn' }],
    ],
  },
  {
    id: 'vmware-bars',
    template: '{time:iso}\\| {thread}\\| {level}{[0-9]3}{[:+]1}{^}{? }{message}',
    levels: { E: 'error', W: 'warn', I: 'info', A: 'info' },
    samples: [
      [
        '2025-03-01T10:00:00.120+01:00| vcpu-0| W115: The disk is slow',
        { level: 'warn', thread: 'vcpu-0', message: 'The disk is slow' },
      ],
    ],
  },
  {
    id: 'qemu',
    template: '{time:iso} {logger=qemu-{[\\w-]}}: {?{level}: }{^}{message}',
    also: ['{time:iso}: {message}'],
    levels: { error: 'error', warning: 'warn', info: 'info' },
    samples: [
      [
        '2025-03-01T10:00:00.120000Z qemu-kvm: warning: the disk is slow',
        { level: 'warn', logger: 'qemu-kvm', message: 'the disk is slow' },
      ],
      ['2025-03-01T10:00:01.004000Z qemu-kvm: stopping', { level: undefined }],
    ],
  },
  {
    id: 'esp-idf',
    template: '{level:initial} ({ticks:int}) {logger:[^ :]}: {message}',
    hint: /^[IWE] \(\d+\) /,
    samples: [['W (412) wifi: weak signal', { level: 'warn', ticks: '412', logger: 'wifi' }]],
  },
  {
    id: 'llama-cpp',
    template: '{elapsed={[0-9]}.{[0-9]2}.{[0-9]3}.{[0-9]3}} {level:initial} {message}',
    hint: /^\d+\.\d\d\.\d{3}\.\d{3} [A-Z] /,
    samples: [
      [
        '0.04.120.500 W the context is full',
        { level: 'warn', elapsed: '0.04.120.500', message: 'the context is full' },
      ],
    ],
  },
  {
    id: 'go-source',
    template: '{logger={_:word}.go}:{_:int}: {message}',
    evidence: 'weak',
    hint: /^\S+\.go:\d+: /,
    samples: [['/src/shop/pool.go:88: full', { logger: '/src/shop/pool.go', message: 'full' }]],
  },
  {
    id: 'minio',
    template:
      'API: {logger:[\\w.]}{^}{_}{newline}{? }Time: {_:lines}{newline}{? }{level:Error=error}: {message}',
    hint: /^API: [A-Z]/,
    samples: [
      [
        'API: PutObject(bucket=photos)\nTime: 10:00:01 UTC 03/01/2025\nRequestID: 5F1C\nError: the drive is full',
        { level: 'error', logger: 'PutObject', message: 'the drive is full', lines: 4 },
      ],
    ],
  },
  {
    id: 'zap',
    template: '{time}{tab}{level:spelled}{tab}{?{logger:name}{tab}{!\\{}}{message}',
    distinct: true,
    samples: [
      [
        '2025-03-01T10:00:01.004+0100\tERROR\tshop/pool.go:88\tfull\t{"size": 20}',
        { level: 'error', logger: 'shop/pool.go:88', message: 'full\t{"size": 20}' },
      ],
    ],
  },
  {
    id: 'zap-json',
    template: '{&\\{"level":"{_}","ts":}{json:level}',
    samples: [
      [
        '{"level":"warn","ts":1740823201.004,"caller":"pool.go:88","msg":"low"}',
        { time: '1740823201.004', level: 'warn', logger: 'pool.go:88', message: 'low' },
      ],
    ],
  },
  {
    id: 'logrus',
    template: '{&time="{_}" level=}{logfmt:level}',
    samples: [
      [
        'time="2025-03-01T10:00:00Z" level=info msg="not level=error" size=20',
        { level: 'info', message: 'not level=error', size: '20' },
      ],
    ],
  },
  {
    id: 'logrus-terminal',
    template: '{&{[A-Z]4}[}{level:capitals}[{={[0-9]4}|{time}}] {message}',
    distinct: true,
    samples: [['ERRO[0012] full       size=20', { level: 'error', size: '20' }]],
  },
  {
    id: 'env-logger',
    template: '[{time:iso} {level:capitals} {logger:name}] {message}',
    distinct: true,
    samples: [
      [
        '[2025-03-01T10:00:01Z WARN  shop::pool] nearly full',
        { level: 'warn', logger: 'shop::pool', message: 'nearly full' },
      ],
    ],
  },
  {
    id: 'rust-tracing',
    template:
      '{time:iso} {level:capitals} {?{span={[\\w:]}\\{{_}\\}{*:{[\\w]}{?\\{{_}\\}}}}: }{logger={[a-z0-9_]}::{[\\w]}{*::{[\\w]}}}: {message}',
    samples: [
      [
        '2025-03-01T10:00:01.004000Z ERROR order{id=4}: shop::pool: full',
        { level: 'error', span: 'order{id=4}', logger: 'shop::pool', message: 'full' },
      ],
    ],
  },
  {
    id: 'unreal',
    template: '{?[{time:iso}][{frame:int}]}{logger=Log{[A-Z]1}{[\\w]}}: {?{level}: }{message}',
    also: ['[{time:iso}][{frame:int}]{?{logger:[\\w]}: {?{level}: }}{message}'],
    levels: {
      Fatal: 'fatal',
      Error: 'error',
      Warning: 'warn',
      Display: 'info',
      Verbose: 'debug',
      VeryVerbose: 'trace',
    },
    hint: /^Log[A-Z]\w+: /,
    samples: [
      [
        'LogInit: Display: Running the shop',
        { level: 'info', logger: 'LogInit', message: 'Running the shop' },
      ],
      [
        '[2025.03.01-10.00.01:004][ 12]LogNet: Warning: slow link',
        { time: '2025.03.01-10.00.01:004', level: 'warn', frame: '12' },
      ],
      ['[2025.03.01-10.00.02:004][ 13]Cmd: quit', { level: undefined, logger: 'Cmd' }],
    ],
  },
];
