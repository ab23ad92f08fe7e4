import type { Format } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';
import { type ClockOptions, leavesOut, LogClock } from '../../engine/clock/log-clock';
import type { Head } from '../../engine/detect/head';
import { LOG_SIGNS } from './detect';
import { groupKind } from './groups';
import { messageKind } from './message';
import { patternOf } from './pattern';
import { detectedPlan, type Plan } from './plan';
import { LogReader } from './reader';
import { survey } from './survey';

/** A clock starts from the stamps of about this many of the head's lines. */
const FIRST_STAMPS = 12;

/** A parser that resumes a tree goes on with its clock. A capture may hold several logs. */
const clocks = new WeakMap<Tree, WeakMap<Head, LogClock>>();

function firstStamps({ content }: Head, plan: Plan): string[] {
  const step = Math.ceil(content.length / FIRST_STAMPS);
  const stampsIn = (lines: readonly string[]): string[] =>
    lines.flatMap((line) => plan.stampOn(line) ?? []);
  const spread = stampsIn(
    content.filter((_, index) => index < FIRST_STAMPS / 2 || index % step === 0),
  );
  return spread.length > 0 ? spread : stampsIn(content.slice(0, 200));
}

/** The parts of a format that read a log by the plan for its head. */
export function readingBy(
  planOf: (head: Head) => Plan,
  { dateOrder, zone }: ClockOptions = {},
): Pick<Format, 'structure' | 'cutting'> {
  return {
    structure: (head) => (out) => {
      const plan = planOf(head);
      const options = { zone, dateOrder: plan.options.dateOrder ?? dateOrder };
      const ofTree = clocks.get(out.tree) ?? new WeakMap<Head, LogClock>();
      const clock =
        ofTree.get(head) ??
        new LogClock(out.tree, firstStamps(head, plan), (line) => plan.stampOn(line), options);
      clocks.set(out.tree, ofTree.set(head, clock));
      return new LogReader(out, plan, clock);
    },
    // A message stands alone, unless a line above names its columns or its stamp leaves something out.
    cutting(head) {
      const plan = planOf(head);
      if (plan.forms[0]?.role === 'columns') return undefined;
      const times = firstStamps(head, plan).some(leavesOut) ? ['time', 'isotime'] : [];
      return { fieldsFromAbove: ['gap', ...times] };
    },
  };
}

function explain(head: Head): string[] {
  const { chosen, main, wrapper } = survey(head);
  const used = new Set([main, ...chosen.filter(({ headers }) => headers.length > 0)]);
  return [
    ...(wrapper ? [`Wrapper: ${wrapper.declared.id}`] : []),
    ...[...used].flatMap((it) => (it ? [`Layout: ${it.name}`, `Template: ${it.template}`] : [])),
  ];
}

export const log: Format = {
  id: 'log',
  title: 'Stamped or coded messages with their continuation lines; JSON lines; CI logs',
  language: 'log',
  extension: '.log',
  kinds: [messageKind, groupKind],
  records: 'messages',
  signs: LOG_SIGNS,
  printedBy:
    /^(?:sh(?:ow?)? log|dis(?:play)? (?:log|trap)buffer|journalctl|dmesg|logread|(?:adb )?logcat|(?:docker|podman|kubectl|oc)\b.{0,200}\blogs\b)/i,
  stamped: true,
  timed: true,
  ...readingBy(detectedPlan),
  explain,
  comparison: { headless: true, pattern: patternOf },
  samples: [
    [
      '2025-03-01 10:00:00,120 INFO  [thread-1] com.example.Gateway - accepted order 48213 from 192.0.2.14 in 12 ms',
      '2025-03-01 10:00:00,348 DEBUG [thread-2] com.example.Pool - lent connection 7 of 20, with 3 requests waiting',
      '2025-03-01 10:00:00,771 INFO  [thread-2] com.example.Billing - invoice 2025-0311 sent, with no error so far',
      '2025-03-01 10:00:01,004 ERROR [thread-3] com.example.Pool - checkout failed for order 48214 after 3001 ms',
      'java.lang.IllegalStateException: the pool is closed',
      '\tat com.example.Pool.take(Pool.java:41)',
      '\tat com.example.Gateway.accept(Gateway.java:118)',
      '2025-03-01 10:00:02,500 WARN  [thread-3] com.example.Pool - trying again in 500 ms, attempt 2 of at most 5',
      '2025-03-01 10:00:03,016 INFO  [thread-1] com.example.Gateway - accepted order 48214 from 192.0.2.77 in 9 ms',
      '',
    ].join('\n'),
    'Mar  1 10:00:00 web1 sshd[412]: Accepted publickey for ops\nMar  1 10:00:04 web1 kernel: eth0: link up\n',
    'I0301 10:00:00.000120    4312 server.cc:41] Listening\nE0301 10:00:01.004000    4312 pool.cc:88] Closed\n',
    '192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 512\n',
    '{"time":"2025-03-01T10:00:00Z","level":"info","msg":"ready"}\n',
    'time=2025-03-01T10:00:00Z level=warn msg="slow start" took=3s\n',
    'WARNING:app.pool:nearly full\nERROR:app.pool:full\n',
    '# Time: 2025-03-01T10:00:00.000120Z\n# User@Host: app[app] @ localhost []\n# Query_time: 2.5  Lock_time: 0.1\nSELECT 1;\n',
    '2025-03-01T10:00:00.0000000Z ##[group]Run make\n2025-03-01T10:00:01.0000000Z make all\n2025-03-01T10:00:02.0000000Z ##[endgroup]\n',
    '----- Begin <Load> -----\nI00020036: Loaded a.txt\nE03020039: Unable to load\nb.txt\n----- End <Load> -----\n',
  ],
};
