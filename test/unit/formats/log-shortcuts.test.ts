import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseAnyTime, parseTime } from '../../../src/engine/values/time';
import { NOTATIONS } from '../../../src/engine/blocks/notations';
import { KeyedParts } from '../../../src/formats/log/keyed';
import { LAYOUTS } from '../../../src/formats/log/layouts';
import { WRAPPERS } from '../../../src/formats/log/layouts/wrappers';
import { describeTree, fields, lines, treeOf } from '../support/parse';

const SEEDED = { seed: 20250301, numRuns: 300 };

const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''));
const any = fc.constantFrom;

/** Chunks of one byte make every line go the plain way, with no skimming and no remembered shapes. */
function assertSkimmedAsRead(text) {
  const read = (tree) => [
    describeTree(tree),
    [...tree.blocks()].map((block) => [block.field('level'), tree.index.end(block.id)]),
    tree.problems,
  ];
  assert.deepEqual(read(treeOf(text, 'log')), read(treeOf(text, 'log', [1])));
}

describe('the shortcuts of the log format', () => {
  it('skim messages as the parser reads them one by one', () => {
    const head = '2025-03-01 10:00:00,120 INFO  [main] app - ready\n'.repeat(3);
    const line = joined(
      any('', '', '', '', '', ' ', '\t', '\t\xa0', '\x1b[31m', '--More--'),
      any('2025-03-01 10:00:01,004', '2025-03-02 11:30:59,999', '2025-03-01 10:00:01', 'text', ''),
      any(' INFO  ', ' ERROR ', ' WARN  ', ' --ERR ', ' ##[group]', ' ##[endgroup]', ' ', ' UTC '),
      any('[main] app - a message', '[main] app - a message', '', '\b\b\bx', 'é', '{"level":50'),
      any('\n', '\n', '\r\n', '\n\n'),
    );
    const property = fc.property(fc.array(line, { maxLength: 40, size: 'max' }), (some) =>
      assertSkimmedAsRead(head + some.join('')),
    );
    fc.assert(property, { ...SEEDED, numRuns: 60 });
  });

  it('never take a line for one that only starts alike, in any layout', () => {
    const change = fc.tuple(fc.nat(), fc.nat(70), any(...'0134579 EWx:-[]"', ''));
    for (const { samples } of [...LAYOUTS, ...WRAPPERS]) {
      const good = samples.flatMap(([text]) => text.split('\n'));
      const changed = ([line, at, character]) => {
        const text = good[line % good.length];
        const place = at % text.length;
        return [text, text.slice(0, place) + character + text.slice(place + 1)];
      };
      const property = fc.property(fc.array(change, { minLength: 30, maxLength: 30 }), (changes) =>
        assertSkimmedAsRead(lines(...good, ...good, ...changes.flatMap(changed))),
      );
      fc.assert(property, { ...SEEDED, numRuns: 1, endOnFailure: true });
    }
  });

  for (const [notation, first, member, join] of [
    [
      NOTATIONS[0],
      '{"level":"info","msg":"up"}',
      any(
        '"msg":"\\"level\\":\\"fatal\\""',
        '"in":{"level":"fatal","a":[{"level":60}]}',
        '"fields":{"level":"trace"}',
        '"text":"a \\\\"',
        '"list":["level","}",{}]',
        '"my level":"fatal"',
        '"severity":"debug"',
        '"n": 1e3',
      ),
      (members, level) => `{${members(`"level" : ${level}`).join(',')}}`,
    ],
    [
      NOTATIONS[1],
      'level=info msg=up',
      any(
        'msg="a level=fatal b"',
        'q="\\" level=fatal"',
        'u=a?level=fatal',
        '"x level=fatal"',
        'sublevel=fatal',
        'lvl=debug',
        'x(y="a level=fatal"',
        'bare',
      ),
      (members, level) => ['a=1', ...members(`level=${level}`)].join(' '),
    ],
  ] as const) {
    it(`find the level of a ${notation.id} line as its plain reading does`, () => {
      const level = any(
        '"warn"',
        '"ERROR"',
        '"W"',
        '"w"',
        '"debug1"',
        '"warn x"',
        '""',
        '40',
        '400',
        '4',
        'null',
        'error',
      );
      const line = fc
        .tuple(fc.uniqueArray(member, { maxLength: 4 }), fc.nat(5), level)
        .map(([some, at, value]) =>
          join(
            (own) => (at > some.length ? ['"a":1', ...some] : some.toSpliced(at, 0, own)),
            value,
          ),
        );
      const property = fc.property(fc.array(line, { minLength: 8, maxLength: 8 }), (some) => {
        const all = [...Array(20).fill(first), ...some];
        const expected = all.map((text) => {
          const { level, pairs } = new KeyedParts(notation, text, 'level');
          // A value that names no level stays as it is written.
          return [level ?? pairs.find(([key]) => key === 'level')?.[1]];
        });
        assert.ok(!expected.flat().includes('fatal'));
        assert.deepEqual(fields(lines(...all), 'message', ['level'], 'log'), expected);
      });
      fc.assert(property, { ...SEEDED, numRuns: 60 });
    });
  }

  it('read an ISO stamp as any other is read', () => {
    const stamp = joined(
      any('2025-03-01', '1999-12-31', '2025-13-01', '2025-00-10', '2025-02-32'),
      any('T', ' ', 't', '  '),
      any('10:00:00', '23:59:59', '24:00:00', '10:61:00', '10:00:60', '10:00:001'),
      any('', ',120', '.123456789', ':120', '.1234567890'),
      any('', 'Z', ' +0100', '-05:00', '-00:00', ' UTC', ' PM', ' 2024', ' INF'),
    );
    fc.assert(
      fc.property(stamp, (text) => assert.deepEqual(parseTime(text), parseAnyTime(text))),
      SEEDED,
    );
  });
});
