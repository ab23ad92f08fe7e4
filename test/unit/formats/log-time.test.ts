import assert from 'node:assert/strict';
import { planAs } from '../../../src/engine/detect/detection';
import { Parser } from '../../../src/engine/blocks/parser';
import { logFormat } from '../../../src/formats/log/options';
import { lines, sourceOf, treeOf } from '../support/parse';

const textOf = (stamps) => lines(...stamps.map((stamp) => `${stamp} INFO up`));

function logOf(stamps, options = {}) {
  const tree = treeOf(textOf(stamps), logFormat(options));
  const blocks = [...tree.blocks()];
  const { clock } = blocks[0].kind.declaration;
  return {
    clock,
    each: (key) => blocks.map((block) => block.field(key)),
    after: (time) => blocks.filter((block) => clock.compare(block, time) > 0).length,
    notes: () => [...tree.notes].join(),
  };
}

describe("a log's clock", () => {
  it('takes the order of day and month from any stamp', () => {
    const log = logOf(['04/06/2024 08:00:00', '17/06/2024 08:00:00']);
    assert.deepEqual(
      [log.each('isotime')[0], log.after('05/06/2024'), log.notes()],
      ['2024-06-04T08:00:00', 1, ''],
    );
  });

  it('looks for that stamp beyond what has been parsed', () => {
    const source = sourceOf(
      textOf([...Array(2500).fill('04/06/2024 08:00:00'), '17/06/2024 08:00:00']),
    );
    const parser = new Parser(source, planAs(source, logFormat({}), []));
    parser.push(source.head.subarray(0, 1000));
    assert.equal(parser.tree.block(0).field('isotime'), '2024-06-04T08:00:00');
  });

  it('says when it has to guess the order, and only once a time is needed', () => {
    const log = logOf(['03/04/2025 08:00:00']);
    assert.deepEqual([log.each('time'), log.notes()], [['03/04/2025 08:00:00'], '']);
    assert.deepEqual(log.each('isotime'), ['2025-03-04T08:00:00']);
    assert.match(log.notes(), /month first.*--date-order dmy\|mdy/);
    const stated = logOf(['03/04/2025 08:00:00'], { dateOrder: 'dmy' });
    assert.deepEqual([stated.each('isotime'), stated.notes()], [['2025-04-03T08:00:00'], '']);
  });

  it('tells a year of two digits from the day by which of them changes', () => {
    assert.equal(
      logOf(['17/06/24 08:00:00', '18/06/24 08:00:00']).each('isotime')[0],
      '2024-06-17T08:00:00',
    );
    assert.equal(
      logOf(['17/06/24 08:00:00', '17/06/25 08:00:00']).each('isotime')[0],
      '2017-06-24T08:00:00',
    );
  });

  it('runs on past each New Year, and lets a late line be late', () => {
    const log = logOf([
      'Dec 31 23:59:00',
      'Jan  1 00:00:00',
      'Dec 31 23:59:59',
      'Jun  1 00:00:00',
      'Nov  1 00:00:00',
      'Jan  2 00:00:00',
    ]);
    assert.deepEqual(log.each('gap').slice(0, 3), [undefined, 60, -1]);
    log.clock.placeNear(Date.UTC(2019, 0, 5));
    assert.deepEqual(
      log.each('isotime').map((it) => it.slice(0, 4)),
      ['2018', '2019', '2018', '2019', '2019', '2020'],
    );
  });

  it('runs on past midnight where stamps have no date', () => {
    assert.deepEqual(logOf(['23:59:58.500', '00:00:01.000']).each('gap'), [undefined, 2.5]);
  });

  it("gives a filter's time the year that is nearest to the log", () => {
    assert.equal(logOf(['2024-12-30 10:00:00', '2025-01-03 10:00:00']).after('Jan 1 00:00:00'), 1);
    assert.equal(logOf(['2024-01-05 10:00:00', '2024-12-03 10:00:00']).after('Nov 1 00:00:00'), 1);
    assert.equal(logOf(['Jan  3 10:00:00', 'Jan  4 10:00:00']).after('Dec 20 00:00:00'), 2);
  });

  it("gives stamps with no zone the user's, in summer and in winter", () => {
    const stamps = ['2025-03-30 01:59:00', '2025-03-30 03:00:00', '2025-03-30 01:01:00Z'];
    const log = logOf(stamps, { zone: 'Europe/Paris' });
    assert.deepEqual(log.each('isotime'), [
      '2025-03-30T01:59:00+01:00',
      '2025-03-30T03:00:00+02:00',
      '2025-03-30T01:01:00Z',
    ]);
    assert.deepEqual([log.each('gap'), log.notes()], [[undefined, 60, 60], '']);
    const unstated = logOf(stamps);
    unstated.each('gap');
    assert.match(unstated.notes(), /--zone/);
    assert.throws(() => logFormat({ zone: 'Mars/Base' }), /no time zone/);
  });
});
