import type { LayoutDeclaration } from './declaration';
import { HOST, SYSLOG_TEXT, TAG } from './parts';

/** logcat says when it turns to another buffer. */
const BUFFERS = ['--------- {=beginning of|switch to} '];
const LOGCAT_HINT = /^[VDIWEFA][/(]/;

export const SYSTEMS: readonly LayoutDeclaration[] = [
  {
    id: 'syslog-rfc5424',
    template:
      '<{level:priority}>1 {=-|{time:iso}} {host} {logger} {=-|{pid:word}} {_} {=-|[{_}]{*[{_}]}}{? }{message}',
    distinct: true,
    hint: /^<\d+>1 /,
    samples: [
      [
        '<14>1 2025-03-01T10:00:00Z web1 shop 12 - - started',
        { level: 'info', host: 'web1', logger: 'shop', pid: '12', message: 'started' },
      ],
      [
        '<11>1 - web1 boot - ID7 [disk@1 bay="2"] no clock yet',
        { time: undefined, level: 'error', pid: undefined, message: 'no clock yet' },
      ],
    ],
  },
  {
    id: 'syslog-priority',
    template: `<{level:priority}>{time:dated} {?${HOST} }${TAG} {message}`,
    distinct: true,
    samples: [
      [
        '<28>Mar  1 10:00:00 web1 ntpd[52]: no peers',
        { level: 'warn', host: 'web1', logger: 'ntpd', pid: '52', message: 'no peers' },
      ],
    ],
  },
  {
    id: 'busybox',
    template: `{time:dated} {?${HOST} }{level:qualified} ${TAG} {message}`,
    samples: [
      [
        'Sat Mar  1 10:00:00 2025 daemon.warn dnsmasq[7]: no servers',
        { time: 'Sat Mar  1 10:00:00 2025', level: 'warn', logger: 'dnsmasq', pid: '7' },
      ],
      ['Sat Mar  1 10:00:01 2025 kern.info kernel: br0: up', { level: 'info', message: 'br0: up' }],
    ],
  },
  {
    id: 'macos-system',
    template: `{time:named} ${HOST} {logger:text}[{pid}] <{level}>: {message}`,
    distinct: true,
    samples: [
      [
        'Mar  1 10:00:00 studio Disk Helper[88] <Warning>: slow disk',
        { level: 'warn', logger: 'Disk Helper', pid: '88', message: 'slow disk' },
      ],
    ],
  },
  {
    id: 'macos-unified',
    template:
      '{time:iso} {thread=0x{[0-9a-f]}} {level} 0x{[0-9a-f]} {pid} {?{_:int} }{logger:text}: {message}',
    levels: {
      Default: 'info',
      Info: 'info',
      Debug: 'debug',
      Error: 'error',
      Fault: 'fatal',
      Activity: 'none',
      Signpost: 'none',
      State: 'none',
      Timesync: 'none',
    },
    outside: [
      'Timestamp Thread Type ',
      '{[-]100-200}{end}',
      'Log - Default:',
      'Activity - Create:',
    ],
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:00.120000+0100 0x1a2b     Default     0x0                  312    0    backupd: started',
        { level: 'info', thread: '0x1a2b', pid: '312', logger: 'backupd', message: 'started' },
      ],
      [
        '2025-03-01 10:00:01.120000+0100 0x1a2b     Fault       0x7c1                312    0    backupd: no disk',
        { level: 'fatal' },
      ],
    ],
  },
  {
    id: 'macos-compact',
    template: '{time:iso} {level} {logger:text}[{pid}:{thread:[0-9a-f]}] {message}',
    levels: { Df: 'info', Db: 'debug', I: 'info', E: 'error', F: 'fatal', A: 'none', Sp: 'none' },
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:00.120 Df backupd[312:1a2b] started',
        { level: 'info', logger: 'backupd', pid: '312', message: 'started' },
      ],
    ],
  },
  {
    id: 'syslog-levels',
    template: `{time:dated} ${HOST} ${TAG} {level:capitals}{=:{? }| }{message}`,
    samples: [
      [
        'Mar  1 10:00:00 web1 shop[9]: ERROR no stock',
        { level: 'error', logger: 'shop', message: 'no stock' },
      ],
    ],
  },
  {
    id: 'syslog',
    template: `{time:named} ${HOST} ${TAG} ${SYSLOG_TEXT}`,
    outside: ['-- {=Logs begin|Journal begins|Boot|Reboot|No entries} '],
    distinct: true,
    samples: [
      [
        'Mar  1 10:00:00 web1 sshd[412]: Accepted publickey for ops',
        { time: 'Mar  1 10:00:00', level: undefined, host: 'web1', logger: 'sshd', pid: '412' },
      ],
      [
        'Mar  1 10:00:04 web1 kernel: eth0: link up',
        { logger: 'kernel', pid: undefined, message: 'eth0: link up' },
      ],
      [
        'Mar  1 10:00:05 web1 NetworkManager[70]: <warn>  no carrier',
        { level: 'warn', message: 'no carrier' },
      ],
      [
        'Mar  1 10:00:06 web1 kubelet[80]: E0301 10:00:06.000120      80 pod.go:41] not ready',
        { level: 'error', logger: 'kubelet' },
      ],
    ],
  },
  {
    id: 'journalctl',
    template: `{={?{_:weekday} }{time:iso}|[{? }{time:uptime}]|{time:epoch}} ${HOST} ${TAG} ${SYSLOG_TEXT}`,
    outside: ['-- {=Logs begin|Journal begins|Boot|Reboot|No entries} '],
    evidence: 'fair',
    samples: [
      [
        '2025-03-01T10:00:00+0100 web1 systemd[1]: Started the shop.',
        { host: 'web1', logger: 'systemd', pid: '1', message: 'Started the shop.' },
      ],
      [
        '2025-03-01T10:00:02+0100 web1 dockerd[90]: time="2025-03-01T10:00:02Z" level=warning msg="slow"',
        { level: 'warn' },
      ],
    ],
  },
  {
    id: 'xorg',
    template: '[{? }{time:uptime}] ({={level}|{[=]2}{level:=info}}){^}{? }{message}',
    also: ['[{? }{time:uptime}]{? }{message}'],
    levels: {
      EE: 'error',
      WW: 'warn',
      II: 'info',
      '**': 'info',
      '++': 'info',
      '--': 'info',
      DB: 'debug',
    },
    samples: [
      [
        '[    12.400] (EE) no screens found',
        { time: '12.400', level: 'error', message: 'no screens found' },
      ],
      ['[    12.401] (II) closing the log', { level: 'info' }],
    ],
  },
  {
    id: 'lightdm',
    template: '[+{time={_:int}.{[0-9]2}}s] {level:capitals}: {message}',
    hint: /^\[\+\d+\.\d\ds\] /,
    samples: [['[+1.20s] WARNING: no greeter', { level: 'warn', message: 'no greeter' }]],
  },
  {
    id: 'dmesg',
    template:
      '{?<{level:priority}>|{[a-z]}{? }:{level}{? }: }[{? }{time:uptime}]{?[{thread}]}{? }{?{level:firm}{?:}{? }}{^}{message}',
    evidence: 'fair',
    hint: /^(?:<\d+>|\w+ *:\w+ *: )\[ *\d+\.\d/,
    samples: [
      [
        '[    0.000000] Linux version 6.1.0',
        { time: '0.000000', level: undefined, message: 'Linux version 6.1.0' },
      ],
      [
        '<3>[   12.400120] sda: read failed',
        { time: '12.400120', level: 'error', message: 'sda: read failed' },
      ],
    ],
  },
  {
    id: 'vsftpd',
    template: '{time:named} [pid {pid}] {?[{user}] }{message}',
    samples: [
      [
        'Sat Mar  1 10:00:01 2025 [pid 412] [ann] FAIL LOGIN: Client "192.0.2.4"',
        { level: undefined, pid: '412', user: 'ann', message: 'FAIL LOGIN: Client "192.0.2.4"' },
      ],
    ],
  },
  {
    id: 'tcpdump',
    template: '{time} {message={=IP6|IP} {source:word} > {destination:word}: {_}}',
    samples: [
      [
        '10:00:01.004000 IP 192.0.2.4.51234 > 192.0.2.9.53: UDP, length 41',
        { time: '10:00:01.004000', source: '192.0.2.4.51234', destination: '192.0.2.9.53' },
      ],
    ],
  },
  {
    id: 'strace',
    template: '{?{pid} }{={time:clock}|{time:epoch}} {&{[a-z_0-9]}(|--- SIG|+++ |<... }{message}',
    evidence: 'fair',
    hint: /^\d+ +\d{10}\.\d{6} /,
    samples: [
      [
        '412  1740823200.120000 openat(AT_FDCWD, "a", O_RDONLY) = 3',
        { pid: '412', time: '1740823200.120000' },
      ],
    ],
  },
  {
    id: 'linux-audit',
    template: '{?node={host} }type={code} msg=audit({time}{? }:{serial:int}){? }:{? }{message}',
    distinct: true,
    hint: /^(?:node=\S+ )?type=\S+ msg=audit/,
    samples: [
      [
        'type=USER_LOGIN msg=audit(1740823200.120:41): pid=412 uid=0 res=failed',
        { time: '1740823200.120', code: 'USER_LOGIN', serial: '41', pid: '412', res: 'failed' },
      ],
    ],
  },
  {
    id: 'cloud-init',
    template: '{time:iso} - {logger:word}[{level:capitals}]: {message}',
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:00,120 - net.py[WARNING]: no route',
        { level: 'warn', logger: 'net.py', message: 'no route' },
      ],
    ],
  },
  {
    id: 'dpkg',
    template:
      '{time:iso} {message={action=startup|status|install|upgrade|configure|trigproc|remove|purge|conffile} {_}}',
    evidence: 'fair',
    samples: [
      [
        '2025-03-01 10:00:00 install jq:amd64 <none> 1.6-2',
        { action: 'install', message: 'install jq:amd64 <none> 1.6-2' },
      ],
      ['2025-03-01 10:00:01 status installed jq:amd64 1.6-2', { action: 'status' }],
    ],
  },
  {
    id: 'alternatives',
    template: 'update-alternatives {time:iso}: {message}',
    samples: [
      [
        'update-alternatives 2025-03-01 10:00:00: run with --auto pager',
        { time: '2025-03-01 10:00:00', message: 'run with --auto pager' },
      ],
    ],
  },
  {
    id: 'nagios',
    template:
      '[{time:epoch}] {&{=SERVICE|HOST|CURRENT|INITIAL|EXTERNAL|LOG} {[A-Z ]}:|Nagios {_:int}.|Auto-save of }{^}{message}',
    also: ['[{time:epoch}] {?{level}: }{message}'],
    levels: { Error: 'error', Warning: 'warn' },
    evidence: 'fair',
    samples: [
      ['[1740823200] LOG ROTATION: DAILY', { level: undefined, message: 'LOG ROTATION: DAILY' }],
      ['[1740823201] Warning: the check of web1 is late', { level: 'warn' }],
    ],
  },
  {
    id: 'mpd',
    template: '{time:MMM dd HH:mm} : {^}{?{logger:name}: }{message}',
    hint: /^[A-Z][a-z]{2} \d\d \d\d:\d\d : /,
    evidence: 'fair',
    samples: [
      [
        'Mar 01 10:00 : update: added a.flac',
        { time: 'Mar 01 10:00', logger: 'update', message: 'added a.flac' },
      ],
      ['Mar 01 10:01 : playing', { message: 'playing' }],
    ],
  },
  {
    id: 'apt-history',
    template:
      'Start-Date: {time:iso}{^}{?{newline}Commandline: {message}{end}}{?{_:lines}{newline}{level:Error=error}:}',
    continues: ['End-Date: '],
    pairs: 'labels',
    // Unless it is read as a log on request, such a file is paragraphs.
    evidence: 'weak',
    samples: [
      [
        'Start-Date: 2025-03-01  10:00:00\nCommandline: apt install jq\nInstall: jq:amd64 (1.6-2)\nEnd-Date: 2025-03-01  10:00:02',
        { message: 'apt install jq', install: 'jq:amd64 (1.6-2)', level: undefined },
      ],
      [
        'Start-Date: 2025-03-02  10:00:00\nCommandline: apt upgrade\nError: dpkg gave up\nEnd-Date: 2025-03-02  10:00:09',
        { level: 'error' },
      ],
    ],
  },
  {
    id: 'apt-term',
    template: 'Log started: {time:iso}{^}{?{newline}{message}}',
    continues: ['Log ended: '],
    distinct: true,
    samples: [
      [
        'Log started: 2025-03-01  10:00:00\nUnpacking jq ...\nLog ended: 2025-03-01  10:00:02',
        { message: 'Unpacking jq ...', lines: 3 },
      ],
    ],
  },
  {
    id: 'logcat',
    template:
      '{time:dated} {?{_:word} {&{_:int} {_:int} }}{pid} {thread:int} {level:initial} {logger:text}{? }:{= |{end}}{message}',
    outside: BUFFERS,
    distinct: true,
    dateOrder: 'mdy',
    samples: [
      [
        '03-01 10:00:01.004   380   531 E Disk Pool: full',
        { level: 'error', pid: '380', thread: '531', logger: 'Disk Pool', message: 'full' },
      ],
    ],
  },
  {
    id: 'logcat-counted',
    template:
      '                {={time:epoch}|{time:uptime}} {pid} {thread:int} {level:initial} {logger:text}{? }: {message}',
    outside: BUFFERS,
    samples: [
      ['   12.004   380   531 W Pool: low', { time: '12.004', level: 'warn', logger: 'Pool' }],
      ['  112.004   380   531 I Pool: fine', { level: 'info' }],
    ],
  },
  {
    id: 'logcat-time',
    template:
      '{time:dated}{?:} {?{pid}-{thread:int}/{_} }{level:initial}/{logger:text}{? }{?({pid})}: {message}',
    outside: BUFFERS,
    distinct: true,
    dateOrder: 'mdy',
    samples: [
      [
        '03-01 10:00:01.004 W/Pool    (  380): low',
        { level: 'warn', pid: '380', logger: 'Pool', message: 'low' },
      ],
      [
        '03-01 10:00:02.004 380-531/com.example.shop E/Pool: full',
        { level: 'error', thread: '531', message: 'full' },
      ],
    ],
  },
  {
    id: 'logcat-long',
    template: '[ {time:dated} {pid}:{? }{thread} {level:initial}/{logger:text}{? }]{end}{message}',
    outside: BUFFERS,
    distinct: true,
    dateOrder: 'mdy',
    samples: [
      [
        '[ 03-01 10:00:01.004   380:  531 E/Pool     ]\nfull',
        { level: 'error', logger: 'Pool', pid: '380', message: 'full' },
      ],
    ],
  },
  {
    id: 'logcat-studio',
    template: '{time:iso} {pid}-{thread:int} {logger} {package} {level:initial} {message}',
    outside: BUFFERS,
    distinct: true,
    samples: [
      [
        '2025-03-01 10:00:01.004   380-531   Pool        com.example.shop     E  full',
        { level: 'error', logger: 'Pool', package: 'com.example.shop', message: 'full' },
      ],
    ],
  },
  {
    id: 'logcat-brief',
    template:
      '{level:initial}{=/{logger:[^:(]0-60}{?({pid})}:|({pid}{?:{? }{thread:word}})} {^}{message}',
    outside: BUFFERS,
    hint: LOGCAT_HINT,
    samples: [
      ['E/Pool    (  380): full', { level: 'error', logger: 'Pool', pid: '380', message: 'full' }],
      ['I/Pool: fine', { level: 'info', message: 'fine' }],
    ],
  },
];
