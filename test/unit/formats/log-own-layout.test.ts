import assert from 'node:assert/strict';
import { resolveFormat } from '../../../src/api/formats';
import { previewLayout, proposedLayout } from '../../../src/api/log-layouts';
import { parse } from '../../../src/engine/blocks/parser';
import { logFormat } from '../../../src/formats/log/options';
import { readRuleFile } from '../../../src/formats/rules/rule-file';
import { fields, lines, sourceOf, treeOf } from '../support/parse';

const read = (layout, text, ...names) => fields(text, 'message', names, logFormat({ layout }));
const OVENS = lines(
  'W|oven-2|2025-03-01 10:00:00|door open',
  'AUDIT|oven-1|2025-03-01 10:00:05|lit',
  '  at 200 degrees',
);

/** A pattern, a line that it writes, and some of that line's fields. */
const PATTERNS = [
  [
    '%d{HH:mm:ss.SSS} [%thread] %-5level %logger{36} - %msg%n',
    '10:00:00.120 [pool 1] WARN  c.e.Pool - low',
    { time: '10:00:00.120', thread: 'pool 1', level: 'warn', logger: 'c.e.Pool', message: 'low' },
  ],
  [
    '%5p %d{dd.MM.yy HH:mm} %X{order} %c{1}:%L - %m%n%ex',
    ' WARN 04.06.24 10:00 A7 Pool:41 - low',
    { isotime: '2024-06-04T10:00:00', order: 'A7', logger: 'Pool', lineno: '41' },
  ],
  [
    '%d{ISO8601} %X{order} %highlight{%-5p}{STYLE=Logback} %m%n',
    '2025-03-01T10:00:00,120  ERROR full',
    { order: undefined, level: 'error', message: 'full' },
  ],
  [
    `%clr(%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}){faint} %clr(\${LEVEL:-%5p}) \${PID:- } --- [%15.15t] %-40.40logger{39} : %m%n%wEx`,
    '2025-03-01T10:00:00.120+01:00  INFO 12 --- [     main] c.e.App     : up',
    { isotime: '2025-03-01T10:00:00.120+01:00', pid: '12', thread: 'main', logger: 'c.e.App' },
  ],
  [
    '%(asctime)s.%(msecs)03d %(levelname)-8s [%(process)d] %(name)s:%(lineno)d %(message)s',
    '2025-03-01 10:00:00.120 WARNING  [7] shop.pool:41 low',
    {
      time: '2025-03-01 10:00:00.120',
      level: 'warn',
      pid: '7',
      logger: 'shop.pool',
      message: 'low',
    },
  ],
  [
    '{asctime} {levelname:<8}|{name}|{message}',
    '2025-03-01 10:00:00,120 ERROR   |shop|full',
    { level: 'error', logger: 'shop' },
  ],
  [
    `log_format main '$remote_addr - $remote_user [$time_local] "$request" '\n  '$status $body_bytes_sent "$http_user_agent" rt=$request_time $upstream_addr';`,
    '192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET /a?b HTTP/1.1" 503 9 "curl 8" rt=0.120 192.0.2.9:80',
    {
      client: '192.0.2.4',
      user: undefined,
      path: '/a?b',
      code: '503',
      agent: 'curl 8',
      duration: '0.120',
      upstream_addr: '192.0.2.9:80',
    },
  ],
  [
    String.raw`LogFormat "%v %h %l %u %t \"%r\" %>s %b \"%{Referer}i\" %{X-Order}i %D" shop`,
    'example.com 192.0.2.4 - ann [01/Mar/2025:10:00:00 +0000] "PUT /a HTTP/1.1" 200 - "-" A7 412',
    {
      host: 'example.com',
      user: 'ann',
      method: 'PUT',
      status: '200',
      bytes: undefined,
      x_order: 'A7',
      duration: '412',
    },
  ],
] as const;

