import type { LayoutDeclaration } from './declaration';
import { HOST } from './parts';

const CISCO_CODE =
  '%{code={[A-Z]1}{[\\w]0-40}{*-{!{[0-7]1}-}{[\\w]}}-{level:severity}-{[\\w]}}{? }:';
const CLOCK = '{?{[*.]1}}{time:dated}{? {[A-Z]2-5}}';

export const DEVICES: readonly LayoutDeclaration[] = [
  {
    id: 'cisco',
    template: `{?<{_:int}>}{?{_:int}: }{?{host:[\\w.-]}: {?{_:int}: }|{[A-Z]2}/{[\\w/]}:}${CLOCK}{? }{?:} {?${HOST} {?: }}{?{_:int}: {?${CLOCK.replace('{time:', '{_:')}: }}{?{logger:[\\w]}[{pid}]: }${CISCO_CODE} {message}`,
    distinct: true,
    samples: [
      [
        '*Mar  1 10:00:01.004: %LINK-3-UPDOWN: Interface Gi0/1, changed state to down',
        {
          time: 'Mar  1 10:00:01.004',
          level: 'error',
          code: 'LINK-3-UPDOWN',
          message: 'Interface Gi0/1, changed state to down',
        },
      ],
      [
        '000041: Mar  1 10:00:02.004 UTC: %SYS-5-CONFIG_I: Configured from console',
        { level: 'info' },
      ],
      [
        'Mar 01 2025 10:00:03 fw1 : %ASA-4-106023: Deny tcp',
        { level: 'warn', host: 'fw1', code: 'ASA-4-106023' },
      ],
      [
        'RP/0/RSP0/CPU0:Mar  1 10:00:04.004 UTC: ifmgr[41]: %PKT_INFRA-LINK-3-UPDOWN : Gi0/0 is down',
        { level: 'error', logger: 'ifmgr', pid: '41' },
      ],
    ],
  },
  {
    id: 'cisco-unstamped',
    template: `{?<{_:int}>}{?{_:int}: }{?{[0-9]}{[wdy]1}{[0-9]}{[dhw]1}: }${CISCO_CODE} {message}`,
    evidence: 'fair',
    hint: /^(?:\w+: )?%\w+-[0-7]-/,
    samples: [
      ['%ASA-6-302013: Built inbound TCP connection 41', { level: 'info', code: 'ASA-6-302013' }],
      ['2w3d: %LINK-3-UPDOWN: Gi0/1 is down', { level: 'error' }],
    ],
  },
  {
    id: 'junos',
    template: `{time:dated} ${HOST} {logger:[\\w./-]}{?[{pid}]}: {message={?%{[A-Z]}-{level:severity}-}{code={[A-Z]}_{[A-Z0-9_]}}: {_}}`,
    samples: [
      [
        'Mar  1 10:00:00  edge1 mgd[412]: UI_COMMIT: User ops asked for a commit',
        {
          host: 'edge1',
          logger: 'mgd',
          code: 'UI_COMMIT',
          message: 'UI_COMMIT: User ops asked for a commit',
        },
      ],
    ],
  },
  {
    id: 'huawei',
    template: `{?<{_:int}>|{[#%*]1}}{time:dated} {host} {?%%{[0-9]2}}{code={[A-Z]1}{[\\w]0-40}/{level:severity}/{[\\w]}}{?({[a-z]1})}{?[{_:int}]}{?;|:}{? }{message}`,
    distinct: true,
    samples: [
      [
        'Mar  1 2025 10:00:00+01:00 core1 %%01IFNET/4/LINK_STATE(l)[41]:GE0/0/1 is down.',
        { level: 'warn', host: 'core1', code: 'IFNET/4/LINK_STATE', message: 'GE0/0/1 is down.' },
      ],
    ],
  },
  {
    id: 'fortigate',
    template:
      '{?<{_:int}>|{_:int}: }{?{_:named} {_} }{&{?logver={_} {_:text}}date={_} time={_} {_:text}{=logid|log_id|devname}=}{logfmt:level}',
    distinct: true,
    samples: [
      [
        '<189>date=2025-03-01 time=10:00:00 devname="fw1" logid="0000000013" type="traffic" level="warning" srcip=192.0.2.4 msg="denied"',
        {
          time: '2025-03-01 10:00:00',
          level: 'warn',
          host: 'fw1',
          srcip: '192.0.2.4',
          message: 'denied',
        },
      ],
    ],
  },
];