describe("a layout of one's own", () => {
  it('names fields, and keeps a message whose level it does not know', () => {
    assert.deepEqual(read('{level}|{oven}|{time}|{message}', OVENS, 'level', 'oven', 'lines'), [
      ['warn', 'oven-2', 1],
      [undefined, 'oven-1', 2],
    ]);
  });

  for (const [pattern, line, expected] of PATTERNS) {
    it(`is pasted as ${pattern.slice(0, 40)}`, () => {
      assert.deepEqual(read(pattern, lines(line, '  more'), ...Object.keys(expected)), [
        Object.values(expected),
      ]);
    });
  }

  it('lets a message end at the last place where the rest fits', () => {
    const text = lines('10:00:00 took [a] long time [A7]');
    assert.deepEqual(read('{time} {message} [{order}]', text, 'message', 'order'), [
      ['took [a] long time', 'A7'],
    ]);
  });

  it('is read inside a wrapper', () => {
    const text = OVENS.replace(/^(?=.)/gm, 'kiln-1  | ');
    assert.deepEqual(read('{level}|{oven}|{time}|{message}', text, 'service', 'oven')[0], [
      'kiln-1',
      'oven-2',
    ]);
  });

  it('has its mistakes told with their columns', () => {
    for (const [layout, column] of [
      ['{time} {level', 8],
      ['{time} level}', 13],
      ['{time} {a:nope}', 11],
      ['%d %lvl %m', 4],
      ['%h %J', 4],
      ['{time} {level:1=loud}', 15],
      ['plain', 1],
    ] as const) {
      assert.throws(() => logFormat({ layout }), new RegExp(`column ${column}:`), layout);
    }
  });

  it('says how many lines it fits, if they are few', () => {
    const notes = (layout) => [
      ...treeOf(OVENS + lines('a', 'b', 'c'), logFormat({ layout })).notes,
    ];
    assert.match(notes('{level}|{oven}|{time}|{message}')[0], /fits only 2 of the first 5 lines/);
    assert.deepEqual(notes('{message}'), []);
  });

  it('gives up on a line that would take too many tries', () => {
    const layout = `{time} ${'{_:text},'.repeat(30)}!{message}`;
    const text = lines(`10:00:00 ${','.repeat(100_000)}`);
    assert.equal(read(layout, text, 'time')[0][0], '10:00:00');
  });

  it('is previewed from the inferred template', () => {
    const { head } = sourceOf(
      lines(
        '2025-03-01 10:00:00 kiln :: ERROR shop.Pool: full',
        '2025-03-01 10:00:01 kiln :: INFO shop.Pool: fine',
      ),
    );
    const { fitting, studied, messages } = previewLayout(head, { layout: proposedLayout(head) });
    assert.deepEqual([fitting, studied], [2, 2]);
    assert.deepEqual(messages[0].fields, [
      ['time', '2025-03-01 10:00:00'],
      ['level', 'error'],
      ['logger', 'shop.Pool'],
      ['message', 'full'],
    ]);
  });

  it("is a rule's, whose zone gives way to the user's", async () => {
    const rule = {
      id: 'ovens',
      files: ['*.log'],
      layout: '{level}|{oven}|{time}|{message}',
      zone: '+02:00',
    };
    const { rules, problems } = readRuleFile(
      JSON.stringify({ version: 1, rules: [rule, { id: 'bad', layout: '{time' }] }),
    );
    assert.match(problems[0].message, /column 1/);
    const isotime = async (override) => {
      const source = sourceOf(OVENS);
      const { plan } = await resolveFormat(
        source,
        [{ rule: rules[0], origin: 'rules', path: 'a.log' }],
        override,
      );
      return [plan.format.id, parse(source, plan).block(0).field('isotime')];
    };
    assert.deepEqual(await isotime({}), ['ovens', '2025-03-01T10:00:00+02:00']);
    assert.deepEqual(await isotime({ log: { zone: 'UTC' } }), ['ovens', '2025-03-01T10:00:00Z']);
  });
});
